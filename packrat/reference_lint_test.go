package packrat

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/lint"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// What package lint says of a grammar must hold in every parse.
func TestLintAgreesWithReference(t *testing.T) {
	deadSeen := 0
	genCheck(t, 400, func(t *rapid.T) {
		source := genGrammars.Draw(t, "grammar")
		parsed := source.parse(t)
		checked, errs := check.Check(parsed, nil, syntax.DefaultLimits)
		if len(errs) > 0 {
			t.Skip(errs)
		}
		dead := map[syntax.Span]bool{}
		for _, w := range lint.Warnings(parsed, checked) {
			if strings.Contains(w.Message, "can never match") {
				dead[w.Span] = true
			}
		}
		deadSeen += len(dead)
		usages := lint.Rules(checked)
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "inputs"), 0))
		for range 8 {
			run := genRun(random, parsed, source.rules)
			outcome, abort := refParse(parsed, run, genFuel)
			if abort != "" {
				continue
			}
			for _, e := range outcome.taken {
				if dead[e.Span] {
					t.Fatalf("%s is said to be dead, and matches in %q", e, run.input)
				}
			}
			start := refStart(parsed, run.start).Title
			checkUsage(t, parsed, run, outcome, usages[slices.IndexFunc(usages, func(u lint.Usage) bool { return u.Rule == start })])
		}
	})
	assert.Positive(t, deadSeen)
}

func checkUsage(t *rapid.T, g *syntax.Grammar, run refRun, outcome refOutcome, usage lint.Usage) {
	if outcome.matched {
		unwritten := func(v syntax.Var) bool { return !slices.Contains(usage.Writes, v) }
		require.Equal(t, run.initial.only(unwritten).facts(), outcome.state.only(unwritten).facts(), "%+v on %q", usage, run.input)
	}
	run.initial = run.initial.only(func(v syntax.Var) bool { return slices.Contains(usage.Reads, v) })
	if again, abort := refParse(g, run, genFuel); abort == "" {
		require.Equal(t, outcome.tree, again.tree, "%+v on %q", usage, run.input)
	}
}

// only returns s with just some of its variables.
func (s refState) only(keep func(syntax.Var) bool) refState {
	var out refState
	for name, text := range s.backrefs {
		if keep(syntax.Var{Kind: syntax.Backref, Name: name}) {
			out.backrefs = refWith(out.backrefs, name, text)
		}
	}
	for member, in := range s.members {
		out.members = refWith(out.members, member, in && keep(syntax.Var{Kind: syntax.Set, Name: member.set}))
	}
	for name, on := range s.bools {
		out.bools = refWith(out.bools, name, on && keep(syntax.Var{Kind: syntax.Bool, Name: name}))
	}
	if keep(syntax.Var{Kind: syntax.Stack}) {
		out.stack = s.stack
	}
	return out
}
