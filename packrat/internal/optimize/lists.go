package optimize

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// rotateLists keeps a list from matching its last item twice.
//
//	(x y)* x        ⇒   x (y x)* !y
//	(x y)* (x z)?   ⇒   (x (y x)* (y / z))?   if z cannot fail
//	(a a*)?         ⇒   a*                    as pest's lists are lowered
//
// It is safe if x must consume. Both forms match x and y in turn until one fails. If that is
// y, the first form undoes x only to match it again. If it is x, the second so treats y.
func (g *Grammar) rotateLists(e *syntax.Expr) *syntax.Expr {
	if isOption(e) {
		parts := partsOf(e.Sub[0])
		if last := len(parts) - 1; last > 0 && IsStar(parts[last]) && g.mustConsume(parts[last].Sub[0]) &&
			slices.EqualFunc(parts[:last], partsOf(parts[last].Sub[0]), syntax.Equal) {
			return parts[last]
		}
	}
	for i := 0; e.Op == syntax.OpSequence && i+1 < len(e.Sub); i++ {
		if !IsStar(e.Sub[i]) || Size(e.Sub[i]) > 2*smallRule {
			continue
		}
		round, after := partsOf(e.Sub[i].Sub[0]), e.Sub[i+1:]
		optional := isOption(after[0])
		if optional {
			after = partsOf(after[0].Sub[0])
		}
		n := commonPrefix(round, after)
		if n == len(round) || !slices.ContainsFunc(round[:n], g.isCostly) || slices.ContainsFunc(round[n:], g.isCostly) {
			continue
		}
		x, y := sequence(round[:n]...), sequence(round[n:]...)
		if !g.mustConsume(x) || optional && slices.ContainsFunc(after[n:], g.mayFail) {
			continue
		}
		z := sequence(after[n:]...)
		before, items := sequence(e.Sub[:i]...), sequence(x, star(sequence(y, x)))
		if !optional {
			return sequence(before, items, not(y), z)
		}
		return sequence(before, option(sequence(items, asOption(choice(y, z)))), sequence(e.Sub[i+2:]...))
	}
	return e
}
