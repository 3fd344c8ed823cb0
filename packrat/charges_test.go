package packrat_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/state"
)

func manyNames(n int) state.State {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("name", i)
	}
	return state.State{}.WithMembers("kw", names...).WithMembers("kw", "if")
}

// Steps must follow the work in both directions: too many refuse a parse that is linear,
// and too few let one that is not run on past its limit.
func TestStepsFollowTheWork(t *testing.T) {
	few, many := state.State{}.WithMembers("kw", "if"), manyNames(1000)
	long := func(n int) string { return strings.Repeat("x", n) }
	for _, c := range []struct {
		name, grammar string
		initial       state.State
		input         func(n int) string
		quadratic     bool
	}{
		{"the longest of an initial set", `S <- (#~kw ' ')*`, few, func(n int) string { return strings.Repeat("if ", n) }, false},
		{"the longest of a large one", `S <- (#~kw ' ')*`, many, func(n int) string { return strings.Repeat("if ", n) }, false},
		{"long texts against an initial set", `S <- (#~kw?[a-z]+ / .)*`, many, long, false},
		{"an initial backref and stack", `S <- (#\v / PEEK / .)*`, few.WithBackref("v", "y"+long(5000)).Push("z" + long(5000)), long, false},
		{"a long member that stands nowhere", `S <- #~kw+='x'+ (#~kw / .)*`, few, func(n int) string { return long(n) + strings.Repeat("y", n) }, false},
		{"a long member that almost stands everywhere", `S <- #~kw+=('x'+ '!') (#~kw / .)*`, few, func(n int) string { return long(n) + "!" + long(2*n) }, true},
		{"a long backref that almost stands everywhere", `S <- #\v=('x'+ '!') (#\v / .)*`, few, func(n int) string { return long(n) + "!" + long(2*n) }, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			stepsPerByte := func(n int) float64 {
				var stats packrat.Stats
				input := c.input(n)
				parse(t, c.grammar, input, packrat.InitialState(c.initial), packrat.Statistics(&stats))
				return float64(stats.Steps) / float64(len(input))
			}
			if growth := stepsPerByte(10_000) / stepsPerByte(2_500); c.quadratic {
				assert.Greater(t, growth, 2.5)
			} else {
				assert.Less(t, growth, 1.2)
			}
		})
	}
}

func allocatedBy(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestALargeInitialSetCostsAParseNothing(t *testing.T) {
	g, initial := packrat.MustCompile(`S <- (#~kw ' ' / '+' #~kw+=[a-z]+ ' ')*`), packrat.InitialState(manyNames(50_000))
	match := func() {
		_, err := g.Match("if name49999 +new new ", initial, packrat.MaxSteps(1000), packrat.MaxMemory(1<<16))
		require.NoError(t, err)
	}
	match()
	assert.Less(t, allocatedBy(match), uint64(1<<16))
}

func TestAnInitialStackCountsTowardsTheLimits(t *testing.T) {
	var deep state.State
	for range 100_000 {
		deep = deep.Push("a")
	}
	_, err := packrat.MustCompile(`S <- POP`).Match("a", packrat.InitialState(deep), packrat.MaxMemory(1<<20))
	_ = limitError(t, err, "MaxMemory")
}

func TestFramesCountAsMemory(t *testing.T) {
	g, input := packrat.MustCompile(`S <- '[' S* ']'`), strings.Repeat("[", 1<<20)
	allocated := allocatedBy(func() {
		_, err := g.Parse(input, packrat.MaxMemory(1<<20))
		_ = limitError(t, err, "MaxMemory")
	})
	assert.Less(t, allocated, uint64(3<<20))
}

func TestFinalStateDoesNotHoldTheInput(t *testing.T) {
	input := strings.Repeat("a,", 200)
	var final state.State
	parse(t, `S <- #\v=. ',' PUSH(.) ',' (#~s+=. ',')*`, input, packrat.FinalState(&final))
	bound, _ := final.Backref("v")
	texts := slices.Concat([]string{bound}, slices.Collect(final.Stack()), slices.Collect(final.Set("s").All()))
	require.Equal(t, []string{"a", "a", "a"}, texts)
	for _, text := range texts {
		offset := uintptr(unsafe.Pointer(unsafe.StringData(text))) - uintptr(unsafe.Pointer(unsafe.StringData(input)))
		assert.GreaterOrEqual(t, offset, uintptr(len(input)))
	}
}

func TestCancellationKeepsItsCause(t *testing.T) {
	cause := errors.New("the client went away")
	ctx, cancel := context.WithCancelCause(context.Background())
	cancel(cause)
	_, err := packrat.MustCompile(`S <- .`).Match("a", packrat.Context(ctx))
	require.ErrorIs(t, err, context.Canceled)
	require.ErrorIs(t, err, cause)
}

func TestAShortParseAllocatesLittle(t *testing.T) {
	g := packrat.MustCompile(`S <- #\x=A ('+' #\x=A)*; A <- [0-9]+`)
	first, err := g.Parse("1+2")
	require.NoError(t, err)
	least := uint64(math.MaxUint64)
	for range 20 { // a pool may drop what it is given
		least = min(least, allocatedBy(func() { _, _ = g.Parse("34+56") }))
	}
	assert.Less(t, least, uint64(1000))
	assert.Equal(t, "(S 0 3 (A 0 1) (A 2 3))", first.String(), "later parses must leave its nodes alone")
}
