package live

import (
	"slices"

	"github.com/vpeg/vpeg/state"
)

// A setUse is the set that an evaluation came in with, and the one that it left. Both are
// persistent, so it takes one step to make any number of its writes again. Config.Detach
// keeps their members from referring to the input.
type setUse struct {
	from, to state.Set
	longest  int // no member of either is longer
}

func (s *State) useSet(from, to *slot, own *owner) *setUse {
	if own.NoSets {
		own.Room = -1
		return nil
	}
	return &setUse{s.build(from.id, from.set), s.build(to.id, to.set), s.notes[to.id].longest}
}

// then is Extend for a set. u may be nil.
func (u *setUse) then(next *setUse) *setUse {
	if u == nil {
		return next
	} else if u.to.Hash() == next.to.Hash() && u.longest >= next.longest {
		return u
	}
	return &setUse{u.from, next.to, max(u.longest, next.longest)}
}

func (s *State) applySet(u *use, captured bool) {
	n := &s.notes[u.id]
	n.longest, n.longestWritten = max(n.longest, u.set.longest), max(n.longestWritten, u.set.longest)
	switch {
	case !u.written:
	case captured:
		for _, text := range s.Differing(u.set.from, u.set.to) {
			s.write(u.id, &version{text: text, remove: u.set.from.Has(text)})
		}
	default:
		s.modify(u.id).set, n.largest = &version{set: u.set.to, hold: loose}, max(n.largest, u.set.to.Len())
	}
}

// Differing returns the texts that are in just one of two sets.
func (s *State) Differing(a, b state.Set) (texts []string) {
	if a.Len() < b.Len() {
		a, b = b, a
	}
	s.meter.Charge(a.Len() * setWriteSteps)
	for text := range a.All() {
		if !b.Has(text) {
			texts = append(texts, text)
		}
	}
	if a.Len()-len(texts) == b.Len() {
		return texts
	}
	s.meter.Charge(b.Len() * setWriteSteps)
	for text := range b.All() {
		if !a.Has(text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// Rebase returns the effect that an evaluation would have had with the present sets, or nil
// if that is e. For each set that is not as it was, unseen must give the texts in which the
// two differ, or false unless the evaluation neither asked about those nor wrote them.
func (s *State) Rebase(e Effect, unseen func(id int32, was, now state.Set) ([]string, bool)) (rebased Effect, ok bool) {
	for i := range e {
		u := &e[i]
		if u.set == nil {
			continue
		}
		now := s.build(u.id, s.slots[u.id].set)
		if now.Hash() == u.set.from.Hash() {
			continue
		}
		texts, ok := unseen(u.id, u.set.from, now)
		if !ok {
			return nil, false
		}
		to := now
		if u.written {
			to = s.carry(texts, now, u.set.to)
		}
		if rebased == nil {
			rebased = slices.Clone(e)
		}
		rebased[i].set = &setUse{now, to, max(u.set.longest, s.notes[u.id].longest)}
	}
	return rebased, true
}

// carry makes one set agree with another about some texts.
func (s *State) carry(texts []string, from, to state.Set) state.Set {
	for _, text := range texts {
		if s.meter.Charge(setWriteSteps + len(text)); from.Has(text) {
			to = to.Add(text)
		} else {
			to = to.Remove(text)
		}
	}
	return to
}
