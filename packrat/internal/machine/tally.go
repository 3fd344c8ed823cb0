package machine

import (
	"math"
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A tally is a repetition under way whose count came from the state. It has a mark
// among the frames. A failure pops that and leaves the tally, which is dropped when
// one at its height or below is next wanted.
type tally struct {
	height            int // of the stack below its mark
	done, least, most int
	entries           int // where those of an each begin
}

// tallies are those under way, and the entries that they have yet to bind.
type tallies struct {
	open    []tally
	entries []live.Binding
}

func (t *tallies) bytes() int64 {
	return int64(cap(t.open))*int64(unsafe.Sizeof(tally{})) + int64(cap(t.entries))*int64(unsafe.Sizeof(live.Binding{}))
}

// dropFrom drops the tallies whose marks were at a height or above it.
func (t *tallies) dropFrom(height int) {
	for last := len(t.open) - 1; last >= 0 && t.open[last].height >= height; last-- {
		t.open, t.entries = t.open[:last], t.entries[:t.open[last].entries]
	}
}

// topTally returns the tally whose mark is the top frame.
func (m *machine) topTally() *tally {
	m.tallies.dropFrom(m.height())
	return &m.tallies.open[len(m.tallies.open)-1]
}

func (m *machine) beginTally(in *compile.Inst) bool {
	m.tallies.dropFrom(m.height())
	t, e := tally{height: m.height(), entries: len(m.tallies.entries)}, in.Expr
	if e.Op == syntax.OpEach {
		entries, _ := m.vars.Slice(0, syntax.SliceEnd)
		m.tallies.entries = append(m.tallies.entries, entries...)
		t.least, t.most = len(entries), len(entries)
	} else if !m.readCounts(e, &t) {
		return false
	}
	m.push(frameMark, in.Index)
	if e.Op == syntax.OpCounted {
		t.done = m.takeMany(e.Sub[0], t.most)
	}
	m.tallies.open = meter.Append(m.tallies.open, t)
	return true
}

func (m *machine) readCounts(e *syntax.Expr, t *tally) bool {
	read := func(bound *syntax.Expr) string {
		if b, isBound := m.value(bound); isBound {
			return m.number(b.Text)
		}
		return ""
	}
	lower, upper := e.Counts()
	least := read(lower)
	most := least
	if upper != nil && upper != lower {
		most = read(upper)
	}
	m.seen = diagnose.Seen{}
	if least == "" || most == "" || compareNumbers(least, most) > 0 {
		return false
	}
	t.least, t.most = countOf(least), countOf(most)
	return true
}

// takeMany makes up to so many iterations at once, if each is a byte or a character.
// It returns their number.
func (m *machine) takeMany(e *syntax.Expr, most int) (n int) {
	switch {
	case e.Op == syntax.OpClass:
		for ; n < most && m.matchCharacter(e.Class); n++ {
			m.Charge(1)
		}
	case e.Op != syntax.OpBytes || e.Text != "":
	case e.Min == 0 && e.Max == math.MaxUint8:
		m.need(m.pos + min(most, math.MaxInt-m.pos))
		n = min(most, len(m.input)-m.pos)
		m.pos += n
	default:
		for ; n < most && e.Min <= m.nextByte() && m.nextByte() <= e.Max; n++ {
			m.pos++
			m.Charge(1)
		}
	}
	return n
}

func (m *machine) beginTurn(in *compile.Inst) bool {
	t := m.topTally()
	if t.done == t.most {
		return false
	}
	if in.Expr.Op == syntax.OpEach {
		m.writable().Bind(int32(in.Expr.Var), m.tallies.entries[t.entries+t.done])
	}
	m.push(frameChoice, in.Index)
	return true
}

func (m *machine) endTurn(e *syntax.Expr) {
	f := m.pop()
	t := m.topTally()
	t.done++
	if e.Op == syntax.OpCounted && int(f.pos) == m.pos && f.nodes == m.nodes.Len && f.trail == m.vars.Mark() {
		t.done = t.most // all the rest would do nothing too
	}
}

func (m *machine) endTally(e *syntax.Expr) bool {
	t := m.topTally()
	if e.Op == syntax.OpEach {
		m.restore(e.Var)
	} else {
		m.pop()
	}
	return t.done >= t.least
}
