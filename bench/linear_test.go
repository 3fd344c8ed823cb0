package bench

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

// sample is one input of a family, ready to be parsed.
type sample struct {
	grammar *packrat.Grammar
	input   string
	fails   bool
}

func newSample(t testing.TB, family workload.Family, n int) sample {
	t.Helper()
	g, err := family.Compile()
	require.NoError(t, err)
	return sample{g, family.Input(n), family.Fails}
}

// parse builds the tree or the syntax error, whichever is due, and reports any other outcome.
func (s sample) parse(opts ...packrat.Option) error {
	_, err := s.grammar.Parse(s.input, opts...)
	var syntax *packrat.SyntaxError
	switch {
	case s.fails && errors.As(err, &syntax):
		return nil
	case s.fails && err == nil:
		return errors.New("the input matches, and should not")
	}
	return err
}

func (s sample) work(opts ...packrat.Option) timing.Work {
	return timing.Call(func() error { return s.parse(opts...) })
}

// perByte returns the steps and memo entries of a parse, for each byte of input.
func (s sample) perByte(t testing.TB, opts ...packrat.Option) (steps, entries float64) {
	t.Helper()
	var stats packrat.Stats
	require.NoError(t, s.parse(append(opts, packrat.Statistics(&stats))...))
	size := float64(len(s.input))
	return float64(stats.Steps) / size, float64(stats.MemoEntries) / size
}

func TestFamiliesAreLinear(t *testing.T) {
	const allowedGrowth = 1.2
	for _, family := range slices.Concat(workload.Families, workload.Variants) {
		t.Run(family.Name, func(t *testing.T) {
			smallSteps, smallEntries := newSample(t, family, 1_000).perByte(t)
			largeSteps, largeEntries := newSample(t, family, 100_000).perByte(t)
			t.Logf("per byte: %.2f → %.2f steps, %.4f → %.4f entries", smallSteps, largeSteps, smallEntries, largeEntries)
			require.Positive(t, smallSteps)
			assert.LessOrEqual(t, largeSteps, allowedGrowth*smallSteps, "steps per byte")
			assert.LessOrEqual(t, largeEntries, allowedGrowth*smallEntries, "memo entries per byte")
		})
	}
}

func BenchmarkFamily(b *testing.B) {
	for _, family := range workload.Families {
		for _, n := range []int{1_000, 10_000, 100_000} {
			b.Run(fmt.Sprintf("name=%s/n=%d", family.Name, n), func(b *testing.B) {
				s := newSample(b, family, n)
				took := timing.Best(b, s.work())[0]
				steps, entries := s.perByte(b)
				b.ReportMetric(float64(took), "ns/op")
				b.ReportMetric(float64(took)/float64(len(s.input)), "ns/byte")
				b.ReportMetric(steps, "steps/byte")
				b.ReportMetric(entries, "entries/byte")
			})
		}
	}
}
