package packrat

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/generate"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/reference"
	"github.com/vpeg/vpeg/packrat/internal/vtest"
)

func TestRecoveryKeepsItsPromises(t *testing.T) {
	seen := map[string]int{}
	generate.Check(t, 60, func(t *rapid.T) {
		source := generate.Grammars.Draw(t, "grammar")
		g, err := compileGenerated(source)
		if err != nil {
			return
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 4 {
			run := generate.Run(random, g.parsed, source.Rules)
			if random.IntN(2) == 0 {
				run.Input += []string{"", "\n", "\xff", " "}[random.IntN(4)] + generate.Run(random, g.parsed, source.Rules).Input
			}
			checkRecovery(t, g, run, []int{1, 2, defaultErrors}[random.IntN(3)], seen)
		}
	})
	t.Log(seen)
	if !generate.FlagGiven("rapid.checks") {
		for _, outcome := range []string{"valid", "several errors", ErrorNode, MissingNode} {
			assert.Greater(t, seen[outcome], 2, outcome)
		}
	}
}

// The search goes by lines, brackets and comments, of which random grammars have few.
func TestRecoveryKeepsItsPromisesInReadyGrammars(t *testing.T) {
	written, err := vtest.ReadGrammars("../testdata/grammars/*.vtest")
	require.NoError(t, err)
	samples := map[string][]string{}
	for _, w := range written {
		for _, test := range w.Tests {
			samples[w.Name] = append(samples[w.Name], test.Input.String())
		}
	}
	random, recovered := rand.New(rand.NewPCG(1, 0)), 0
	for _, name := range slices.Sorted(maps.Keys(samples)) {
		g, err := CompileFile("grammars/" + name + ".peg")
		require.NoError(t, err)
		pick := func() string { return samples[name][random.IntN(len(samples[name]))] }
		for range *recoveryRounds {
			valid := pick() + pick()
			input := valid
			for range 1 + random.IntN(3) {
				at, stray := random.IntN(len(input)+1), pick()
				stray = stray[random.IntN(len(stray)+1):]
				input = input[:at] + stray[:min(random.IntN(8), len(stray))] + input[min(at+random.IntN(4), len(input)):]
			}
			about := fmt.Sprintf("%s on %q", name, input)
			tree, err := g.Parse(input, Recover())
			if err == nil {
				continue
			}
			recovered++
			require.NotNil(t, tree, "%s: %v", about, err)
			require.NoError(t, checkRecovered(tree, input, false), about)
			before, _ := g.Parse(valid, Recover(), Incremental())
			again, _ := before.Reparse(input)
			require.Equal(t, describeRecovered(tree), describeRecovered(again), about)
		}
	}
	assert.Greater(t, recovered, len(samples)**recoveryRounds/2)
}

var recoveryRounds = flag.Int("recovery.rounds", 3, "damaged inputs for each ready grammar")

func checkRecovery(t require.TestingT, g *Grammar, run reference.Run, most int, seen map[string]int) {
	const enough = 2_000_000 // steps; with no table, some random grammars are exponential
	var first string
	for _, way := range ways {
		about := fmt.Sprintf("memo %s, at most %d, %+v", way.name, most, run)
		options := runOptions(run, slices.Concat(way.opts, []Option{MaxSteps(enough)})...)
		plain, plainErr := g.Parse(run.Input, options...)
		tree, err := g.Parse(run.Input, append(options, Recover(), MaxErrors(most))...)
		switch {
		case errors.As(err, new(*LimitError)), errors.As(plainErr, new(*LimitError)):
			seen["limit"]++
			return
		case plainErr == nil:
			require.NoError(t, err, about)
			require.Equal(t, plain.String(), tree.String(), about)
			require.Empty(t, tree.Errors(), about)
			seen["valid"]++
			return
		}
		require.Equal(t, plainErr, err, about)
		requireBound(t, g, run.Input, options, tree.Errors()[0].Offset)
		require.Same(t, err, tree.Errors()[0], about)
		require.LessOrEqual(t, len(tree.Errors()), most, about)
		require.NoError(t, checkRecovered(tree, run.Input, run.Prefix), "%s: %s", about, tree)
		got := describeRecovered(tree)
		if first == "" {
			first = got
			seen["several errors"] += min(len(tree.Errors())-1, 1)
			seen[ErrorNode] += min(strings.Count(got, ErrorNode), 1)
			seen[MissingNode] += min(strings.Count(got, MissingNode), 1)
		}
		require.Equal(t, first, got, about)
	}
}

// requireBound checks what lets recovery rule a repair out without explaining its failure.
func requireBound(t require.TestingT, g *Grammar, input string, options []Option, failedAt int) {
	c := g.newConfig(input, options)
	start, err := g.startRule(c.start)
	require.NoError(t, err)
	result, err := g.parser(c, variant{start: start, nodes: true}, &machine.Stats{}).Run(input, nil)
	require.NoError(t, err)
	require.Less(t, failedAt, result.Retreated+utf8.UTFMax)
}

func describeRecovered(tree *Tree) string {
	parts := []string{tree.String()}
	for _, e := range tree.Errors() {
		parts = append(parts, fmt.Sprint(e, e.Expected, e.Related, e.Incomplete))
	}
	for n := range tree.Root().All() {
		parts = append(parts, n.Missing())
	}
	return strings.Join(parts, " ")
}

// checkRecovered checks what holds for every recovered tree.
func checkRecovered(tree *Tree, input string, prefix bool) error {
	if root := tree.Root(); root.Start() != 0 || root.End() > len(input) || root.End() < len(input) && !prefix {
		return errors.New("the root does not span the input")
	}
	last, count := -1, 0
	for _, e := range tree.Errors() {
		if at := tree.Position(e.Offset); e.Offset <= last || e.Offset > len(input) || at.Line != e.Line || at.Column != e.Column {
			return fmt.Errorf("out of place: %w", e)
		}
		last = e.Offset
	}
	for n := range tree.Root().All() {
		count++
		end, children := n.Start(), 0
		for child := range n.Children() {
			if child.Start() < end {
				return fmt.Errorf("%s begins too early", child)
			}
			end, children = child.End(), children+1
		}
		switch isError, isMissing := n.Name() == ErrorNode, n.Name() == MissingNode; {
		case end > n.End():
			return fmt.Errorf("%s ends too early", n)
		case (isError || isMissing) && (children > 0 || isMissing != (n.Text() == "")), isMissing != (n.Missing() != ""):
			return fmt.Errorf("%s is not what its name says", n)
		}
	}
	if count != tree.Len() {
		return fmt.Errorf("there are %d nodes, and Len is %d", count, tree.Len())
	}
	return nil
}
