package live

// Add puts a text in a set.
func (s *State) Add(id int32, text string) { s.write(id, &version{text: text}) }

// Remove takes a text out of a set.
func (s *State) Remove(id int32, text string) { s.write(id, &version{text: text, remove: true}) }

func (s *State) write(id int32, v *version) {
	n := &s.notes[id]
	n.longest = max(n.longest, len(v.text))
	s.derive(id, v)
	// Once they are built the versions can be dropped, so they never outweigh the set.
	if !v.recorded && int(v.unbuilt%replays) >= min(max(int(s.minBatch), n.largest), replays-1) {
		s.build(id, v)
	}
}

// Has reports whether a text is in a set.
func (s *State) Has(id int32, text string) bool {
	v := s.read(id).set
	if len(text) > s.notes[id].longest {
		return false // and a long text was not hashed
	}
	s.meter.Spend(len(text))
	for ; v.pending() > 0 && v.unbuilt <= maxWalked; v = v.parent {
		if v.text == text {
			return !v.remove
		}
	}
	return s.build(id, v).Has(text)
}

// Longest returns the longest member of a set that text begins with.
func (s *State) Longest(id int32, text string) (member string, ok bool) {
	s.meter.Spend(min(len(text), s.notes[id].longest) / 64) // it may compare that much in vain
	return s.build(id, s.read(id).set).Longest(text)
}
