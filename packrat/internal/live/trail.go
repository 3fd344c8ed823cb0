package live

import (
	"iter"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A Mark is a moment that the state can go back to. It stays valid until the state
// goes back further, or a scope that began earlier ends.
type Mark int32

// A Selection is all the variables of some kinds, and some others by id.
type Selection struct {
	Kinds syntax.Kind
	Vars  []int
}

func (sel Selection) has(v *slot) bool {
	return v.kind&sel.Kinds != 0 || slices.Contains(sel.Vars, int(v.id))
}

// Mark returns the present moment. If two are equal, nothing was changed between them.
func (s *State) Mark() Mark { return Mark(len(s.trail)) }

// modify logs a variable's value, and returns its slot to be changed.
func (s *State) modify(id int32) *slot {
	now := &s.slots[id]
	s.trail = meter.Append(s.trail, *now)
	return now
}

// replace is modify for a new value that does not depend on the old.
func (s *State) replace(id int32) *slot {
	now := s.modify(id)
	s.clock++
	now.stamp = s.clock
	return now
}

// Undo goes back to a mark.
func (s *State) Undo(mark Mark) {
	for i := len(s.trail) - 1; i >= int(mark); i-- {
		s.slots[s.trail[i].id] = s.trail[i]
	}
	s.trail = s.trail[:mark]
}

// Isolate empties some variables. A scope must put them back.
func (s *State) Isolate(sel Selection) {
	s.meter.Spend(len(s.slots))
	for i := range s.slots {
		if now := &s.slots[i]; (now.bound || now.set != nil || now.stack != nil) && sel.has(now) {
			s.replace(now.id)
			now.text, now.bound, now.set, now.stack = "", false, nil, nil
		}
	}
}

// EndScope puts some variables back as they were at a mark. It leaves one entry of
// the trail for each other variable that has changed, so that the scopes around it
// need not read the same entries again.
func (s *State) EndScope(mark Mark, restored Selection) {
	if last := len(s.trail) - 1; last < int(mark) {
		return
	} else if old := &s.trail[last]; last == int(mark) && old.kind&restored.Kinds != 0 {
		s.slots[old.id], s.trail = *old, s.trail[:last]
		return
	}
	s.trail = s.appendOldest(s.trail[:mark], s.trail[mark:], restored)
}

// appendOldest appends to kept the first entry for each variable, but puts those
// that are restored back in their slots.
func (s *State) appendOldest(kept, entries []slot, restored Selection) []slot {
	s.squashes++
	s.meter.Spend(len(entries))
	for i := range entries {
		old := &entries[i]
		if n := &s.notes[old.id]; n.squash == s.squashes {
			if old.set.level()-n.level >= neighbourhood || s.config.Small {
				old.set.loosen()
			}
		} else if n.squash, n.level = s.squashes, old.set.level(); restored.has(old) {
			s.slots[old.id] = *old
		} else {
			kept = append(kept, *old)
		}
	}
	return kept
}

const (
	minTrail = 256
	// usualTrail is the room of a trail that has grown to that length.
	usualTrail = 2 * minTrail
)

// Crowded reports whether it is time to Compact.
func (s *State) Crowded() bool { return len(s.trail) >= s.compactAt }

// Compact drops the entries of the trail that no mark needs. Otherwise a long list of
// declarations would keep every version of its set alive. marks must yield all that
// are in use, oldest first, and they are changed in place.
func (s *State) Compact(marks iter.Seq[*Mark]) {
	kept, from, count := s.trail[:0], Mark(0), 0
	for mark := range marks {
		if *mark > from {
			kept, from = s.appendOldest(kept, s.trail[from:*mark], Selection{}), *mark
		}
		*mark = Mark(len(kept))
		count++
	}
	kept = s.appendOldest(kept, s.trail[from:], Selection{})
	clear(s.trail[len(kept):])
	if s.trail, s.compactAt = kept, 2*len(kept)+count/4; !s.config.Small {
		s.compactAt += minTrail
	}
	s.meter.Spend(count / 4)
}

// Revert gives the backrefs, sets and stack the values that they had at a mark. Unlike
// Undo it is a write, so later marks stay valid.
func (s *State) Revert(mark Mark) {
	for _, old := range s.appendOldest(nil, s.trail[mark:], Selection{}) {
		if old.kind != syntax.Bool {
			*s.modify(old.id) = old
		}
	}
}
