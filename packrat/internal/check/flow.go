package check

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// A flow carries facts from expressions to those that depend on them: from an
// operand to its parent, and from a rule's body to the calls of the rule. A
// fact crosses each edge once, so a fixed point takes linear time whatever
// order the rules are in.
type flow struct {
	rules []*syntax.Rule
	exprs []*syntax.Expr
	index map[*syntax.Expr]int
	users [][]int // for each of exprs, those that depend on it
}

// facts holds a few bits for each expression.
type facts struct {
	index map[*syntax.Expr]int
	bits  []uint8
}

func (f facts) of(e *syntax.Expr) uint8 { return f.bits[f.index[e]] }

func (f facts) holds(e *syntax.Expr) bool { return f.of(e) != 0 }

func newFlow(rules []*syntax.Rule) *flow {
	f := &flow{rules: rules}
	for _, r := range rules {
		syntax.Walk(r.Body, func(e *syntax.Expr) { f.exprs = append(f.exprs, e) })
	}
	f.index = make(map[*syntax.Expr]int, len(f.exprs))
	for i, e := range f.exprs {
		f.index[e] = i
	}
	f.users = make([][]int, len(f.exprs))
	for i, e := range f.exprs {
		operands := e.Sub
		if e.Op == syntax.OpCall {
			operands = []*syntax.Expr{e.Rule.Body}
		}
		for _, operand := range operands {
			j := f.index[operand]
			f.users[j] = append(f.users[j], i)
		}
	}
	return f
}

// solve finds the least facts such that each expression has its own, and those
// that pass gives it. Pass is told the new bits of one operand at a time.
func (f *flow) solve(own func(e *syntax.Expr) uint8, pass func(user int, news uint8) uint8) facts {
	type change struct {
		expr int
		news uint8
	}
	var pending []change
	bits := make([]uint8, len(f.exprs))
	learn := func(expr int, found uint8) {
		if news := found &^ bits[expr]; news != 0 {
			bits[expr] |= news
			pending = append(pending, change{expr, news})
		}
	}
	for i, e := range f.exprs {
		learn(i, own(e))
	}
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, user := range f.users[next.expr] {
			learn(user, pass(user, next.news))
		}
	}
	return facts{f.index, bits}
}

// when returns bits if the condition holds, and otherwise none.
func when(condition bool, bits uint8) uint8 {
	if condition {
		return bits
	}
	return 0
}
