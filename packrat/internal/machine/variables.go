package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// variables is the state of a run. Most bindings live for a few bytes, so each
// variable has a slot that is written in place. Its values are immutable.
type variables struct {
	slots []slot // as Program.Vars, and one more for noteEmptyRead
	trail []slot // the values that writes replaced
	clock int64  // counts writes

	compactAt int // the length of the trail at which to look for dead entries
	squashes  int64
	notes     []note // by variable

	tallestStack int32
	minBatch     int32 // of versions of a set
}

type slot struct {
	text  string   // of a backref
	set   *version // nil is the empty set
	stack *link
	// stamp is the clock at the last write that owed nothing to the value before
	// it. To add to a set, or to push, is not such a write.
	stamp int64
	at    int32 // where text stands in the input, or -1
	id    int32
	kind  syntax.Kind
	bound bool // a backref is bound, or a bool on
}

// A note is what is known of a variable whatever its value.
type note struct {
	squash  int64 // the last one that met it
	longest int   // no member of the set was ever longer
	largest int   // nor did the set ever have more
	hashed  hashedText
}

// modify logs a variable's value, and returns its slot to be changed.
func (m *machine) modify(id int32) *slot {
	if len(m.trail) >= m.compactAt {
		m.compact()
	}
	m.forgetGap()
	s := &m.slots[id]
	m.trail = doubling(m.trail, *s)
	return s
}

// replace is modify for a new value that does not depend on the old.
func (m *machine) replace(id int32) *slot {
	s := m.modify(id)
	m.clock++
	s.stamp = m.clock
	return s
}

func (m *machine) undo(mark int32) {
	for i := len(m.trail) - 1; i >= int(mark); i-- {
		m.slots[m.trail[i].id] = m.trail[i]
		m.forgetGap()
	}
	m.trail = m.trail[:mark]
}

// squash ends a scope that began at a mark. It restores some kinds of variable,
// and leaves one entry of the trail for each other variable that has changed,
// so that the scopes around it need not read the same entries again.
func (m *machine) squash(mark int32, restored syntax.Kind) {
	if last := len(m.trail) - 1; last < int(mark) {
		return
	} else if old := &m.trail[last]; last == int(mark) && old.kind&restored != 0 {
		m.slots[old.id], m.trail = *old, m.trail[:last]
		return
	}
	m.trail = m.appendOldest(m.trail[:mark], m.trail[mark:], restored)
}

// appendOldest appends to kept the first entry for each variable, but puts those
// of the restored kinds back in their slots.
func (m *machine) appendOldest(kept, entries []slot, restored syntax.Kind) []slot {
	m.squashes++
	m.fuel -= len(entries)
	for i := range entries {
		old := &entries[i]
		if n := &m.notes[old.id]; n.squash == m.squashes {
			continue
		} else if n.squash = m.squashes; old.kind&restored != 0 {
			m.slots[old.id] = *old
		} else {
			kept = append(kept, *old)
		}
	}
	return kept
}

const minTrail = 256

// compact squashes the trail between each frame and the next. Otherwise a long
// list of declarations would keep every version of its set alive.
func (m *machine) compact() {
	kept, from := m.trail[:0], int32(0)
	for f := range m.allFrames() {
		if f.trail > from {
			kept, from = m.appendOldest(kept, m.trail[from:f.trail], 0), f.trail
		}
		f.trail = int32(len(kept))
	}
	kept = m.appendOldest(kept, m.trail[from:], 0)
	clear(m.trail[len(kept):])
	m.trail, m.compactAt = kept, minTrail+2*len(kept)+m.height()/4
	m.fuel -= m.height() / 4
}

// isolate empties every variable.
func (m *machine) isolate() {
	m.fuel -= len(m.program.Vars)
	for id := range int32(len(m.program.Vars)) {
		if s := &m.slots[id]; s.bound || s.set != nil || s.stack != nil {
			s = m.replace(id)
			s.text, s.bound, s.set, s.stack = "", false, nil, nil
		}
	}
}

func (m *machine) bind(in *compile.Inst) {
	text, at := m.operand(in.Expr)
	s := m.replace(in.Arg)
	s.text, s.at, s.bound = text, at, true
}

func (m *machine) matchBackref(in *compile.Inst) bool {
	text, bound := m.stored(in.Expr)
	if bound && m.consume(text) {
		return true
	}
	m.seen = diagnose.Seen{Stored: text, Bound: bound, BoundAt: m.slots[in.Arg].at}
	return false
}

func (m *machine) equalsBackref(in *compile.Inst) bool {
	text, _ := m.operand(in.Expr)
	s := m.read(in.Arg)
	if m.program.Explains {
		m.seen = diagnose.Seen{Stored: s.text, Bound: s.bound, BoundAt: s.at, Received: text}
	}
	return s.bound && m.same(s.text, text)
}
