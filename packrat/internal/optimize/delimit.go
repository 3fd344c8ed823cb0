package optimize

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// delimit is scan for a loop that ends at a text from the state.
//
//	(!#\end .)*   ⇒   (!#\end . R)*   where R runs to the first byte of #\end
//
// It is safe because the read fails wherever R goes on, and R takes only characters
// that are ordinary if it fails. R may stop early, and leave the rest to the loop.
func (g *Grammar) delimit(e *syntax.Expr) *syntax.Expr {
	if !IsStar(e) && !isPlus(e) || !g.Facts.Of(e.Sub[0]).Empty.None() {
		return e
	}
	var d delimiter
	body, ifAbsent := e.Sub[0], d.absent(e.Sub[0])
	if d.read == nil || len(g.ordinary(body)) > 0 {
		return e
	}
	ordinary := class(g.ordinary(ifAbsent))
	if len(ordinary.Class) == 0 {
		return e
	}
	return with(e, sequence(body, &syntax.Expr{Op: syntax.OpRunTo, Sub: []*syntax.Expr{ordinary, d.read}}))
}

// A delimiter is the first read of a text that a loop makes before it consumes or writes.
type delimiter struct{ read *syntax.Expr }

// absent returns what e does where the delimiter does not match.
func (d *delimiter) absent(e *syntax.Expr) *syntax.Expr {
	switch e.Op {
	case syntax.OpBackref, syntax.OpPeek, syntax.OpPop:
		if d.read == nil {
			d.read = e
		}
		if syntax.Equal(e, d.read) {
			return class(nil)
		}
	case syntax.OpChoice, syntax.OpNot, syntax.OpAnd:
		return mapOperands(e, d.absent)
	case syntax.OpSequence:
		parts := slices.Clone(e.Sub)
		for i, part := range e.Sub {
			if parts[i] = d.absent(part); isNotPredicate(part) {
				break
			}
		}
		return with(e, parts...)
	}
	return e
}
