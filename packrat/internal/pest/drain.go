package pest

import (
	"math"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A loop such as DROP*, or POP* over empty entries, consumes nothing and still
// ends in pest, because it drains the stack. An unbounded repetition of the
// expression tree stops at an iteration that consumes nothing. So such a loop
// becomes counted repetitions, nested in helper rules, that allow more
// iterations than a parse can make.
const (
	drainCount  = 256
	drainLevels = 4
)

// A progress is the least that a match of an expression does to end a loop: the
// entries that it drops less those that it pushes, if it can consume nothing.
type progress int64

const (
	consumes progress = math.MaxInt32
	piles    progress = math.MinInt32 // pushes any number
)

func (p progress) plus(q progress) progress {
	switch {
	case max(p, q) == consumes:
		return consumes
	case min(p, q) == piles:
		return piles
	}
	return min(max(p+q, piles), consumes-1)
}

func (p progress) times(n int) progress {
	switch {
	case n == 0 || p == 0:
		return 0
	case p == consumes:
		return consumes
	case n == syntax.Unbounded:
		return piles
	}
	return min(max(p*progress(min(n, math.MaxInt32)), piles), consumes-1)
}

// A drainFinder finds the loops that can make progress by dropping alone.
type drainFinder struct {
	rules  map[string]progress
	drains map[*syntax.Expr]bool
}

// findDrains takes the rules with callees first, as far as recursion allows.
func findDrains(rules []*rule) map[*syntax.Expr]bool {
	f := drainFinder{
		rules:  map[string]progress{"DROP": 1, "POP": 1, "POP_ALL": 0, "PEEK": 0, "PEEK_ALL": 0, "SOI": 0, "EOI": 0},
		drains: map[*syntax.Expr]bool{},
	}
	for _, r := range rules {
		f.rules[r.name.text] = f.visit(r.body)
	}
	return f.drains
}

func (f drainFinder) visit(e *syntax.Expr) progress {
	least, sum := consumes, progress(0)
	for _, sub := range e.Sub {
		p := f.visit(sub)
		least, sum = min(least, p), sum.plus(p)
	}
	switch e.Op {
	case syntax.OpCall:
		if p, seen := f.rules[e.Name]; seen {
			return p
		}
	case syntax.OpAnd, syntax.OpNot, syntax.OpConstant, syntax.OpPeekSlice:
		return 0
	case syntax.OpLiteral:
		if e.Text == "" {
			return 0
		}
	case syntax.OpSequence:
		return sum
	case syntax.OpPush:
		return least.plus(-1)
	case syntax.OpRepeat:
		if least < 0 {
			return least.times(e.Max)
		}
		f.drains[e] = 0 < least && least < consumes && e.Max == syntax.Unbounded
		return least.times(e.Min)
	}
	return least
}

// drain returns what stands for e* in a loop that drains the stack.
func (l *lowerer) drain(e *syntax.Expr) *syntax.Expr {
	b := l.at(e.Span)
	e = l.hoist(e)
	for range drainLevels {
		e = l.hoist(b.repeat(e, 1, drainCount))
	}
	return b.optional(e)
}
