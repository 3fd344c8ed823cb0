package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/meter"
)

// A keptLoop is cut, between iterations, into a row of results that are joined when it ends.
type keptLoop struct {
	entered bool
	// plain is set once it has given up, and goes on as any other loop does.
	plain bool
	row   int   // where its own begins in keeper.rows
	nodes int32 // and the placeholders for that in m.nodes
	// The start of the latest iteration. What a failed one looked at is no part of the row.
	latest moment
	looked int
}

// A loop that is entered again at ever new places would go over the same ground each time.
// So iterations on new ground earn credit, and those on covered ground spend it. Without
// any, the loop is left to the memo table, which keeps the run linear.
const (
	firstCredit, smallCredit = 4096, 8
	creditPerIteration       = 2
)

// iterateKept is iterate for a loop that is a point. It first passes the iterations that are kept.
func (m *machine) iterateKept(in *compile.Inst) *compile.Inst {
	k, point := m.keeper, int32(in.Expr.Min)
	if m.program.Explains {
		for !m.barred(in.Arg) {
			found := m.findKept(point)
			if found.Result == nil {
				break
			}
			m.useKept(found)
		}
		return m.iterate(in)
	}
	e := &k.open[len(k.open)-1]
	if !e.loop.plain {
		m.betweenIterations(e)
	}
	if e.loop.plain {
		return m.iterate(in)
	}
	return branch(in, in.Set[m.nextByte()])
}

func (m *machine) betweenIterations(e *evaluation) {
	k, loop := m.keeper, &e.loop
	if int32(m.pos) >= k.farthest[e.point] {
		k.farthest[e.point], k.credit = int32(m.pos), k.credit+creditPerIteration
	} else if k.credit > 0 {
		k.credit--
	} else {
		loop.plain = true
		return
	}
	loop.latest, loop.looked = m.now(), m.looked
	moved := int(m.top().pos) < m.pos
	if e.barred && !moved {
		return
	}
	found := m.findKept(e.point)
	if found.Result == nil && !e.barred && !(moved && loop.latest.steps-e.begun.steps >= m.Keeping.Grain) {
		return
	}
	if m.cutLoop(e); !loop.plain {
		before := m.now()
		for ; found.Result != nil; found = m.findKept(e.point) {
			m.useKept(found)
			k.rows, k.credit = meter.Append(k.rows, found), max(k.credit-1, 0)
		}
		k.spared += m.now().steps - before.steps
	}
	m.resumeKept(e)
	loop.latest, loop.looked = e.begun, m.looked
}

// cutLoop adds the iterations since the last cut to the row, and takes their frame away.
func (m *machine) cutLoop(e *evaluation) {
	k, loop := m.keeper, &e.loop
	if int(m.top().pos) == m.pos {
		m.drop(e)
	} else if result := m.cut(e, loop.latest, loop.looked, true); result.Result != nil {
		k.rows = meter.Append(k.rows, result)
	} else if e.barred {
		// No seed matters beyond the loop's start, so the row begins here.
		e.barred, loop.nodes = false, m.nodes.Len
	} else {
		loop.plain = true
	}
}

func (m *machine) endKeptLoop(e *evaluation) {
	k, loop := m.keeper, &e.loop
	if loop.plain || len(k.rows) == loop.row && loop.latest.steps-e.begun.steps < m.Keeping.Grain {
		m.drop(e)
	} else {
		m.cutLoop(e)
	}
	row := k.rows[loop.row:]
	if k.rows = k.rows[:loop.row]; len(row) == 0 {
		return
	}
	whole := k.Join(row)
	if m.holdKept(whole); !loop.plain {
		m.nodes.Len = loop.nodes
		m.placeKept(whole)
	}
}
