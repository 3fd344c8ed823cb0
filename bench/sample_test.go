package bench

import (
	"errors"
	"testing"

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

// finishes reports whether a parse ends within the steps that a benchmark can wait for.
func (s sample) finishes(t testing.TB, opts ...packrat.Option) bool {
	t.Helper()
	const patience = 30_000_000
	err := s.parse(append(opts, packrat.MaxSteps(patience))...)
	var limit *packrat.LimitError
	if errors.As(err, &limit) {
		return false
	}
	require.NoError(t, err)
	return true
}
