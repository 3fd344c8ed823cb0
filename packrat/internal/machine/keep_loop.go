package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/meter"
)

// A keptLoop is cut, between iterations, into a row of results that are joined when it ends.
type keptLoop struct {
	entered bool
	// plain is set once it has given up, and goes on as any other loop does.
	plain bool
	row   int   // where its own begins in keeper.rows
	nodes int32 // and the placeholders for that in m.nodes
	// The latest place where it saw an iteration begin, and what it had done by then.
	// If that iteration fails, what it looked at is no part of the row.
	pos, looked int
	latest      moment
}

// iterateKept is iterate for a loop that is a point. It first passes the iterations that are kept.
func (m *machine) iterateKept(in *compile.Inst) *compile.Inst {
	if !in.Set[m.nextByte()] || m.barred(in.Arg) {
		return m.iterate(in)
	}
	point := int32(in.Expr.Min)
	if e := m.keptLoopAt(point, in.Arg); e != nil {
		m.betweenIterations(e)
		return branch(in, in.Set[m.nextByte()])
	}
	for found := m.findKept(point); found.Result != nil; found = m.findKept(point) {
		m.useKept(found)
		m.holdKept(found)
	}
	return m.iterate(in)
}

// keptLoopAt returns the evaluation of the loop in hand, which it may begin, or nil if that
// is to keep nothing. A loop that goes over the same ground again and again is left to the
// memo table, which is what keeps the run linear.
func (m *machine) keptLoopAt(point, site int32) *evaluation {
	k, top := m.keeper, m.top().tag
	switch {
	case top == tag(frameKept, point):
		e := &k.open[len(k.open)-1]
		if e.loop.plain = e.loop.plain || !m.memo.skips(site, int32(m.pos)); !e.loop.plain {
			return e
		}
	case !m.program.Explains && top != tag(frameLoop, site) && m.memo.skips(site, int32(m.pos)):
		e := m.beginKept(point)
		e.loop = keptLoop{entered: true, row: len(k.rows), nodes: m.nodes.Len}
		return e
	}
	return nil
}

func (m *machine) betweenIterations(e *evaluation) {
	k := m.keeper
	m.noteIteration(e)
	found := m.findKept(e.point)
	if found.Result == nil && e.loop.latest.steps-e.begun.steps < m.Keeping.Grain {
		return
	}
	m.cutLoop(e)
	before := m.now()
	for ; found.Result != nil; found = m.findKept(e.point) {
		m.useKept(found)
		k.rows = meter.Append(k.rows, found)
	}
	k.spared += m.now().steps - before.steps
	m.resumeKept(e)
	m.noteIteration(e)
}

func (m *machine) noteIteration(e *evaluation) {
	e.loop.pos, e.loop.looked, e.loop.latest, m.due = m.pos, m.looked, m.now(), m.pos+m.keeper.stride
}

// cutLoop adds the iterations since the last cut to the row, and takes their frame away.
func (m *machine) cutLoop(e *evaluation) {
	if int(m.top().pos) == m.pos {
		m.drop(e)
	} else if result := m.cut(e, e.loop.latest, e.loop.looked, true); result.Result != nil {
		m.keeper.rows = meter.Append(m.keeper.rows, result)
	} else {
		m.joinRow(e) // a row has no gaps, so another begins here
		e.loop.nodes = m.nodes.Len
	}
}

func (m *machine) endKeptLoop(e *evaluation) {
	k, loop := m.keeper, &e.loop
	if loop.pos != m.pos {
		m.noteIteration(e)
	}
	if loop.plain || len(k.rows) == loop.row && loop.latest.steps-e.begun.steps < m.Keeping.Grain {
		m.drop(e)
	} else {
		m.cutLoop(e)
	}
	if whole := m.joinRow(e); whole.Result != nil && int(whole.End()) == m.pos {
		m.nodes.Len = loop.nodes
		m.placeKept(whole)
	}
}

// joinRow makes one result of a loop's row, if it has one.
func (m *machine) joinRow(e *evaluation) (whole kept.Placed) {
	if k := m.keeper; len(k.rows) > e.loop.row {
		whole, k.rows = k.Join(k.rows[e.loop.row:]), k.rows[:e.loop.row]
		m.holdKept(whole)
	}
	return whole
}
