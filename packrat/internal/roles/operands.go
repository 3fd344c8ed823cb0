package roles

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// IsOperand reports whether a rule is a level of a ladder of operators.
func (r *Roles) IsOperand(rule *syntax.Rule) bool { return r.operands[rule.ID] != "" }

// findOperands finds the ladders: rules that begin with each other, and come full
// circle within parentheses. Their names, such as Term, mean little to a user.
func (r *Roles) findOperands() {
	corners := make([][]int, len(r.Bodies))
	for id, body := range r.Bodies {
		if body != nil {
			corners[id] = r.appendCorners(nil, body)
		}
	}
	r.operands = map[int]string{}
	for _, group := range graph.Components(corners) {
		if len(group) == 1 && !slices.Contains(corners[group[0]], group[0]) {
			continue
		}
		name := "an expression"
		for _, id := range group {
			if own := r.nouns[id].phrase; strings.HasSuffix(own, " expression") {
				name = "an expression"
				break
			} else if slices.Contains([]string{"a type", "a pattern", "a value", "a condition"}, own) {
				name = own
			}
		}
		if slices.ContainsFunc(group, func(id int) bool { return r.hasParentheses(r.Bodies[id]) }) {
			for _, id := range group {
				r.operands[id] = name
			}
		}
	}
}

// appendCorners appends the rules that e can call first, or straight after a "(".
func (r *Roles) appendCorners(ids []int, e *syntax.Expr) []int {
	switch {
	case e.Op == syntax.OpCall:
		return append(ids, e.Rule.ID)
	case looksAhead(e):
		return ids
	}
	for _, sub := range e.Sub {
		if ids = r.appendCorners(ids, sub); e.Op == syntax.OpSequence && !r.Of(sub).Has(Empty) {
			if text, _ := r.constant(sub); text != "(" {
				break
			}
		}
	}
	return ids
}

func (r *Roles) hasParentheses(body *syntax.Expr) (found bool) {
	syntax.Walk(body, func(e *syntax.Expr) { found = found || r.pairs[e] != nil && slices.Contains(r.pairs[e].Open, "(") })
	return found
}
