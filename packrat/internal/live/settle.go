package live

import (
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// Settle makes the present state the one that a new run starts from. It lets go of the
// input, and of all marks, reads and writes. It needs Config.Detach. A backref's text is
// copied, unless the caller owns it.
func (s *State) Settle(owns func(id int32, text string) bool) {
	for id := range s.notes {
		s.settleNote(&s.notes[id], &s.slots[id])
	}
	if s.texts = (numbering{}); len(s.trail) == 0 {
		return
	}
	s.EndScope(0, Selection{})
	for i := range s.trail {
		switch now := &s.slots[s.trail[i].id]; now.kind {
		case syntax.Backref:
			if now.at = -1; !owns(now.id, now.text) {
				now.text = strings.Clone(now.text)
			}
		case syntax.Set:
			now.set = &version{set: s.build(now.id, now.set), hold: loose}
		case syntax.Stack:
			for l := now.stack; l != nil && !l.settled; l = l.below {
				s.open(l)
				l.text, l.at, l.settled = strings.Clone(l.text), -1, true
			}
		}
	}
	clear(s.trail)
	s.trail, s.settled = s.trail[:0], 0
	for i := range s.slots {
		now := &s.slots[i]
		s.settled += int64(len(now.text)) + int64(now.set.built().Len())*memberBytes + int64(now.stack.size())*linkBytes
	}
}

// settleNote indexes a large initial set once searching it has cost as much. No other
// version of it is in use between runs.
func (s *State) settleNote(n *note, now *slot) {
	if n.tails = (state.Set{}); n.probed && n.searched > setWriteSteps*int64(n.largest) {
		now.set, n.probed = &version{set: s.build(now.id, now.set).Indexed(), hold: loose}, false
	}
}

// Settled estimates the bytes of the state when it was last settled.
func (s *State) Settled() int64 { return s.settled }
