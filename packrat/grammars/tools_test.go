package grammars_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

func load(t testing.TB, name string) *packrat.Grammar {
	t.Helper()
	g, err := grammars.Load(name)
	require.NoError(t, err)
	return g
}

// sample returns at most n of the files, evenly spread, or all of them with
// VPEG_FULL_CORPUS=1.
func sample(files []string, n int) []string {
	if os.Getenv("VPEG_FULL_CORPUS") == "1" || len(files) <= n {
		return files
	}
	chosen := make([]string, n)
	for i := range chosen {
		chosen[i] = files[i*len(files)/n]
	}
	return chosen
}
