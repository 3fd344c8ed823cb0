package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// sights holds what a message tells of the state beyond what a memo key covers: where
// a text was stored, and the members of a set that were not asked about. A miss
// takes these from the first time that it happened, which was never a memo hit. So a
// message is the same whatever is memoized.
type sights struct {
	first map[sightKey]*sight
	last  int32 // the farthest place among them
}

type sightKey struct {
	expr     *syntax.Expr
	pos      int32
	opening  string // of the stored text
	stored   int
	received int
}

type sight struct {
	stored  string
	boundAt int32
	members state.Set
	later   func() state.Set
}

const sightBytes = 192

// firstSight returns what a state operation saw that has just failed at pos.
func (m *machine) firstSight(e *syntax.Expr, pos int32) diagnose.Seen {
	const compared = 64
	seen, ofSet := m.seen, e.Op == syntax.OpExists || e.Op == syntax.OpLongest
	if !seen.Bound && !ofSet {
		return seen
	}
	key := sightKey{e, pos, seen.Stored[:min(len(seen.Stored), compared)], len(seen.Stored), len(seen.Received)}
	first := m.sights.first[key]
	if first == nil {
		if first = (&sight{stored: seen.Stored, boundAt: seen.BoundAt}); ofSet {
			first.later = m.vars.SetLater(int32(e.Var))
		}
		if m.sights.first == nil {
			m.sights.first = map[sightKey]*sight{}
		}
		m.sights.first[key], m.sights.last = first, max(m.sights.last, pos)
	}
	if ofSet {
		seen.Members = &first.members
	} else if m.Spend(len(seen.Stored) / compared); first.stored == seen.Stored {
		seen.BoundAt = first.boundAt
	}
	return seen
}

// pass forgets them once the error is known to lie farther on.
func (s *sights) pass(pos int) {
	if int(s.last) < pos {
		s.first = nil
	}
}

// finish builds the sets that were seen at the place of the error.
func (s *sights) finish(pos int32) {
	const most = 64 // each may cost as much as its set is large
	var wanted []*sight
	for key, first := range s.first {
		if key.pos == pos && first.later != nil {
			wanted = append(wanted, first)
		}
	}
	if len(wanted) <= most {
		for _, first := range wanted {
			first.members = first.later()
		}
	}
}
