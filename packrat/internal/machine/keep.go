package machine

import (
	"math"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// Keeping is the settings of a run whose program has the points of package kept.
type Keeping struct {
	Grammar *kept.Grammar
	// Store holds for the input. A run that explains uses what looked no farther than its Horizon.
	Store kept.Store
	// Grain is how many steps a result must have taken, besides those within it, to be kept.
	// It is 0 in a run that explains, which keeps nothing.
	Grain int64
}

// keeper keeps the results at points, and uses those that it finds.
type keeper struct {
	*kept.Table
	horizon int
	open    []evaluation
	inner   []kept.Placed // the results so far within the open evaluations, and at the top
	rows    []kept.Placed // the results so far of the open loops
	parts   tree.Parts    // that m.nodes has placeholders for
	scratch tree.List
	spared  int64 // steps that kept results will save
	began   int64 // the count of steps when the run did
	// Within so many bytes of the start of a call or an iteration that may be kept, points
	// are passed by. Most calls and loops end sooner, and so cost next to nothing. It is 0
	// if the run has a store, whose results may be anywhere.
	stride int
}

// An evaluation is a call, or some iterations of a loop, that may be kept. It has a frameKept.
type evaluation struct {
	point       int32
	begun       moment
	looked, due int // of the evaluation around it
	loop        keptLoop
}

// A moment is how much an evaluation had done.
type moment struct {
	steps int64 // that no kept result spares
	inner int
}

const (
	// partsPerGrain bounds the results directly within one, by what each counts for.
	partsPerGrain = 16
	// stepsPerByte is typical of a grammar.
	stepsPerByte = 4
	// A result's texts may take so many bytes, and so many more for each that it consumed.
	leastRoom, roomPerByte = 256, 4
	// setsInMemoSteps is how long a run risks the keys of its memo entries for kept results.
	setsInMemoSteps = 1 << 20
	evaluationBytes = 96
)

func (m *machine) prepareKeeper() {
	m.keeper = &keeper{
		Table:   kept.NewTable(m.Keeping.Grammar, m.Keeping.Store, &m.vars, &m.Meter, m.Small),
		horizon: m.Horizon, began: m.steps(),
	}
	if !m.program.Explains {
		m.keeper.horizon = math.MaxInt
	}
	if len(m.Keeping.Store) == 0 {
		m.keeper.stride = int(m.Keeping.Grain / stepsPerByte)
	}
}

func (k *keeper) bytes() int64 {
	if k == nil {
		return 0
	}
	return int64(cap(k.open))*evaluationBytes + k.scratch.Bytes()
}

func (m *machine) now() moment { return moment{m.steps() - m.keeper.spared, len(m.keeper.inner)} }

// keep begins a call, unless its result is there.
func (m *machine) keep(in *compile.Inst) *compile.Inst {
	if n := len(m.growing); n > 0 && int(m.growing[n-1].pos) == m.pos {
		return in.Next // it may depend on a seed
	}
	found := m.findKept(int32(in.Expr.Min))
	if found.Result == nil {
		if !m.program.Explains {
			m.beginKept(int32(in.Expr.Min))
		}
		return in.Next
	}
	m.useKept(found)
	if m.holdKept(found); found.Length == kept.Failed {
		return backtrack
	}
	return in.Alt
}

func (m *machine) findKept(point int32) kept.Placed {
	k, pos := m.keeper, int32(m.pos)
	if m.pos >= k.horizon || !k.MayHave(point, pos) {
		return kept.Placed{}
	}
	return kept.Placed{Start: pos, Result: k.Find(kept.Query{
		Point: point, Start: pos, Input: m.input, Horizon: k.horizon, Memoizing: m.memoizing(),
		NoSets: len(m.memo.recordings) > 0 && m.steps()-k.began > setsInMemoSteps,
	})}
}

// memoizing reports whether the writes that are made now may be captured.
func (m *machine) memoizing() bool { return len(m.memo.recordings)+len(m.growing) > 0 }

// useKept does what the evaluation of a result would do, short of failing.
func (m *machine) useKept(found kept.Placed) {
	m.stats.Hits++
	if m.look(m.pos + int(found.Reach) - utf8.UTFMax); found.Effect != nil {
		m.writable().Apply(found.Effect, found.Start, m.memoizing())
	}
	if found.Length != kept.Failed {
		m.pos = int(found.End())
		m.placeKept(found)
	}
}

func (m *machine) placeKept(p kept.Placed) {
	if p.Nodes != nil && !m.program.Explains {
		m.nodes.Append(m.keeper.parts.Place(p.Nodes, p.Start))
	}
}

// holdKept makes a result one of those within the innermost evaluation.
func (m *machine) holdKept(p kept.Placed) {
	if k := m.keeper; !m.program.Explains {
		k.inner, k.spared = meter.Append(k.inner, p), k.spared-m.Keeping.Grain/partsPerGrain
	}
}

func (m *machine) beginKept(point int32) *evaluation {
	k := m.keeper
	k.open = meter.Append(k.open, evaluation{point: point, due: m.due})
	e := &k.open[len(k.open)-1]
	m.resumeKept(e)
	return e
}

// resumeKept starts an evaluation afresh from here.
func (m *machine) resumeKept(e *evaluation) {
	m.push(frameKept, e.point)
	e.looked, e.begun, m.looked, m.due = m.looked, m.now(), m.pos, m.pos+m.keeper.stride
	if m.forgetGap(); !m.Keeping.Grammar.Stateless {
		m.vars.Begin()
	}
}

// endKept ends a loop or a call.
func (m *machine) endKept(matched bool) {
	k := m.keeper
	e := &k.open[len(k.open)-1]
	if e.loop.entered {
		m.endKeptLoop(e)
	} else if now := m.now(); now.steps-e.begun.steps < m.Keeping.Grain {
		m.drop(e)
	} else if result := m.cut(e, now, m.looked, matched); result.Result != nil {
		m.holdKept(result)
	}
	m.due, k.open = e.due, k.open[:len(k.open)-1]
}

// drop takes an evaluation's frame away, and leaves all that it did to the one around it.
func (m *machine) drop(e *evaluation) {
	if f := m.pop(); !m.Keeping.Grammar.Stateless {
		m.vars.End(f.trail, nil)
	}
	m.look(e.looked)
}

// cut takes an evaluation's frame away, and makes a result of it if it can. It was complete
// at a moment, with a bound on where it had looked. What it has tried since left no trace.
func (m *machine) cut(e *evaluation, end moment, looked int, matched bool) kept.Placed {
	k, start, since := m.keeper, m.top().pos, m.now().steps-end.steps
	r := kept.Result{Point: e.point, Length: int32(m.pos) - start, Reach: int32(max(looked, m.pos)+utf8.UTFMax) - start}
	// An empty match could be used any number of times in one place, and so hide a huge tree.
	if matched && r.Length == 0 {
		m.drop(e)
		return kept.Placed{}
	}
	f := m.pop()
	if m.look(e.looked); !matched {
		r.Length = kept.Failed
		m.undo(f.trail)
	}
	if !m.Keeping.Grammar.Stateless {
		var ok bool
		if r.Effect, ok = m.vars.EndKept(f.trail, start, leastRoom+roomPerByte*int(max(r.Length, 0)), len(m.memo.recordings) > 0); !ok {
			return kept.Placed{}
		}
	}
	result := kept.Placed{Result: &r, Start: start}
	if matched {
		r.Nodes = m.takeNodes(f)
		m.placeKept(result)
	}
	result.Hold(k.inner[e.begun.inner:end.inner])
	k.inner = append(k.inner[:e.begun.inner], k.inner[end.inner:]...)
	k.Add(result)
	k.spared += m.now().steps - e.begun.steps - since
	return result
}

// takeNodes moves the nodes since a frame into a piece.
func (m *machine) takeNodes(f frame) *tree.Piece {
	list, from := &m.nodes, f.nodes
	if m.memo.saved.Len > 0 && list.Refers(from) {
		list, from, m.keeper.scratch.Len = &m.keeper.scratch, 0, 0
		m.nodes.Expand(f.nodes, &m.memo.saved, list, func() { m.Charge(1) })
	}
	m.Spend(int(list.Len - from))
	m.Keep(int(list.Len-from) * tree.NodeBytes)
	piece := list.Part(from, f.pos, int32(m.pos), m.keeper.parts)
	m.nodes.Len = f.nodes
	return piece
}

// keptParts returns the pieces that the nodes have placeholders for.
func (m *machine) keptParts() tree.Parts {
	if m.keeper == nil {
		return nil
	}
	return m.keeper.parts
}

// keptStore returns what a run that has ended leaves for the next.
func (m *machine) keptStore() kept.Store {
	if m.keeper == nil || m.program.Explains {
		return nil
	}
	return m.Keeping.Store.Then(m.keeper.inner, max(m.looked, m.pos)+1)
}
