package live

import (
	"iter"
	"math"
	"math/bits"
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// Reads says what part of the incoming state an evaluation read. The zero value is none.
type Reads struct {
	vars    varSet
	stack   int32    // entries from the top, or wholeStack
	answers *answers // from the sets that are not among vars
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

func (s *State) each(set varSet) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for rest := uint64(set); rest != 0; rest &= rest - 1 {
			first := int32(bits.TrailingZeros64(rest))
			for id := first; id == first || first == sharedBit && int(id) < len(s.slots); id++ {
				if !yield(id) {
					return
				}
			}
		}
	}
}

// A recording collects the reads of an evaluation that is under way. A value whose
// stamp is no later than its clock is one that the evaluation came in with.
type recording struct {
	clock     int64
	vars      varSet
	questions int32 // the length of the log when it began
	lowWater  int32 // the least height that the stack was read down to
}

// Begin starts a recording. Recordings nest.
func (s *State) Begin() {
	r := recording{clock: s.clock, questions: int32(len(s.questions)), lowWater: s.top().size()}
	if s.config.ReadsAll {
		r.lowWater = bottom
		for id := range int32(len(s.slots) - 1) {
			r.vars |= bit(id + 1)
		}
	}
	s.recordings = meter.Append(s.recordings, r)
}

// End ends the recording that began at a mark, and passes its reads on to the one around
// it. Unless keep is nil, it calls that with the state as it was at the mark.
func (s *State) End(mark Mark, keep func(Reads)) {
	r := s.recordings[len(s.recordings)-1]
	s.recordings = s.recordings[:len(s.recordings)-1]
	s.EndScope(mark, Selection{})
	s.exchange(mark)
	reads := Reads{vars: r.vars, stack: s.top().size() - r.lowWater}
	if reads.stack > maxReach || r.lowWater == bottom {
		reads.stack = wholeStack
	}
	switch {
	case len(s.questions) == int(r.questions):
	case keep != nil:
		reads.answers = s.takeQuestions(r)
	case len(s.recordings) == 0:
		s.questions = s.questions[:0] // and otherwise they are left for the recording around
	}
	if s.Reread(reads); keep != nil {
		keep(reads)
	}
	s.exchange(mark)
}

// exchange swaps the state for the one at a mark, or back. Since the mark, the trail
// must have no more than one entry for each variable.
func (s *State) exchange(mark Mark) {
	for i := int(mark); i < len(s.trail); i++ {
		old := &s.trail[i]
		s.slots[old.id], *old = *old, s.slots[old.id]
	}
}

// read returns a variable, and tells the innermost recording if that sees the
// value it came in with.
func (s *State) read(id int32) *slot {
	now := &s.slots[id]
	if n := len(s.recordings); n > 0 && now.stamp <= s.recordings[n-1].clock {
		s.recordings[n-1].vars |= bit(id)
	}
	return now
}

// reach is read for the entries of the stack above a height.
func (s *State) reach(height int32) {
	if n := len(s.recordings); n > 0 && s.slots[syntax.StackVar].stamp <= s.recordings[n-1].clock {
		s.recordings[n-1].lowWater = min(s.recordings[n-1].lowWater, height)
	}
}

// Reread counts as the reads that an evaluation made from the present state.
func (s *State) Reread(reads Reads) {
	if len(s.recordings) == 0 || reads == (Reads{}) {
		return
	}
	for id := range s.each(reads.vars) {
		s.read(id)
	}
	for a := reads.answers; a != nil; a = a.next {
		s.ask(a.id, question{inquiry: a.inquiry, horizon: a.horizon})
	}
	if reads.stack == wholeStack {
		s.reach(bottom)
	} else if reads.stack > 0 {
		s.reach(s.top().size() - reads.stack)
	}
}

// Or returns the reads of both, with their sets taken whole.
func (r Reads) Or(other Reads) Reads {
	return Reads{vars: r.Whole().vars | other.Whole().vars, stack: max(r.stack, other.stack)}
}

// Names returns the variables that were read.
func (s *State) Names(reads Reads) (vars []syntax.Var) {
	for id := range s.each(reads.Whole().vars) {
		vars = append(vars, s.config.Vars[id])
	}
	if reads.stack > 0 {
		vars = append(vars, s.config.Vars[syntax.StackVar])
	}
	return vars
}

// Key returns a hash of the part of the present state that was read.
func (s *State) Key(reads Reads) state.Hash {
	h := state.Hash{Hi: uint64(reads.vars), Lo: uint64(reads.stack)}
	for id := range s.each(reads.vars) {
		s.meter.Spend(1)
		h = h.Then(s.hashVariable(id))
	}
	if reads.stack == wholeStack {
		h = h.Then(s.hashStack())
	} else if reads.stack > 0 {
		h = h.Then(s.hashTop(reads.stack))
	}
	return h
}

func (s *State) hashVariable(id int32) state.Hash {
	switch now := &s.slots[id]; {
	case now.kind == syntax.Set:
		return s.build(id, now.set).Hash()
	case now.bound:
		return s.hashText(id, now.text)
	}
	return state.Hash{}
}

type hashedText struct {
	text string
	hash state.Hash
}

// hashText remembers the last text of each variable, which may be long.
func (s *State) hashText(id int32, text string) state.Hash {
	last := &s.notes[id].hashed
	if s.meter.Spend(1); len(text) == len(last.text) && unsafe.StringData(text) != unsafe.StringData(last.text) {
		s.meter.Charge(len(text) / shortText) // to compare them
	}
	if last.text != text || last.hash == (state.Hash{}) {
		s.meter.Charge(len(text))
		last.hash = state.HashOf(text)
	}
	last.text = text
	return last.hash
}
