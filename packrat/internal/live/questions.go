package live

import (
	"math"
	"slices"
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/meter"
)

// A question is a read of some members of a set. While anything is recorded they go on
// a log, and a stored result takes its part of that as an inquiry. That costs little,
// and is enough as long as lookups come with the same version. The texts are gathered
// into a bitset only when one comes with other members.
type question struct {
	// The texts asked about are the prefixes of text with at least shortest bytes, and all
	// that are longer than horizon. Or, if there is an inquiry, they are its texts.
	text              string
	shortest, horizon int32
	inquiry           *inquiry

	of    *version
	stamp int64 // of the slot
	id    int32
}

const questionBytes = int(unsafe.Sizeof(question{}))

// An inquiry is all that an evaluation asked of one set. It shares the inquiries of the
// results within it, so a nest costs no more at its top than at its bottom.
type inquiry struct {
	from      *version // that the evaluation came in with
	questions []question
	horizon   int32 // the least of theirs

	gathered bool
	texts    *bitset // those that its own writes did not answer
}

// answers is an inquiry, and a version that gives the answers that it got.
type answers struct {
	*inquiry
	like *version
	id   int32
	next *answers // for another set
}

// ask tells the innermost recording of a question, if that is to the set it came in with.
func (s *State) ask(id int32, q question) {
	now, n := &s.slots[id], len(s.recordings)
	s.texts.credit += creditPerUse
	switch {
	case n == 0 || now.stamp > s.recordings[n-1].clock || s.recordings[n-1].vars&bit(id) != 0:
	case s.config.ReadsSets:
		s.read(id)
	default:
		q.of, q.stamp, q.id = now.set, now.stamp, id
		s.questions = meter.Append(s.questions, q)
	}
}

// takeQuestions takes a recording's questions off the log, and returns them by set. The
// state must be the one that it began with.
func (s *State) takeQuestions(r recording) (all *answers) {
	log := slices.DeleteFunc(s.questions[r.questions:], func(q question) bool { return q.stamp > r.clock || r.vars&bit(q.id) != 0 })
	if s.meter.Spend(len(log)); len(log) > 1 {
		slices.SortStableFunc(log, func(a, b question) int { return int(a.id - b.id) })
	}
	for len(log) > 0 {
		id, n := log[0].id, 1
		for n < len(log) && log[n].id == id {
			n++
		}
		from := s.slots[id].set
		all, log = &answers{s.newInquiry(from, log[:n]), from, id, all}, log[n:]
	}
	s.questions = s.questions[:r.questions]
	return all
}

func (s *State) newInquiry(from *version, questions []question) *inquiry {
	questions = slices.Compact(questions)
	if q := &questions[0]; len(questions) == 1 && q.inquiry != nil && q.of == from {
		return q.inquiry
	}
	in := &inquiry{from: from, questions: slices.Clone(questions), horizon: math.MaxInt32}
	for i := range questions {
		in.horizon = min(in.horizon, questions[i].horizon)
	}
	s.meter.Keep((2 + len(questions)) * questionBytes)
	return in
}

// textsOf gathers the inquiries within an inquiry first, with a list for a stack. It is
// false if credit runs out.
func (s *State) textsOf(wanted *inquiry) (*bitset, bool) {
	for todo := []*inquiry{wanted}; !wanted.gathered; {
		if s.texts.credit < 0 {
			return nil, false
		}
		in, waiting := todo[len(todo)-1], len(todo)
		s.meter.Charge(len(in.questions))
		s.texts.credit -= int64(len(in.questions))
		for i := range in.questions {
			if inner := in.questions[i].inquiry; inner != nil && !inner.gathered {
				todo = append(todo, inner)
			}
		}
		if len(todo) == waiting {
			if todo = todo[:waiting-1]; !in.gathered && !s.gather(in) {
				return nil, false
			}
		}
	}
	return wanted.texts, true
}

// gather needs the inquiries within in to be gathered.
func (s *State) gather(in *inquiry) bool {
	var m merger
	var all *bitset
	written := map[*version]*bitset{in.from: nil}
	for i := range in.questions {
		q := &in.questions[i]
		var asked *bitset
		if q.inquiry != nil {
			asked = q.inquiry.texts
		} else {
			for n := int(q.shortest); n <= len(q.text); n++ {
				asked = m.union(asked, s.only(q.text[:n]))
			}
		}
		own, known := s.writtenUpTo(q.of, written, &m)
		if all = m.union(all, m.minus(asked, own)); !s.settle(&m) || !known {
			return false
		}
	}
	in.texts, in.gathered, in.questions = all, true, nil
	return true
}

// writtenUpTo returns the texts that an evaluation had written when a set was at a
// version. known has the answer for the version that it came in with, and takes more.
func (s *State) writtenUpTo(v *version, known map[*version]*bitset, m *merger) (*bitset, bool) {
	var path []*version
	texts, ok := known[v]
	for ; !ok; texts, ok = known[v] {
		path, v = append(path, v), v.parent
	}
	for _, v := range slices.Backward(path) {
		own, ok := s.changeOf(v)
		if !ok {
			return nil, false
		}
		texts = m.union(texts, own.written)
		known[v] = texts
	}
	return texts, true
}
