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
	emptyParts := make([]int, len(f.exprs))
	own := func(e *syntax.Expr) uint8 { return when(emptyByItself(e, reads), 1) }
	return f.solve(own, func(user int, _ uint8) uint8 {
		e := f.exprs[user]
		emptyParts[user]++
		return when(e.Op != syntax.OpSequence || emptyParts[user] == len(e.Sub), 1)
	})
}

func emptyByItself(e *syntax.Expr, reads readPolicy) bool {
	switch e.Op {
	case syntax.OpLiteral:
		return e.Text == ""
	case syntax.OpSequence:
		return len(e.Sub) == 0
	case syntax.OpRepeat:
		return e.Min == 0
	case syntax.OpAnd, syntax.OpNot, syntax.OpConstant, syntax.OpFlagTest, syntax.OpDrop, syntax.OpStart:
		return true
	case syntax.OpBackref, syntax.OpLongest, syntax.OpPeek, syntax.OpPop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		return reads == readsMayBeEmpty
	}
	return false
}

func (c *checker) checkLoops(rules []*syntax.Rule, empty facts) {
	for _, r := range rules {
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if e.Op != syntax.OpRepeat || e.Max != syntax.Unbounded || !empty.holds(e.Sub[0]) {
				return
			}
			what := "its operand"
			if callee := e.Sub[0].Rule; callee != nil && !callee.Helper {
				what = Brief(callee.Title)
			}
			c.errorf(e.Span, "this repetition would never end: %s can match without consuming anything", what)
		})
	}
}
