package tree

import (
	"math"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/source"
)

// Named is a tree and the names of its nodes.
type Named struct {
	Top   *Piece
	Names []string
}

// Differences returns the ranges of the later tree's text, in order and apart, that
// were changed or lie in nodes of other names than before, with the places at which
// only one tree has a node begin or end. It does not look into parts that both share.
func Differences(earlier, later Named, changes source.Changes) []source.Range {
	d := differ{
		a: side{Cursor: NewCursor(earlier.Top), names: earlier.Names},
		b: side{Cursor: NewCursor(later.Top), names: later.Names},
	}
	for a, b := &d.a, &d.b; a.Event != Done || b.Event != Done; {
		atA, atB := a.offset(), b.offset()
		if a.Event != Done {
			atA = changes.Map(atA)
		}
		switch d.reach(min(atA, atB)); {
		case atA == atB && a.Event == AtPart && a.Part == b.Part && changes.Map(a.End) == b.End:
			a.Skip()
			b.Skip()
		case a.Event == AtPart && atA <= atB && (b.Event != AtPart || atA < atB || a.Part.Count >= b.Part.Count):
			a.Next()
		case b.Event == AtPart && atB <= atA:
			b.Next()
		case atA == atB && a.Event == b.Event && a.name() == b.name():
			d.pass(a, b)
			d.pass(b, a)
		case atA < atB || atA == atB && a.Event == Leave:
			d.mark(atA, atA)
			d.pass(a, b)
		default:
			d.mark(atB, atB)
			d.pass(b, a)
		}
	}
	found := d.found
	for _, c := range changes {
		found = append(found, c.New)
	}
	slices.SortFunc(found, func(a, b source.Range) int { return a.Start - b.Start })
	d.found = nil
	for _, r := range found {
		d.mark(r.Start, r.End)
	}
	return d.found
}

type differ struct {
	a, b   side
	common int // how many of the open nodes, from the root, have the same names
	at     int
	found  []source.Range
}

type side struct {
	*Cursor
	names []string
	path  []string // the names of the open nodes
}

func (s *side) name() string { return s.names[s.Name] }

func (s *side) offset() int {
	switch s.Event {
	case Done:
		return math.MaxInt
	case Leave:
		return s.End
	}
	return s.Start
}

// reach moves on through text in which no node begins or ends.
func (d *differ) reach(offset int) {
	if offset > d.at && (d.common < len(d.a.path) || d.common < len(d.b.path)) {
		d.mark(d.at, offset)
	}
	d.at = offset
}

// pass enters or leaves a node on one side.
func (d *differ) pass(s, other *side) {
	if depth := len(s.path); s.Event == Leave {
		s.path, d.common = s.path[:depth-1], min(d.common, depth-1)
	} else if s.path = append(s.path, s.name()); d.common == depth && depth < len(other.path) && other.path[depth] == s.name() {
		d.common++
	}
	s.Next()
}

func (d *differ) mark(start, end int) {
	if last := len(d.found) - 1; last >= 0 && d.found[last].End >= start {
		d.found[last].End = max(d.found[last].End, end)
	} else {
		d.found = append(d.found, source.Range{Start: start, End: end})
	}
}
