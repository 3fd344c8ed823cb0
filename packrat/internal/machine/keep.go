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
	horizon  int
	open     []evaluation
	inner    []kept.Placed // the results so far within the open evaluations, and at the top
	rows     []kept.Placed // the results so far of the open loops
	parts    tree.Parts    // that m.nodes has placeholders for
	scratch  tree.List
	spared   int64 // steps that kept results will save
	overhead int64 // steps taken on the effects and the nodes of results
	began    int64 // the count of steps when the run did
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
	stepsPerByte    = 4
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
	before := m.steps()
	found := k.Find(kept.Query{
		Point: point, Start: pos, Input: m.input, Horizon: k.horizon, Light: m.allowance() < 0,
		// A result does not say which members it asked about, and the key of a memo entry must.
		NoSets: len(m.memo.recordings) > 0,
	})
	k.overhead += m.steps() - before
	return kept.Placed{Result: found, Start: pos}
}

// useKept does what the evaluation of a result would do, short of failing.
func (m *machine) useKept(found kept.Placed) {
	m.stats.Hits++
	if m.look(m.pos + int(found.Reach) - utf8.UTFMax); found.Effect != nil {
		before := m.steps()
		m.writable().Apply(found.Effect, found.Start, len(m.growing) > 0)
		m.keeper.overhead += m.steps() - before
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
