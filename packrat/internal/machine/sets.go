package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// A version is a value of a set: one change to an earlier value. The state.Set
// is built only when something needs it. So a write that is undone unread costs
// little, and a memo hit replays any number of writes in one step.
type version struct {
	parent *version
	text   string
	replay *history // if not nil, the change is all of these and not text
	set    state.Set
	// unbuilt counts the versions up to one whose set is built, or is replays.
	unbuilt int32
	remove  bool
	// recorded versions may be part of a history, so they never forget their parent.
	recorded bool
	// passed versions were left unbuilt when a later one was built. If one is needed
	// after all, so may the rest be, and they are built one by one.
	passed bool
}

// A history is the changes that led from one version to a later one.
type history struct{ from, to *version }

const (
	smallBatch = 64      // the fewest versions that are built as one
	maxWalked  = 8       // versions that a test looks through instead of building them
	replays    = 1 << 20 // the unbuilt count of what follows a replay, at least

	setWriteSteps = 16
	versionBytes  = 48
	memberBytes   = 128 // in a set
	pathBytes     = 768 // that a write copies in a large set
)

func (v *version) pending() int32 {
	if v == nil {
		return 0
	}
	return v.unbuilt
}

func (v *version) built() state.Set {
	if v == nil {
		return state.Set{}
	}
	return v.set
}

func (m *machine) changeSet(in *compile.Inst) {
	text, _ := m.operand(in.Expr)
	n := &m.notes[in.Arg]
	n.longest = max(n.longest, len(text))
	v := m.derive(in.Arg, &version{text: text, remove: in.Expr.Op == syntax.OpRemove})
	// Once they are built the versions can be dropped, so they never outweigh the set.
	if !v.recorded && int(v.unbuilt%replays) >= min(max(int(m.minBatch), n.largest), replays-1) {
		m.build(in.Arg, v)
	}
}

// derive makes v the next version of a set.
func (m *machine) derive(id int32, v *version) *version {
	s := m.modify(id)
	v.parent, v.recorded = s.set, len(m.recordings) > 0
	if v.unbuilt = min(s.set.pending(), 2*replays) + 1; v.replay != nil {
		v.unbuilt = max(v.unbuilt, replays+1)
	}
	if s.set = v; v.recorded {
		m.memory += versionBytes
	}
	return v
}

// replaySet makes the changes of a history to a set.
func (m *machine) replaySet(id int32, h history) {
	if m.slots[id].set == h.from {
		m.modify(id).set = h.to
	} else {
		m.derive(id, &version{replay: &h})
	}
}

func (m *machine) isMember(in *compile.Inst) bool {
	text, _ := m.operand(in.Expr)
	if m.program.Explains {
		m.seen = diagnose.Seen{Received: text}
	}
	v := m.read(in.Arg).set
	if len(text) > m.notes[in.Arg].longest {
		return false // and a long text was not hashed
	}
	m.fuel -= len(text)
	for ; v.pending() > 0 && v.unbuilt <= maxWalked; v = v.parent {
		if v.text == text {
			return !v.remove
		}
	}
	return m.build(in.Arg, v).Has(text)
}

func (m *machine) matchLongest(in *compile.Inst) bool {
	rest := m.input[m.pos:]
	member, ok := m.build(in.Arg, m.read(in.Arg).set).Longest(rest)
	m.fuel -= min(len(rest), m.notes[in.Arg].longest) / 64 // it may have compared that much in vain
	m.seen = diagnose.Seen{}
	return ok && m.consume(member)
}
