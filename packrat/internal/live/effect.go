package live

import (
	"slices"
	"strings"
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// An Effect is what an evaluation read and wrote, in a form that outlives its run. It
// refers to no input, counts offsets from where the evaluation began, and never changes.
// It has a use for each variable that matters, in the order of their ids.
type Effect []use

type use struct {
	id            int32
	read, written bool
	// A backref or a bool had this hash, and was left with this value.
	was   state.Hash
	now   Binding
	bound bool

	set   *setUse
	stack *stackUse
}

// EndKept is End for an evaluation that began at an offset, and returns its effect. That
// is false if it would hold more than room bytes of texts, or a text from before the offset.
// If memoizing, a recording around it needs to know which members were asked about.
func (s *State) EndKept(mark Mark, start int32, room int, memoizing bool) (e Effect, ok bool) {
	r := &s.recordings[len(s.recordings)-1]
	if !memoizing {
		for _, q := range s.questions[r.questions:] {
			if q.stamp <= r.clock {
				r.vars |= bit(q.id)
			}
		}
		s.questions = s.questions[:r.questions]
	}
	lowWater, from := r.lowWater, (*link)(nil)
	s.End(mark, func(reads Reads) {
		for id := range s.each(reads.Whole().vars) {
			u := use{id: id, read: true}
			if now := &s.slots[id]; now.kind == syntax.Set {
				u.set = s.useSet(now, now)
			} else {
				u.was = s.hashVariable(id)
			}
			e = append(e, u)
		}
		from = s.top()
	})
	own := owner{start: start, room: room}
	for i := range s.trail[mark:] {
		switch old := &s.trail[int(mark)+i]; {
		case old.kind == syntax.Set && old.set != s.slots[old.id].set:
			u := e.at(old.id)
			u.read, u.written, u.set = true, true, s.useSet(old, &s.slots[old.id])
		case old.kind == syntax.Backref && *old != s.slots[old.id]:
			u, now := e.at(old.id), &s.slots[old.id]
			if u.written, u.bound = true, now.bound; now.bound {
				u.now = own.copy(now.text, now.at)
			}
		}
	}
	if lowWater < from.size() || from != s.top() {
		e.at(syntax.StackVar).stack = s.useStack(from, lowWater, &own)
	}
	s.meter.Keep(len(e)*int(unsafe.Sizeof(use{})) + room - max(own.room, 0))
	return e, own.room >= 0
}

// at returns the use of a variable, which it adds if there is none.
func (e *Effect) at(id int32) *use {
	i := 0
	for i < len(*e) && (*e)[i].id < id {
		i++
	}
	if i == len(*e) || (*e)[i].id != id {
		*e = slices.Insert(*e, i, use{id: id})
	}
	return &(*e)[i]
}

// An owner copies texts out of the input, until its room is negative.
type owner struct {
	start int32
	room  int
}

func (o *owner) copy(text string, at int32) Binding {
	if o.room -= len(text); o.room < 0 || at < o.start {
		o.room = -1
		return Binding{}
	}
	return Binding{strings.Clone(text), at - o.start}
}

// Extend makes e, which nothing may share yet, the effect of its own evaluation and of
// another that followed it, at an offset from its start.
func (e *Effect) Extend(next Effect, offset int32) {
	for i := range next {
		n := &next[i]
		switch u := e.at(n.id); {
		case n.stack != nil:
			u.stack = u.stack.then(n.stack, offset)
		case n.set != nil:
			u.read, u.written, u.set = true, u.written || n.written, u.set.then(n.set)
		default:
			if n.read && !u.written {
				u.read, u.was = true, n.was
			}
			if n.written {
				u.written, u.bound, u.now = true, n.bound, Binding{n.now.Text, n.now.At + offset}
			}
		}
	}
}

// Fits reports whether the backrefs, bools and stack are as an evaluation read them.
// Its sets are for Rebase.
func (s *State) Fits(e Effect) bool {
	for i := range e {
		switch u := &e[i]; {
		case u.stack != nil && !s.hasOnTop(u.stack), u.read && u.set == nil && s.hashVariable(u.id) != u.was:
			return false
		}
	}
	return true
}

// Apply does what an evaluation at an offset did. The state must agree with its effect.
// If memoizing, a recording needs to know each member that is written.
func (s *State) Apply(e Effect, start int32, memoizing bool) {
	s.meter.Spend(len(e))
	for i := range e {
		u := &e[i]
		if u.read {
			s.read(u.id)
		}
		switch {
		case u.stack != nil:
			s.applyStack(u.stack, start)
		case u.set != nil:
			s.applySet(u, memoizing)
		case u.written:
			s.rebind(&slot{id: u.id, text: u.now.Text, at: start + u.now.At, bound: u.bound})
		}
	}
}
