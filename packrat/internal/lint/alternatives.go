package lint

import (
	"fmt"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// mostCompared is how many alternatives of one choice the later ones are
// compared with character by character, so that long choices stay linear.
const mostCompared = 32

// deadAlternatives reports the alternatives that an earlier one always
// forestalls. One that is written in a template must be dead in every instance.
func deadAlternatives(g *syntax.Grammar) []syntax.Error {
	f := &deadFinder{grammar: g, openings: findOpenings(g), ids: map[*syntax.Expr]int{}, interned: map[string]int{}}
	dead, alive := map[syntax.Span]string{}, map[syntax.Span]bool{}
	for _, r := range g.Rules {
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if e.Op != syntax.OpChoice || r.Helper {
				return
			}
			for i, reason := range f.reasons(e.Sub) {
				span := placeOf(e.Sub[i], e)
				if reason == "" {
					alive[span] = true
				} else {
					dead[span] = reason
				}
			}
		})
	}
	var warnings []syntax.Error
	for span, reason := range dead {
		if !alive[span] {
			warnings = append(warnings, warning(span, "this alternative can never match: %s", reason))
		}
	}
	return warnings
}

// placeOf returns where an alternative is written. A template's argument stands
// elsewhere, and may be of use there, so it gets the place of the whole choice,
// which the first alternative keeps alive.
func placeOf(alternative, choice *syntax.Expr) syntax.Span {
	if alternative.Span.Start < choice.Span.Start || alternative.Span.End > choice.Span.End {
		return choice.Span
	}
	return alternative.Span
}

type deadFinder struct {
	grammar  *syntax.Grammar
	openings openings
	ids      map[*syntax.Expr]int
	interned map[string]int
}

// reasons says, for each alternative, why it can never match, or "".
func (f *deadFinder) reasons(alternatives []*syntax.Expr) []string {
	reasons := make([]string, len(alternatives))
	earlier := trie{next: map[[2]int]int{}, ends: map[int]int{}}
	var sure []int
	for i, alternative := range alternatives {
		steps, required := f.steps(alternative)
		winner, found := earlier.prefixOf(steps)
		for _, j := range sure {
			if !found && f.openings[alternatives[j]].covers(f.openings[alternative]) {
				winner, found = j, true
			}
		}
		switch {
		case found && f.openings[alternatives[winner]].infallible():
			reasons[i] = fmt.Sprintf("%s, before it, never fails", f.grammar.Quote(alternatives[winner].Span))
		case found:
			reasons[i] = fmt.Sprintf("%s matches first wherever this one would", f.grammar.Quote(alternatives[winner].Span))
		default:
			earlier.add(steps[:required], i)
			if f.openings[alternative].sure && len(sure) < mostCompared {
				sure = append(sure, i)
			}
		}
	}
	return reasons
}

// steps spells an alternative as characters and, negated, the numbers of other
// expressions. Once the required steps have matched, the rest cannot fail.
func (f *deadFinder) steps(alternative *syntax.Expr) (steps []int, required int) {
	for _, item := range syntax.AppendItems(nil, alternative) {
		if item.Op == syntax.OpLiteral && item.Fold == syntax.FoldNone {
			for _, c := range item.Text {
				steps = append(steps, int(c))
			}
		} else {
			steps = append(steps, -f.identify(item))
		}
		if !f.openings[item].infallible() {
			required = len(steps)
		}
	}
	return steps, required
}

// identify gives equal expressions equal numbers, from 1.
func (f *deadFinder) identify(e *syntax.Expr) int {
	if f.ids[e] == 0 {
		key := check.AppendShape(nil, e)
		for _, sub := range e.Sub {
			key = fmt.Appendf(key, ",%d", f.identify(sub))
		}
		if f.interned[string(key)] == 0 {
			f.interned[string(key)] = len(f.interned) + 1
		}
		f.ids[e] = f.interned[string(key)]
	}
	return f.ids[e]
}

// A trie holds the steps of alternatives. Its root is node 0.
type trie struct {
	next map[[2]int]int // by node and step
	ends map[int]int    // the alternative that ends at a node
}

func (t trie) add(steps []int, alternative int) {
	node := 0
	for _, step := range steps {
		edge := [2]int{node, step}
		if t.next[edge] == 0 {
			t.next[edge] = len(t.next) + 1
		}
		node = t.next[edge]
	}
	t.ends[node] = alternative
}

func (t trie) prefixOf(steps []int) (alternative int, found bool) {
	node := 0
	for _, step := range steps {
		if _, ends := t.ends[node]; ends {
			break
		}
		if node = t.next[[2]int{node, step}]; node == 0 {
			return 0, false
		}
	}
	alternative, found = t.ends[node]
	return alternative, found
}
