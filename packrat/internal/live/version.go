package live

import (
	"math"

	"github.com/vpeg/vpeg/state"
)

// A version is a value of a set, given as one change to an earlier value. The
// versions of a set so form a tree, and a slot points into it. Here an evaluation
// added a and b, and a memo hit then made the same changes after x:
//
//	∅ ── +a ── +b
//	 ├── replay(from ∅, to +b)         a shortcut, left when the result was stored
//	 └── +x ── replay(from ∅, to +b)
//
// A version's contents never change, but its state.Set is built only when something
// needs it. So a write that is undone unread costs one allocation, and so does a
// replay, however many writes it stands for.
type version struct {
	parent  *version
	text    string
	replay  *history  // if not nil, the change is all of these and not text
	set     state.Set // once unbuilt is 0
	unbuilt int32     // no fewer than the versions up to one whose set is built
	// depth is the distance from the root, modulo 256. It is used only between neighbours.
	depth  uint8
	remove bool
	hold   hold
	// passed versions were left unbuilt when a later one was built. If one is needed
	// after all, so may the rest be, and they are built one by one.
	passed bool
}

// A hold says how long a version must know its parent.
type hold uint8

const (
	// near: for now, since a memo key may compare it with its neighbours.
	near hold = iota
	// recorded: always, since it may be part of a history.
	recorded
	// loose: until it is built. It lies far down a list of writes that no mark divides.
	loose
)

// A history is the changes on the path from one version down to a later one.
type history struct {
	from, to *version
	writes   int64
	changes  *changes // their net effect, once that is needed
}

const (
	smallBatch = 64 // the fewest versions that are built as one
	// neighbourhood is the longest path between two versions that a key follows.
	neighbourhood = 100
	mostWrites    = math.MaxInt64 / 4

	versionBytes = 48
	historyBytes = 32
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

func (v *version) level() uint8 {
	if v == nil {
		return 0
	}
	return v.depth
}

// isShortcut reports whether v is a history on the very version that it began with.
func (v *version) isShortcut() bool { return v.replay != nil && v.parent == v.replay.from }

// before returns a version that is v but for its own change, which a shortcut has none of.
func (v *version) before() *version {
	if v.isShortcut() {
		return v.replay.to
	}
	return v.parent
}

// loosen lets v forget its parent, so that a long list of writes can be collected.
func (v *version) loosen() {
	if v != nil && v.hold == near {
		if v.hold = loose; v.unbuilt == 0 {
			v.parent = nil
		}
	}
}

func (v *version) isOrphan() bool { return v.hold == loose && v.unbuilt == 0 }

// derive makes v the next version of a set.
func (s *State) derive(id int32, v *version) {
	now := s.modify(id)
	now.set = s.attach(v, now.set)
}

func (s *State) attach(v, parent *version) *version {
	v.parent, v.depth, v.unbuilt = parent, parent.level()+1, min(parent.pending(), math.MaxInt32-1)+1
	if s.texts.credit += creditPerUse; len(s.recordings) > 0 {
		v.hold = recorded
		s.meter.Keep(versionBytes)
	}
	return v
}

// shorten returns a version with the contents of to, that is a single change to from.
// The histories around it then have one step for this one, and share what is known of it.
func (s *State) shorten(from, to *version) *version {
	if to.parent == from {
		return to
	}
	h := &history{from: from, to: to}
	for v := to; v != from; v = v.parent {
		if h.writes++; v.replay != nil {
			h.writes = min(h.writes+v.replay.writes, mostWrites)
		}
	}
	s.meter.Keep(historyBytes)
	v := s.attach(&version{replay: h}, from)
	if v.set, v.unbuilt = to.set, to.unbuilt; v.unbuilt > 0 {
		v.unbuilt = min(v.unbuilt, math.MaxInt32-1) + 1
	}
	return v
}

// replaySet makes the change that led to a version to the present set.
func (s *State) replaySet(id int32, v *version) {
	if s.slots[id].set == v.parent {
		s.modify(id).set = v
	} else {
		s.derive(id, &version{text: v.text, remove: v.remove, replay: v.replay})
	}
}
