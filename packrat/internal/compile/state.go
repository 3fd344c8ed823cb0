package compile

import (
	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func (c *compiler) stateful(e *syntax.Expr, at context) *Inst {
	switch e.Op {
	case syntax.OpBind:
		return c.takeText(OpBind, e, at)
	case syntax.OpAppend:
		return c.takeText(OpAppend, e, at)
	case syntax.OpAdd, syntax.OpRemove:
		return c.takeText(OpChangeSet, e, at)
	case syntax.OpPush:
		return c.takeText(OpPush, e, at)
	case syntax.OpMatch:
		return c.filter(OpMatch, e, at)
	case syntax.OpExists:
		return c.filter(OpExists, e, at)
	case syntax.OpAbove, syntax.OpBelow:
		return c.filter(OpCompare, e, at)
	case syntax.OpWhere:
		return c.filter(OpWhere, e, at)
	case syntax.OpCounted, syntax.OpEach:
		return c.tallied(e, at)
	case syntax.OpAhead:
		return c.ahead(e, at)
	case syntax.OpLocal:
		open := &Inst{Op: OpMark}
		if e.On {
			open = &Inst{Op: OpEmpty, Arg: int32(e.Var)}
		}
		return c.between(open, e.Sub[0], &Inst{Op: OpLocal, Arg: int32(e.Var)}, at)
	case syntax.OpBackref:
		return c.test(OpBackref, e, at)
	case syntax.OpRunTo:
		ascii := c.facts(e.Sub[0]).Sure.Minus(analysis.NonASCII)
		return &Inst{Op: OpRunTo, Set: c.sets.of(ascii), Expr: e, Next: at.next}
	case syntax.OpLongest:
		c.program.Searched[e.Var] = true
		return c.test(OpLongest, e, at)
	case syntax.OpFlagTest:
		return c.test(OpFlagTest, e, at)
	case syntax.OpFlag:
		// Bools change only in scopes, so to restore them all is to restore this one.
		return c.scope(&Inst{Op: OpFlag, Arg: int32(e.Var), Expr: e}, e, syntax.Bool, at)
	case syntax.OpScope:
		return c.scope(&Inst{Op: OpMark}, e, e.Kinds, at)
	case syntax.OpIsolate:
		return c.scope(&Inst{Op: OpIsolate}, e, syntax.AllKinds, at)
	}
	return c.test(OpReadStack, e, at)
}

func (c *compiler) scope(open *Inst, e *syntax.Expr, restored syntax.Kind, at context) *Inst {
	return c.between(open, e.Sub[0], &Inst{Op: OpScope, Arg: int32(restored)}, at)
}

func (c *compiler) takeText(op Op, e *syntax.Expr, at context) *Inst {
	take := &Inst{Op: op, Arg: int32(e.Var), Expr: e, Next: at.next, Alt: c.backtrack}
	if c.program.Explains && e.Op.TestsText() {
		take.Alt = &Inst{Op: OpRejected, Next: c.backtrack}
	}
	switch operand := e.Sub[0]; operand.Op {
	case syntax.OpConstant:
		return take
	case syntax.OpValue:
		return c.test(OpValue, operand, c.guarded(take))
	}
	return c.between(&Inst{Op: OpMark}, e.Sub[0], take, at)
}

func (c *compiler) filter(op Op, e *syntax.Expr, at context) *Inst {
	if !c.program.Explains {
		return c.takeText(op, e, at)
	}
	at.next = &Inst{Op: OpUnwatch, Next: at.next}
	return &Inst{Op: OpWatch, Expr: e, Next: c.takeText(op, e, at)}
}

func (c *compiler) ahead(e *syntax.Expr, at context) *Inst {
	matched, failed := at.next, c.missed(e, at.fail)
	if !c.program.Explains {
		return c.attempt(e.Sub[0], at.known, &Inst{Op: OpReturnTo, Next: matched}, failed)
	}
	matched, failed = &Inst{Op: OpUnwatch, Next: matched}, &Inst{Op: OpUnwatch, Next: failed}
	return &Inst{Op: OpWatch, Expr: e, Next: c.attempt(e.Sub[0], at.known, &Inst{Op: OpReturnTo, Next: matched}, failed)}
}
