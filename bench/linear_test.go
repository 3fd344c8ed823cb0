package bench

import (
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

const allowedGrowth = 1.2

var memoOff = packrat.Memoize(packrat.MemoOff)

func TestFamiliesAreLinear(t *testing.T) {
	// Much of the time goes to marking memo tables, so the heap may grow, up to a cap.
	percent, limit := debug.SetGCPercent(250), debug.SetMemoryLimit(1500<<20)
	t.Cleanup(func() {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	})
	running := make(chan struct{}, 2) // the largest keep 600 MB each
	for _, family := range slices.Concat(workload.Families, workload.Variants, workload.Members) {
		t.Run(family.Name, func(t *testing.T) {
			t.Parallel()
			running <- struct{}{}
			defer func() { <-running }()
			smallSteps, smallEntries := newSample(t, family, 1_000).perByte(t)
			largeSteps, largeEntries := newSample(t, family, 100_000).perByte(t)
			t.Logf("per byte: %.2f → %.2f steps, %.4f → %.4f entries", smallSteps, largeSteps, smallEntries, largeEntries)
			require.Positive(t, smallSteps)
			assert.LessOrEqual(t, largeSteps, allowedGrowth*smallSteps, "steps per byte")
			assert.LessOrEqual(t, largeEntries, allowedGrowth*smallEntries, "memo entries per byte")
		})
	}
}

// Kept results must not take from the memo table what makes these linear.
func TestFamiliesReparse(t *testing.T) {
	for _, family := range slices.Concat(workload.Families, workload.Variants, workload.Members) {
		s := newSample(t, family, 1_500)
		plain, _ := s.perByte(t)
		limit := packrat.MaxSteps(int64(8 * plain * float64(len(s.input))))
		tree, err := s.grammar.Parse(s.input, packrat.Incremental(), limit)
		if s.fails {
			assert.ErrorAs(t, err, new(*packrat.SyntaxError), family.Name)
		} else if assert.NoError(t, err, family.Name) {
			middle := len(s.input) / 2
			_, err = tree.Reparse(s.input, packrat.Edit{Start: middle, OldEnd: middle + 1, NewEnd: middle + 1})
			assert.NoError(t, err, family.Name)
		}
	}
}

// A variant that is linear with no table says nothing about the table, and needs rewriting.
func TestVariantsNeedTheMemoTable(t *testing.T) {
	for _, family := range workload.Variants {
		t.Run(family.Name, func(t *testing.T) { assertNotLinear(t, family, 5_000, memoOff) })
	}
}

// readLittle are families that carry much state and read little of it.
var readLittle = []string{"tags-unclosed", "tags-unclosed-stack", "set-not-read"}

func TestKeyOnWholeStateIsNotLinear(t *testing.T) {
	for _, name := range readLittle {
		t.Run(name, func(t *testing.T) { assertNotLinear(t, workload.Named(name), 1_000, packrat.KeyOnWholeState()) })
	}
}

func TestKeyOnWholeSetsIsNotLinear(t *testing.T) {
	for _, family := range workload.Members {
		t.Run(family.Name, func(t *testing.T) { assertNotLinear(t, family, 400, packrat.KeyOnWholeSets()) })
	}
}

// assertNotLinear checks that a larger input cannot be parsed in ten times the steps
// per byte of a small one.
func assertNotLinear(t *testing.T, family workload.Family, n int, option packrat.Option) {
	t.Helper()
	steps, _ := newSample(t, family, 4).perByte(t, option)
	large := newSample(t, family, n)
	budget := int64(10 * steps * float64(len(large.input)))
	var limit *packrat.LimitError
	require.ErrorAs(t, large.parse(option, packrat.MaxSteps(budget)), &limit)
	assert.Equal(t, "MaxSteps", limit.Limit)
}
