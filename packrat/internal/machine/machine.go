// Package machine runs compiled grammars.
//
// The machine has a position, a stack of frames, a list of nodes and the state,
// which package live holds. Nesting never touches the Go stack. A frame notes the
// length of the node list and a mark of the state, so to backtrack is to cut both back.
//
// Common instructions run in one loop that calls nothing, and so keeps its
// registers (fast.go). It hands all else to step (step.go). memo.go explains
// how results are reused.
package machine

import (
	"context"
	"strings"
	"sync"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/tree"
	"github.com/vpeg/vpeg/state"
)

// Policy says what the machine memoizes.
type Policy uint8

// The policies.
const (
	SecondVisit Policy = iota // what is tried again, and is worth storing
	EveryCall                 // every call of a rule too
	Nothing
)

// Config is the settings of a run.
type Config struct {
	Policy Policy
	// Small lowers every threshold, so that tests reach the table, and all else that
	// waits for some size, with small inputs.
	Small      bool
	WholeState bool // key on all the state, read or not
	WholeSets  bool // key on all the members of a set that was read
	Prefix     bool // a match need not reach the end of the input
	Borrowed   bool // the input's memory will be written again
	Initial    state.State
	Final      *state.State
	Context    context.Context
	Trace      func(Event)   // needs a program for compile.Tracing
	Progress   func(pos int) // called whenever the limits are looked at
	Limits     Limits
	// Horizon is a place before which misses are of no interest.
	Horizon int
	// Waivers are in order, with one at most for a place.
	Waivers []Waiver
	// Keeping is for a program of a kept.Grammar.
	Keeping Keeping
	// More is called when the run looks at the end of the input. It returns that input with
	// more after it, or false if there is no more. It may raise the limits.
	More func(*Limits) (input string, ok bool)
}

// Stats counts the work of one or more runs. Limits apply to the total.
type Stats struct{ Steps, Entries, Hits int64 }

// Result is the outcome of a run that was not stopped.
type Result struct {
	Matched bool
	End     int
	Nodes   *tree.Piece
	Kept    kept.Store       // if the run was Keeping
	Failure diagnose.Failure // if the program is for compile.Explaining
	// Retreated is the farthest place that the run went back from.
	Retreated int
	// SawEnd is whether the run looked at the end. Only one that explains, or has More, can tell.
	SawEnd bool
}

type machine struct {
	input string
	pos   int
	meter.Meter
	frames []frame // the top segment of the stack
	depth  int     // of calls
	nodes  tree.List
	code   []compile.Inst
	gap    crossing
	// held is where the latest stretch of unknown length began: see compile.Inst.Held.
	held int
	// looked is the farthest place that the run has gone back from: see lookedTo.
	looked int
	// open is set until it is known that the input ends where it seems to: see need.
	open   bool
	sawEnd bool

	Config
	program  *compile.Program
	stats    *Stats
	vars     live.State
	carried  bool // vars are those of an earlier run: see Stream
	memo     memoizer
	segments segments
	growing  []growth
	tallies  tallies
	buffers  []strings.Builder // by variable: see extend
	tracer   tracer
	keeper   *keeper
	due      int // the offset before which points are passed by: see stride
	explainer
}

// A crossing is the latest match of a gap, such as white space, that made no node
// and no write. It is forgotten when the state changes, and when a recording
// begins, which must see its reads.
type crossing struct{ site, from, to int32 }

func (m *machine) rememberGap(site int32, call *frame, end int) {
	if call.nodes == m.nodes.Len && call.trail == m.vars.Mark() {
		m.gap = crossing{site, call.pos, int32(end)}
	}
}

func (m *machine) forgetGap() { m.gap.from = -1 }

// idle holds machines between runs. A short input takes less time to parse than a machine to allocate.
var idle = sync.Pool{New: func() any { return new(machine) }}

// reset forgets all of a run but its variables, and keeps the few allocations that the next will need.
func (m *machine) reset() {
	vars, frames, nodes, farthest, retries := m.vars, m.frames[:0], m.nodes.Recycled(), m.memo.farthest, m.memo.retries
	*m = machine{}
	m.vars, m.frames, m.nodes, m.memo.farthest, m.memo.retries = vars, frames, nodes, farthest, retries
}

// Run matches input. The error is a *Stop.
func Run(p *compile.Program, input string, config Config, stats *Stats) (Result, error) {
	// A trace lets the state out of the run, and a small run has segments of another size.
	if config.Trace != nil || config.Small {
		return (&machine{input: input, program: p, Config: config, stats: stats}).run()
	}
	m := idle.Get().(*machine)
	m.input, m.program, m.Config, m.stats = input, p, config, stats
	result, err := m.run()
	m.vars.Release()
	m.reset()
	idle.Put(m)
	return result, err
}

func (m *machine) run() (result Result, err error) {
	defer func() {
		m.stats.Steps -= int64(m.Fuel)
		if cause := recover(); cause != nil {
			stop, ok := cause.(*Stop)
			if !ok {
				panic(cause)
			}
			err = stop
		}
	}()
	m.prepare()
	in := &m.code[m.program.Entry]
	for {
		if in = m.runFast(in); in.Op == compile.OpAccept || in.Op == compile.OpReject {
			return m.finish(in), nil
		}
		in = m.step(in)
	}
}

func (m *machine) prepare() {
	m.Owner, m.code, m.open = m, m.program.Code, m.program.Explains || m.More != nil
	m.prepareFrames()
	m.prepareMemo()
	m.forgetGap()
	if m.Refuel(); m.carried {
		m.vars.Settle(m.isBuffered)
		m.Kept = m.vars.Settled()
		m.Afford(0)
	} else {
		m.prepareState()
	}
}

func (m *machine) prepareState() {
	config := live.Config{
		Vars: m.program.Vars, Searched: m.program.Searched, Initial: m.Initial,
		ReadsAll: m.WholeState, ReadsSets: m.WholeSets, Detach: m.Final != nil || m.More != nil || m.Keeping.Grain > 0, Small: m.Small,
	}
	if m.Trace != nil {
		config.Conflict = func(c live.Conflict) { m.tracer.conflicts = append(m.tracer.conflicts, c) }
	}
	m.vars.Init(config, &m.Meter)
	if m.Keeping.Grammar != nil {
		m.prepareKeeper()
	}
}

func (m *machine) finish(last *compile.Inst) Result {
	matched := last.Op == compile.OpAccept
	if matched && !m.Prefix && m.pos < len(m.input) {
		matched, m.failure = false, m.failure.Merge(diagnose.Missed(int32(m.pos), diagnose.Miss{}))
	}
	if !matched {
		m.sights.finish(m.failure.Pos)
		return Result{Failure: m.failure, Kept: m.keptStore(), Retreated: max(m.looked, m.pos), SawEnd: m.sawEnd}
	}
	nodes := &m.nodes
	if m.memo.saved.Len > 0 {
		nodes = &m.memo.expanded
		m.nodes.Expand(0, &m.memo.saved, nodes, m.countNode)
	}
	m.Charge(int(nodes.Len))
	if m.Final != nil {
		*m.Final = m.vars.Export()
	}
	return Result{Matched: true, End: m.pos, Nodes: nodes.Finish(m.keptParts()), Kept: m.keptStore(), SawEnd: m.sawEnd}
}
