package machine

import (
	"math"

	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

const (
	// A result's texts may take so many bytes, and so many more for each of its own steps.
	leastRoom, roomPerStep = 256, 4
	firstAllowance         = 1 << 16
)

// allowance is negative once results have taken about half of the run's steps. The memo table
// leaves most sets, stacks and nodes unbuilt, and to build them all can take quadratic time.
func (m *machine) allowance() int64 {
	return firstAllowance + int64(len(m.input)) + m.steps() - m.keeper.began - 2*m.keeper.overhead
}

// cut takes an evaluation's frame away, and makes a result of it if it can. It was complete
// at a moment, with a bound on where it had looked. What it has tried since left no trace.
func (m *machine) cut(e *evaluation, end moment, looked int, matched bool) kept.Placed {
	k, f, before, since := m.keeper, *m.top(), m.steps(), m.now().steps-end.steps
	defer func() { k.overhead += m.steps() - before }()
	r := kept.Result{Point: e.point, Length: kept.Failed, Reach: int32(m.lookedTo(looked)) - f.pos}
	ok := true
	if !matched {
		m.undo(f.trail)
	} else if r.Length = int32(m.pos) - f.pos; r.Length > 0 {
		r.Nodes, ok = m.partSince(f)
	}
	// An empty match could be used any number of times in one place, and so hide a huge tree.
	if !ok || r.Length == 0 {
		m.drop(e)
		return kept.Placed{}
	}
	m.pop()
	if m.look(e.looked); !m.Keeping.Grammar.Stateless {
		room := leastRoom + roomPerStep*int(min(end.steps-e.begun.steps, math.MaxInt32/(2*roomPerStep)))
		terms := live.Terms{Start: f.pos, Room: room, NoSets: m.allowance() < 0, Memoizing: len(m.memo.recordings) > 0}
		if r.Effect, ok = m.vars.EndKept(f.trail, terms); !ok {
			return kept.Placed{}
		}
	}
	result := kept.Placed{Result: &r, Start: f.pos}
	m.Keep(int(m.nodes.Len-f.nodes) * tree.NodeBytes)
	m.nodes.Len = f.nodes
	m.placeKept(result)
	result.Hold(k.inner[e.begun.inner:end.inner])
	k.inner = append(k.inner[:e.begun.inner], k.inner[end.inner:]...)
	k.Add(result)
	k.spared += m.now().steps - e.begun.steps - since
	return result
}

// partSince copies the nodes since a frame into a piece, if the allowance runs to that.
func (m *machine) partSince(f frame) (piece *tree.Piece, ok bool) {
	list, from, left := &m.nodes, f.nodes, m.allowance()
	if left < 0 {
		return nil, false
	}
	m.Spend(int(list.Len - from))
	if m.memo.saved.Len > 0 && list.Refers(from) {
		list, from, m.keeper.scratch.Len = &m.keeper.scratch, 0, 0
		if !m.nodes.Expand(f.nodes, &m.memo.saved, list, func() bool { left--; return m.countNode() && left >= 0 }) {
			return nil, false
		}
		m.Keep(int(list.Len) * tree.NodeBytes)
	}
	return list.Part(from, f.pos, int32(m.pos), m.keeper.parts), true
}

func (m *machine) countNode() bool {
	m.Charge(1)
	return true
}
