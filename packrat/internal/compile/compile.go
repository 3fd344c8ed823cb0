// Package compile turns a grammar into bytecode.
//
// Code is generated backwards: an expression is compiled when the code that
// follows it exists, so every instruction names its successors and there are no
// jumps. The aim is to push few frames. A choice or a loop needs one only if an
// attempt can fail after changing something, and what is tried next could then
// succeed. Mostly the next byte rules out one or the other.
package compile

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/optimize"
	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Purpose is what a program is for.
type Purpose uint8

// The purposes.
const (
	Speed      Purpose = iota
	EveryRule          // call each rule as written
	Tracing            // the same, and report the calls
	Explaining         // collect what failed
)

// AsWritten reports whether the code of a rule is the same whatever the start.
func (p Purpose) AsWritten() bool { return p == EveryRule || p == Tracing }

// Compile returns the program that parses from the first of starts, with or without a tree.
// Program.From gives the others. There must be none unless the purpose is AsWritten.
func Compile(checked *syntax.Grammar, starts []*syntax.Rule, purpose Purpose, nodes bool) *Program {
	level := optimize.KeepRules
	switch purpose {
	case Speed:
		level = optimize.Full
	case Explaining:
		level = optimize.KeepFailures
	}
	g := optimize.Run(checked, starts, level, nodes)
	c := &compiler{
		Grammar: g, purpose: purpose, rule: starts[0],
		program:   &Program{Vars: g.Vars, Searched: make([]bool, len(g.Vars)), Explains: purpose == Explaining || purpose == Tracing},
		backtrack: &Inst{Op: OpFail}, ret: &Inst{Op: OpReturn},
		callees: map[int]callee{}, names: map[string]int32{}, sets: newByteSets(),
		atomic: map[*syntax.Expr]bool{}, openings: map[*syntax.Expr]openings{}, sieves: map[Sieve]*Sieve{},
	}
	if purpose == Explaining {
		c.program.Roles = roles.Infer(g.Start, g.Bodies, g.Rules)
		g.Start, g.Bodies = c.program.Roles.Start, c.program.Roles.Bodies
		c.looks = analysis.OfLooks(checked)
	}
	var entries []*Inst
	accept, reject := &Inst{Op: OpAccept}, &Inst{Op: OpReject}
	for _, start := range optimize.Alternatives(g.Start) {
		entries = append(entries, &Inst{Op: OpTry, Alt: reject, Next: c.expr(start, c.guarded(accept))})
	}
	for i := 0; i < len(c.called); i++ {
		c.rule = c.called[i]
		c.callees[c.rule.ID].entry.Next = c.body(g.Bodies[c.rule.ID])
	}
	m := &merger{delayer: &delayer{}, sets: c.sets, copies: map[[3]*Inst]*Inst{}, effort: maxMergeEffort}
	if purpose == Speed {
		m.delayer, m.small = newDelayer(c.calls), c.calls <= fewCalls
	}
	c.program.Code = link(entries, m)
	return c.program
}

type compiler struct {
	*optimize.Grammar
	purpose        Purpose
	program        *Program
	rule           *syntax.Rule // being compiled
	backtrack, ret *Inst
	called         []*syntax.Rule
	calls          int
	callees        map[int]callee
	names          map[string]int32
	sets           *byteSets
	atomic         map[*syntax.Expr]bool
	openings       map[*syntax.Expr]openings
	sieves         map[Sieve]*Sieve
	looks          *analysis.Analysis // in a program for Explaining
}

type callee struct {
	entry *Inst
	site  int32
}

// A context is what surrounds the code of an expression.
type context struct {
	next *Inst
	// fail is where to go on a failure that has changed nothing. Code may always
	// backtrack instead, unless its expression is atomic.
	fail *Inst
	// known holds the next byte.
	known analysis.Bytes
	// follow is where next can get as far as committing to anything. At other
	// bytes it is bound to backtrack.
	follow analysis.Bytes
	// repeats is whether it is an iteration, whose loop has looked ahead already.
	repeats bool
}

// guarded is the context of code that stands alone under a frame.
func (c *compiler) guarded(next *Inst) context {
	return context{next: next, fail: c.backtrack, known: analysis.Anything, follow: analysis.Anything}
}

// facts are those of the analysis, if the program may leave out what they rule out.
func (c *compiler) facts(e *syntax.Expr) analysis.Facts {
	if c.purpose == Speed {
		return c.Facts.Of(e)
	}
	return analysis.Facts{Consumes: analysis.AnyByte, Empty: analysis.Anything}
}

// body compiles the rule in hand. The frame of its call serves as the mark of its node.
func (c *compiler) body(e *syntax.Expr) *Inst {
	switch _, isGap := c.gapOf(&syntax.Expr{Op: syntax.OpCall, Rule: c.rule}); {
	case isGap:
		return c.expr(e, c.guarded(&Inst{Op: OpGapReturn, Arg: c.callee(c.rule).site}))
	case e.Op != syntax.OpLabel:
		return c.expr(e, c.guarded(c.ret))
	case e.Name == "":
		return c.expr(e.Sub[0], c.guarded(&Inst{Op: OpCloseReturn}))
	}
	return c.expr(e.Sub[0], c.guarded(&Inst{Op: OpNodeReturn, Arg: c.name(e.Name)}))
}

// expr returns the first instruction of the code for e.
func (c *compiler) expr(e *syntax.Expr, at context) *Inst {
	switch e.Op {
	case syntax.OpLiteral:
		return c.literal(e, at)
	case syntax.OpClass:
		return c.class(e, at)
	case syntax.OpBytes:
		return c.bytes(e, at)
	case syntax.OpStart:
		return c.test(OpAtStart, e, at)
	case syntax.OpSequence:
		if roles.IsWatch(e) {
			return c.between(&Inst{Op: OpWatch, Expr: e}, e.Sub[0], &Inst{Op: OpUnwatch}, at)
		}
		return c.sequence(e.Sub, at)
	case syntax.OpChoice:
		return c.choice(e.Sub, at, analysis.Bytes{})
	case syntax.OpRepeat:
		return c.repeat(e, at)
	case syntax.OpAnd, syntax.OpNot:
		return c.predicate(e, at)
	case syntax.OpCall:
		return c.call(e, at)
	case syntax.OpLabel:
		if e.Name == "" {
			return c.between(&Inst{Op: OpMark}, e.Sub[0], &Inst{Op: OpClose}, at)
		}
		return c.between(&Inst{Op: OpMark}, e.Sub[0], &Inst{Op: OpNode, Arg: c.name(e.Name)}, at)
	case syntax.OpKeep:
		return c.keep(e, at)
	case syntax.OpWrap:
		return &Inst{Op: OpWrap, Arg: c.name(e.Name), Next: at.next}
	}
	return c.stateful(e, at)
}

func (c *compiler) sequence(parts []*syntax.Expr, at context) *Inst {
	// Up to the first part that can change anything, the sequence's context holds.
	known := []analysis.Bytes{at.known}
	for _, part := range parts {
		if !changesNothing(part) {
			break
		}
		known = append(known, known[len(known)-1].And(c.facts(part).Start()))
	}
	next, follow := at.next, at.follow
	for i, part := range slices.Backward(parts) {
		here := context{next: next, fail: c.backtrack, known: analysis.Anything, follow: follow}
		if i < len(known) {
			here.fail, here.known = at.fail, known[i]
		}
		next, follow = c.expr(part, here), c.facts(part).Before(follow)
	}
	return next
}

func changesNothing(e *syntax.Expr) bool {
	return e.Op == syntax.OpAnd || e.Op == syntax.OpNot || e.Op == syntax.OpFlagTest
}

// between compiles e between an instruction that pushes a frame and one that pops it.
func (c *compiler) between(open *Inst, e *syntax.Expr, end *Inst, at context) *Inst {
	end.Next = at.next
	open.Next = c.expr(e, context{next: end, fail: c.backtrack, known: at.known, follow: at.follow})
	return open
}

func (c *compiler) callee(rule *syntax.Rule) callee {
	to, ok := c.callees[rule.ID]
	if !ok {
		to = callee{&Inst{Op: opSkip}, c.site(rule, true)}
		c.callees[rule.ID], c.called = to, append(c.called, rule)
	}
	return to
}

func (c *compiler) call(e *syntax.Expr, at context) *Inst {
	to := c.callee(e.Rule)
	c.calls++
	call := &Inst{Op: OpCall, Arg: to.site, Next: to.entry, Alt: at.next}
	if c.Cycles[e.Rule.ID] != 0 {
		call.Op = OpGrow
	}
	switch g, isGap := c.gapOf(e); {
	case isGap:
		return c.peel(g, call)
	case c.purpose == Tracing && !e.Rule.Helper:
		call.Alt = &Inst{Op: OpLeave, Next: at.next}
		return &Inst{Op: OpEnter, Expr: e, Next: call}
	}
	return call
}

func (c *compiler) site(rule *syntax.Rule, isRule bool) int32 {
	c.program.Sites = append(c.program.Sites, Site{rule, isRule, c.Cycles[rule.ID]})
	return int32(len(c.program.Sites) - 1)
}

func (c *compiler) name(name string) int32 {
	id, ok := c.names[name]
	if !ok {
		id = int32(len(c.program.Names))
		c.names[name], c.program.Names = id, append(c.program.Names, name)
	}
	return id
}
