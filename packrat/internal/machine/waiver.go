package machine

import (
	"cmp"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A Waiver reverses the answer of one kind of test, about a text that begins at
// Start and is not empty. It is how recovery gets past an undeclared name.
type Waiver struct {
	Start int
	Op    syntax.Op
	Name  string
}

// waived must be asked before the test pops the mark of its operand.
func (m *machine) waived(test *syntax.Expr) bool {
	if op := test.Sub[0].Op; len(m.Waivers) == 0 || op == syntax.OpConstant || op == syntax.OpValue {
		return false
	}
	start := int(m.top().pos)
	i, found := slices.BinarySearchFunc(m.Waivers, start, func(w Waiver, start int) int { return cmp.Compare(w.Start, start) })
	return found && start < m.pos && m.Waivers[i] == Waiver{start, test.Op, test.Name}
}
