package source

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func randomText(random *rand.Rand, most int) string {
	pieces := []string{"a", "b", "c", "é", "€", "😀", "\xe2", "\x82", "\xac", "\n"}[:9+random.IntN(2)]
	var text strings.Builder
	for size := random.IntN(most + 1); text.Len() < size; {
		text.WriteString(pieces[random.IntN(len(pieces))])
	}
	return text.String()
}

// randomChanges makes a few changes to a text, one after another.
func randomChanges(random *rand.Rand, text string) (string, Changes) {
	var steps []Change
	for range random.IntN(6) {
		most := []int{0, 3, 3, 40, 2000}[random.IntN(5)]
		start, added := random.IntN(len(text)+1), randomText(random, most)
		end := min(start+random.IntN(most+1), len(text))
		text, steps = text[:start]+added+text[end:], append(steps, Change{Range{start, end}, Range{start, start + len(added)}})
	}
	return text, Compose(steps)
}

func requireSameBetween(t *testing.T, earlier, later string, changes Changes) {
	from, to := 0, 0
	for i, c := range changes {
		require.Equal(t, earlier[from:c.Old.Start], later[to:c.New.Start])
		require.True(t, i == 0 || from < c.Old.Start, "changes touch")
		if from < c.Old.Start {
			require.Equal(t, to, changes.Map(from))
			require.False(t, changes.Within(from, c.Old.Start))
			require.True(t, changes.Within(from, c.Old.Start+1))
		}
		from, to = c.Old.End, c.New.End
	}
	require.Equal(t, earlier[from:], later[to:])
}

func TestChanges(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		earlier := randomText(random, 1000)
		later, changes := randomChanges(random, earlier)
		requireSameBetween(t, earlier, later, changes)
		requireSameBetween(t, later, earlier, changes.Reversed())
		found := Compare(earlier, later)
		requireSameBetween(t, earlier, later, found)
		if len(changes) == 1 && found != nil {
			require.LessOrEqual(t, found[0].Old.End-found[0].Old.Start, changes[0].Old.End-changes[0].Old.Start)
		}
	}
}

func TestEditedIndex(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	text := strings.Repeat(randomText(random, 50), 100)
	index := NewIndex(text)
	for range 400 {
		var changes Changes
		text, changes = randomChanges(random, text)
		index = index.Edit(text, changes)
		for _, offset := range []int{0, len(text), random.IntN(len(text) + 1), random.IntN(len(text) + 1)} {
			before := text[:offset]
			line, column := index.Locate(offset)
			require.Equal(t, strings.Count(before, "\n")+1, line)
			require.Equal(t, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])+1, column)
		}
	}
}

func TestEditReadsOnlyItsBlock(t *testing.T) {
	text := strings.Repeat("a line\n", 200_000)
	index, later := NewIndex(text), text[:1000]+"x"+text[1000:]
	changes := Compare(text, later)
	require.Less(t, testing.AllocsPerRun(5, func() { index.Edit(later, changes) }), 30.0)
}
