package live

import (
	"slices"

	"github.com/vpeg/vpeg/state"
)

const (
	setWriteSteps = 16
	memberBytes   = 128 // in a set
	pathBytes     = 768 // that a write copies in a large set
)

// build returns the set of a version. That is its parent's set with one change, so it
// first builds the versions that it depends on. They may be millions, and so wait on
// a list instead of the Go stack.
func (s *State) build(id int32, wanted *version) state.Set {
	if wanted.pending() == 0 {
		return wanted.built()
	}
	for todo := append(make([]job, 0, 16), s.jobFor(wanted)); len(todo) > 0; {
		j := todo[len(todo)-1]
		if needed := j.oldest().needs(); needed != nil {
			todo = append(todo, s.jobFor(needed))
			continue
		}
		todo = todo[:len(todo)-1]
		s.finish(id, j)
	}
	return wanted.set
}

// A job is a version to build, and perhaps a batch of it and those before it. A batch
// is one change to the map, which costs less than many.
type job struct {
	*version
	batch []*version // latest first
}

func (s *State) jobFor(v *version) job {
	j := job{version: v}
	if v.unbuilt >= s.minBatch {
		// The latest loose version heads a batch of its own, since it is to be built.
		for ; v.pending() > 0 && v.replay == nil && !v.passed && (v.hold != loose || j.hold == loose); v = v.parent {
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
	case v.before().pending() > 0:
		return v.before()
	case h == nil || v.isShortcut():
		return nil
	case h.from.pending() > 0:
		return h.from
	case h.to.pending() > 0 && v.repeatsHistory():
		return h.to
	}
	return nil
}

// repeatsHistory reports whether a replay starts from the same members as the first
// time, and so ends with the same. Both starts must be built.
func (v *version) repeatsHistory() bool {
	return v.parent.built().Hash() == v.replay.from.built().Hash()
}

// finish does a job that needs no other.
func (s *State) finish(id int32, j job) {
	v := j.version
	switch base := j.oldest().parent.built(); {
	case j.batch != nil:
		v.set = s.change(id, base, j.batch)
	case v.replay == nil:
		v.set = s.change(id, base, []*version{v})
	case v.isShortcut() || v.repeatsHistory():
		v.set = v.replay.to.built()
	default:
		changes := s.flatten(v.replay)
		v.set = s.change(id, base, changes)
		s.meter.Keep(min(len(changes), v.set.Len()) * memberBytes)
	}
	if v.unbuilt = 0; v.hold == recorded {
		s.meter.Keep(min(memberBytes+16*v.set.Len(), pathBytes))
	} else if v.hold == loose {
		v.parent = nil
	}
}

// change makes some changes, of which the latest comes first, to a set.
func (s *State) change(id int32, set state.Set, changes []*version) state.Set {
	if s.config.Searched[id] && !s.notes[id].probed {
		set = set.Indexed()
	}
	added := make([]string, 0, 1)
	for _, v := range slices.Backward(changes) {
		if s.meter.Charge(setWriteSteps + len(v.text)); v.remove {
			set, added = set.Add(added...).Remove(v.text), added[:0]
		} else {
			added = append(added, s.detached(v.text))
		}
	}
	set = set.Add(added...)
	if n := &s.notes[id]; set.Len() > n.largest {
		s.meter.Keep(memberBytes * (set.Len() - n.largest))
		n.largest = set.Len()
	}
	return set
}

// flatten lists the changes of a history, latest first, with those of its replays in their place.
func (s *State) flatten(h *history) (changes []*version) {
	type path struct{ from, to *version }
	for todo := []path{{h.from, h.to}}; len(todo) > 0; {
		s.meter.Charge(1)
		rest := &todo[len(todo)-1]
		v := rest.to
		if v == rest.from {
			todo = todo[:len(todo)-1]
		} else if rest.to = v.parent; v.replay != nil {
			todo = append(todo, path{v.replay.from, v.replay.to})
		} else {
			changes = append(changes, v)
			s.meter.Owner.Afford(int64(len(changes)) * 16)
		}
	}
	return changes
}
