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
	"github.com/vpeg/vpeg/packrat/internal/generate"
	"github.com/vpeg/vpeg/packrat/internal/lint"
	"github.com/vpeg/vpeg/packrat/internal/reference"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// What package lint says of a grammar must hold in every parse.
func TestLintAgreesWithReference(t *testing.T) {
	deadSeen := 0
	generate.Check(t, 400, func(t *rapid.T) {
		source := generate.Grammars.Draw(t, "grammar")
		parsed := source.Parse(t)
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
			run := generate.Run(random, parsed, source.Rules)
			outcome, abort := reference.Parse(parsed, run, generate.Fuel)
			if abort != "" {
				continue
			}
			for _, e := range outcome.Taken {
				if dead[e.Span] {
					t.Fatalf("%s is said to be dead, and matches in %q", e, run.Input)
				}
			}
			start := reference.Start(parsed, run.Start).Title
			checkUsage(t, parsed, run, outcome, usages[slices.IndexFunc(usages, func(u lint.Usage) bool { return u.Rule == start })])
		}
	})
	assert.Positive(t, deadSeen)
}

func checkUsage(t *rapid.T, g *syntax.Grammar, run reference.Run, outcome reference.Outcome, usage lint.Usage) {
	if outcome.Matched {
		unwritten := func(v syntax.Var) bool { return !slices.Contains(usage.Writes, v) }
		require.Equal(t, run.Initial.Only(unwritten).Facts(), outcome.State.Only(unwritten).Facts(), "%+v on %q", usage, run.Input)
	}
	run.Initial = run.Initial.Only(func(v syntax.Var) bool { return slices.Contains(usage.Reads, v) })
	if again, abort := reference.Parse(g, run, generate.Fuel); abort == "" {
		require.Equal(t, outcome.Tree, again.Tree, "%+v on %q", usage, run.Input)
	}
}
