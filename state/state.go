// Package state holds the state of a parse: backrefs (name → text), sets
// (name → texts), bools and one stack of texts.
//
// Every value is immutable, safe to share between goroutines and cheap to
// copy, and its zero value is empty. A write returns a new value that shares
// most of its memory with the old one, so a scope is just an older value that
// was kept.
//
// Values with equal contents have equal hashes, however they came about, and a
// write updates the hash at a cost that does not depend on the rest.
package state

import (
	"iter"
	"maps"
	"slices"

	"github.com/benbjohnson/immutable"
)

// State is the four kinds of state. Each kind has its own names.
type State struct {
	backrefs variables[backref]
	sets     variables[Set]
	bools    Set // the names of those that are on
	stack    *stackEntry
}

type backref string

func (b backref) Hash() Hash { return HashOf(string(b)) }

type stackEntry struct {
	text  string
	hash  Hash // of this entry and all below it
	below *stackEntry
}

// Hash returns a hash of all the contents.
func (s State) Hash() Hash {
	return s.backrefs.hash.Then(s.sets.hash).Then(s.bools.Hash()).Then(s.stackHash())
}

// Backref returns the text that a backref is bound to.
func (s State) Backref(name string) (text string, bound bool) {
	b, bound := s.backrefs.get(name)
	return string(b), bound
}

// WithBackref returns s with a backref bound to text.
func (s State) WithBackref(name, text string) State {
	s.backrefs = s.backrefs.with(name, backref(text))
	return s
}

// Backrefs yields the bound backrefs and their texts, sorted by name.
func (s State) Backrefs() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		s.backrefs.sorted(func(name string, b backref) bool { return yield(name, string(b)) })
	}
}

// Set returns a set. One that was never written is empty.
func (s State) Set(name string) Set {
	set, _ := s.sets.get(name)
	return set
}

// WithSet returns s with a set replaced.
func (s State) WithSet(name string, set Set) State {
	if set.Len() == 0 {
		s.sets = s.sets.without(name)
	} else {
		s.sets = s.sets.with(name, set)
	}
	return s
}

// WithMembers returns s with members added to a set.
func (s State) WithMembers(name string, members ...string) State {
	return s.WithSet(name, s.Set(name).Add(members...))
}

// Sets yields the sets that are not empty, sorted by name.
func (s State) Sets() iter.Seq2[string, Set] { return s.sets.sorted }

// Bool reports whether a bool is on.
func (s State) Bool(name string) bool { return s.bools.Has(name) }

// WithBool returns s with a bool on or off.
func (s State) WithBool(name string, on bool) State {
	if on {
		s.bools = s.bools.Add(name)
	} else {
		s.bools = s.bools.Remove(name)
	}
	return s
}

// Bools yields the names of the bools that are on, sorted.
func (s State) Bools() iter.Seq[string] { return s.bools.All() }

// Push returns s with text on top of the stack.
func (s State) Push(text string) State {
	s.stack = &stackEntry{text, s.stackHash().Then(HashOf(text)), s.stack}
	return s
}

// Pop returns the top of the stack and s without it, or false if it is empty.
func (s State) Pop() (top string, rest State, ok bool) {
	if s.stack == nil {
		return "", s, false
	}
	top, s.stack = s.stack.text, s.stack.below
	return top, s, true
}

// Stack yields the stack's texts, top first.
func (s State) Stack() iter.Seq[string] {
	return func(yield func(string) bool) {
		for e := s.stack; e != nil && yield(e.text); {
			e = e.below
		}
	}
}

// RestoreBackrefs ends a scope: it returns s with the backrefs of outer.
func (s State) RestoreBackrefs(outer State) State {
	s.backrefs = outer.backrefs
	return s
}

// RestoreSets ends a scope: it returns s with the sets of outer.
func (s State) RestoreSets(outer State) State {
	s.sets = outer.sets
	return s
}

func (s State) stackHash() Hash {
	if s.stack == nil {
		return Hash{}
	}
	return s.stack.hash
}

// variables is a persistent map with a hash of its contents.
type variables[V interface{ Hash() Hash }] struct {
	table *immutable.Map[string, variable[V]]
	hash  Hash
}

type variable[V any] struct {
	value V
	hash  Hash // of name and value
}

func (vs variables[V]) lookup(name string) (variable[V], bool) {
	if vs.table == nil {
		return variable[V]{}, false
	}
	return vs.table.Get(name)
}

func (vs variables[V]) get(name string) (V, bool) {
	v, ok := vs.lookup(name)
	return v.value, ok
}

func (vs variables[V]) with(name string, value V) variables[V] {
	if vs.table == nil {
		vs.table = immutable.NewMap[string, variable[V]](textHasher{})
	}
	old, _ := vs.lookup(name)
	v := variable[V]{value, HashOf(name).Then(value.Hash())}
	return variables[V]{vs.table.Set(name, v), vs.hash.minus(old.hash).plus(v.hash)}
}

func (vs variables[V]) without(name string) variables[V] {
	old, ok := vs.lookup(name)
	if !ok {
		return vs
	}
	return variables[V]{vs.table.Delete(name), vs.hash.minus(old.hash)}
}

func (vs variables[V]) sorted(yield func(string, V) bool) {
	if vs.table == nil {
		return
	}
	all := maps.Collect(entries(vs.table))
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if !yield(name, all[name].value) {
			return
		}
	}
}
