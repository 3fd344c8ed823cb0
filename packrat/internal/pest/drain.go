package pest

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// A loop such as DROP* consumes nothing, and still ends in pest, because it
// drains the stack. An unbounded repetition of the expression tree stops at an
// iteration that consumes nothing. So such a loop becomes counted repetitions,
// nested in helper rules, that allow more iterations than a parse can make.
const (
	drainCount  = 256
	drainLevels = 4
)

// A progress is the least that a match of an expression does to end a loop.
type progress int8

const (
	pushes progress = iota - 3
	idles
	drops
	consumes // the zero value, and so what is assumed of a rule not yet seen
)

// A drainFinder finds the loops that can make progress by dropping alone.
type drainFinder struct {
	rules  map[string]progress
	drains map[*syntax.Expr]bool
}

// findDrains takes the rules with callees first, as far as recursion allows.
func findDrains(rules []*rule) map[*syntax.Expr]bool {
	f := drainFinder{
		rules:  map[string]progress{"DROP": drops, "SOI": idles, "EOI": idles},
		drains: map[*syntax.Expr]bool{},
	}
	for _, r := range rules {
		f.rules[r.name.text] = f.visit(r.body)
	}
	return f.drains
}

func (f drainFinder) visit(e *syntax.Expr) progress {
	least, most := consumes, pushes
	for _, sub := range e.Sub {
		p := f.visit(sub)
		least, most = min(least, p), max(most, p)
	}
	switch e.Op {
	case syntax.OpCall:
		return f.rules[e.Name]
	case syntax.OpAnd, syntax.OpNot, syntax.OpConstant:
		return idles
	case syntax.OpLiteral:
		if e.Text == "" {
			return idles
		}
	case syntax.OpSequence:
		if most == consumes || least > pushes {
			return most
		}
	case syntax.OpPush:
		if least < consumes {
			return pushes
		}
	case syntax.OpRepeat:
		if least == drops && e.Max == syntax.Unbounded {
			f.drains[e] = true
		}
		if e.Min == 0 {
			return min(least, idles)
		}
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
