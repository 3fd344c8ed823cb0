package optimize

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// lowerNodes leaves a label wherever a node is wanted, and nowhere else.
//
//	A <- x _y:z &(w:v)   ⇒   A <- A:(x z &v)
//
// It is safe because a rule's node and a label's are made alike, and no match
// depends on a node. Later passes can then move a body without losing its node.
func lowerNodes(checked *syntax.Grammar, starts []*syntax.Rule, nodes bool) *Grammar {
	g := &Grammar{Rules: slices.Clip(checked.Rules), Vars: checked.Vars, Nodes: nodes, written: len(checked.Rules)}
	var calls []*syntax.Expr
	for _, start := range starts {
		call := &syntax.Expr{Op: syntax.OpCall, Rule: start}
		if nodes && start.Hidden {
			call = label(start.Title, call)
		}
		calls = append(calls, call)
	}
	g.Start = choice(calls...)
	for _, r := range checked.Rules {
		body := keepLabels(r.Body, nodes)
		if nodes && !r.Hidden {
			body = label(r.Title, body)
		}
		g.Bodies, g.Cycles = append(g.Bodies, body), append(g.Cycles, r.Cycle)
	}
	g.prune()
	return g
}

func keepLabels(e *syntax.Expr, nodes bool) *syntax.Expr {
	if e.Op == syntax.OpLabel && (!nodes || strings.HasPrefix(e.Name, "_")) {
		return keepLabels(e.Sub[0], nodes)
	}
	nodes = nodes && e.Op != syntax.OpAnd && e.Op != syntax.OpNot && e.Op != syntax.OpAhead
	return mapOperands(e, func(sub *syntax.Expr) *syntax.Expr { return keepLabels(sub, nodes) })
}

func label(name string, e *syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Op: syntax.OpLabel, Name: name, Sub: []*syntax.Expr{e}}
}
