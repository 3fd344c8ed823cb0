package check

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// A readPolicy says what to assume of the operations that match stored text.
type readPolicy bool

const (
	readsConsume    readPolicy = false
	readsMayBeEmpty readPolicy = true
)

// nullable finds the expressions that can succeed without consuming. It errs
// towards yes: it takes it that every predicate and test can succeed.
func (f *flow) nullable(reads readPolicy) facts {
	return f.nullableFrom(func(e *syntax.Expr) bool { return emptyByItself(e, reads) })
}

// nullableFrom finds what can match nothing, given what can whatever its operands do.
func (f *flow) nullableFrom(byItself func(*syntax.Expr) bool) facts {
	emptyParts := make([]int, len(f.exprs))
	own := func(e *syntax.Expr) uint8 { return when(byItself(e), 1) }
	return f.solve(own, func(user int, _ uint8) uint8 {
		e := f.exprs[user]
		emptyParts[user]++
		all := e.Op == syntax.OpSequence || e.Op == syntax.OpCounted // whose bounds are empty
		return when(e.Op != syntax.OpNot && (!all || emptyParts[user] == len(e.Sub)), 1)
	})
}

func emptyByItself(e *syntax.Expr, reads readPolicy) bool {
	switch e.Op {
	case syntax.OpLiteral:
		return e.Text == ""
	case syntax.OpSequence:
		return len(e.Sub) == 0
	case syntax.OpRepeat, syntax.OpCounted:
		return e.Min == 0
	case syntax.OpAnd, syntax.OpNot, syntax.OpAhead, syntax.OpEach, syntax.OpConstant, syntax.OpValue, syntax.OpFlagTest, syntax.OpDrop, syntax.OpStart:
		return true
	case syntax.OpBackref, syntax.OpLongest, syntax.OpPeek, syntax.OpPop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		return reads == readsMayBeEmpty
	}
	return false
}
