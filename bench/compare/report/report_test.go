package main

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func read(t *testing.T, output string) *results {
	t.Helper()
	r, err := readResults(strings.NewReader(output))
	require.NoError(t, err)
	return r
}

const setResults = `cpu: some
BenchmarkSet/in=grammar/base=map-2      7  90000000 ns/op  30000000 base-ns/op
BenchmarkSet/in=grammar/base=ordinary-2 7  5000000 ns/op   4000000 base-ns/op
BenchmarkSet/in=state/base=ordinary     7  1500000000 ns/op 3000000000 base-ns/op
`

func TestFillTablesRewritesOnlyTheTables(t *testing.T) {
	const page = "before\n<!-- table sets -->\nstale\n<!-- end -->\nafter\n"
	filled, err := fillTables([]byte(page), read(t, setResults))
	require.NoError(t, err)
	assert.Equal(t, "before\n<!-- table sets -->\n\n"+
		"| Work | ms | Beside | ms | Time taken |\n"+
		"| --- | ---: | --- | ---: | ---: |\n"+
		"| 100,000 names, in a grammar | 90.0 | bare `immutable.Map` calls | 30.0 | 3.00× |\n"+
		"| 131,072 colliding names, in a grammar | 5.00 | ordinary names | 4.00 | 1.25× |\n"+
		"| 131,072 colliding names, in a `state.Set` | 1,500 | ordinary names | 3,000 | 0.50× |\n"+
		"\n<!-- end -->\nafter\n", string(filled))

	again, err := fillTables(filled, read(t, setResults))
	require.NoError(t, err)
	assert.Equal(t, string(filled), string(again))
}

func TestMissingResultsAreErrors(t *testing.T) {
	for name := range tables {
		_, err := fillTables([]byte("<!-- table "+name+" -->\n<!-- end -->"), read(t, ""))
		assert.ErrorContains(t, err, "the results have no", name)
	}
}

func TestTablesWithoutResultsStay(t *testing.T) {
	const stale = "<!-- table walk -->\nstale\n<!-- end -->\n"
	filled, err := fillTables([]byte(stale+"<!-- table sets -->\n<!-- end -->"), read(t, setResults))
	assert.ErrorContains(t, err, "table walk")
	assert.Contains(t, string(filled), stale)
	assert.Contains(t, string(filled), "3.00×")
}

func TestUnknownTableIsAnError(t *testing.T) {
	_, err := fillTables([]byte("<!-- table other -->\n<!-- end -->"), read(t, setResults))
	assert.EqualError(t, err, `no table is called "other"`)
}

func TestMissedGoalsAreNamed(t *testing.T) {
	missed := strings.Join(missedGoals(read(t, setResults)), "\n")
	assert.Contains(t, missed, "Set/in=grammar/base=map over its base is 3.00, and should be at most 2")
	assert.NotContains(t, missed, "base=ordinary")
}

func TestThePageHasEveryTable(t *testing.T) {
	page, err := os.ReadFile("../" + root + "/docs/performance.md")
	require.NoError(t, err)
	var names []string
	for _, match := range tablePattern.FindAllSubmatch(page, -1) {
		names = append(names, string(match[1]))
	}
	assert.ElementsMatch(t, slices.Collect(maps.Keys(tables)), names)
}
