package bench

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

func load(t testing.TB, name string) *packrat.Grammar {
	t.Helper()
	g, err := workload.Grammar(name)
	require.NoError(t, err)
	return g
}

func matching(g *packrat.Grammar, input string) timing.Work {
	return timing.Call(func() error {
		_, err := g.Match(input)
		return err
	})
}

func parsing(g *packrat.Grammar, input string) timing.Work {
	return timing.Call(func() error {
		_, err := g.Parse(input)
		return err
	})
}
