package lint

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// leftRecursion reports the left-recursive rules that cannot start, that cannot
// grow from some start, or whose trees lean right.
func leftRecursion(g *syntax.Grammar) (warnings []syntax.Error) {
	edges := make([][]int, len(g.Rules))
	for id, r := range g.Rules {
		firstCalls(r.Body, func(callee *syntax.Rule) { edges[id] = append(edges[id], callee.ID) })
	}
	cycle := graph.Cycles(edges)
	members := map[int][]*syntax.Rule{}
	for id, r := range g.Rules {
		members[cycle[id]] = append(members[cycle[id]], r)
	}
	delete(members, 0)
	for number, rules := range members {
		on := leftCycle(func(r *syntax.Rule) bool { return cycle[r.ID] == number })
		if r := on.baseless(rules); r != nil {
			warnings = append(warnings, warning(r.Span, "rule %s can never match: it is left-recursive, and needs a last alternative that does not call it", check.Brief(r.Title)))
			continue
		}
		for _, r := range rules {
			warnings = append(warnings, on.growth(r)...)
		}
	}
	return warnings
}

// firstCalls visits the rules that e plainly calls before it consumes.
func firstCalls(e *syntax.Expr, visit func(*syntax.Rule)) {
	if e.Op == syntax.OpCall {
		visit(e.Rule)
	}
	for _, sub := range e.Sub {
		if firstCalls(sub, visit); e.Op == syntax.OpSequence && !plainlyOptional(sub) {
			return
		}
	}
}

// plainlyOptional looks through one call, which is enough for white space.
func plainlyOptional(e *syntax.Expr) bool {
	if e.Op == syntax.OpCall {
		e = e.Rule.Body
	}
	return e.Op == syntax.OpRepeat && e.Min == 0 || e.Op == syntax.OpAnd || e.Op == syntax.OpNot || e.Op == syntax.OpFlagTest
}

// A leftCycle says whether a rule is one of some that begin with each other.
type leftCycle func(*syntax.Rule) bool

// baseless returns a written rule of the cycle, if none can match without another having matched.
func (on leftCycle) baseless(rules []*syntax.Rule) *syntax.Rule {
	written := slices.IndexFunc(rules, func(r *syntax.Rule) bool { return !r.Helper })
	if written < 0 || slices.ContainsFunc(rules, func(r *syntax.Rule) bool { return on.canMatch(r.Body) }) {
		return nil
	}
	return rules[written]
}

// canMatch reports whether e might match while the rules of the cycle fail.
func (on leftCycle) canMatch(e *syntax.Expr) bool {
	switch e.Op {
	case syntax.OpCall:
		return !on(e.Rule)
	case syntax.OpChoice:
		return slices.ContainsFunc(e.Sub, on.canMatch)
	case syntax.OpNot, syntax.OpEach:
		return true
	case syntax.OpRepeat, syntax.OpCounted:
		return e.Min == 0 || on.canMatch(e.Sub[0])
	}
	return !slices.ContainsFunc(e.Sub, func(sub *syntax.Expr) bool { return !on.canMatch(sub) })
}

func (on leftCycle) begins(e *syntax.Expr) (found bool) {
	firstCalls(e, func(r *syntax.Rule) { found = found || on(r) })
	return found
}

// farthestCall is how many calls are followed to see what an alternative is like.
const farthestCall = 3

// ends reports whether the last part of e calls into the cycle.
func (on leftCycle) ends(e *syntax.Expr) bool {
	for calls := 0; calls < farthestCall; calls++ {
		for e.Op != syntax.OpChoice && e.Op != syntax.OpRepeat && len(e.Sub) > 0 {
			e = e.Sub[len(e.Sub)-1]
		}
		if e.Op != syntax.OpCall || on(e.Rule) {
			return e.Op == syntax.OpCall
		}
		e = e.Rule.Body
	}
	return false
}

// rightOperators lean right in most languages, so that is what their author means.
var rightOperators = []string{"=", ":=", "<-", "->", "=>", "^", "**", "?", "else", "..", "::"}

// leansRight reports whether e is an operator, and not one of those, between two calls into the cycle.
func (on leftCycle) leansRight(e *syntax.Expr) bool {
	parts := syntax.AppendItems(nil, unlabelled(e))
	if len(parts) < 2 || !on.ends(e) {
		return false
	}
	var effort int
	var meant func(e *syntax.Expr) bool
	meant = func(e *syntax.Expr) bool {
		switch effort--; {
		case effort < 0 || plainlyOptional(e):
			return false
		case e.Op == syntax.OpCall:
			return !on(e.Rule) && meant(e.Rule.Body)
		}
		return e.Op == syntax.OpLiteral && slices.Contains(rightOperators, e.Text) || slices.ContainsFunc(e.Sub, meant)
	}
	return !slices.ContainsFunc(parts[1:len(parts)-1], func(part *syntax.Expr) bool {
		effort = 50
		return meant(part)
	})
}

func unlabelled(e *syntax.Expr) *syntax.Expr {
	for e.Op == syntax.OpLabel {
		e = e.Sub[0]
	}
	return e
}

// growth looks at the order and the ends of a rule's alternatives.
func (on leftCycle) growth(r *syntax.Rule) (warnings []syntax.Error) {
	body := unlabelled(r.Body)
	alternatives := []*syntax.Expr{body}
	if body.Op == syntax.OpChoice {
		alternatives = body.Sub
	}
	var bases []*syntax.Expr // since the last recursive alternative
	leans := false
	for _, e := range alternatives {
		if !on.begins(e) {
			// A prefix operator's last operand takes all that could follow.
			if !on.ends(e) {
				bases = append(bases, e)
			}
			continue
		}
		for _, base := range bases {
			warnings = append(warnings, warning(placeOf(base, body), "%s never grows from this alternative, which matches again before the left-recursive one is tried; move it after that one", check.Brief(r.Title)))
		}
		if bases = nil; !leans && on.leansRight(e) {
			leans = true
			warnings = append(warnings, warning(placeOf(e, body), "%s is both left- and right-recursive, so its trees lean right: a-b-c is a-(b-c); to lean left, end this alternative with a rule that binds tighter, and to lean right, begin it with one", check.Brief(r.Title)))
		}
	}
	return warnings
}
