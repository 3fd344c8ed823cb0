package shape

import (
	"slices"
	"sort"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Written is all the nodes that one rule of the source makes, or the labels of one name in it.
type Written struct {
	*Kind
	Rule string
}

// Written returns the rules that make nodes, and the labels, in source order.
func (ks *Kinds) Written() (all []Written) {
	type key struct{ rule, label string }
	type sources struct {
		at     int
		bodies []*syntax.Expr
	}
	var order []key
	found := map[key]*sources{}
	add := func(k key, at int, body *syntax.Expr) {
		if found[k] == nil {
			found[k], order = &sources{at: at}, append(order, k)
		}
		found[k].at, found[k].bodies = min(found[k].at, at), append(found[k].bodies, body)
	}
	rules := slices.Clone(ks.grammar.Rules)
	slices.SortStableFunc(rules, func(a, b *syntax.Rule) int { return a.Span.Start - b.Span.Start })
	for _, r := range rules {
		if !r.Hidden || r == ks.grammar.Start {
			add(key{rule: r.Title}, r.Span.Start, r.Body)
		}
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if e.Op == syntax.OpLabel && !standsForRule(e) && !isEnd(e) {
				// It may have been written elsewhere, as the argument of a template.
				after := sort.Search(len(rules), func(i int) bool { return rules[i].Span.Start > e.Span.Start })
				add(key{rules[max(after-1, 0)].Title, e.Name}, e.Span.Start, e.Sub[0])
			}
		})
	}
	slices.SortStableFunc(order, func(a, b key) int { return found[a].at - found[b].at })
	for _, k := range order {
		if k.label == "" {
			all = append(all, Written{ks.kind(k.rule, false, found[k].bodies), k.rule})
		} else {
			all = append(all, Written{ks.kind(k.label, true, found[k].bodies), k.rule})
		}
	}
	return all
}
