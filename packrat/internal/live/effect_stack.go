package live

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// A stackUse is an evaluation's effect on the stack.
type stackUse struct {
	read   []state.Hash // the entries that it reached, top first
	whole  bool         // it saw that there were no more
	popped int          // of those
	pushed []Binding
}

const (
	entryRoom = 4 // that an entry takes, besides its text
	pushSteps = 8
)

// useStack returns the change from a stack, which was read down to lowWater, to the present one.
func (s *State) useStack(from *link, lowWater int32, own *owner) *stackUse {
	u, floor := &stackUse{whole: lowWater == bottom}, max(lowWater, 0)
	if own.Room -= entryRoom * int(from.size()+s.top().size()-2*floor); own.Room < 0 {
		return u
	}
	was, now := s.entriesAbove(from, floor), s.entriesAbove(s.top(), floor)
	for _, l := range slices.Backward(was) {
		u.read = append(u.read, s.hashText(syntax.StackVar, l.text))
	}
	for len(was) > 0 && len(now) > 0 && was[0].text == now[0].text && (was[0] == now[0] || now[0].at < own.Start) {
		was, now = was[1:], now[1:]
	}
	u.popped = len(was)
	for _, l := range now {
		u.pushed = append(u.pushed, own.copy(l.text, l.at))
	}
	return u
}

// entriesAbove returns the part of a stack above a height, bottom first.
func (s *State) entriesAbove(top *link, height int32) []*link {
	entries := make([]*link, top.size()-height)
	s.meter.Charge(len(entries))
	for i := len(entries) - 1; i >= 0; i, top = i-1, top.below {
		entries[i] = s.open(top)
	}
	return entries
}

// then is Extend for the stack. It changes u, which may be nil.
func (u *stackUse) then(next *stackUse, offset int32) *stackUse {
	if u == nil {
		u = &stackUse{}
	}
	// So many of the entries that next found on top were pushed or read before it.
	known := len(u.pushed) + len(u.read) - u.popped
	u.read, u.whole = append(u.read, next.read[min(known, len(next.read)):]...), u.whole || next.whole
	own := min(next.popped, len(u.pushed))
	u.popped, u.pushed = u.popped+next.popped-own, u.pushed[:len(u.pushed)-own]
	for _, b := range next.pushed {
		u.pushed = append(u.pushed, Binding{b.Text, b.At + offset})
	}
	return u
}

func (s *State) hasOnTop(u *stackUse) bool {
	l := s.top()
	if height := int(l.size()); height < len(u.read) || u.whole && height > len(u.read) {
		return false
	}
	for _, hash := range u.read {
		if s.hashText(syntax.StackVar, s.open(l).text) != hash {
			return false
		}
		l = l.below
	}
	return true
}

func (s *State) applyStack(u *stackUse, start int32) {
	if s.reach(s.top().size() - int32(len(u.read))); u.whole {
		s.reach(bottom)
	}
	s.meter.Charge(u.popped + pushSteps*len(u.pushed))
	for range u.popped {
		s.open(s.top())
		s.Drop()
	}
	for _, b := range u.pushed {
		s.Push(Binding{b.Text, start + b.At})
	}
}
