package grammars_test

import (
	"os"
	"os/exec"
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

// missing skips a test for want of something, except in CI, which must have it.
func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

// tool returns the path of a program that a test needs.
func tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, name)
	}
	return path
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
