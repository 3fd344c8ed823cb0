package lint

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// longestOpening is how many characters of a match are followed.
const longestOpening = 16

// An opening is what is known of the first characters of a match, in any
// state. The zero value claims nothing.
type opening struct {
	need  []charset.Set // every match starts with one character of each
	sure  bool          // and wherever such characters stand, there is a match
	exact bool          // which consumes just those
}

func (o opening) infallible() bool { return o.sure && len(o.need) == 0 }

// covers reports whether o is sure to match wherever p matches.
func (o opening) covers(p opening) bool {
	if !o.sure || len(o.need) > len(p.need) {
		return false
	}
	for i, set := range o.need {
		if len(p.need[i].Minus(set)) > 0 {
			return false
		}
	}
	return true
}

type openings map[*syntax.Expr]opening

// findOpenings visits callees first. A recursive call finds the zero value, so
// rules that call each other get a second visit.
func findOpenings(g *syntax.Grammar) openings {
	all := openings{}
	for _, component := range graph.Components(callGraph(g)) {
		for range min(len(component), 2) {
			for _, id := range component {
				all.visit(g.Rules[id].Body)
			}
		}
	}
	return all
}

func (all openings) visit(e *syntax.Expr) {
	for _, sub := range e.Sub {
		all.visit(sub)
	}
	o := all.of(e)
	if len(o.need) > longestOpening {
		o = opening{need: o.need[:longestOpening]}
	}
	all[e] = o
}

func (all openings) of(e *syntax.Expr) opening {
	switch e.Op {
	case syntax.OpLiteral, syntax.OpConstant:
		return ofText(e)
	case syntax.OpClass:
		return opening{[]charset.Set{e.Class}, true, true}
	case syntax.OpSequence:
		return all.ofSequence(e.Sub)
	case syntax.OpChoice:
		return all.ofChoice(e.Sub)
	case syntax.OpRepeat:
		if e.Min == 0 {
			return opening{sure: true}
		}
		return opening{need: all[e.Sub[0]].need, sure: all[e.Sub[0]].sure && e.Min == 1}
	case syntax.OpCall:
		// A left-recursive call fails at first, whatever the input.
		if e.Rule.Cycle == 0 {
			return all[e.Rule.Body]
		}
	case syntax.OpMatch, syntax.OpExists, syntax.OpAbove, syntax.OpBelow, syntax.OpWhere:
		return opening{need: all[e.Sub[0]].need}
	case syntax.OpLabel, syntax.OpBind, syntax.OpAppend, syntax.OpAdd, syntax.OpRemove, syntax.OpPush, syntax.OpFlag, syntax.OpScope, syntax.OpIsolate, syntax.OpLocal:
		return all[e.Sub[0]]
	}
	return opening{}
}

func ofText(e *syntax.Expr) opening {
	o := opening{sure: true, exact: true}
	if e.Op == syntax.OpConstant {
		return o
	}
	for _, c := range e.Text {
		// A class with U+FFFD matches invalid bytes too, and the literal does not.
		if c == utf8.RuneError || len(o.need) == longestOpening {
			return opening{need: o.need}
		}
		o.need = append(o.need, spellings(c, e.Fold))
	}
	return o
}

func spellings(c rune, fold syntax.Fold) charset.Set {
	ranges := []charset.Range{{Lo: c, Hi: c}}
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		if fold == syntax.FoldSimple || fold == syntax.FoldASCII && max(c, other) < utf8.RuneSelf {
			ranges = append(ranges, charset.Range{Lo: other, Hi: other})
		}
	}
	return charset.Of(ranges...)
}

func (all openings) ofSequence(parts []*syntax.Expr) opening {
	o := opening{sure: true, exact: true}
	for _, part := range parts {
		if p := all[part]; o.exact && len(o.need) <= longestOpening {
			o = opening{slices.Concat(o.need, p.need), p.sure, p.exact}
		} else {
			o.sure, o.exact = o.sure && p.infallible(), false
		}
	}
	return o
}

func (all openings) ofChoice(alternatives []*syntax.Expr) opening {
	if slices.ContainsFunc(alternatives, func(e *syntax.Expr) bool { return all[e].infallible() }) {
		return opening{sure: true}
	}
	o := opening{sure: true, exact: true}
	var first []charset.Range
	for _, alternative := range alternatives {
		p := all[alternative]
		if len(p.need) == 0 || len(first) > mostRanges {
			return opening{}
		}
		first = append(first, p.need[0]...)
		o.sure = o.sure && p.sure && len(p.need) == 1
		o.exact = o.exact && o.sure && p.exact
	}
	o.need = []charset.Set{charset.Of(first...)}
	return o
}

// mostRanges bounds the work of uniting the first characters of a choice.
const mostRanges = 256
