package machine

import (
	"iter"
	"math"
	"math/bits"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// A shape says what part of the incoming state an evaluation read.
type shape struct {
	vars  varSet
	stack int32 // entries from the top, or wholeStack
}

const (
	// wholeStack is the reach of an evaluation that met the bottom of the stack,
	// or went deeper than maxReach. A key then costs the same at any depth.
	wholeStack = math.MaxInt32
	maxReach   = 16
	// bottom is the height below the first entry.
	bottom = -1
)

// A varSet has a bit for each variable. The last bit stands for all that remain.
type varSet uint64

const sharedBit = 63

func bit(id int32) varSet { return 1 << min(uint32(id), sharedBit) }

func (m *machine) each(set varSet) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for rest := uint64(set); rest != 0; rest &= rest - 1 {
			first := int32(bits.TrailingZeros64(rest))
			for id := first; id == first || first == sharedBit && int(id) < len(m.program.Vars); id++ {
				if !yield(id) {
					return
				}
			}
		}
	}
}

// read returns a variable, and tells the innermost recording if that sees the
// value it came in with. A recording passes its reads on when it ends.
func (m *machine) read(id int32) *slot {
	s := &m.slots[id]
	if n := len(m.recordings); n > 0 && s.stamp <= m.recordings[n-1].clock {
		m.recordings[n-1].reads |= bit(id)
	}
	return s
}

// reach is read for the entries of the stack above a height.
func (m *machine) reach(height int32) {
	if n := len(m.recordings); n > 0 && m.slots[syntax.StackVar].stamp <= m.recordings[n-1].clock {
		m.recordings[n-1].lowWater = min(m.recordings[n-1].lowWater, height)
	}
}

// readShape counts as the reads that an evaluation made from the present state.
func (m *machine) readShape(s shape) {
	if len(m.recordings) == 0 || s == (shape{}) {
		return
	}
	for id := range m.each(s.vars) {
		m.read(id)
	}
	if s.stack == wholeStack {
		m.reach(bottom)
	} else if s.stack > 0 {
		m.reach(m.slots[syntax.StackVar].stack.size() - s.stack)
	}
}

// hashShape returns a hash of the part of the present state that has a shape.
func (m *machine) hashShape(s shape) state.Hash {
	h := state.Hash{Hi: uint64(s.vars), Lo: uint64(s.stack)}
	for id := range m.each(s.vars) {
		m.fuel--
		h = h.Then(m.hashVariable(id))
	}
	if top := m.slots[syntax.StackVar].stack; s.stack == wholeStack {
		h = h.Then(m.hashStack(top))
	} else if s.stack > 0 {
		h = h.Then(m.hashTop(top, s.stack))
	}
	return h
}

func (m *machine) hashVariable(id int32) state.Hash {
	switch s := &m.slots[id]; {
	case s.kind == syntax.Set:
		return m.build(id, s.set).Hash()
	case s.bound:
		return m.hashText(id, s.text)
	}
	return state.Hash{}
}

type hashedText struct {
	text string
	hash state.Hash
}

// hashText remembers the last text of each variable, which may be long.
func (m *machine) hashText(id int32, text string) state.Hash {
	last := &m.notes[id].hashed
	if m.fuel--; last.text != text || last.hash == (state.Hash{}) {
		m.charge(len(text))
		*last = hashedText{text, state.HashOf(text)}
	}
	return last.hash
}
