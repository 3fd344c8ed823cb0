package live

import (
	"math"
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
			if _, _, any := initial.Pop(); any {
				for _, text := range slices.Backward(slices.Collect(initial.Stack())) {
					now.stack = &link{text: text, at: -1, below: now.stack, height: now.stack.size() + 1}
				}
			}
		}
	}
}

func (s *State) importSet(now *slot, set state.Set) {
	if set.Len() == 0 {
		return
	}
	if s.config.Searched[now.id] {
		set = set.Indexed()
	}
	now.set, s.notes[now.id] = &version{set: set}, note{longest: math.MaxInt, largest: set.Len()}
}
