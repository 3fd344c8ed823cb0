package live

import "github.com/vpeg/vpeg/state"

// A version is a value of a set, given as one change to an earlier value. The
// versions of a set so form a tree, and a slot points into it. Here a first attempt
// added a and b, and a memo hit then made the same changes after x:
//
//	∅ ── +a ── +b
//	 └── +x ── replay(from ∅, to +b)
//
// A version's contents never change, but its state.Set is built only when something
// needs it. So a write that is undone unread costs one allocation, and so does a
// replay, however many writes it stands for.
type version struct {
	parent *version
	text   string
	replay *history  // if not nil, the change is all of these and not text
	set    state.Set // once unbuilt is 0
	// unbuilt counts the versions up to one whose set is built, or is replays.
	unbuilt int32
	remove  bool
	// recorded versions may be part of a history, so they never forget their parent.
	recorded bool
	// passed versions were left unbuilt when a later one was built. If one is needed
	// after all, so may the rest be, and they are built one by one.
	passed bool
}

// A history is the changes on the path from one version down to a later one.
type history struct{ from, to *version }

const (
	smallBatch = 64      // the fewest versions that are built as one
	maxWalked  = 8       // versions that a test looks through instead of building them
	replays    = 1 << 20 // the unbuilt count of what follows a replay, at least

	versionBytes = 48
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

// derive makes v the next version of a set.
func (s *State) derive(id int32, v *version) {
	now := s.modify(id)
	v.parent, v.recorded = now.set, len(s.recordings) > 0
	if v.unbuilt = min(now.set.pending(), 2*replays) + 1; v.replay != nil {
		v.unbuilt = max(v.unbuilt, replays+1)
	}
	if now.set = v; v.recorded {
		s.meter.Keep(versionBytes)
	}
}

// replaySet makes the changes of a history to a set.
func (s *State) replaySet(id int32, h history) {
	if s.slots[id].set == h.from {
		s.modify(id).set = h.to
	} else {
		s.derive(id, &version{replay: &h})
	}
}
