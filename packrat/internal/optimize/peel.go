package optimize

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// peel keeps a rule that is a loop, such as white space with comments, from being
// called for nothing. Its leading run of a class moves to the caller.
//
//	_ <- S* x*;  _   ⇒   S* (!X / _)   where X holds all that x starts with
//
// It is safe because S* matches nothing the second time, and x* does nothing at all
// where x cannot start.
func (g *Grammar) peel() {
	peeled := make([]*syntax.Expr, len(g.Bodies))
	for id, body := range g.Bodies {
		if body != nil && g.Cycles[id] == 0 {
			peeled[id] = g.peeled(g.Rules[id], partsOf(body))
		}
	}
	g.rewrite(func(e *syntax.Expr) *syntax.Expr {
		if e.Op == syntax.OpCall && peeled[e.Rule.ID] != nil {
			return peeled[e.Rule.ID]
		}
		return e
	}, simplify)
}

// peeled returns what is to stand for a call of rule, or nil.
func (g *Grammar) peeled(rule *syntax.Rule, parts []*syntax.Expr) *syntax.Expr {
	run := sequence()
	if len(parts) == 2 && isStar(parts[0]) && parts[0].Sub[0].Op == syntax.OpClass {
		run, parts = parts[0], parts[1:]
	}
	if len(parts) != 1 || !isStar(parts[0]) {
		return nil
	}
	// An iteration that consumes nothing is undone.
	starts := class(g.Facts.Of(parts[0].Sub[0]).Consumes.Characters())
	return sequence(run, choice(not(starts), &syntax.Expr{Op: syntax.OpCall, Rule: rule}))
}
