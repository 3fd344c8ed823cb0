package packrat

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/generate"
	"github.com/vpeg/vpeg/packrat/internal/reference"
	"github.com/vpeg/vpeg/state"
)

func eagerly(c *config) { c.Small = true }

func optimised(on bool) Option { return func(c *config) { c.asWritten = !on } }

// ways are the settings that must all agree with the reference. The eager ones also refuel
// every few steps and keep two frames to a segment. So each instruction that both of the
// machine's loops can run is run by both.
var ways = []struct {
	name string
	opts []Option
}{
	{"auto", nil},
	{"all", []Option{Memoize(MemoAll)}},
	{"all, optimised", []Option{Memoize(MemoAll), optimised(true)}},
	{"off", []Option{Memoize(MemoOff)}},
	{"off, as written", []Option{Memoize(MemoOff), optimised(false)}},
	{"eager", []Option{eagerly}},
	{"eager, traced", []Option{eagerly, Trace(func(e Event) { e.State() })}},
	{"all, on the whole state", []Option{Memoize(MemoAll), KeyOnWholeState()}},
}

func TestEngineAgreesWithReference(t *testing.T) {
	var compared, hits, shared int64
	generate.Check(t, 1500, func(t *rapid.T) {
		compareOnRandomGrammar(t, func(stats map[string]Stats) {
			compared++
			hits += stats["all"].MemoHits
			shared += max(stats["all, on the whole state"].MemoEntries-stats["all"].MemoEntries, 0)
		})
	})
	t.Logf("%d cases, %d hits, %d entries spared by keying on what was read", compared, hits, shared)
	if !generate.FlagGiven("rapid.checks") {
		assert.Greater(t, compared, int64(10_000))
		assert.Greater(t, shared, int64(1000), "the cases must retry rules under different states")
	}
}

func compareOnRandomGrammar(t *rapid.T, compared func(map[string]Stats)) {
	source := generate.Grammars.Draw(t, "grammar")
	g, err := compileGenerated(source)
	if err != nil {
		return
	}
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	for range 8 {
		if stats, ok := compareWithReference(t, g, generate.Run(random, g.parsed, source.Rules)); ok {
			compared(stats)
		}
	}
}

func compileGenerated(g generate.Grammar) (*Grammar, error) {
	if g.Pest {
		return CompilePest(g.Src)
	}
	return Compile(g.Src, Predicate("odd", reference.Predicates["odd"]))
}

// compareWithReference is false if the reference gave no outcome.
func compareWithReference(t require.TestingT, g *Grammar, run reference.Run) (map[string]Stats, bool) {
	want, abort := reference.Parse(g.parsed, run, generate.Fuel)
	if abort != "" {
		return nil, false
	}
	allStats := map[string]Stats{}
	var firstErr error
	for _, way := range ways {
		var final state.State
		var stats Stats
		about := fmt.Sprintf("memo %s, input %q, %+v", way.name, run.Input, run)
		tree, err := g.Parse(run.Input, runOptions(run, slices.Concat(way.opts, []Option{FinalState(&final), Statistics(&stats)})...)...)
		allStats[way.name] = stats
		end, matchErr := g.Match(run.Input, runOptions(run, way.opts...)...)
		require.Equal(t, err, matchErr, about)
		if want.Matched {
			require.NoError(t, err, about)
			require.Equal(t, want.Tree, tree.String(), about)
			require.Equal(t, want.End, end, about)
			require.Equal(t, want.State.Facts(), reference.StateOf(final).Facts(), about)
			continue
		}
		var syntaxErr *SyntaxError
		require.True(t, errors.As(err, &syntaxErr), "%s: %v", about, err)
		require.Equal(t, want.Failure.Offset, syntaxErr.Offset, about)
		require.NotEmpty(t, syntaxErr.Expected, about)
		if firstErr == nil {
			firstErr = err
		}
		require.Equal(t, firstErr, err, about)
	}
	return allStats, true
}

func runOptions(run reference.Run, more ...Option) []Option {
	opts := append([]Option{StartAt(run.Start), InitialState(run.Initial.Public())}, more...)
	if run.Prefix {
		opts = append(opts, Prefix())
	}
	return opts
}
