package packrat

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/lint"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Rule describes a rule as it was written.
//
// Variables are spelled as in a grammar: `#\tag`, `#~names` and `#?flag`. The
// stack is "stack", and the backref of mark and check is `#\¹`.
type Rule struct {
	Name string
	// Reads are the variables whose values on entry may affect the match.
	Reads []string
	// Writes are the variables that may have changed when the rule returns.
	Writes []string
	// Entry marks the rules that look meant to start a parse: those that span the
	// input from its start or to its end or, if there is none, that no other uses.
	Entry bool
}

// Rules returns the rules in source order. What a rule reads and writes
// includes what it calls.
func (g *Grammar) Rules() []Rule {
	var rules []Rule
	entries := lint.Entries(g.parsed)
	for _, usage := range lint.Rules(g.checked) {
		rules = append(rules, Rule{usage.Rule, spell(usage.Reads), spell(usage.Writes), entries[usage.Rule]})
	}
	return rules
}

// Warnings returns what is legal in the grammar but probably not meant, in source
// order: unused rules, alternatives that can never match, state that is only read
// or only written, and what [Problem.Misread] marks.
func (g *Grammar) Warnings() []Problem {
	misread := lint.Misreadings(g.parsed, g.checked)
	all := check.Sorted(slices.Concat(misread, lint.Warnings(g.parsed, g.checked)))
	problems := g.problems(all)
	for i, warning := range all {
		if len(misread) > 0 && misread[0] == warning {
			problems[i].Misread, misread = true, misread[1:]
		}
	}
	return problems
}

func spell(vars []syntax.Var) (names []string) {
	for _, v := range vars {
		names = append(names, v.String())
	}
	return names
}
