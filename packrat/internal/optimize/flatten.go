package optimize

import (
	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// flatten makes one loop of a loop within a loop, so that scan can see its characters.
//
//	(a / x+ / b)*   ⇒   (a / x / b)*   if a and x start differently
//
// It is safe because wherever x+ would go on, a fails, and the outer loop takes x.
func (g *Grammar) flatten(e *syntax.Expr) *syntax.Expr {
	if !IsStar(e) && !isPlus(e) {
		return e
	}
	var out []*syntax.Expr
	var taken analysis.Bytes
	changed := false
	for _, alternative := range Alternatives(e.Sub[0]) {
		facts := g.Facts.Of(alternative)
		if isPlus(alternative) && facts.Empty.None() && facts.Consumes.And(taken).None() {
			alternative, changed = alternative.Sub[0], true
		}
		out, taken = append(out, alternative), taken.Or(facts.Start())
	}
	if !changed {
		return e
	}
	return with(e, simplify(choice(out...)))
}
