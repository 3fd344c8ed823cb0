package optimize

import (
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// simplify gives the many ways to write one character a single form, and
// flattens what is nested for no reason.
//
//	'a' / [0-9]      ⇒   [a0-9]
//	!'"' .           ⇒   [^"]
//	a (b '') c{1}    ⇒   a b c
//	(a*)?            ⇒   a*
//
// It is safe because neighbouring alternatives that each match one character
// differ in nothing else, and a predicate on one character sees the same one as
// the class after it.
func simplify(e *syntax.Expr) *syntax.Expr {
	switch {
	case e.Op == syntax.OpLiteral && e.Text == "", e.Op == syntax.OpRepeat && e.Max == 0:
		return sequence()
	case e.Op == syntax.OpLiteral:
		return literalAsClass(e)
	case e.Op == syntax.OpRepeat && e.Min == 1 && e.Max == 1:
		return e.Sub[0]
	case isOption(e) && IsStar(e.Sub[0]):
		return e.Sub[0]
	case e.Op == syntax.OpSequence:
		return sequence(narrowClasses(partsOf(sequence(e.Sub...)))...)
	case e.Op == syntax.OpChoice:
		return choice(mergeClasses(Alternatives(choice(e.Sub...)))...)
	}
	return e
}

func isPlus(e *syntax.Expr) bool {
	return e.Op == syntax.OpRepeat && e.Min == 1 && e.Max == syntax.Unbounded
}

func literalAsClass(e *syntax.Expr) *syntax.Expr {
	c, size := utf8.DecodeRuneInString(e.Text)
	// A class takes an invalid byte for U+FFFD, and a literal does not.
	if size < len(e.Text) || c == utf8.RuneError || e.Fold == syntax.FoldASCII {
		return e
	}
	set := charset.Of(charset.Range{Lo: c, Hi: c})
	if e.Fold == syntax.FoldSimple {
		set = set.Fold()
	}
	return class(set)
}

func mergeClasses(alternatives []*syntax.Expr) (out []*syntax.Expr) {
	for len(alternatives) > 0 {
		var ranges []charset.Range
		n := 0
		for ; n < len(alternatives) && alternatives[n].Op == syntax.OpClass; n++ {
			ranges = append(ranges, alternatives[n].Class...)
		}
		if n > 1 {
			out = append(out, class(charset.Of(ranges...)))
		} else {
			out, n = append(out, alternatives[0]), 1
		}
		alternatives = alternatives[n:]
	}
	return out
}

func narrowClasses(parts []*syntax.Expr) (out []*syntax.Expr) {
	for _, part := range parts {
		for part.Op == syntax.OpClass && len(out) > 0 && len(part.Class) <= maxNarrowed {
			before := out[len(out)-1]
			if before.Op != syntax.OpNot && before.Op != syntax.OpAnd || before.Sub[0].Op != syntax.OpClass {
				break
			}
			allowed := before.Sub[0].Class
			if before.Op == syntax.OpNot {
				allowed = allowed.Negate()
			}
			part, out = class(part.Class.Intersect(allowed)), out[:len(out)-1]
		}
		out = append(out, part)
	}
	return out
}

// maxNarrowed is the most ranges that are copied for one predicate.
const maxNarrowed = 2000

func dropMessage(e *syntax.Expr) *syntax.Expr {
	if e.Message != "" {
		return e.Sub[0]
	}
	return e
}
