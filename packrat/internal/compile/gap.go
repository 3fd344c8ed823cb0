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

// lookAhead guards the code for e? or e*, where e begins with a gap. It goes straight
// on if the byte after the gap rules e out. That is safe because an attempt that
// fails leaves no trace.
func (c *compiler) lookAhead(e *syntax.Expr, at context, code *Inst) *Inst {
	if e.Op != syntax.OpSequence || len(e.Sub) < 2 {
		return code
	}
	g, ok := c.gapOf(e.Sub[0])
	if !ok || c.facts(e.Sub[0]).Consumes.And(at.follow).None() {
		return code // an attempt that fails after the gap ends the parse
	}
	ahead := &Inst{Op: OpAhead, Arg: noSite, Next: code, Alt: at.next}
	if e.Sub[0].Op == syntax.OpCall {
		ahead.Arg = c.callee(e.Sub[0].Rule).site
	}
	var run analysis.Facts
	if g.run != nil {
		run = c.facts(g.run)
	}
	rest := c.facts(&syntax.Expr{Op: syntax.OpSequence, Sub: e.Sub[1:]})
	ahead.Set, ahead.Gap = c.sets.of(run.Sure), &Gap{More: c.sets.of(g.more.Or(run.Consumes)), After: c.sets.of(rest.Start())}
	return ahead
}

const noSite = -1
