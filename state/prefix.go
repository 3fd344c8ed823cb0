package state

import (
	"iter"
	"slices"
	"strings"
)

// Longest returns the longest member that text starts with. It makes a lookup for each
// of [Set.Lengths], unless the set is [Set.Indexed].
func (s Set) Longest(text string) (member string, ok bool) {
	if s.indexed() {
		n := s.root.index.longest(text)
		return text[:max(n, 0)], n >= 0
	}
	for n := range s.Lengths() {
		if n <= len(text) && s.Has(text[:n]) {
			return text[:n], true
		}
	}
	return "", false
}

// HasLonger reports whether a member starts with text and goes on. It looks at every
// member, unless the set is [Set.Indexed].
func (s Set) HasLonger(text string) bool {
	if s.indexed() {
		return s.root.index.hasLonger(text)
	}
	for m := range s.members {
		if len(m) > len(text) && strings.HasPrefix(m, text) {
			return true
		}
	}
	return false
}

// Lengths yields the distinct lengths of the members, longest first. It may include
// those of members that were removed.
func (s Set) Lengths() iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, n := range slices.Backward(s.lengths()) {
			if !yield(n) {
				return
			}
		}
	}
}

func (s Set) lengths() []int {
	if s.root == nil {
		return nil
	}
	return s.root.lengths
}

// withLength never changes the slice that it is given, which older sets share.
func withLength(lengths []int, n int) []int {
	i, found := slices.BinarySearch(lengths, n)
	if found {
		return lengths
	}
	return slices.Insert(slices.Clip(lengths), i, n)
}

// Indexed returns a set with the same members, and an index of their prefixes. Sets
// derived from it keep the index, at some cost to Add and Remove.
func (s Set) Indexed() Set {
	if s.indexed() {
		return s
	}
	var next setNode
	if s.root != nil {
		next = *s.root
	}
	next.index = &trie{}
	for m := range s.members {
		next.index = next.index.with(m, true)
	}
	return Set{&next}
}

func (s Set) indexed() bool { return s.root != nil && s.root.index != nil }
