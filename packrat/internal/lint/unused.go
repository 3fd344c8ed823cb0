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
	vertex, edges := writtenCalls(parsed)
	group := make([]int, len(edges))
	for i, component := range graph.Components(edges) {
		for _, v := range component {
			group[v] = i
		}
	}
	used := map[int]bool{group[vertex[start.Name]]: true}
	for from, callees := range edges {
		for _, to := range callees {
			used[group[to]] = used[group[to]] || group[from] != group[to]
		}
	}
	for _, r := range parsed.Rules {
		if anchored(r.Body) {
			used[group[vertex[r.Name]]] = true
		}
	}
	var warnings []syntax.Error
	for _, r := range parsed.Rules {
		if r.Derived || used[group[vertex[r.Name]]] {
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

// writtenCalls returns the call graph, with one vertex for all variants of a rule.
func writtenCalls(parsed *syntax.Grammar) (vertex map[string]int, edges [][]int) {
	vertex = map[string]int{}
	byTitle := map[string]int{}
	for i, r := range parsed.Rules {
		vertex[r.Name] = i
		if first, ok := byTitle[r.Title]; ok && !r.Helper {
			vertex[r.Name] = first
		} else if !r.Helper {
			byTitle[r.Title] = i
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
