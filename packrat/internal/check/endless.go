package check

import (
	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// findEndless returns the templates whose expansion would never end: those
// with a parameter that comes back to itself as part of something larger.
//
// It builds a graph of where expressions flow. Its vertices are the parameters
// and the arguments of calls. An argument flows to the parameter it is given
// for, and a parameter or argument flows to the argument that it stands in.
func (c *checker) findEndless(rules []*syntax.Rule) map[*syntax.Rule]bool {
	g := &argumentGraph{checker: c, firstParam: map[*syntax.Rule]int{}}
	for _, r := range rules {
		if len(r.Params) > 0 {
			g.firstParam[r] = len(g.edges)
			g.edges = append(g.edges, make([][]int, len(r.Params))...)
		}
	}
	for _, r := range rules {
		if len(r.Params) > 0 {
			g.rule, g.params = r, parameters(r)
			g.visit(r.Body, nil)
		}
	}
	endless := map[*syntax.Rule]bool{}
	cycle := graph.Cycles(g.edges)
	for _, step := range g.growth {
		if arg := step.into; cycle[step.from] != 0 && cycle[step.from] == cycle[arg.vertex] {
			endless[step.rule] = true
			c.errorf(arg.expr.Span, "template %s expands without end: this argument grows each time", Brief(step.rule.Title))
		}
	}
	return endless
}

type argumentGraph struct {
	*checker
	edges      [][]int
	growth     []growthEdge
	firstParam map[*syntax.Rule]int

	rule   *syntax.Rule // being visited
	params map[string]int
}

type argumentVertex struct {
	vertex int
	expr   *syntax.Expr
}

// A growthEdge leads into an argument from a proper part of it.
type growthEdge struct {
	rule *syntax.Rule
	from int
	into *argumentVertex
}

func (g *argumentGraph) visit(e *syntax.Expr, within *argumentVertex) {
	if e.Op != syntax.OpCall {
		for _, sub := range e.Sub {
			g.visit(sub, within)
		}
	} else if i, ok := g.params[e.Name]; ok {
		g.link(g.firstParam[g.rule]+i, within, within != nil && within.expr != e)
	} else if callee := g.target(e); callee != nil {
		for i, sub := range e.Sub {
			arg := &argumentVertex{len(g.edges), sub}
			g.edges = append(g.edges, []int{g.firstParam[callee] + i})
			g.link(arg.vertex, within, true)
			g.visit(sub, arg)
		}
	}
}

func (g *argumentGraph) link(from int, into *argumentVertex, grows bool) {
	if into == nil {
		return
	}
	g.edges[from] = append(g.edges[from], into.vertex)
	if grows {
		g.growth = append(g.growth, growthEdge{g.rule, from, into})
	}
}
