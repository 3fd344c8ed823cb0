package charset

import (
	"slices"
	"sort"
	"sync"
	"unicode"
)

// foldPair is two code points that differ only in case.
type foldPair struct{ from, to rune }

// foldPairs lists every foldPair in order of from. There are about 3,000, so
// folding walks these and not the million code points that a set may hold.
var foldPairs = sync.OnceValue(func() []foldPair {
	var pairs []foldPair
	cased := unicode.CaseRanges
	for from := rune(cased[0].Lo); from <= rune(cased[len(cased)-1].Hi); from++ {
		for to := unicode.SimpleFold(from); to != from; to = unicode.SimpleFold(to) {
			pairs = append(pairs, foldPair{from, to})
		}
	}
	return pairs
})

// Fold returns s with every code point that is equal to one of its members
// under Unicode simple case folding. To ignore case in a negated class, fold
// first and negate afterwards.
func (s Set) Fold() Set {
	pairs := foldPairs()
	var others []Range
	for _, r := range s {
		pairs = pairs[sort.Search(len(pairs), func(i int) bool { return pairs[i].from >= r.Lo }):]
		for ; len(pairs) > 0 && pairs[0].from <= r.Hi; pairs = pairs[1:] {
			if to := pairs[0].to; (to < r.Lo || to > r.Hi) && !s.Contains(to) {
				others = append(others, Range{to, to})
			}
		}
	}
	if others == nil {
		return s
	}
	return slices.Clone(s.Union(others)) // the clone sheds the room that merging freed
}
