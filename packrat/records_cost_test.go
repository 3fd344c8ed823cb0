package packrat_test

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

func TestABackrefGrowsAcrossRecordsInLinearTime(t *testing.T) {
	g, input := packrat.MustCompile(`S <- #\all+=[a-z]+ ' ' / '=' #\all`), strings.Repeat("abcd ", 2000)+"="+strings.Repeat("abcd", 2000)
	var stats packrat.Stats
	trees, err := records(g, strings.NewReader(input), packrat.Statistics(&stats))
	require.NoError(t, err)
	assert.Len(t, trees, 2001)
	assert.Less(t, stats.Steps, int64(20*len(input)))
}

func TestAStreamIndexesALargeInitialSet(t *testing.T) {
	const members, count = 500, 500
	var stats packrat.Stats
	r := iotest.OneByteReader(strings.NewReader(strings.Repeat("name7;", count)))
	trees, err := records(packrat.MustCompile(`S <- #~kw ';'`), r, packrat.InitialState(manyNames(members)), packrat.Statistics(&stats))
	require.NoError(t, err)
	assert.Len(t, trees, count)
	assert.Less(t, stats.Steps, int64(members*count/2))
}

// The fast run refuses the record at its first byte, and the one that explains looks to its end.
func TestExplainingARecordInSmallReadsIsLinear(t *testing.T) {
	runs := 0
	g := packrat.MustCompile(`S <- &(where(counted, .) [a-z]* '!') [0-9] / 'x'`, packrat.Predicate("counted", func(string) bool {
		runs++
		return true
	}))
	_, err := records(g, iotest.OneByteReader(strings.NewReader(strings.Repeat("a", 2000)+"?")))
	var e *packrat.SyntaxError
	require.ErrorAs(t, err, &e)
	assert.False(t, e.Incomplete)
	assert.Less(t, runs, 100)
}

func TestAnErrorInARecordQuotesWholeCharacters(t *testing.T) {
	_, err := records(packrat.MustCompile(`S <- [a-z]+ ';'`), iotest.OneByteReader(strings.NewReader("ab;cé")))
	var e *packrat.SyntaxError
	require.ErrorAs(t, err, &e)
	assert.Equal(t, `"é"`, e.Found)
	assert.Equal(t, " 1 | …cé\n   |   ^", e.Excerpt)
}
