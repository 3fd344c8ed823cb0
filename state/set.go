package state

import (
	"iter"
	"slices"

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
	// lengths has that of each member, and perhaps of former ones, in ascending order.
	lengths []int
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
	table, next := s.builder(), &setNode{hash: s.Hash(), lengths: s.lengths()}
	if s.indexed() {
		next.index = s.root.index
	}
	for _, text := range texts {
		before := table.Len()
		if table.Set(text, struct{}{}); table.Len() == before {
			continue
		}
		next.lengths = withLength(next.lengths, len(text))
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
	next := &setNode{hash: s.Hash().plus(HashOf(text)), size: s.Len() + 1, lengths: withLength(s.lengths(), len(text))}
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
	next := &setNode{hash: s.Hash().minus(HashOf(text)), size: s.Len() - 1, table: s.asTable().Delete(text), lengths: s.lengths()}
	if s.indexed() {
		next.index = s.root.index.with(text, false)
	}
	return Set{next}
}

// All yields the members in sorted order.
func (s Set) All() iter.Seq[string] {
	return slices.Values(slices.Sorted(s.members))
}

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
