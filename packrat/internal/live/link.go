package live

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// A link is a value of the stack: its top entry, and the rest.
//
// A link with a copyOf is a loan. It has no entry of its own, but stands for the top
// entries of that other stack, laid on below. How many is the difference of the heights.
// A memo hit so replays any number of pushes with one link. Here it borrows b and c,
// which open then copies one at a time, as they are read:
//
//	first   a ─ b ─ c
//	hit     x ─ (2 from c)
//	opened  x ─ (1 from b) ─ c
type link struct {
	text    string
	below   *link
	copyOf  *link
	hash    state.Hash // of the whole stack, once it is needed
	height  int32
	at      int32
	settled bool // it and those below hold nothing of an input
}

const linkBytes = 64

func (l *link) size() int32 {
	if l == nil {
		return 0
	}
	return l.height
}

func (l *link) borrowed() int32 { return l.height - l.below.size() }

// borrow returns the top n entries of one stack, laid on another.
func borrow(from *link, n int32, below *link) *link {
	if n <= 0 {
		return below
	}
	return &link{copyOf: from, below: below, height: below.size() + n}
}

// open makes l hold its own top entry. Its contents stay the same.
func (s *State) open(l *link) *link {
	for l.copyOf != nil {
		s.meter.Charge(1)
		s.meter.Keep(linkBytes)
		if from := l.copyOf; from.copyOf == nil {
			l.text, l.at, l.copyOf, l.below = from.text, from.at, nil, borrow(from.below, l.borrowed()-1, l.below)
		} else {
			// The lender has borrowed too. Go to its source, and ask below it for the rest.
			l.copyOf, l.below = from.copyOf, borrow(from.below, l.borrowed()-from.borrowed(), l.below)
		}
	}
	return l
}

// replayStack makes the change that led from one stack to another. That reached no
// more than so many entries, and the present stack has the same ones on top.
func (s *State) replayStack(from, to *link, reach int32) {
	now := s.modify(syntax.StackVar)
	if reach == wholeStack || now.stack == from {
		now.stack = to
		return
	}
	for range reach {
		now.stack = s.open(now.stack).below
	}
	untouched := from.size() - reach
	now.stack = borrow(to, to.size()-untouched, now.stack)
	s.meter.Keep(linkBytes)
}

// hashTop returns a hash of the top n entries.
func (s *State) hashTop(n int32) (h state.Hash) {
	for l := s.top(); n > 0 && l != nil; n, l = n-1, l.below {
		h = h.Then(s.hashText(syntax.StackVar, s.open(l).text))
	}
	return h
}

// hashStack returns a hash of all the entries.
func (s *State) hashStack() (h state.Hash) {
	var unhashed []*link
	for l := s.top(); l != nil; l = l.below {
		if h = l.hash; h != (state.Hash{}) {
			break
		}
		unhashed = append(unhashed, s.open(l))
	}
	for _, l := range slices.Backward(unhashed) {
		h = h.Then(s.hashText(syntax.StackVar, l.text))
		l.hash = h
	}
	return h
}
