package optimize

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// idioms rewrites common ways of writing white space and keywords.
//
//	w* (c w*)*   ⇒   (w / c)*
//	(w+)?        ⇒   w*
//	!(k x) k     ⇒   k !x
//
// The first two are safe if w and c must consume, since the same attempts are then made in
// the same order. In the third, k can only do again what it did in the predicate.
func (g *Grammar) idioms(e *syntax.Expr) *syntax.Expr {
	if isOption(e) && isPlus(e.Sub[0]) && g.mustConsume(e.Sub[0].Sub[0]) {
		return star(e.Sub[0].Sub[0])
	}
	if IsStar(e) || isPlus(e) {
		return runOfClass(e)
	}
	if e.Op != syntax.OpSequence {
		return e
	}
	var out []*syntax.Expr
	changed := false
	for rest := e.Sub; len(rest) > 0; {
		replacement, n := g.idiomAt(rest)
		out, rest, changed = append(out, replacement), rest[n:], changed || n > 1
	}
	if !changed {
		return e
	}
	return sequence(out...)
}

// runOfClass drops from a loop over classes the literals that are spelt with their members.
//
//	(' ' / '\r\n' / [\r\n])*   ⇒   [ \r\n]*
//
// It is safe because the loop takes all such characters either way, and then ends.
func runOfClass(loop *syntax.Expr) *syntax.Expr {
	var members []charset.Range
	var literals string
	for _, e := range Alternatives(loop.Sub[0]) {
		switch {
		case e.Op == syntax.OpClass:
			members = append(members, e.Class...)
		case e.Op == syntax.OpLiteral && e.Fold == syntax.FoldNone && e.Text != "":
			literals += e.Text
		default:
			return loop
		}
	}
	if literals == "" {
		return loop
	}
	set := charset.Of(members...)
	if strings.ContainsFunc(literals, func(c rune) bool { return !set.Contains(c) }) {
		return loop
	}
	return with(loop, class(set))
}

// idiomAt returns what to write for the first n parts.
func (g *Grammar) idiomAt(parts []*syntax.Expr) (replacement *syntax.Expr, n int) {
	switch first := parts[0]; {
	case len(parts) == 1:
	case IsStar(first) && IsStar(parts[1]):
		body := partsOf(parts[1].Sub[0])
		if last := len(body) - 1; last > 0 && syntax.Equal(body[last], first) {
			if w, c := first.Sub[0], sequence(body[:last]...); g.mustConsume(w) && g.mustConsume(c) {
				return star(choice(w, c)), 2
			}
		}
	case first.Op == syntax.OpNot:
		refused := partsOf(first.Sub[0])
		if n := commonPrefix(refused, parts[1:]); n > 0 && n < len(refused) {
			return sequence(append(slices.Clone(refused[:n]), not(sequence(refused[n:]...)))...), n + 1
		}
	}
	return parts[0], 1
}

func (g *Grammar) mustConsume(e *syntax.Expr) bool { return g.Facts.Of(e).Empty.None() }
