package live

import "math"

// A Conflict is a member whose presence or absence kept a stored result from being used.
type Conflict struct{ Set, Member string }

// AsksMembers reports whether some of the reads are questions to sets. Key leaves those
// out, and Agrees decides them.
func (r Reads) AsksMembers() bool { return r.answers != nil }

// Whole returns reads that take each set whole, in place of the questions to it.
func (r Reads) Whole() Reads {
	for ; r.answers != nil; r.answers = r.answers.next {
		r.vars |= bit(r.answers.id)
	}
	return r
}

// Agrees reports whether the present sets give the answers that an evaluation got. It
// errs towards no, but not where they have all the same members.
func (s *State) Agrees(reads Reads) bool {
	for a := reads.answers; a != nil; a = a.next {
		now := s.slots[a.id].set
		if s.meter.Spend(1); now != a.like && !s.agree(a, now) {
			return false
		}
		a.like = now // the next to come is likely to be near this one
	}
	return true
}

// agree looks at the texts that were written between the two versions, if those are few,
// or else at those that were asked about, if they are. The last resort is the hash.
func (s *State) agree(a *answers, now *version) bool {
	most := neighbourhood
	if s.config.Small {
		most = 3
	}
	if agreed, decided := s.agreeAlongPath(a, now, most); decided {
		return agreed
	}
	if s.build(a.id, now).Hash() == s.build(a.id, a.like).Hash() {
		return true
	}
	if a.horizon != math.MaxInt32 {
		return false
	}
	asked, known := s.textsOf(a.inquiry)
	if !known {
		return false
	}
	agreed, _ := s.agreeOn(a, now, asked, most)
	return agreed
}

// agreeAlongPath climbs from both versions to the one that they share.
func (s *State) agreeAlongPath(a *answers, now *version, most int) (agreed, decided bool) {
	var room [8]*version
	path := room[:0]
	for v, w := now, a.like; v != w; v = v.parent {
		if v == nil || w != nil && int8(v.depth-w.depth) < 0 {
			v, w = w, v
		}
		if s.meter.Spend(1); len(path) == most || v.isOrphan() {
			return false, false
		}
		path = append(path, v)
	}
	for _, v := range path {
		if agreed, decided = s.agreeOnChange(a, now, v, most); !agreed {
			return false, decided
		}
	}
	return true, true
}

func (s *State) agreeOnChange(a *answers, now, v *version, most int) (agreed, decided bool) {
	if v.replay == nil && s.has(a.id, now, v.text) == s.has(a.id, a.like, v.text) {
		return true, true
	}
	asked, known := s.textsOf(a.inquiry)
	if !known {
		return false, false
	}
	if v.replay == nil {
		if len(v.text) > int(a.horizon) || s.contains(asked, v.text) || s.beginsWithTail(a, v.text) {
			return s.conflict(a.id, v.text), true
		}
		return true, true
	}
	changes, known := s.changesOf(v.replay)
	if n := &s.notes[a.id]; !known || n.longestWritten > int(a.horizon) || a.horizon != math.MaxInt32 && n.tails.Len() > 0 {
		return false, false
	}
	var m merger
	both := m.minus(asked, m.minus(asked, changes.written))
	s.settle(&m)
	return s.agreeOn(a, now, both, most)
}

// agreeOn asks both versions about some texts, if they are few.
func (s *State) agreeOn(a *answers, now *version, texts *bitset, most int) (agreed, decided bool) {
	numbers := texts.appendTo(nil, most)
	if s.meter.Spend(len(numbers)); len(numbers) > most {
		return false, false
	}
	for _, n := range numbers {
		if text := s.texts.texts[n]; s.has(a.id, now, text) != s.has(a.id, a.like, text) {
			return s.conflict(a.id, text), true
		}
	}
	return true, true
}

// conflict reports a member on which two versions disagree, and returns false.
func (s *State) conflict(id int32, member string) bool {
	if s.config.Conflict != nil {
		s.config.Conflict(Conflict{s.config.Vars[id].Name, member})
	}
	return false
}
