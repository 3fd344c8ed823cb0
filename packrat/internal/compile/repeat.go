package compile

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/optimize"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// maxUnrolled is the largest count of a literal or class that is written out.
const maxUnrolled = 8

func (c *compiler) repeat(e *syntax.Expr, at context) *Inst {
	body := e.Sub[0]
	terminal := body.Op == syntax.OpClass || body.Op == syntax.OpLiteral || body.Op == syntax.OpBytes
	switch point := iterationOf(e); {
	case point != nil:
		return c.keptLoop(e, point, at)
	case e.Max == 0:
		return at.next
	case e.Min == 1 && e.Max == 1:
		return c.expr(body, at)
	case e.Min == 0 && e.Max == 1:
		return c.choice([]*syntax.Expr{body, {Op: syntax.OpSequence}}, at, analysis.Bytes{})
	case terminal && e.Min > 0 && e.Min <= maxUnrolled:
		return c.sequence(append(slices.Repeat(e.Sub, e.Min), withoutMinimum(e)), at)
	case e.Max != syntax.Unbounded && body.Op == syntax.OpClass && c.purpose == Speed:
		return &Inst{Op: OpCharacters, Expr: e, Next: at.next, Alt: at.fail}
	case e.Max != syntax.Unbounded:
		return c.counted(e, func(next *Inst) *Inst { return c.expr(body, c.guarded(next)) }, at.next)
	case e.Min == 0 && (body.Op == syntax.OpClass || body.Op == syntax.OpBytes && body.Text == ""):
		return c.span(body, at.next)
	case e.Min == 0, e.Min == 1 && c.purpose == Speed && c.facts(body).Empty.None():
		return c.loop(e, at)
	}
	return c.countThenLoop(e, at)
}

// withoutMinimum returns what is left of a repetition that has its minimum.
func withoutMinimum(e *syntax.Expr) *syntax.Expr {
	rest := *e
	if rest.Min = 0; e.Max != syntax.Unbounded {
		rest.Max -= e.Min
	}
	return &rest
}

// loop compiles e*, or e+ where e must consume.
func (c *compiler) loop(e *syntax.Expr, at context) *Inst {
	body := e.Sub[0]
	facts := c.facts(body)
	start, consumes := facts.Start(), facts.Empty.None()
	head := c.loopHead(start, at.next)
	exit := &Inst{Op: OpLoopEnd, Arg: head.Arg, Next: at.next}
	inside := context{next: head, fail: c.backtrack, known: start, follow: start.Or(at.follow)}
	var first *Inst // the way in for an iteration that must match
	switch {
	case consumes && (start.Within(facts.Sure) || start.And(at.follow).None()):
		head.Next = c.expr(body, inside)
		first = head.Next
	case consumes && e.Min == 0:
		inside.fail, inside.repeats = exit, true
		head.Next = c.choice(optimize.Alternatives(body), inside, at.follow)
	default:
		again := &Inst{Op: OpProgress, Next: head}
		if consumes {
			again.Op = OpCommit
		}
		if e.Min == 0 {
			head.Next = c.attempt(body, start, again, exit)
			break
		}
		inside = c.guarded(again)
		inside.known = start
		first = &Inst{Op: OpTry, Next: c.expr(body, inside), Alt: c.backtrack}
		head.Next = c.sift(body, start, first.leadingTo(first.Next, exit), exit)
	}
	if e.Min == 1 {
		return c.branch(at.known, start, first, at.fail)
	}
	if c.purpose != Speed {
		return c.branch(at.known, start, head, at.next)
	}
	// The first iteration needs no checkpoint, and its tests can then merge with their neighbours.
	code := c.branch(at.known, start, head.Next, at.next)
	if start.And(at.follow).None() {
		return code // an iteration that fails ends the parse
	}
	return c.lookAhead(body, code, at.next)
}

func (c *compiler) loopHead(start analysis.Bytes, exit *Inst) *Inst {
	return &Inst{Op: OpLoop, Arg: c.site(c.rule, false), Set: c.sets.of(start), Alt: exit}
}

// counted compiles a bounded repetition. body makes the code of one iteration.
func (c *compiler) counted(e *syntax.Expr, body func(next *Inst) *Inst, next *Inst) *Inst {
	count := &Inst{Op: OpCount, Expr: e, Alt: &Inst{Op: OpUncount, Expr: e, Next: next, Alt: c.backtrack}}
	count.Next = body(&Inst{Op: OpCounted, Next: count})
	return &Inst{Op: OpCounter, Next: count}
}

// countThenLoop compiles e{n,} or e{@n,}. Its two parts share the body as a subroutine,
// since copies would double with each level of nesting.
func (c *compiler) countThenLoop(e *syntax.Expr, at context) *Inst {
	body := c.expr(e.Sub[0], c.guarded(c.ret))
	call := func(next *Inst) *Inst { return &Inst{Op: OpSubroutine, Next: body, Alt: next} }

	head := c.loopHead(c.facts(e.Sub[0]).Start(), at.next)
	iteration := call(&Inst{Op: OpProgress, Next: head})
	head.Next = &Inst{Op: OpTry, Next: iteration, Alt: &Inst{Op: OpLoopEnd, Arg: head.Arg, Next: at.next}}
	if e.Op == syntax.OpCounted {
		return c.tally(e, call, head)
	}
	if e.Min == 1 {
		return call(head)
	}
	return c.counted(&syntax.Expr{Op: syntax.OpRepeat, Min: e.Min, Max: e.Min}, call, head)
}
