package compile

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// choice compiles alternatives. viable is where at.fail can do anything but
// backtrack, and so must be reached if they all fail.
func (c *compiler) choice(alternatives []*syntax.Expr, at context, viable analysis.Bytes) *Inst {
	// An alternative is not reached where an earlier one is sure to match.
	known := []analysis.Bytes{at.known}
	for i, e := range alternatives {
		known = append(known, known[i].Minus(c.facts(e).Sure))
	}
	rest := at.fail
	for i, e := range slices.Backward(alternatives) {
		facts := c.facts(e)
		start := known[i].And(facts.Start())
		here := context{next: at.next, fail: rest, known: known[i], follow: at.follow}
		switch {
		case start.None():
			continue
		case c.isAtomic(e):
			rest = c.expr(e, here)
		case start.Within(facts.Sure) || start.And(viable).None():
			here.fail, here.known = c.backtrack, start
			rest = c.branch(known[i], facts.Start(), c.expr(e, here), rest)
		default:
			attempt := c.attempt(e, start, &Inst{Op: OpCommit, Next: at.next}, rest)
			guarded := c.branch(known[i], facts.Start(), attempt, rest)
			if at.repeats {
				rest = guarded
			} else {
				rest = c.lookAhead(e, guarded, rest)
			}
		}
		viable = viable.Or(facts.Before(at.follow))
	}
	return rest
}

// attempt compiles e under a choice frame, which matched must pop.
func (c *compiler) attempt(e *syntax.Expr, known analysis.Bytes, matched, failed *Inst) *Inst {
	inside := c.guarded(matched)
	inside.known = known
	try := &Inst{Op: OpTry, Next: c.expr(e, inside), Alt: failed}
	if c.looks != nil {
		if start := c.looks.Of(e).Start(); !analysis.AnyByte.Within(start) {
			return &Inst{Op: OpWorthTrying, Set: c.sets.of(start), Next: try, Alt: failed}
		}
	}
	return c.sift(e, known, try, failed)
}

// isAtomic reports whether the code for e fails only before it has changed
// anything, and then always to the fail of its context. It errs towards no.
func (c *compiler) isAtomic(e *syntax.Expr) bool {
	switch e.Op {
	case syntax.OpLiteral, syntax.OpClass, syntax.OpBytes, syntax.OpAnd, syntax.OpNot, syntax.OpStart, syntax.OpFlagTest,
		syntax.OpBackref, syntax.OpLongest, syntax.OpPeek, syntax.OpPop, syntax.OpDrop:
		return true
	case syntax.OpChoice, syntax.OpSequence:
		if roles.IsWatch(e) {
			return false
		}
		atomic, ok := c.atomic[e]
		if !ok {
			atomic = c.operandsAreAtomic(e)
			c.atomic[e] = atomic
		}
		return atomic
	}
	return false
}

func (c *compiler) operandsAreAtomic(e *syntax.Expr) bool {
	for i, sub := range e.Sub {
		if !c.isAtomic(sub) {
			return false
		}
		if e.Op == syntax.OpSequence && !changesNothing(sub) {
			return !slices.ContainsFunc(e.Sub[i+1:], c.mayFail)
		}
	}
	return true
}

func (c *compiler) mayFail(e *syntax.Expr) bool { return c.facts(e).Sure != analysis.Anything }

func (c *compiler) predicate(e *syntax.Expr, at context) *Inst {
	operand, matched, failed := e.Sub[0], at.next, c.missed(e, at.fail)
	if e.Op == syntax.OpNot {
		matched, failed = failed, matched
	}
	if c.program.Explains {
		matched, failed = &Inst{Op: OpUnwatch, Next: matched}, &Inst{Op: OpUnwatch, Next: failed}
		return &Inst{Op: OpWatch, Expr: e, Next: c.attempt(operand, at.known, &Inst{Op: OpRestore, Next: matched}, failed)}
	}
	if changesNothing(operand) {
		return c.expr(operand, context{next: matched, fail: failed, known: at.known, follow: analysis.Anything})
	}
	facts := c.facts(operand)
	open := at.known.Minus(facts.Sure)
	undecided := failed
	if doubt := open.And(facts.Start()); !doubt.None() {
		undecided = c.branch(open, facts.Start(), c.attempt(operand, doubt, &Inst{Op: OpRestore, Next: matched}, failed), failed)
		if gap, _ := c.leadingGap(operand, maxGapDepth); gap != nil && gap.Op == syntax.OpCall {
			undecided = c.lookAhead(operand, undecided, failed) // which spares the call
		}
	}
	return c.branch(at.known, facts.Sure, matched, undecided)
}
