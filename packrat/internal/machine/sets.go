package machine

import (
	"slices"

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
}

// A history is the changes that led from one version to a later one.
type history struct{ from, to *version }

const (
	maxUnbuilt = 64      // versions, before they are built and can be dropped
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
	m.notes[in.Arg].longest = max(m.notes[in.Arg].longest, len(text))
	v := m.derive(in.Arg, &version{text: text, remove: in.Expr.Op == syntax.OpRemove})
	if !v.recorded && v.unbuilt%maxUnbuilt == 0 {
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

// build returns the set of a version, and builds those that it depends on.
func (m *machine) build(id int32, wanted *version) state.Set {
	if wanted.pending() == 0 {
		return wanted.built()
	}
	for todo := append(make([]*version, 0, 16), wanted); len(todo) > 0; {
		v := todo[len(todo)-1]
		if needed := v.needs(); needed != nil {
			todo = append(todo, needed)
			continue
		}
		todo = todo[:len(todo)-1]
		switch base := v.parent.built(); {
		case v.replay == nil:
			v.set = m.change(id, base, v)
		case base.Hash() == v.replay.from.built().Hash():
			v.set = v.replay.to.built()
		default:
			v.set = m.changeAll(id, base, *v.replay)
		}
		if v.unbuilt = 0; v.recorded {
			m.memory += int64(min(memberBytes+16*v.set.Len(), pathBytes))
		} else {
			v.parent, v.replay = nil, nil
		}
	}
	return wanted.set
}

// needs returns a version that must be built before v, if any is left.
func (v *version) needs() *version {
	switch h := v.replay; {
	case v.parent.pending() > 0:
		return v.parent
	case h == nil:
		return nil
	case h.from.pending() > 0:
		return h.from
	case h.to.pending() > 0 && h.from.built().Hash() == v.parent.built().Hash():
		return h.to
	}
	return nil
}

func (m *machine) change(id int32, set state.Set, v *version) state.Set {
	m.charge(setWriteSteps + len(v.text))
	if m.program.Searched[id] {
		set = set.Indexed()
	}
	if v.remove {
		return set.Remove(v.text)
	}
	set = set.Add(v.text)
	if n := &m.notes[id]; set.Len() > n.largest {
		n.largest = set.Len()
		m.memory += memberBytes
	}
	return set
}

// changeAll applies a history to a set other than the one that it began with.
func (m *machine) changeAll(id int32, set state.Set, h history) state.Set {
	var changes []*version // latest first
	for todo := []history{h}; len(todo) > 0; {
		m.charge(1)
		top := &todo[len(todo)-1]
		v := top.to
		if v == top.from {
			todo = todo[:len(todo)-1]
		} else if top.to = v.parent; v.replay != nil {
			todo = append(todo, *v.replay)
		} else {
			changes = append(changes, v)
			m.afford(int64(len(changes)) * 16)
		}
	}
	for _, v := range slices.Backward(changes) {
		set = m.change(id, set, v)
	}
	m.memory += int64(min(len(changes), set.Len())) * memberBytes
	return set
}
