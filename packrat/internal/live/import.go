package live

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

func (s *State) importInitial() {
	initial := s.config.Initial
	for id, v := range s.config.Vars {
		now := &s.slots[id]
		*now = slot{id: int32(id), kind: v.Kind, at: -1}
		switch v.Kind {
		case syntax.Backref:
			now.text, now.bound = initial.Backref(v.Name)
		case syntax.Bool:
			now.bound = initial.Bool(v.Name)
		case syntax.Set:
			s.importSet(now, initial.Set(v.Name))
		case syntax.Stack:
			s.importStack(now, initial)
		}
	}
}

// maxIndexed is the most members of an initial set that are indexed for each run.
const maxIndexed = 64

func (s *State) importSet(now *slot, set state.Set) {
	if set.Len() == 0 {
		return
	}
	n := &s.notes[now.id]
	for n.longest = range set.Lengths() {
		break
	}
	if n.largest, n.probed = set.Len(), set.Len() > maxIndexed || s.config.Small; s.config.Searched[now.id] && !n.probed {
		s.meter.Charge(set.Len() * setWriteSteps)
		set = set.Indexed()
	}
	now.set = &version{set: set, hold: loose}
}

func (s *State) importStack(now *slot, initial state.State) {
	if _, _, any := initial.Pop(); !any {
		return
	}
	var texts []string
	for text := range initial.Stack() {
		s.meter.Keep(linkBytes)
		s.meter.Charge(1)
		texts = append(texts, text)
	}
	for _, text := range slices.Backward(texts) {
		now.stack = &link{text: text, at: -1, below: now.stack, height: now.stack.size() + 1}
	}
	s.tallestStack = now.stack.size()
}
