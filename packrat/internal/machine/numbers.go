package machine

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// number returns digits without their leading zeros, or "" for any other text.
func (m *machine) number(text string) string {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			m.Spend(i)
			return ""
		}
	}
	m.Spend(len(text))
	for len(text) > 1 && text[0] == '0' {
		text = text[1:]
	}
	return text
}

func compareNumbers(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// countOf returns the value of a number, or one that no input can meet.
func countOf(number string) int {
	const longest = len("2147483647")
	if len(number) > longest {
		return math.MaxInt32
	}
	n, _ := strconv.ParseInt(number, 10, 64) // it has few enough digits
	return int(min(n, math.MaxInt32))
}

func (m *machine) compares(in *compile.Inst) bool {
	text := m.operand(in.Expr).Text
	b, bound := m.vars.Backref(in.Arg)
	if m.program.Explains {
		m.seen = diagnose.Seen{Stored: b.Text, Bound: bound, BoundAt: b.At, Received: text}
	}
	if !bound {
		return false
	}
	low, high := m.number(text), m.number(b.Text)
	if in.Expr.Op == syntax.OpAbove {
		low, high = high, low
	}
	return low != "" && high != "" && compareNumbers(low, high) < 0
}
