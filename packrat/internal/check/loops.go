package check

import (
	"math"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// checkLoops refuses the unbounded repetitions whose operand can match nothing.
// The end of the input is considered apart from all other places, because a line
// is often guarded with &. and ended with !., and no place suits both.
func (c *checker) checkLoops(f *flow, empty facts) {
	var inside, atEnd facts
	for _, e := range f.exprs {
		if e.Op != syntax.OpRepeat && e.Op != syntax.OpCounted || e.Max != syntax.Unbounded || !empty.holds(e.Sub[0]) {
			continue
		}
		if inside.bits == nil {
			inside, atEnd = f.nullableByPlace(empty)
		}
		for _, there := range []facts{inside, atEnd} {
			if there.holds(e.Sub[0]) {
				c.errorf(e.Span, "this repetition would never end: %s can match without consuming anything", c.nameEmpty(e.Sub[0], there))
				break
			}
		}
	}
}

// nullableByPlace finds what can match nothing before the end of the input, and at it.
func (f *flow) nullableByPlace(empty facts) (inside, atEnd facts) {
	sureInside := f.sure(func(e *syntax.Expr) bool {
		return slices.Equal(e.Class, charset.Any) || e.Op == syntax.OpBytes && e.Min == 0 && e.Max == math.MaxUint8
	})
	sureAtEnd := f.sure(func(e *syntax.Expr) bool { return e.Op == syntax.OpNot && !empty.holds(e.Sub[0]) })
	inside = f.nullableFrom(func(e *syntax.Expr) bool {
		return emptyByItself(e, readsConsume) && (e.Op != syntax.OpNot || !sureInside.holds(e.Sub[0]))
	})
	atEnd = f.nullableFrom(func(e *syntax.Expr) bool {
		if e.Op == syntax.OpNot {
			return !sureAtEnd.holds(e.Sub[0])
		}
		// At the end, only what matches nothing can be ahead.
		return e.Op != syntax.OpAnd && e.Op != syntax.OpAhead && emptyByItself(e, readsConsume)
	})
	return inside, atEnd
}

// sure finds what cannot fail at some place, given some that cannot. It errs towards no.
func (f *flow) sure(byItself func(*syntax.Expr) bool) facts {
	own := func(e *syntax.Expr) uint8 { return when(byItself(e), 1) }
	return f.solve(own, func(user int, _ uint8) uint8 {
		op := f.exprs[user].Op
		return when(op == syntax.OpCall || op == syntax.OpLabel || op == syntax.OpChoice || op == syntax.OpAnd, 1)
	})
}

// nameEmpty names the part of e that makes it able to match nothing.
func (c *checker) nameEmpty(e *syntax.Expr, empty facts) string {
	const mostHelpers = 8
	for helpers := 0; ; {
		switch {
		case e.Op == syntax.OpChoice:
			e = e.Sub[slices.IndexFunc(e.Sub, empty.holds)]
		case e.Op == syntax.OpCall && !e.Rule.Helper:
			return Brief(e.Rule.Title)
		case e.Op == syntax.OpCall && helpers < mostHelpers:
			e, helpers = e.Rule.Body, helpers+1
		case e.Op == syntax.OpSequence && len(e.Sub) == 2 && isSpacing(e.Sub[0]):
			e = e.Sub[1]
		default:
			return c.read.Quote(e.Span)
		}
	}
}

// isSpacing reports whether e is white space that the notation inserted.
func isSpacing(e *syntax.Expr) bool { return e.Op == syntax.OpCall && e.Rule.Spacing }
