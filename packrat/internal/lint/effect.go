package lint

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// many stands for any number of stack entries from itself up.
const many = 16

// An effect is what an expression may do with the state that it is given. It
// errs towards too many reads and writes. The zero value is that of an
// expression that always fails.
type effect struct {
	reads varSet // but for the stack
	reach int    // how many incoming stack entries it may look at

	// The rest hold if it can match, and describe its matches.
	matches   bool
	writes    varSet // but for the stack
	binds     varSet // the backrefs that every match binds
	pops      int    // how many incoming stack entries it may remove
	low, high int    // bounds on the change in the stack's height
}

func (a effect) allReads() varSet {
	if a.reach > 0 {
		return a.reads.union(varSet{syntax.StackVar})
	}
	return a.reads
}

func (a effect) allWrites() varSet {
	if a.pops > 0 || a.high > 0 {
		return a.writes.union(varSet{syntax.StackVar})
	}
	return a.writes
}

func (a effect) equal(b effect) bool {
	return a.reach == b.reach && a.matches == b.matches && a.pops == b.pops && a.low == b.low && a.high == b.high &&
		slices.Equal(a.reads, b.reads) && slices.Equal(a.writes, b.writes) && slices.Equal(a.binds, b.binds)
}

// then is the effect of a sequence.
func (a effect) then(b effect) effect {
	if !a.matches {
		return a
	}
	c := effect{reads: a.reads.union(b.reads.without(a.binds.has)), reach: max(a.reach, below(b.reach, a.low))}
	if b.matches {
		c.matches, c.writes, c.binds = true, a.writes.union(b.writes), a.binds.union(b.binds)
		c.pops = max(a.pops, below(b.pops, a.low))
		c.low, c.high = -plus(-a.low, -b.low), plus(a.high, b.high)
	}
	return c
}

// or is the effect of a choice.
func (a effect) or(b effect) effect {
	if !a.matches {
		a, b = b, a
	}
	a.reads, a.reach = a.reads.union(b.reads), max(a.reach, b.reach)
	if b.matches {
		a.writes = a.writes.union(b.writes)
		a.binds = a.binds.without(func(v int) bool { return !b.binds.has(v) })
		a.pops, a.low, a.high = max(a.pops, b.pops), min(a.low, b.low), max(a.high, b.high)
	}
	return a
}

// plus adds upper bounds.
func plus(a, b int) int {
	if a == many || b == many {
		return many
	}
	return min(max(a+b, -many), many)
}

// below returns how many incoming entries are among the top n, once the stack
// has grown by at least low.
func below(n, low int) int {
	if n == 0 {
		return 0
	}
	return plus(n, -low)
}

type effectAnalysis struct {
	vars  []syntax.Var
	rules []effect
}

var noEffect = effect{matches: true}

func (x effectAnalysis) of(e *syntax.Expr) effect {
	switch e.Op {
	case syntax.OpCall:
		return x.rules[e.Rule.ID]
	case syntax.OpSequence:
		return x.combine(e.Sub, noEffect, effect.then)
	case syntax.OpChoice:
		return x.combine(e.Sub, effect{}, effect.or)
	case syntax.OpRepeat:
		return repeated(x.of(e.Sub[0]), e.Min, e.Max)
	case syntax.OpCounted:
		return x.combine(e.Sub[1:], noEffect, effect.then).then(repeated(x.of(e.Sub[0]), e.Min, syntax.Unbounded))
	case syntax.OpEach:
		all := repeated(local(x.of(e.Sub[0]), e.Var, true), 0, syntax.Unbounded)
		all.reach = many
		return all
	case syntax.OpLocal:
		return local(x.of(e.Sub[0]), e.Var, e.On)
	case syntax.OpAnd, syntax.OpNot:
		a := x.of(e.Sub[0])
		return effect{reads: a.reads, reach: a.reach, matches: true}
	case syntax.OpIsolate:
		return noEffect
	case syntax.OpScope:
		return x.scoped(x.of(e.Sub[0]), e.Kinds)
	case syntax.OpFlag:
		return local(x.of(e.Sub[0]), e.Var, true)
	}
	return x.combine(e.Sub, noEffect, effect.then).then(ownEffect(e))
}

// combine joins halves, so that a long list of different variables is not quadratic.
func (x effectAnalysis) combine(list []*syntax.Expr, none effect, join func(a, b effect) effect) effect {
	switch half := len(list) / 2; len(list) {
	case 0:
		return none
	case 1:
		return x.of(list[0])
	default:
		return join(x.combine(list[:half], none, join), x.combine(list[half:], none, join))
	}
}

// ownEffect is what an operation does after matching its operand, if it has one.
func ownEffect(e *syntax.Expr) effect {
	a := noEffect
	switch e.Op {
	case syntax.OpBind:
		a.writes, a.binds = varSet{e.Var}, varSet{e.Var}
	case syntax.OpAppend:
		a.reads, a.writes = varSet{e.Var}, varSet{e.Var}
	case syntax.OpAdd, syntax.OpRemove:
		a.writes = varSet{e.Var}
	case syntax.OpBackref, syntax.OpValue, syntax.OpMatch, syntax.OpAbove, syntax.OpBelow, syntax.OpExists, syntax.OpLongest, syntax.OpFlagTest:
		a.reads = varSet{e.Var}
	case syntax.OpPush:
		a.low, a.high = 1, 1
	case syntax.OpPeek:
		a.reach = 1
	case syntax.OpPop, syntax.OpDrop:
		a.reach, a.pops, a.low, a.high = 1, 1, -1, -1
	case syntax.OpPeekSlice, syntax.OpPeekAll:
		a.reach = many
	case syntax.OpPopAll:
		a.reach, a.pops, a.low = many, many, -many
	}
	return a
}

// repeated follows the first few iterations, and takes the rest to be any number.
func repeated(once effect, least, most int) effect {
	all := noEffect
	for range min(least, many) {
		all = all.then(once)
	}
	for count := least; count != most || least > many; count++ {
		more := all.or(all.then(once))
		if more.equal(all) {
			break
		}
		all = more
	}
	return all
}

func (x effectAnalysis) scoped(a effect, kinds syntax.Kind) effect {
	restored := func(v int) bool { return x.vars[v].Kind&kinds != 0 }
	a.writes, a.binds = a.writes.without(restored), a.binds.without(restored)
	if kinds&syntax.Stack != 0 {
		a.pops, a.low, a.high = 0, 0, 0
	}
	return a
}

// local puts one variable back after a. If it is replaced first, a cannot read it.
func local(a effect, v int, replaced bool) effect {
	is := varSet{v}.has
	if a.writes, a.binds = a.writes.without(is), a.binds.without(is); replaced {
		a.reads = a.reads.without(is)
	}
	return a
}
