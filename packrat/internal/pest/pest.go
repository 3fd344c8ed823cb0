// Package pest reads the notation of pest 2.x into the expression tree.
//
// The reader first builds each rule as it is written. Lowering then spells out
// what pest does at run time, which is to track atomicity and to skip white
// space, so that no later stage needs to know of either.
package pest

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// Parse reads a grammar in pest's notation. It treats errors as syntax.Parse does.
func Parse(src string, limits syntax.Limits) (*syntax.Grammar, []syntax.Error) {
	report := syntax.NewReport(src, limits)
	written := read(src, report)
	g := &syntax.Grammar{Source: src}
	if !report.Halted() {
		report.Try(func() { g.Rules = lower(written, report) })
	}
	return g, report.Errors()
}

// A rule is a rule as it is written. In its body, built-in rules are still
// calls, and sequences and repetitions have no white space yet.
type rule struct {
	name     token
	modifier string // "", "_", "@", "$" or "!"
	body     *syntax.Expr
}

// The rules that pest matches between the parts of sequences and repetitions.
const (
	whitespaceRule = "WHITESPACE"
	commentRule    = "COMMENT"
)

func (r *rule) isSpacing() bool { return r.name.text == whitespaceRule || r.name.text == commentRule }
