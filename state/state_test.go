package state

import (
	"hash/maphash"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/zeebo/xxh3"
	"pgregory.net/rapid"
)

func TestSetAgreesWithAMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		word := rapid.StringMatching(`[ab]{0,4}`)
		plain, indexed, model := Set{}, Set{}.Indexed(), map[string]bool{}
		for range 60 {
			before, wasMembers := indexed, slices.Collect(indexed.All())
			if w, op := word.Draw(t, "word"), rapid.IntRange(0, 9).Draw(t, "op"); op == 9 {
				many := rapid.SliceOfN(word, 0, 30).Draw(t, "many")
				plain, indexed = plain.Add(many...), indexed.Add(many...)
				for _, w := range many {
					model[w] = true
				}
			} else if op > 3 {
				plain, indexed, model[w] = plain.Add(w), indexed.Add(w), true
			} else {
				plain, indexed = plain.Remove(w), indexed.Remove(w)
				delete(model, w)
			}
			require.Equal(t, wasMembers, slices.Collect(before.All()), "a write changed the older set")

			probe, members := word.Draw(t, "probe"), slices.Sorted(maps.Keys(model))
			var rebuilt Set
			longest, found, hasLonger := "", false, false
			for _, m := range members {
				rebuilt = rebuilt.Add(m)
				hasLonger = hasLonger || m != probe && strings.HasPrefix(m, probe)
				if strings.HasPrefix(probe, m) {
					longest, found = m, true
				}
			}
			for _, set := range []Set{plain, indexed, plain.Indexed()} {
				require.Equal(t, members, slices.Collect(set.All()))
				require.Equal(t, len(model), set.Len())
				require.Equal(t, model[probe], set.Has(probe))
				require.Equal(t, rebuilt.Hash(), set.Hash())
				require.Equal(t, hasLonger, set.HasLonger(probe))
				for _, m := range members {
					require.Contains(t, slices.Collect(set.Lengths()), len(m))
				}
				got, ok := set.Longest(probe)
				require.Equal(t, []any{longest, found}, []any{got, ok})
			}
		}
	})
}

func TestHashIgnoresHistory(t *testing.T) {
	var empty State
	direct := empty.WithBackref("tag", "b").WithMembers("vars", "x", "y").WithBool("on", true).Push("k")
	_, roundabout, _ := empty.WithBool("off", true).WithMembers("vars", "y", "z", "x", "y").WithMembers("gone", "q").
		WithBackref("tag", "a").WithBool("on", true).WithBackref("tag", "b").WithBool("off", false).Push("k").Push("j").Pop()
	roundabout = roundabout.WithSet("vars", roundabout.Set("vars").Remove("z")).WithSet("gone", Set{})
	assert.Equal(t, direct.Hash(), roundabout.Hash())
}

func TestHashTellsStatesApart(t *testing.T) {
	var s State
	seen := map[Hash]int{}
	for i, other := range []State{
		s, s.WithBackref("a", ""), s.WithBackref("a", "b"), s.WithBackref("b", "a"), s.WithBackref("ab", ""),
		s.WithBackref("a", "1").WithBackref("b", "2"), s.WithBackref("a", "2").WithBackref("b", "1"),
		s.WithMembers("a", ""), s.WithMembers("a", "b"), s.WithMembers("a", "ab", "c"), s.WithMembers("a", "a", "bc"),
		s.WithMembers("a", "1").WithMembers("b", "2"), s.WithMembers("a", "2").WithMembers("b", "1"),
		s.WithBool("a", true), s.Push(""), s.Push("").Push(""), s.Push("a").Push("b"), s.Push("b").Push("a"),
	} {
		first, clash := seen[other.Hash()]
		assert.False(t, clash, "states %d and %d", first, i)
		seen[other.Hash()] = i
	}
}

// For a text of 4 to 8 bytes, a change of the seed can make up for a change of the text.
// That must not be enough to make two hashes equal.
func TestOneCoincidenceIsNoCollision(t *testing.T) {
	const a, b, seedA, seedB = "\x00\x00\x00\x00\x00\x00\x00\x00", "\x01\x00\x00\x00\x00\x00\x00\x00", 0, 1<<64 - 1<<32
	require.Equal(t, xxh3.HashStringSeed(a, seedA), xxh3.HashStringSeed(b, seedB))
	assert.NotEqual(t, hashUnder(a, seedA, 7), hashUnder(b, seedB, 7))
	assert.NotEqual(t, hashUnder(a, 7, seedA), hashUnder(b, 7, seedB))
	assert.NotEqual(t, maphash.String(hiSeed, a), maphash.String(loSeed, a))
}

func TestScopesRestoreOneKind(t *testing.T) {
	outer := State{}.WithBackref("b", "outer").WithMembers("s", "outer")
	inner := outer.WithBackref("b", "inner").WithMembers("s", "inner")
	assert.Equal(t, outer.WithMembers("s", "inner").Hash(), inner.RestoreBackrefs(outer).Hash())
	assert.Equal(t, map[string]string{"b": "inner"}, maps.Collect(inner.RestoreSets(outer).Backrefs()))
	assert.False(t, inner.RestoreSets(outer).Set("s").Has("inner"))
}

func TestCraftedNamesSpreadOverBuckets(t *testing.T) {
	names := []string{""}
	for range 14 {
		var longer []string
		for _, n := range names {
			longer = append(longer, n+"Aa", n+"BB")
		}
		names = longer
	}
	buckets := map[uint32]bool{}
	for _, n := range names {
		buckets[textHasher{}.Hash(n)] = true
	}
	assert.Greater(t, len(buckets), len(names)-10)
}
