package compile

import (
	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/optimize"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A gap is an expression of the form S* x*, where S is a class. White space is
// one, with its comments as x. Grammars cross the same gap again and again, once
// for each level of a ladder of operators, so it gets two shortcuts.
type gap struct {
	run  *syntax.Expr   // S, or nil
	more analysis.Bytes // where x may start
}

// gapOf sees e, or the rule that it calls, as a gap.
func (c *compiler) gapOf(e *syntax.Expr) (g gap, ok bool) {
	if c.purpose != Speed {
		return g, false
	}
	if optimize.IsStar(e) && e.Sub[0].Op == syntax.OpClass {
		return gap{run: e.Sub[0]}, true
	}
	if e.Op != syntax.OpCall || c.Cycles[e.Rule.ID] != 0 {
		return g, false
	}
	loop := c.Bodies[e.Rule.ID]
	if loop.Op == syntax.OpSequence && len(loop.Sub) == 2 && optimize.IsStar(loop.Sub[0]) && loop.Sub[0].Sub[0].Op == syntax.OpClass {
		g.run, loop = loop.Sub[0].Sub[0], loop.Sub[1]
	}
	g.more = c.facts(loop).Consumes // an iteration that consumes nothing is undone
	return g, optimize.IsStar(loop)
}

// peel crosses the run of a gap in the caller, and makes the call only where x may
// start. It is safe because the rule then matches nothing of S*.
func (c *compiler) peel(g gap, call *Inst) *Inst {
	code := c.branch(analysis.Anything, g.more, call, call.Alt)
	if g.run == nil {
		return code
	}
	return c.span(g.run, code)
}

// lookAhead guards the code of an attempt that begins with a gap. It goes straight to
// otherwise if the byte after the gap rules e out. That is safe because an attempt that
// fails leaves no trace.
func (c *compiler) lookAhead(e *syntax.Expr, code, otherwise *Inst) *Inst {
	first, after := c.leadingGap(e, maxGapDepth)
	if first == nil {
		return code
	}
	g, _ := c.gapOf(first)
	ahead := &Inst{Op: OpAhead, Arg: noSite, Next: code, Alt: otherwise}
	if first.Op == syntax.OpCall {
		ahead.Arg = c.callee(first.Rule).site
	}
	var run analysis.Facts
	if g.run != nil {
		run = c.facts(g.run)
	}
	ahead.Set, ahead.Gap = c.sets.of(run.Sure), &Gap{More: c.sets.of(g.more.Or(run.Consumes)), After: c.sets.of(after)}
	return ahead
}

const (
	noSite      = -1
	maxGapDepth = 8
)

// leadingGap returns the gap that any match of e begins with, and the bytes that can follow it.
func (c *compiler) leadingGap(e *syntax.Expr, depth int) (gap *syntax.Expr, after analysis.Bytes) {
	switch {
	case depth == 0 || c.purpose != Speed:
	case e.Op == syntax.OpSequence && len(e.Sub) > 0:
		if _, isGap := c.gapOf(e.Sub[0]); isGap {
			return e.Sub[0], c.facts(&syntax.Expr{Op: syntax.OpSequence, Sub: e.Sub[1:]}).Start()
		}
		return c.leadingGap(e.Sub[0], depth-1)
	case e.Op == syntax.OpLabel, e.Op == syntax.OpRepeat && e.Min > 0:
		return c.leadingGap(e.Sub[0], depth-1)
	case e.Op == syntax.OpCall && c.Cycles[e.Rule.ID] == 0:
		return c.leadingGap(c.Bodies[e.Rule.ID], depth-1)
	case e.Op == syntax.OpChoice:
		for _, alternative := range e.Sub {
			own, bytes := c.leadingGap(alternative, depth/2)
			if own == nil || gap != nil && !syntax.Equal(own, gap) {
				return nil, after
			}
			gap, after = own, after.Or(bytes)
		}
	}
	return gap, after
}
