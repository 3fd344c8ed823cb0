package machine

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// A link is a value of the grammar's stack: its top entry, and the rest.
//
// A link with a copyOf stands for the top entries of that other stack, laid on
// below. A memo hit so replays any number of pushes in one step. They are
// copied one at a time, as they are read.
type link struct {
	text   string
	below  *link
	copyOf *link
	hash   state.Hash // of the whole stack, once it is needed
	height int32
	at     int32
}

const linkBytes = 64

func (l *link) size() int32 {
	if l == nil {
		return 0
	}
	return l.height
}

// copyTop returns the top n entries of one stack, laid on another.
func copyTop(from *link, n int32, below *link) *link {
	if n == 0 {
		return below
	}
	return &link{copyOf: from, below: below, height: below.size() + n}
}

// open makes l hold its own top entry.
func (m *machine) open(l *link) *link {
	for l.copyOf != nil {
		m.charge(1)
		m.memory += linkBytes
		from, n := l.copyOf, l.height-l.below.size()
		if from.copyOf == nil {
			l.text, l.at, l.copyOf, l.below = from.text, from.at, nil, copyTop(from.below, n-1, l.below)
		} else {
			borrowed := from.height - from.below.size()
			l.copyOf, l.below = from.copyOf, copyTop(from.below, max(n-borrowed, 0), l.below)
		}
	}
	return l
}

func (m *machine) pushText(in *compile.Inst) {
	text, at := m.operand(in.Expr)
	s := m.modify(syntax.StackVar)
	s.stack = &link{text: text, at: at, below: s.stack, height: s.stack.size() + 1}
	if s.stack.height > m.tallestStack || len(m.recordings) > 0 {
		m.tallestStack = max(m.tallestStack, s.stack.height)
		m.memory += linkBytes
	}
}

// replayStack pops all above a height, and pushes the top n entries of another stack.
func (m *machine) replayStack(height int32, from *link, n int32) {
	s := m.modify(syntax.StackVar)
	for s.stack.size() > height {
		s.stack = m.open(s.stack).below
	}
	s.stack = copyTop(from, n, s.stack)
	m.memory += linkBytes
}

func (m *machine) readStack(e *syntax.Expr) bool {
	top := m.slots[syntax.StackVar].stack
	if e.Op == syntax.OpPeekSlice || e.Op == syntax.OpPeekAll || e.Op == syntax.OpPopAll {
		return m.readStackSlice(e, top)
	}
	if m.reach(top.size() - 1); top == nil {
		m.seen = diagnose.Seen{}
		return false
	}
	if m.open(top); e.Op != syntax.OpDrop && !m.consume(top.text) {
		m.seen = diagnose.Seen{Stored: top.text, Bound: true, BoundAt: top.at}
		return false
	}
	if e.Op != syntax.OpPeek {
		m.modify(syntax.StackVar).stack = top.below
	}
	return true
}

func (m *machine) readStackSlice(e *syntax.Expr, top *link) bool {
	height := int(top.size())
	from, to := 0, height
	if e.Op == syntax.OpPeekSlice {
		from, to = stackIndex(e.Min, height), stackIndex(e.Max, height)
	}
	if e.Op == syntax.OpPeekSlice && e.Min < 0 && from >= 0 && (e.Max < 0 && to >= 0 || e.Max == syntax.SliceEnd) {
		m.reach(int32(min(from, to)))
	} else {
		m.reach(bottom)
	}
	if m.seen = (diagnose.Seen{}); min(from, to) < 0 || max(from, to) > height {
		return false
	}
	var texts []string
	size := 0
	for l := top; int(l.size()) > from; l = l.below {
		if m.charge(1); int(m.open(l).height) <= to {
			texts, size = append(texts, l.text), size+len(l.text)
			m.afford(int64(size))
		}
	}
	if e.Op == syntax.OpPeekSlice {
		slices.Reverse(texts)
	}
	m.charge(size)
	if text := strings.Join(texts, ""); !m.consume(text) {
		m.seen = diagnose.Seen{Stored: text, Bound: true, BoundAt: -1}
		return false
	}
	if e.Op == syntax.OpPopAll {
		m.modify(syntax.StackVar).stack = nil
	}
	return true
}

func stackIndex(i, height int) int {
	switch {
	case i == syntax.SliceEnd:
		return height
	case i < 0:
		return height + i
	}
	return i
}

// hashTop returns a hash of the top n entries.
func (m *machine) hashTop(l *link, n int32) (h state.Hash) {
	for ; n > 0 && l != nil; n, l = n-1, l.below {
		h = h.Then(m.hashText(syntax.StackVar, m.open(l).text))
	}
	return h
}

// hashStack returns a hash of all the entries.
func (m *machine) hashStack(top *link) (h state.Hash) {
	var unhashed []*link
	for l := top; l != nil; l = l.below {
		if h = l.hash; h != (state.Hash{}) {
			break
		}
		unhashed = append(unhashed, m.open(l))
	}
	for _, l := range slices.Backward(unhashed) {
		h = h.Then(m.hashText(syntax.StackVar, l.text))
		l.hash = h
	}
	return h
}
