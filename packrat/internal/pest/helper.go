package pest

import (
	"fmt"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// largestCopy is the size up to which an operand is written out several times.
const largestCopy = 24

func (l *lowerer) addHelper(name, title string, body *syntax.Expr) *syntax.Rule {
	r := &syntax.Rule{Name: name, Title: title, Body: body, Span: body.Span, Hidden: true, Derived: true, Helper: true}
	l.helpers = append(l.helpers, r)
	return r
}

// fitToCopy returns e if it is small, and otherwise a call that stands for it.
// Copies of copies would grow exponentially with the nesting.
func (l *lowerer) fitToCopy(e *syntax.Expr) *syntax.Expr {
	size := 0
	syntax.Walk(e, func(*syntax.Expr) { size++ })
	if size <= largestCopy {
		return e
	}
	return l.hoist(e)
}

// hoist moves e to a helper rule, and returns a call of that.
func (l *lowerer) hoist(e *syntax.Expr) *syntax.Expr {
	helper := l.addHelper(fmt.Sprintf("(%d)", len(l.helpers)), l.current.rule.name.text, e)
	return l.at(e.Span).call(helper.Name)
}
