// Package machine runs compiled grammars.
//
// The machine has a position, a stack of frames, a list of nodes and the
// variables. Nesting never touches the Go stack. A frame notes the lengths of
// the node list and of the trail, which logs the values that writes replaced,
// so to backtrack is to cut both back.
//
// Common instructions run in one loop that calls nothing, and so keeps its
// registers (fast.go). It hands all else to step (step.go). memo.go explains
// how results are reused.
package machine

import (
	"context"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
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
	// Eagerly is SecondVisit with no regard to cost. It lets tests reach the
	// table, and all else that waits for some size, with small inputs.
	Eagerly
)

// Config is the settings of a run.
type Config struct {
	Policy     Policy
	WholeState bool // key on all the state, read or not
	Prefix     bool // a match need not reach the end of the input
	Initial    state.State
	Final      *state.State
	Context    context.Context
	Trace      func(Event) // needs a program for compile.Tracing
	Limits     Limits
	// Horizon is a place before which misses are of no interest.
	Horizon int
}

// Stats counts the work of one or more runs. Limits apply to the total.
type Stats struct{ Steps, Entries, Hits int64 }

// Result is the outcome of a run that was not stopped.
type Result struct {
	Matched bool
	End     int
	Nodes   tree.List        // linked
	Failure diagnose.Failure // if the program is for compile.Explaining
	// Reached is a guess at a place that the farthest failure does not lie before.
	Reached int
}

type machine struct {
	input  string
	pos    int
	fuel   int     // steps until the next look at the limits
	frames []frame // the top segment of the stack
	depth  int     // of calls
	nodes  tree.List
	code   []compile.Inst

	Config
	program *compile.Program
	stats   *Stats
	variables
	memoizer
	budget
	explainer
	tracer
	segments
	growing []growth
	gap     crossing
}

// A crossing is the latest match of a gap, such as white space, that made no node
// and no write. It is forgotten when the state changes, and when a recording
// begins, which must see its reads.
type crossing struct{ site, from, to int32 }

func (m *machine) rememberGap(site int32, call *frame, end int) {
	if call.nodes == m.nodes.Len && int(call.trail) == len(m.trail) {
		m.gap = crossing{site, call.pos, int32(end)}
	}
}

func (m *machine) forgetGap() { m.gap.from = -1 }

// Run matches input. The error is a *Stop.
func Run(p *compile.Program, input string, config Config, stats *Stats) (result Result, err error) {
	m := &machine{input: input, code: p.Code, program: p, Config: config, stats: stats}
	defer func() {
		stats.Steps -= int64(m.fuel)
		if cause := recover(); cause != nil {
			stop, ok := cause.(*Stop)
			if !ok {
				panic(cause)
			}
			err = stop
		}
	}()
	m.prepare()
	m.refuel()
	m.loadState()
	in := &m.code[0]
	for {
		if in = m.runFast(in); in.Op == compile.OpAccept || in.Op == compile.OpReject {
			return m.finish(in), nil
		}
		in = m.step(in)
	}
}

func (m *machine) prepare() {
	m.cheap, m.blockBits, m.segmentSize, m.minBatch = cheapSteps, loopBlockBits, fullSegment, smallBatch
	if m.Policy == Eagerly {
		m.cheap, m.blockBits, m.segmentSize, m.minBatch = 0, 1, 2, 2
	}
	m.frames = make([]frame, 0, min(firstSegment, m.segmentSize))
	m.prepareMemo()
	m.forgetGap()
}

func (m *machine) finish(last *compile.Inst) Result {
	matched := last.Op == compile.OpAccept
	if matched && !m.Prefix && m.pos < len(m.input) {
		matched, m.failure = false, m.failure.Merge(diagnose.Missed(int32(m.pos), diagnose.Miss{}))
	}
	if !matched {
		return Result{Failure: m.failure, Reached: m.reached()}
	}
	nodes := &m.nodes
	if m.saved.Len > 0 {
		nodes = &m.expanded
		m.nodes.Expand(&m.saved, nodes, func() { m.charge(1) })
	}
	m.charge(int(nodes.Len))
	nodes.Link()
	if m.Final != nil {
		*m.Final = m.snapshot()
	}
	return Result{Matched: true, End: m.pos, Nodes: *nodes}
}

// doubling is append for a slice that may grow very long. Append's smaller steps
// would copy it many more times.
func doubling[T any](s []T, item T) []T {
	if len(s) == cap(s) {
		s = append(make([]T, 0, 2*len(s)+4), s...)
	}
	return append(s, item)
}
