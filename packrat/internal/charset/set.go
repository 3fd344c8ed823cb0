// Package charset holds sets of code points and the Unicode tables behind \p{…}.
package charset

import (
	"cmp"
	"slices"
	"unicode"
)

// Range is the code points from Lo to Hi, inclusive.
type Range struct{ Lo, Hi rune }

// Set is a sorted list of ranges that neither overlap nor touch. It is never
// changed once built.
type Set []Range

// Any is the set of all code points.
var Any = Set{{0, unicode.MaxRune}}

// Of returns the union of ranges given in any order.
func Of(ranges ...Range) Set {
	sorted := slices.Clone(ranges)
	slices.SortFunc(sorted, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	set := Set(sorted[:0])
	for _, r := range sorted {
		if last := len(set) - 1; last >= 0 && r.Lo <= set[last].Hi+1 {
			set[last].Hi = max(set[last].Hi, r.Hi)
		} else {
			set = append(set, r)
		}
	}
	return set
}

// Contains reports whether c is in s.
func (s Set) Contains(c rune) bool {
	lo, hi := 0, len(s)
	for lo < hi {
		if mid := (lo + hi) / 2; s[mid].Hi < c {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo < len(s) && s[lo].Lo <= c
}

// Union returns the code points in s or t.
func (s Set) Union(t Set) Set { return Of(slices.Concat(s, t)...) }

// Minus returns the code points in s and not in t.
func (s Set) Minus(t Set) Set { return s.Negate().Union(t).Negate() }

// Intersect returns the code points in both s and t.
func (s Set) Intersect(t Set) Set { return s.Minus(t.Negate()) }

// Negate returns the code points not in s.
func (s Set) Negate() Set {
	var rest Set
	next := rune(0)
	for _, r := range s {
		if next < r.Lo {
			rest = append(rest, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		rest = append(rest, Range{next, unicode.MaxRune})
	}
	return rest
}
