package compile

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// keep compiles a point of package kept. Its result must not depend on what follows it, so
// nothing of the context reaches the code within. A program that explains only uses results.
func (c *compiler) keep(e *syntax.Expr, at context) *Inst {
	if e.On {
		return c.expr(e.Sub[0], at) // an iteration that has no loop of its own
	}
	return &Inst{Op: OpKeep, Expr: e, Next: c.expr(e.Sub[0], c.guarded(c.endKeep(e, at.next))), Alt: at.next}
}

func (c *compiler) endKeep(point *syntax.Expr, next *Inst) *Inst {
	if c.purpose == Explaining {
		return next
	}
	return &Inst{Op: OpKept, Arg: int32(point.Min), Next: next}
}

// iterationOf returns the point that is the whole body of a loop, watches aside, or nil.
func iterationOf(loop *syntax.Expr) *syntax.Expr {
	body := loop.Sub[0]
	for body.Op == syntax.OpSequence && len(body.Sub) == 1 {
		body = body.Sub[0]
	}
	if body.Op != syntax.OpKeep || !body.On || loop.Max != syntax.Unbounded || loop.Min > 1 {
		return nil
	}
	return body
}

// keptLoop compiles e*, or e+ where e must consume, around the point of its iterations.
func (c *compiler) keptLoop(e, point *syntax.Expr, at context) *Inst {
	body, next := e.Sub[0], at.next
	if e.Min == 1 {
		next = &Inst{Op: OpProgress, Next: next}
	}
	start := c.facts(body).Start()
	head := c.loopHead(start, c.endKeep(point, next))
	head.Op, head.Expr = OpKeptLoop, point
	head.Next = c.attempt(body, start, &Inst{Op: OpProgress, Next: head}, &Inst{Op: OpLoopEnd, Arg: head.Arg, Next: head.Alt})
	if e.Min == 1 {
		return c.branch(at.known, start, &Inst{Op: OpTry, Next: head, Alt: c.backtrack}, at.fail)
	}
	code := c.branch(at.known, start, head, at.next)
	if c.purpose != Speed || start.And(at.follow).None() {
		return code
	}
	return c.lookAhead(point.Sub[0], code, at.next)
}
