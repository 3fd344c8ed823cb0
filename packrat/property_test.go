package packrat

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/state"
)

func eagerly(c *config) { c.eager = true }

// ways are the settings that must all agree with the reference.
var ways = []struct {
	name string
	opts []Option
}{
	{"auto", nil},
	{"all", []Option{Memoize(MemoAll)}},
	{"off", []Option{Memoize(MemoOff)}},
	{"eager", []Option{eagerly}},
	{"eager, traced", []Option{eagerly, Trace(func(e Event) { e.State() })}},
	{"all, on the whole state", []Option{Memoize(MemoAll), KeyOnWholeState()}},
}

func TestEngineAgreesWithReference(t *testing.T) {
	var compared, hits, shared int64
	genCheck(t, 3000, func(t *rapid.T) {
		compareOnRandomGrammar(t, func(stats map[string]Stats) {
			compared++
			hits += stats["all"].MemoHits
			shared += max(stats["all, on the whole state"].MemoEntries-stats["all"].MemoEntries, 0)
		})
	})
	t.Logf("%d cases, %d hits, %d entries spared by keying on what was read", compared, hits, shared)
	if !genFlagGiven("rapid.checks") {
		assert.Greater(t, compared, int64(10_000))
		assert.Greater(t, shared, int64(1000), "the cases must retry rules under different states")
	}
}

func compareOnRandomGrammar(t *rapid.T, compared func(map[string]Stats)) {
	source := genGrammars.Draw(t, "grammar")
	g, err := source.compile()
	if err != nil {
		return
	}
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	for range 8 {
		if stats, ok := compareWithReference(t, g, genRun(random, g.parsed, source.rules)); ok {
			compared(stats)
		}
	}
}

func (g genGrammar) compile() (*Grammar, error) {
	if g.pest {
		return CompilePest(g.src)
	}
	return Compile(g.src)
}

// compareWithReference is false if the reference gave no outcome.
func compareWithReference(t require.TestingT, g *Grammar, run refRun) (map[string]Stats, bool) {
	want, abort := refParse(g.parsed, run, genFuel)
	if abort == refReentered {
		// The optimiser may see that the call is bound to fail, and never make it.
		_, err := g.Parse(run.input, run.options(Memoize(MemoAll), MaxSteps(1_000_000))...)
		require.ErrorAs(t, err, new(*LimitError), "%+v", run)
	}
	if abort != "" {
		return nil, false
	}
	allStats := map[string]Stats{}
	var firstErr error
	for _, way := range ways {
		var final state.State
		var stats Stats
		about := fmt.Sprintf("memo %s, input %q, %+v", way.name, run.input, run)
		tree, err := g.Parse(run.input, run.options(slices.Concat(way.opts, []Option{FinalState(&final), Statistics(&stats)})...)...)
		allStats[way.name] = stats
		end, matchErr := g.Match(run.input, run.options(way.opts...)...)
		require.Equal(t, err, matchErr, about)
		if want.matched {
			require.NoError(t, err, about)
			require.Equal(t, want.tree, tree.String(), about)
			require.Equal(t, want.end, end, about)
			require.Equal(t, want.state.facts(), toRefState(final).facts(), about)
			continue
		}
		var syntaxErr *SyntaxError
		require.True(t, errors.As(err, &syntaxErr), "%s: %v", about, err)
		require.Equal(t, want.failure.offset, syntaxErr.Offset, about)
		require.NotEmpty(t, syntaxErr.Expected, about)
		if firstErr == nil {
			firstErr = err
		}
		require.Equal(t, withoutBindingPlaces(firstErr, way.name), withoutBindingPlaces(err, way.name), about)
	}
	return allStats, true
}

var bindingPlace = regexp.MustCompile(`, (bound|pushed) at \d+:\d+`)

// withoutBindingPlaces allows for the one thing that eager memoization, which
// only tests can ask for, may change: which of two equal texts an error cites.
func withoutBindingPlaces(err error, way string) any {
	var e *SyntaxError
	if !strings.HasPrefix(way, "eager") || !errors.As(err, &e) {
		return err
	}
	phrases := map[string]bool{}
	for _, phrase := range slices.Concat(e.Expected, e.Reasons) {
		phrases[strings.NewReplacer(" (", "", ")", "").Replace(bindingPlace.ReplaceAllString(phrase, ""))] = true
	}
	return phrases
}

func (run refRun) options(more ...Option) []Option {
	opts := append([]Option{StartAt(run.start), InitialState(run.initial.toState())}, more...)
	if run.prefix {
		opts = append(opts, Prefix())
	}
	return opts
}

func (s refState) toState() (out state.State) {
	for name, text := range s.backrefs {
		out = out.WithBackref(name, text)
	}
	for member := range s.members {
		out = out.WithMembers(member.set, member.text)
	}
	for name, on := range s.bools {
		out = out.WithBool(name, on)
	}
	for _, text := range s.stack {
		out = out.Push(text)
	}
	return out
}

func toRefState(s state.State) (out refState) {
	for name, text := range s.Backrefs() {
		out.backrefs = refWith(out.backrefs, name, text)
	}
	for name, set := range s.Sets() {
		for member := range set.All() {
			out.members = refWith(out.members, refMember{name, member}, true)
		}
	}
	for name := range s.Bools() {
		out.bools = refWith(out.bools, name, true)
	}
	out.stack = slices.Collect(s.Stack())
	slices.Reverse(out.stack)
	return out
}
