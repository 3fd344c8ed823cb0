package live

import (
	"math"

	"github.com/vpeg/vpeg/state"
)

// setNote is what is known of a set whatever its value.
type setNote struct {
	longest        int // no member was ever longer
	longestWritten int // nor any text that this run added or removed
	largest        int // the set never had more members
	// long gives the length of the longest text that was written, by its first bytes.
	long map[[shortText]byte]int
	// tails are the texts of which HasLonger found no longer member.
	tails state.Set
	// probed is set if the initial value was too large to index for each run.
	probed   bool
	searched int64 // members that HasLonger has gone through for want of an index
	rent     int64 // steps that walks have taken since one of them built a version
}

const (
	// shortText is the most bytes that count as one step to compare.
	shortText = 64
	// maxWalked is how many versions a test looks through with no thought of building them.
	maxWalked = 8
)

// Add puts a text in a set.
func (s *State) Add(id int32, text string) { s.write(id, &version{text: text}) }

// Remove takes a text out of a set.
func (s *State) Remove(id int32, text string) { s.write(id, &version{text: text, remove: true}) }

func (s *State) write(id int32, v *version) {
	n := &s.notes[id]
	n.longest, n.longestWritten = max(n.longest, len(v.text)), max(n.longestWritten, len(v.text))
	if len(v.text) > shortText && s.config.Searched[id] {
		s.noteLong(&n.setNote, v.text)
	}
	s.derive(id, v)
	// Once they are built the versions can be dropped, so they never outweigh the set.
	if v.hold != recorded && int(v.unbuilt) >= max(int(s.minBatch), n.largest) {
		s.build(id, v)
	}
}

func opening(text string) (first [shortText]byte) {
	copy(first[:], text)
	return first
}

func (s *State) noteLong(n *setNote, text string) {
	if n.long == nil {
		n.long = map[[shortText]byte]int{}
	}
	first := opening(text)
	if n.long[first] == 0 {
		s.meter.Keep(2 * shortText)
	}
	n.long[first] = max(n.long[first], len(text))
}

// Has reports whether a text is in a set.
func (s *State) Has(id int32, text string) bool {
	n := &s.notes[id]
	if len(text) > max(n.longest, shortText) {
		s.ask(id, question{horizon: int32(n.longestWritten), shortest: 1}) // and a long text is not hashed
		return false
	}
	s.ask(id, question{text: text, shortest: int32(len(text)), horizon: math.MaxInt32})
	return s.has(id, s.slots[id].set, text)
}

// has looks for the latest change of a text, and else in the set that is built below the
// changes. A long walk pays rent, and the version is built once the rent covers that.
func (s *State) has(id int32, wanted *version, text string) bool {
	n := &s.notes[id]
	if len(text) > n.longest {
		return false
	}
	s.meter.Spend(len(text))
	var walked, price int64
	var present, found bool
	v := wanted
	for ; v.pending() > 0 && (!found || walked > maxWalked); v = v.before() {
		walked, price = walked+1, price+1
		switch {
		case v.isShortcut():
		case v.replay == nil:
			if !found && v.text == text {
				present, found = !v.remove, true
			}
		case found:
			price += v.replay.writes
		default:
			changes, known := s.changesOf(v.replay)
			if !known {
				return s.build(id, wanted).Has(text)
			}
			present, found = s.lookUp(changes, text)
			price += v.replay.writes
		}
		price = min(price, mostWrites)
	}
	if walked > maxWalked {
		s.meter.Charge(int(walked))
		if n.rent += walked; n.rent >= price {
			n.rent = 0
			s.build(id, wanted)
		}
	}
	if found {
		return present
	}
	return v.built().Has(text)
}

// Longest returns the longest member of a set that text begins with.
func (s *State) Longest(id int32, text string) (member string, ok bool) {
	n, set := &s.notes[id], s.build(id, s.slots[id].set)
	member, ok = set.Longest(text)
	if n.probed {
		for length := range set.Lengths() {
			if length >= len(member) && length <= len(text) {
				s.meter.Spend(2 + length/8)
			}
		}
	} else if len(text) > shortText && n.long != nil {
		s.meter.Spend(min(len(text), n.long[opening(text)]) / shortText) // it may have compared that much in vain
	}
	// Any member that could stand here matters, unless it is shorter than the one that does.
	horizon := min(n.longestWritten, shortText)
	s.ask(id, question{text: text[:min(horizon, len(text))], shortest: int32(len(member)), horizon: int32(horizon)})
	return member, ok
}

// LongestEver returns a length that no member of a set has exceeded.
func (s *State) LongestEver(id int32) int { return s.notes[id].longest }

// HasLonger reports whether a member of a set begins with the rest of the input and goes on.
// A yes is no read, since the caller then reads on or learns that the input has ended. Longest
// must follow, and its question stands for a no: see beginsWithTail.
func (s *State) HasLonger(id int32, rest string) bool {
	n := &s.notes[id]
	if len(rest) >= n.longest {
		return false // a member that is added later lies beyond the question's horizon
	}
	set := s.build(id, s.slots[id].set)
	if s.meter.Spend(1 + len(rest)/shortText); n.probed {
		n.searched += int64(set.Len())
		s.meter.Charge(set.Len())
	}
	if set.HasLonger(rest) {
		return true
	}
	if rest == "" {
		s.read(id) // every member would begin with it, so the set is as good as empty
	} else if !n.tails.Has(rest) {
		s.meter.Charge(setWriteSteps)
		s.meter.Keep(memberBytes)
		n.tails = n.tails.Indexed().Add(rest)
	}
	return false
}

// beginsWithTail reports whether a member might have changed an answer of HasLonger.
func (s *State) beginsWithTail(a *answers, member string) bool {
	if a.horizon == math.MaxInt32 {
		return false // it never asked for the longest
	}
	_, ok := s.notes[a.id].tails.Longest(member)
	return ok
}
