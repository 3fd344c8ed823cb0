package optimize

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// scan takes the ordinary characters of a loop in runs, which the machine
// crosses in one instruction.
//
//	(Escape / !'*/' .)*   ⇒   S* (!S Escape S* / !S !'*/' . S*)*   where S is [^\\*]
//
// It is safe because S holds only characters at which the body is sure to
// consume just that character, with no node and no write.
func (g *Grammar) scan(e *syntax.Expr) *syntax.Expr {
	if !IsStar(e) && !isPlus(e) || e.Sub[0].Op == syntax.OpClass || !g.Facts.Of(e.Sub[0]).Empty.None() {
		return e
	}
	body := e.Sub[0]
	ordinary := class(g.ordinary(body))
	if len(ordinary.Class) == 0 {
		return e
	}
	run := star(ordinary)
	if isPlus(e) && Size(body) > smallRule {
		return with(e, sequence(body, run))
	} else if isPlus(e) {
		return sequence(body, g.scan(star(body)))
	}
	// The compiler does best with a loop of a choice.
	var alternatives []*syntax.Expr
	for _, alternative := range Alternatives(body) {
		alternatives = append(alternatives, sequence(not(ordinary), alternative, run))
	}
	return sequence(run, star(choice(alternatives...)))
}

// ordinary returns characters at which e is sure to consume just that one, and
// do nothing else. It errs towards too few.
func (g *Grammar) ordinary(e *syntax.Expr) (set charset.Set) {
	switch e.Op {
	case syntax.OpClass:
		return e.Class
	case syntax.OpBytes:
		// Beyond ASCII, a byte may be only a part of a character.
		return g.Facts.Of(e).Sure.Minus(analysis.NonASCII).Characters()
	case syntax.OpChoice:
		var ranges []charset.Range
		var taken analysis.Bytes
		for _, alternative := range e.Sub {
			if own := g.ordinary(alternative); len(own) > 0 && len(ranges) <= maxNarrowed {
				ranges = append(ranges, own.Minus(taken.Characters())...)
			}
			taken = taken.Or(g.Facts.Of(alternative).Start())
		}
		return charset.Of(ranges...)
	case syntax.OpSequence:
		last := len(e.Sub) - 1
		if last < 0 || slices.IndexFunc(e.Sub, isNotPredicate) != last {
			return nil
		}
		guards := g.Facts.Of(sequence(e.Sub[:last]...))
		return g.ordinary(e.Sub[last]).Minus(guards.Sure.Not().Characters())
	}
	return nil
}

func isNotPredicate(e *syntax.Expr) bool { return e.Op != syntax.OpNot && e.Op != syntax.OpAnd }
