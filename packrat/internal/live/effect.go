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

// Terms are those on which an effect is made.
type Terms struct {
	Start int32 // where the evaluation began
	Room  int   // for its texts, in bytes
	// NoSets is whether it must involve no set, as those may take long to build.
	NoSets bool
	// Memoizing is whether a recording around it needs the members that were asked about.
	Memoizing bool
}

// EndKept is End, and returns the evaluation's effect. That is false if it does not meet
// the terms, or if it leaves a text that stands before its start.
func (s *State) EndKept(mark Mark, terms Terms) (e Effect, ok bool) {
	r, own := &s.recordings[len(s.recordings)-1], owner{terms}
	if !terms.Memoizing {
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
				u.set = s.useSet(now, now, &own)
			} else {
				u.was = s.hashVariable(id)
			}
			e = append(e, u)
		}
		from = s.top()
	})
	for i := range s.trail[mark:] {
		switch old := &s.trail[int(mark)+i]; {
		case old.kind == syntax.Set && old.set != s.slots[old.id].set:
			u := e.at(old.id)
			u.read, u.written, u.set = true, true, s.useSet(old, &s.slots[old.id], &own)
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
	if own.Room < 0 {
		return nil, false
	}
	s.meter.Keep(len(e)*int(unsafe.Sizeof(use{})) + terms.Room - own.Room)
	return e, true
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

// An owner copies texts out of the input. Its Room is negative once the terms are broken.
type owner struct{ Terms }

func (o *owner) copy(text string, at int32) Binding {
	if o.Room -= len(text); o.Room < 0 || at < o.Start {
		o.Room = -1
		return Binding{}
	}
	return Binding{strings.Clone(text), at - o.Start}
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

// Size returns how many entries of the stack the effect has, and whether it involves a set.
func (e Effect) Size() (entries int, sets bool) {
	for i := range e {
		if u := &e[i]; u.stack != nil {
			entries = len(u.stack.read) + len(u.stack.pushed)
		} else if u.set != nil {
			sets = true
		}
	}
	return entries, sets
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
// If captured, its writes may be those of a Capture, which needs them member by member.
func (s *State) Apply(e Effect, start int32, captured bool) {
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
			s.applySet(u, captured)
		case u.written:
			s.rebind(&slot{id: u.id, text: u.now.Text, at: start + u.now.At, bound: u.bound})
		}
	}
}
