package live

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func (s *State) top() *link { return s.slots[syntax.StackVar].stack }

// Push puts a text on the stack.
func (s *State) Push(b Binding) {
	now := s.modify(syntax.StackVar)
	now.stack = &link{text: b.Text, at: b.At, below: now.stack, height: now.stack.size() + 1}
	if now.stack.height > s.tallestStack || len(s.recordings) > 0 {
		s.tallestStack = max(s.tallestStack, now.stack.height)
		s.meter.Keep(linkBytes)
	}
}

// Top reads the top entry of the stack.
func (s *State) Top() (b Binding, ok bool) {
	top := s.top()
	if s.reach(top.size() - 1); top == nil {
		return Binding{At: -1}, false
	}
	s.open(top)
	return Binding{top.text, top.at}, true
}

// Drop removes the entry that Top has just found.
func (s *State) Drop() {
	now := s.modify(syntax.StackVar)
	now.stack = now.stack.below
}

// DropAll empties a stack that Slice has just read whole.
func (s *State) DropAll() { s.modify(syntax.StackVar).stack = nil }

// Slice reads the entries from one index up to another, bottom first. A negative index
// counts from the top, and syntax.SliceEnd is the top. It is false if one is out of range.
// The entries are good until the next call.
func (s *State) Slice(from, to int) (entries []Binding, ok bool) {
	height := int(s.top().size())
	low, high := stackIndex(from, height), stackIndex(to, height)
	if from < 0 && low >= 0 && (to < 0 && high >= 0 || to == syntax.SliceEnd) {
		s.reach(int32(min(low, high)))
	} else {
		s.reach(bottom)
	}
	if min(low, high) < 0 || max(low, high) > height {
		return nil, false
	}
	entries = s.sliced[:0]
	for l := s.top(); int(l.size()) > low; l = l.below {
		if s.meter.Charge(1); int(s.open(l).height) <= high {
			entries = append(entries, Binding{l.text, l.at})
		}
	}
	slices.Reverse(entries)
	s.sliced = entries
	return entries, true
}

func stackIndex(i, height int) int {
	switch {
	case i == syntax.SliceEnd:
		return height
	case i < 0:
		return height + i
	}
	return i
}
