// Package optimize rewrites a checked grammar into one that matches the same
// inputs, with the same trees and state, in fewer steps.
//
// Each pass has a file, which says why it is safe. Passes never change an
// expression: they build new ones, and share the parts that stay the same.
package optimize

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Level says how much of the written grammar must stay visible.
type Level uint8

// The levels.
const (
	// Full keeps only the result.
	Full Level = iota
	// KeepFailures keeps every test that can fail, for a run that explains an error.
	KeepFailures
	// KeepRules keeps every call as well, for traces and for MemoAll.
	KeepRules
)

// Grammar is a grammar on its way to the compiler. Nodes are made by labels
// alone, and a call finds its rule by ID in Bodies.
type Grammar struct {
	Start  *syntax.Expr   // an alternative for each start rule
	Bodies []*syntax.Expr // nil for rules that Start cannot reach
	Cycles []int          // Rule.Cycle, for the rules that are still left-recursive
	Rules  []*syntax.Rule // as checked, for their names
	Vars   []syntax.Var
	Nodes  bool
	Facts  *analysis.Analysis

	yields  []yield // by rule
	written int     // the number of rules before any were outlined
}

// Run prepares a grammar for parses that begin at one of starts.
func Run(checked *syntax.Grammar, starts []*syntax.Rule, level Level, nodes bool) *Grammar {
	g := lowerNodes(checked, starts, nodes)
	if level == KeepRules {
		g.Facts = analysis.OfTerminals()
		return g
	}
	g.Facts = analysis.New(checked)
	if level == Full {
		g.rewrite(dropMessage)
	}
	g.findYields()
	g.loopLeftRecursion(level == Full)
	if level == KeepFailures || g.size() > largest {
		return g
	}
	g.rewrite(simplify, g.idioms)
	g.factor()
	g.climb()
	g.inline()
	g.factor()
	g.rewrite(simplify, g.flatten)
	g.rewrite(g.hoistSpacing, g.rotateLists)
	g.rewrite(g.delimit, g.scan, simplify)
	return g
}

// largest is the size, in expressions, beyond which the passes would take longer
// than a parse is likely to. Python's grammar has a few thousand.
const largest = 100_000

func (g *Grammar) size() (size int) {
	for _, body := range g.Bodies {
		if body != nil {
			size += Size(body)
		}
	}
	return size
}

// A pass rewrites one expression, whose operands it has already seen.
type pass func(*syntax.Expr) *syntax.Expr

func (g *Grammar) rewrite(passes ...pass) {
	for id, body := range g.Bodies {
		if body != nil {
			g.Bodies[id] = bottomUp(body, passes...)
		}
	}
}

func bottomUp(e *syntax.Expr, passes ...pass) *syntax.Expr {
	e = mapOperands(e, func(sub *syntax.Expr) *syntax.Expr { return bottomUp(sub, passes...) })
	for _, p := range passes {
		e = p(e)
	}
	return e
}

func mapOperands(e *syntax.Expr, change pass) *syntax.Expr {
	out := e
	for i, sub := range e.Sub {
		if changed := change(sub); changed != sub {
			if out == e {
				out = with(e, slices.Clone(e.Sub)...)
			}
			out.Sub[i] = changed
		}
	}
	return out
}

// reach returns the rules that Start can reach, callees before their callers,
// and a choice of them that breaks every cycle of calls.
func (g *Grammar) reach() (order []int, recursive map[int]bool) {
	type visit struct {
		id      int
		callees []int
	}
	recursive = map[int]bool{}
	open := map[int]bool{} // false once finished
	for path := []visit{{-1, analysis.Callees(g.Start)}}; ; {
		top := &path[len(path)-1]
		if len(top.callees) == 0 {
			if top.id < 0 {
				return order, recursive
			}
			order, open[top.id], path = append(order, top.id), false, path[:len(path)-1]
			continue
		}
		id := top.callees[0]
		top.callees = top.callees[1:]
		if isOpen, seen := open[id]; !seen {
			open[id], path = true, append(path, visit{id, analysis.Callees(g.Bodies[id])})
		} else if isOpen {
			recursive[id] = true
		}
	}
}

// prune drops the rules that Start cannot reach.
func (g *Grammar) prune() {
	order, _ := g.reach()
	bodies := make([]*syntax.Expr, len(g.Bodies))
	for _, id := range order {
		bodies[id] = g.Bodies[id]
	}
	g.Bodies = bodies
}

// callCounts returns the number of calls of each rule.
func (g *Grammar) callCounts() []int {
	counts := make([]int, len(g.Bodies))
	for _, body := range append([]*syntax.Expr{g.Start}, g.Bodies...) {
		if body != nil {
			for _, id := range analysis.Callees(body) {
				counts[id]++
			}
		}
	}
	return counts
}
