package packrat_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

// refusal returns the error for an input that does not match, and the steps for each byte.
func refusal(t *testing.T, grammar, input string) (*packrat.SyntaxError, float64) {
	t.Helper()
	var stats packrat.Stats
	var e *packrat.SyntaxError
	_, err := packrat.MustCompile(grammar).Match(input, packrat.Statistics(&stats), packrat.MaxSteps(20_000_000))
	require.ErrorAs(t, err, &e)
	return e, float64(stats.Steps) / float64(len(input))
}

// No result within an open nest is complete, so the run that explains goes through all of it.
func TestAnOpenNestIsExplainedWithoutTryingWhatCannotBegin(t *testing.T) {
	var words []string
	for i := range 100 {
		words = append(words, fmt.Sprintf("'word%d' ' '", i))
	}
	e, steps := refusal(t, "E <- '(' Type ')' E / '(' E ')'\nType <- "+strings.Join(words, " / "), strings.Repeat("(", 5000))
	assert.Equal(t, 5000, e.Offset)
	assert.Less(t, steps, 200.0) // trying the hundred words would take several times that
}

const longestOfSubsets = "S <- #~(#~d+=Name ';' S) / Name ';' S / '?' #~d\nName <- [a-z][a-z0-9]*"

func numberedNames(n int) string {
	var names strings.Builder
	for i := range n {
		fmt.Fprintf(&names, "a%d;", i)
	}
	return names.String()
}

// Kept results that are fitted to other members here seem to have looked beyond the input.
func TestExplainingStaysWithinTheInput(t *testing.T) {
	names := numberedNames(4000)
	e, _ := refusal(t, longestOfSubsets, names+"?z")
	assert.Equal(t, len(names)+1, e.Offset)
	assert.Empty(t, e.Reasons)
}

// Near the end of the input, #~d also asks whether a member was cut off there.
func TestExplainingKeysOnMembersNearTheEnd(t *testing.T) {
	names := numberedNames(40)
	for end, incomplete := range map[string]bool{"?z": false, "?a": true, "?": true} {
		e, steps := refusal(t, longestOfSubsets, names+end)
		assert.Equal(t, len(names)+1, e.Offset, end)
		assert.Equal(t, incomplete, e.Incomplete, end)
		assert.Less(t, steps, 2000.0, end)
	}
}
