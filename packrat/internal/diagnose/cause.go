package diagnose

import (
	"fmt"

	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// moreTelling picks one of two misses at a place: the later, unless only the
// earlier had a text of the state to go by.
func moreTelling(earlier, later *Miss) *Miss {
	if (earlier.Bound || earlier.Received != "") && !later.Bound && later.Received == "" {
		return earlier
	}
	return later
}

// Cause gives the author of a grammar one expression that failed, as it is written, and
// the state's part in that. Either may be "".
func (f Failure) Cause() (expression, reason string) {
	if f.misses == nil {
		return "", ""
	}
	miss := f.misses.miss
	test, negated := miss.Expr, miss.Expr.Op == syntax.OpNot
	if negated || test.Op == syntax.OpAnd {
		test = test.Sub[0]
	}
	switch reason = miss.lack(); {
	case test.Op == syntax.OpFlagTest && negated:
		reason = variable(test) + " is on"
	case test.Op == syntax.OpFlagTest:
		reason = variable(test) + " is off"
	case reason == "" && miss.Bound && test.Var == syntax.StackVar:
		reason = "the stack has " + source.Quote(miss.Stored)
	case reason == "" && miss.Bound:
		reason = fmt.Sprintf("%s is %s", variable(test), source.Quote(miss.Stored))
	case reason == "" && test.Op.TestsText() && miss.Expr.Op != syntax.OpAnd:
		reason = Refusal{test, negated, miss.Seen}.words(`""`)
	}
	return source.Plain(miss.Expr.String()), reason
}
