package live

import "math/bits"

// numbering gives texts numbers, so that sets of them can be bitsets.
//
// Merging those is cheap when they are small or mostly shared, as they are in a nest.
// Lest it be dear elsewhere, each use of a set earns credit that merging spends. With
// none left, the caller must make do with the whole set.
type numbering struct {
	numbers map[string]int32
	texts   []string
	credit  int64
}

const (
	creditPerUse = 128 // nodes of a bitset
	numberBytes  = 64
	nodesPerStep = 4
)

// only returns the set of one text.
func (s *State) only(text string) *bitset {
	t := &s.texts
	s.meter.Charge(1 + len(text))
	n, ok := t.numbers[text]
	if !ok {
		if t.numbers == nil {
			t.numbers = map[string]int32{}
		}
		n = int32(len(t.texts))
		t.numbers[text], t.texts = n, append(t.texts, text)
		s.meter.Keep(numberBytes)
	}
	s.meter.Keep(bitsetBytes * bits.Len32(uint32(n/64+1)))
	return single(n)
}

func (s *State) contains(set *bitset, text string) bool {
	n, ok := s.texts.numbers[text]
	return ok && set.has(n)
}

// settle pays for some merging, and reports whether there is credit for more.
func (s *State) settle(m *merger) bool {
	s.texts.credit -= int64(m.visited)
	s.meter.Keep(m.made * bitsetBytes)
	s.meter.Charge(m.visited / nodesPerStep)
	*m = merger{}
	return s.texts.credit >= 0
}

// changes is the net effect of some writes to a set.
type changes struct {
	written *bitset
	removed *bitset // by the last write of them
}

func (m *merger) then(first, next changes) changes {
	return changes{m.union(first.written, next.written), m.union(m.minus(first.removed, next.written), next.removed)}
}

func (s *State) lookUp(c changes, text string) (present, written bool) {
	written = s.contains(c.written, text)
	return written && !s.contains(c.removed, text), written
}

// changeOf returns a version's own change. It is false if credit runs out.
func (s *State) changeOf(v *version) (changes, bool) {
	if v.replay != nil {
		return s.changesOf(v.replay)
	}
	c := changes{written: s.only(v.text)}
	if v.remove {
		c.removed = c.written
	}
	return c, true
}

// changesOf works out the histories within a history first, with a list for a stack.
func (s *State) changesOf(wanted *history) (changes, bool) {
	var m merger
	for todo := []*history{wanted}; wanted.changes == nil; {
		h, waiting := todo[len(todo)-1], len(todo)
		for v := h.to; h.changes == nil && v != h.from; v = v.parent {
			if s.meter.Charge(1); v.replay != nil && v.replay.changes == nil {
				todo = append(todo, v.replay)
			}
		}
		if len(todo) > waiting {
			continue
		}
		if todo = todo[:waiting-1]; h.changes != nil {
			continue
		}
		var all changes
		for v := h.to; v != h.from; v = v.parent {
			if !s.settle(&m) {
				return changes{}, false
			}
			own, _ := s.changeOf(v)
			all = m.then(own, all)
		}
		s.settle(&m)
		h.changes = &all
	}
	return *wanted.changes, true
}
