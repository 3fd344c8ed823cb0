package optimize

import (
	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// scan takes the ordinary characters of a loop in runs, which the machine
// crosses in one instruction.
//
//	(Escape / !'*/' .)*   ⇒   S* (!S (Escape / !'*/' .) S*)*   where S is [^\\*]
//
// It is safe because S holds only characters at which the body is sure to
// consume just that character, with no node and no write.
func (g *Grammar) scan(e *syntax.Expr) *syntax.Expr {
	if !isStar(e) && !isPlus(e) || e.Sub[0].Op == syntax.OpClass {
		return e
	}
	body := e.Sub[0]
	ordinary := class(g.ordinary(body))
	if len(ordinary.Class) == 0 || !g.Facts.Of(body).Empty.None() {
		return e
	}
	if isPlus(e) {
		return with(e, sequence(body, star(ordinary)))
	}
	return sequence(star(ordinary), star(sequence(not(ordinary), body, star(ordinary))))
}

// ordinary returns characters such that, where a run of them begins, a loop of
// e is sure to consume it and do nothing else. It errs towards too few.
func (g *Grammar) ordinary(e *syntax.Expr) charset.Set {
	var all, taken charset.Set
	for _, alternative := range Alternatives(e) {
		if isPlus(alternative) && alternative.Sub[0].Op == syntax.OpClass {
			// A run must not go on into a character that an earlier alternative would take.
			if run := alternative.Sub[0].Class; len(run.Intersect(taken)) == 0 {
				all = all.Union(run)
			}
		} else if one := g.oneCharacter(alternative); one != nil {
			all = all.Union(one.Minus(taken))
		}
		taken = taken.Union(g.Facts.Of(alternative).Start().Characters())
	}
	return all
}

// oneCharacter returns characters at which e consumes just that one.
func (g *Grammar) oneCharacter(e *syntax.Expr) charset.Set {
	parts := partsOf(e)
	if len(parts) == 0 || parts[len(parts)-1].Op != syntax.OpClass {
		return nil
	}
	set := parts[len(parts)-1].Class
	for _, guard := range parts[:len(parts)-1] {
		if guard.Op != syntax.OpNot && guard.Op != syntax.OpAnd {
			return nil
		}
		set = set.Minus(g.Facts.Of(guard).Sure.Not().Characters())
	}
	return set
}
