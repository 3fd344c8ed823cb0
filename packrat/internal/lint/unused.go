package lint

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// unusedRules reports the rules that nothing calls but themselves, or each
// other. What only they call is left alone: one may be a second start rule.
func unusedRules(parsed *syntax.Grammar, start *syntax.Rule) []syntax.Error {
	group, used := callGroups(parsed)
	used[group[start.Name]] = true
	for _, r := range parsed.Rules {
		if anchored(r.Body) {
			used[group[r.Name]] = true
		}
	}
	var warnings []syntax.Error
	for _, r := range parsed.Rules {
		if r.Derived || r.File != "" || used[group[r.Name]] {
			continue
		}
		what := "rule"
		if len(r.Params) > 0 {
			what = "template"
		}
		warnings = append(warnings, warning(r.Span, "%s %s is never used", what, check.Brief(r.Title)))
	}
	return warnings
}

// Entries returns the titles of the rules that look meant to start a parse.
func Entries(parsed *syntax.Grammar) map[string]bool {
	group, used := callGroups(parsed)
	whole, unused := map[string]bool{}, map[string]bool{}
	for _, r := range parsed.Rules {
		switch {
		case r.Derived || len(r.Params) > 0:
		case anchored(r.Body):
			whole[r.Title] = true
		case !used[group[r.Name]]:
			unused[r.Title] = true
		}
	}
	if len(whole) > 0 {
		return whole
	}
	return unused
}

// callGroups numbers the rules, by name, so that those which call each other share
// a number. It also says which groups are called from outside.
func callGroups(parsed *syntax.Grammar) (group map[string]int, used map[int]bool) {
	vertex, edges := writtenCalls(parsed)
	of := make([]int, len(edges))
	for i, component := range graph.Components(edges) {
		for _, v := range component {
			of[v] = i
		}
	}
	group, used = map[string]int{}, map[int]bool{}
	for name, v := range vertex {
		group[name] = of[v]
	}
	for from, callees := range edges {
		for _, to := range callees {
			used[of[to]] = used[of[to]] || of[from] != of[to]
		}
	}
	return group, used
}

// writtenCalls returns the call graph, with one vertex for all variants of a rule.
func writtenCalls(parsed *syntax.Grammar) (vertex map[string]int, edges [][]int) {
	vertex = map[string]int{}
	bySpan := map[syntax.Span]int{}
	for i, r := range parsed.Rules {
		vertex[r.Name] = i
		if first, ok := bySpan[r.Span]; ok && !r.Helper {
			vertex[r.Name] = first
		} else if !r.Helper {
			bySpan[r.Span] = i
		}
	}
	edges = make([][]int, len(parsed.Rules))
	for _, r := range parsed.Rules {
		from, isParam := vertex[r.Name], map[string]bool{}
		for _, name := range r.Params {
			isParam[name] = true
		}
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if e.Op == syntax.OpCall && !isParam[e.Name] {
				edges[from] = append(edges[from], vertex[e.Name])
			}
		})
	}
	return vertex, edges
}

// anchored reports whether a rule's body starts at the start of the input or
// runs to its end, which shows that the rule is meant to start a parse.
func anchored(body *syntax.Expr) bool {
	parts := syntax.AppendItems(nil, body)
	if len(parts) < 2 {
		return false
	}
	return parts[0].Op == syntax.OpStart || isEnd(parts[len(parts)-1])
}

func isEnd(e *syntax.Expr) bool {
	if e.Op == syntax.OpCall && e.Name == "EOI" {
		return true
	}
	if e.Op == syntax.OpLabel {
		return isEnd(e.Sub[0])
	}
	return e.Op == syntax.OpNot && slices.Equal(e.Sub[0].Class, charset.Any)
}
