package repair

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// Mend turns the tree of a copy into that of the input, and shares the pieces of
// it that no repair touches. name gives the name of a node for what was assumed
// or, given "", for skipped text. If whole, the root spans all the input.
//
// Such a node goes into the deepest one that has text on both sides of what was
// skipped, or that holds all of what was assumed. A node that has nothing of the
// input is dropped.
func (c Copy) Mend(top *tree.Piece, whole bool, name func(what string) int32) *tree.Piece {
	m := mender{Copy: c, name: name, marks: slices.DeleteFunc(slices.Clone(c), func(p part) bool { return !p.marked() })}
	at := tree.NewCursor(top)
	m.open = []tree.Node{{Name: at.Name}}
	for at.Next(); len(m.open) > 1 || at.Event != tree.Leave; {
		if m.visit(at) {
			at.Next()
		} else {
			at.Skip()
		}
	}
	m.emit(func(part) bool { return true })
	if whole && len(c) > 0 {
		m.leave(c[len(c)-1].end)
	} else {
		m.leave(c.placeEnd(at.End))
	}
	return m.out.Finish(m.shared)
}

type mender struct {
	Copy
	name   func(string) int32
	marks  []part      // that have no node yet
	open   []tree.Node // each Link is where its descendants begin in out
	out    tree.List
	shared tree.Parts
	floor  int  // no node may begin or end before it
	recent part // a kept one
}

// visit reports whether to go into what the cursor has come to.
func (m *mender) visit(at *tree.Cursor) bool {
	from, to := at.Start, at.End
	start, end, intact := m.span(from, to)
	if at.Event == tree.Leave {
		m.emit(func(p part) bool { return p.from < to && p.to <= to })
		m.leave(end)
		return true
	}
	if at.Event == tree.AtPart && !intact {
		return true
	}
	m.emit(func(p part) bool { return p.from < from || p.skipped() && p.from == from && from < to })
	switch {
	case at.Event == tree.AtPart:
		m.out.Append(m.shared.Place(at.Part, int32(start)))
		m.floor = end
		return false
	case from == to:
		start = end
	case start >= end:
		return false
	}
	m.floor = max(m.floor, start)
	m.open = append(m.open, tree.Node{Name: at.Name, Start: int32(m.floor), Link: m.out.Len})
	return true
}

func (m *mender) leave(end int) {
	n := m.open[len(m.open)-1]
	m.open, m.floor = m.open[:len(m.open)-1], max(m.floor, end)
	n.End, n.Link = int32(m.floor), m.out.Len-n.Link
	m.out.Append(n)
}

// span maps a range of the copy. It is intact if no repair touches it.
func (m *mender) span(from, to int) (start, end int, intact bool) {
	p := &m.recent
	if from < p.from || from >= p.to {
		if i := m.partAt(from); i < len(m.Copy) && m.Copy[i].kept() {
			*p = m.Copy[i]
		}
	}
	if p.from < from && to < p.to {
		return p.start + from - p.from, p.start + to - p.from, true
	}
	return m.Place(from), m.placeEnd(to), false
}

// emit makes nodes of the next marks, for as long as they are due.
func (m *mender) emit(due func(part) bool) {
	for ; len(m.marks) > 0 && due(m.marks[0]); m.marks = m.marks[1:] {
		p := m.marks[0]
		start := max(m.floor, p.start)
		m.floor = max(start, p.end)
		m.out.Append(tree.Node{Name: m.name(p.what), Start: int32(start), End: int32(m.floor)})
	}
}
