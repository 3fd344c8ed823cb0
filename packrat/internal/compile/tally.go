package compile

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// tallied compiles a repetition whose count comes from the state: e{@n} or each(n, e).
func (c *compiler) tallied(e *syntax.Expr, at context) *Inst {
	body := e.Sub[0]
	if e.Max == syntax.Unbounded {
		if len(body.Sub) > 0 {
			return c.countThenLoop(e, at)
		}
		rest := &syntax.Expr{Op: syntax.OpRepeat, Sub: e.Sub[:1], Max: syntax.Unbounded}
		at.next = c.repeat(rest, context{next: at.next, fail: c.backtrack, known: analysis.Anything, follow: at.follow})
	}
	return c.tally(e, func(next *Inst) *Inst { return c.expr(body, c.guarded(next)) }, at.next)
}

// tally is counted for bounds that come from the state. With no upper one, it stops at the lower.
func (c *compiler) tally(e *syntax.Expr, body func(next *Inst) *Inst, next *Inst) *Inst {
	turn := &Inst{Op: OpTurn, Expr: e, Alt: &Inst{Op: OpUntally, Expr: e, Next: next, Alt: c.backtrack}}
	turn.Next = body(&Inst{Op: OpTurned, Expr: e, Next: turn})
	code := &Inst{Op: OpTally, Expr: e, Next: turn, Alt: c.missed(e, c.backtrack)}
	if c.purpose == Explaining {
		// So that the miss is that of the value at fault.
		for _, bound := range slices.Backward(e.Sub[1:]) {
			if bound.Op == syntax.OpValue {
				code = c.test(OpNumber, bound, c.guarded(code))
			}
		}
	}
	return code
}

func (c *compiler) bytes(e *syntax.Expr, at context) *Inst {
	if e.Text != "" {
		return c.literal(e, at)
	}
	return c.branch(at.known, c.Facts.Of(e).Sure, skip(1, at.next), c.missed(e, at.fail))
}
