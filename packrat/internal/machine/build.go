package machine

import (
	"slices"

	"github.com/vpeg/vpeg/state"
)

// build returns the set of a version, and builds those that it depends on.
func (m *machine) build(id int32, wanted *version) state.Set {
	if wanted.pending() == 0 {
		return wanted.built()
	}
	for todo := append(make([]job, 0, 16), m.jobFor(wanted)); len(todo) > 0; {
		j := todo[len(todo)-1]
		if needed := j.oldest().needs(); needed != nil {
			todo = append(todo, m.jobFor(needed))
			continue
		}
		todo = todo[:len(todo)-1]
		v := j.version
		switch base := j.oldest().parent.built(); {
		case j.batch != nil:
			v.set = m.change(id, base, j.batch)
		case v.replay == nil:
			v.set = m.change(id, base, []*version{v})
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

// A job is a version to build, and perhaps a batch of it and those before it.
type job struct {
	*version
	batch []*version
}

func (m *machine) jobFor(v *version) job {
	j := job{version: v}
	if v.unbuilt >= m.minBatch {
		for ; v.pending() > 0 && v.replay == nil && !v.passed; v = v.parent {
			j.batch, v.passed = append(j.batch, v), true
		}
	}
	return j
}

func (j job) oldest() *version {
	if j.batch == nil {
		return j.version
	}
	return j.batch[len(j.batch)-1]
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

// change makes some changes, of which the latest comes first, to a set.
func (m *machine) change(id int32, set state.Set, changes []*version) state.Set {
	if m.program.Searched[id] {
		set = set.Indexed()
	}
	added := make([]string, 0, 1)
	for _, v := range slices.Backward(changes) {
		if m.charge(setWriteSteps + len(v.text)); v.remove {
			set, added = set.Add(added...).Remove(v.text), added[:0]
		} else {
			added = append(added, v.text)
		}
	}
	set = set.Add(added...)
	if n := &m.notes[id]; set.Len() > n.largest {
		m.memory += memberBytes * int64(set.Len()-n.largest)
		n.largest = set.Len()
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
	set = m.change(id, set, changes)
	m.memory += int64(min(len(changes), set.Len())) * memberBytes
	return set
}
