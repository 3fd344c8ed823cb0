package live

import (
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Writes is how the variables had changed when an evaluation ended. It is nil if none had.
type Writes []write

type write struct {
	to        slot // a set that was recorded is one change from what it was
	fromStack *link
}

// Capture returns the writes since a mark, which ends the use of all later marks.
func (s *State) Capture(mark Mark) (writes Writes) {
	s.EndScope(mark, Selection{})
	for _, old := range s.trail[mark:] {
		now := &s.slots[old.id]
		if now.set != old.set && len(s.recordings) > 0 {
			now.set = s.shorten(old.set, now.set)
		}
		if now.stamp != old.stamp || now.set != old.set || now.stack != old.stack {
			writes = append(writes, write{*now, old.stack})
		}
	}
	s.meter.Keep(len(writes) * int(unsafe.Sizeof(write{})))
	return writes
}

// Redo makes writes again, from the very state that they were first made from.
func (s *State) Redo(writes Writes) {
	s.meter.Spend(len(writes))
	for i := range writes {
		if to := &writes[i].to; to.kind == syntax.Set || to.kind == syntax.Stack {
			now := s.modify(to.id)
			now.set, now.stack = to.set, to.stack
		} else {
			s.rebind(to)
		}
	}
}

// Replay makes the writes of a recorded evaluation as changes to the present state,
// which need agree with the first only in what that evaluation read.
func (s *State) Replay(writes Writes, reads Reads) {
	s.meter.Spend(len(writes))
	for i := range writes {
		switch w := &writes[i]; w.to.kind {
		case syntax.Set:
			s.replaySet(w.to.id, w.to.set)
		case syntax.Stack:
			s.replayStack(w.fromStack, w.to.stack, reads.stack)
		default:
			s.rebind(&w.to)
		}
	}
}

func (s *State) rebind(to *slot) {
	now := s.replace(to.id)
	now.text, now.at, now.bound = to.text, to.at, to.bound
}
