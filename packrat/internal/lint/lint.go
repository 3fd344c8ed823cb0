// Package lint finds what is legal in a grammar but probably not meant, and
// says which state each rule uses.
//
// A warning states a fact about the grammar. Where an analysis cannot be sure,
// it says nothing.
package lint

import (
	"fmt"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Warnings returns the warnings for a grammar, in source order. It takes the
// grammar both as it was read and as package check returned it.
func Warnings(parsed, checked *syntax.Grammar) []syntax.Error {
	return check.Sorted(slices.Concat(unusedRules(parsed, checked.Start), deadAlternatives(checked), unpairedState(checked)))
}

// Misreadings returns the warnings of another kind, in source order: that the
// grammar matches something other than what it appears to.
func Misreadings(parsed, checked *syntax.Grammar) []syntax.Error {
	return check.Sorted(slices.Concat(parsed.Misread, leftRecursion(checked)))
}

func warning(at syntax.Span, format string, args ...any) syntax.Error {
	return syntax.Error{Span: at, Message: fmt.Sprintf(format, args...)}
}

// callGraph returns, for each rule of a checked grammar, the rules that it calls.
func callGraph(g *syntax.Grammar) [][]int {
	edges := make([][]int, len(g.Rules))
	for id, r := range g.Rules {
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if e.Op == syntax.OpCall {
				edges[id] = append(edges[id], e.Rule.ID)
			}
		})
	}
	return edges
}
