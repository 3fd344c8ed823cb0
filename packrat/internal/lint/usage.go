package lint

import (
	"cmp"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Usage is the state that a written rule may use, itself or through calls.
type Usage struct {
	Rule   string
	Reads  []syntax.Var // whose incoming values may affect the match
	Writes []syntax.Var // that may have changed when the rule returns
}

// Rules returns the usage of each written rule, in source order. That of a
// template covers all its instances, and an unused template has none.
func Rules(checked *syntax.Grammar) []Usage {
	effects := findEffects(checked)
	rules := slices.Clone(checked.Rules)
	slices.SortStableFunc(rules, func(a, b *syntax.Rule) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	var titles []string
	reads, writes := map[string]varSet{}, map[string]varSet{}
	for _, r := range rules {
		if r.Helper {
			continue
		}
		if _, seen := reads[r.Title]; !seen {
			titles = append(titles, r.Title)
		}
		reads[r.Title] = reads[r.Title].union(effects[r.ID].allReads())
		writes[r.Title] = writes[r.Title].union(effects[r.ID].allWrites())
	}
	usages := make([]Usage, len(titles))
	for i, title := range titles {
		usages[i] = Usage{title, reads[title].list(checked.Vars), writes[title].list(checked.Vars)}
	}
	return usages
}

// findEffects starts from "no rule ever matches" and goes on until nothing changes.
func findEffects(g *syntax.Grammar) []effect {
	edges := callGraph(g)
	callers := make([][]int, len(edges))
	for from, callees := range edges {
		for _, to := range callees {
			callers[to] = append(callers[to], from)
		}
	}
	a := effectAnalysis{g.Vars, make([]effect, len(edges))}
	settled := make([]bool, len(edges))
	for _, queue := range graph.Components(edges) {
		for ; len(queue) > 0; queue = queue[1:] {
			id := queue[0]
			settled[id] = true
			found := a.rules[id].or(a.of(g.Rules[id].Body))
			if found.equal(a.rules[id]) {
				continue
			}
			a.rules[id] = found
			for _, caller := range callers[id] {
				if settled[caller] {
					settled[caller] = false
					queue = append(queue, caller)
				}
			}
		}
	}
	return a.rules
}

// A varSet is a sorted list of indexes into Grammar.Vars. It is never changed.
type varSet []int

func (s varSet) has(v int) bool {
	_, found := slices.BinarySearch(s, v)
	return found
}

func (s varSet) union(t varSet) varSet {
	if len(s) < len(t) {
		s, t = t, s
	}
	if t = t.without(s.has); len(t) == 0 {
		return s
	}
	both := slices.Concat(s, t)
	slices.Sort(both)
	return both
}

func (s varSet) without(drop func(v int) bool) varSet {
	if !slices.ContainsFunc(s, drop) {
		return s
	}
	return slices.DeleteFunc(slices.Clone(s), drop)
}

func (s varSet) list(vars []syntax.Var) []syntax.Var {
	var list []syntax.Var
	for _, v := range s {
		list = append(list, vars[v])
	}
	return list
}
