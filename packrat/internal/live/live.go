// Package live holds the state of a parse while it runs. It gives the same answers
// as a state.State would, but is written in place.
//
// Most bindings live for a few bytes, and a write to a persistent map costs more than
// parsing a whole tag. So each variable has a slot, and the trail logs the values that
// writes replace. A Mark is a length of the trail: to fail, or to end a scope, is to
// put back what was logged since (trail.go).
//
// A memo table needs two more things. A recording learns what part of the incoming
// state an evaluation read, and Key hashes just that part (reads.go). Capture turns
// what it wrote into changes that Replay can make to another state (writes.go). Sets
// and stacks can be large, so a replay only links to those changes, and they are
// made if something reads them (version.go, link.go).
//
// A set is not read whole. A recording notes the texts that it asks about (questions.go),
// and Agrees tells whether another value of the set gives the same answers (agree.go).
package live

import (
	"slices"
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// Config is what a State starts from. A variable's id is its index in Vars.
type Config struct {
	Vars []syntax.Var
	// Searched marks the sets whose Longest will be asked for.
	Searched []bool
	Initial  state.State
	// ReadsAll makes every recording depend on all the state, read or not.
	ReadsAll bool
	// ReadsSets makes a question to a set depend on all its members.
	ReadsSets bool
	// Conflict, if not nil, hears why Agrees said no.
	Conflict func(Conflict)
	// Detach makes what Export returns hold copies of its texts, and not the whole input.
	Detach bool
	// Small lowers every threshold, so that tests reach all paths with small inputs.
	Small bool
}

// State is the variables of one run. It must not be copied after Init.
type State struct {
	slots      []slot
	trail      []slot
	recordings []recording
	questions  []question
	clock      int64 // counts the writes that replace a value

	config Config
	meter  *meter.Meter
	notes  []note // by variable

	compactAt    int // the length of the trail at which it is Crowded
	squashes     int64
	tallestStack int32
	sliced       []Binding // see Slice
	minBatch     int32     // of versions of a set
	texts        numbering
	exported     *exported
	settled      int64
}

// A Binding is a text in the state.
type Binding struct {
	Text string
	At   int32 // where it stands in the input, or -1
}

// A slot is the value of a variable. What it points to never changes its meaning.
type slot struct {
	text  string   // of a backref
	set   *version // nil is the empty set
	stack *link    // nil is the empty stack
	// stamp is the clock at the last write that owed nothing to the value before
	// it. To add to a set, or to push, is not such a write.
	stamp int64
	at    int32
	id    int32
	kind  syntax.Kind
	bound bool // a backref is bound, or a bool on
}

// A note is what is known of a variable whatever its value.
type note struct {
	squash int64 // the last one that met it
	level  uint8 // of the version that it kept
	setNote
	hashed hashedText
}

// Init gives s, which is new or released, its first value. Its work and memory go to m.
func (s *State) Init(config Config, m *meter.Meter) {
	n := len(config.Vars)
	*s = State{
		config: config, meter: m, compactAt: minTrail, minBatch: smallBatch,
		slots: slices.Grow(s.slots[:0], n)[:n], notes: slices.Grow(s.notes[:0], n)[:n], trail: s.trail[:0],
	}
	if config.Small {
		s.compactAt, s.minBatch = 0, 2
	}
	s.importInitial()
}

// Release lets go of all that s refers to, but keeps some room for the next Init.
func (s *State) Release() {
	slots, notes, trail := s.slots, s.notes, s.trail[:cap(s.trail)]
	if len(trail) > usualTrail {
		trail = nil
	}
	clear(slots)
	clear(notes)
	clear(trail)
	*s = State{slots: slots[:0], notes: notes[:0], trail: trail[:0]}
}

// Bytes returns the memory that s has not told its meter of. It leaves out what an earlier
// run may have left, on which no limit may depend.
func (s *State) Bytes() int64 {
	return int64(max(cap(s.trail)-usualTrail, 0))*int64(unsafe.Sizeof(slot{})) + int64(cap(s.questions))*int64(questionBytes) +
		int64(cap(s.recordings))*int64(unsafe.Sizeof(recording{}))
}

// Bind sets a backref.
func (s *State) Bind(id int32, b Binding) {
	now := s.replace(id)
	now.text, now.at, now.bound = b.Text, b.At, true
}

// Backref reads a backref.
func (s *State) Backref(id int32) (b Binding, bound bool) {
	now := s.read(id)
	return Binding{now.text, now.at}, now.bound
}

// Switch sets a bool.
func (s *State) Switch(id int32, on bool) { s.replace(id).bound = on }

// On reads a bool.
func (s *State) On(id int32) bool { return s.read(id).bound }
