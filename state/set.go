package state

import (
	"iter"
	"slices"
	"strings"

	"github.com/benbjohnson/immutable"
)

// Set is an immutable set of texts. The zero value is the empty set.
type Set struct{ root *setNode }

// listLimit is the size up to which a set is a linked list. Many sets, such as
// a tag's attribute names, never grow past it, and a link is a third of the
// cost of a map update.
const listLimit = 8

// setNode holds its members either in table, or in text and the nodes below it.
type setNode struct {
	hash  Hash
	size  int
	table *immutable.Map[string, struct{}]
	text  string
	below *setNode
	index *trie
}

// Len returns the number of members.
func (s Set) Len() int {
	if s.root == nil {
		return 0
	}
	return s.root.size
}

// Hash returns a hash of the members, whatever the order they came in. The
// empty set has the zero Hash.
func (s Set) Hash() Hash {
	if s.root == nil {
		return Hash{}
	}
	return s.root.hash
}

// Has reports whether text is a member.
func (s Set) Has(text string) bool {
	if s.root != nil && s.root.table != nil {
		_, ok := s.root.table.Get(text)
		return ok
	}
	for n := s.root; n != nil && n.size > 0; n = n.below {
		if n.text == text {
			return true
		}
	}
	return false
}

// Add returns s with the texts as members. Many cost less together than one by one.
func (s Set) Add(texts ...string) Set {
	if len(texts) > listLimit && len(texts) > s.Len()/rebuildRatio {
		return s.rebuiltWith(texts)
	}
	for _, text := range texts {
		s = s.with(text)
	}
	return s
}

// rebuildRatio is about how many members a new table can take in for the cost of
// copying one path through an old one.
const rebuildRatio = 4

func (s Set) rebuiltWith(texts []string) Set {
	table, next := s.builder(), &setNode{hash: s.Hash()}
	if s.indexed() {
		next.index = s.root.index
	}
	for _, text := range texts {
		before := table.Len()
		if table.Set(text, struct{}{}); table.Len() == before {
			continue
		}
		if next.hash = next.hash.plus(HashOf(text)); next.index != nil {
			next.index = next.index.with(text, true)
		}
	}
	next.size = table.Len()
	next.table = table.Map()
	return Set{next}
}

func (s Set) with(text string) Set {
	if s.Has(text) {
		return s
	}
	next := &setNode{hash: s.Hash().plus(HashOf(text)), size: s.Len() + 1}
	if s.Len() < listLimit && (s.root == nil || s.root.table == nil) {
		next.text, next.below = text, s.root
	} else {
		next.table = s.asTable().Set(text, struct{}{})
	}
	if s.indexed() {
		next.index = s.root.index.with(text, true)
	}
	return Set{next}
}

// Remove returns s without text.
func (s Set) Remove(text string) Set {
	if !s.Has(text) {
		return s
	}
	next := &setNode{hash: s.Hash().minus(HashOf(text)), size: s.Len() - 1, table: s.asTable().Delete(text)}
	if s.indexed() {
		next.index = s.root.index.with(text, false)
	}
	return Set{next}
}

// All yields the members in sorted order.
func (s Set) All() iter.Seq[string] {
	return slices.Values(slices.Sorted(s.members))
}

// Longest returns the longest member that text starts with. It looks at every
// member, unless the set is [Set.Indexed].
func (s Set) Longest(text string) (member string, ok bool) {
	if s.indexed() {
		n := s.root.index.longest(text)
		return text[:max(n, 0)], n >= 0
	}
	for m := range s.members {
		if len(m) >= len(member) && strings.HasPrefix(text, m) {
			member, ok = m, true
		}
	}
	return member, ok
}

// Indexed returns a set with the same members, for which the cost of
// [Set.Longest] does not depend on their number. Sets derived from it keep the
// index, at some cost to Add and Remove.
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

func (s Set) members(yield func(string) bool) {
	if s.root != nil && s.root.table != nil {
		for m := range entries(s.root.table) {
			if !yield(m) {
				return
			}
		}
		return
	}
	for n := s.root; n != nil && n.size > 0; n = n.below {
		if !yield(n.text) {
			return
		}
	}
}

func (s Set) asTable() *immutable.Map[string, struct{}] {
	if s.root != nil && s.root.table != nil {
		return s.root.table
	}
	return s.builder().Map()
}

func (s Set) builder() *immutable.MapBuilder[string, struct{}] {
	table := immutable.NewMapBuilder[string, struct{}](textHasher{})
	for m := range s.members {
		table.Set(m, struct{}{})
	}
	return table
}

func entries[V any](table *immutable.Map[string, V]) iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		for it := table.Iterator(); !it.Done(); {
			if key, value, _ := it.Next(); !yield(key, value) {
				return
			}
		}
	}
}
