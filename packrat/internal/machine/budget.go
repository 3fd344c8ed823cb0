package machine

import (
	"math"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// Limits bound a run.
type Limits struct {
	Depth  int   // of calls
	Steps  int64 // of all the runs that share a Stats
	Memory int64 // bytes of memo table, state and nodes
}

// Reason says why a run was stopped.
type Reason uint8

// The reasons.
const (
	TooDeep Reason = iota
	TooManySteps
	TooMuchMemory
	Reentered // a rule called itself through a state read that was empty
	Cancelled
	Panicked // a transform did
)

// Stop is a run that ended with no verdict. It unwinds the machine as a panic.
type Stop struct {
	Reason Reason
	Pos    int
	// Rule is the one with the most memo entries if those are the likely cause,
	// and else the innermost. Vars are what those entries are keyed on.
	Rule    *syntax.Rule
	Entries int64
	Vars    []syntax.Var

	Transform string
	Cause     any
}

func (*Stop) Error() string { return "the parse was stopped" }

type budget struct {
	memory int64 // an estimate of what is not in a slice of the machine
}

const (
	// slice is the number of steps between looks at the limits and the context.
	slice = 1 << 14
	// maxNodes keeps the index of a node within an int32.
	maxNodes = math.MaxInt32 - 1<<20

	slotBytes      = 56
	recordingBytes = 32
)

// steps returns the number taken. Stats.Steps runs ahead of it by the fuel.
func (m *machine) steps() int64 { return m.stats.Steps - int64(m.fuel) }

// charge counts steps, where work might otherwise go on with no instruction ending.
func (m *machine) charge(steps int) {
	if m.fuel -= steps; m.fuel < 0 {
		m.refuel()
	}
}

func (m *machine) refuel() {
	m.stats.Steps, m.fuel = m.steps(), 0
	switch {
	case m.Context != nil && m.Context.Err() != nil:
		m.stop(Cancelled)
	case m.stats.Steps > m.Limits.Steps:
		m.stop(TooManySteps)
	}
	m.afford(0)
	m.fuel = int(min(slice, m.Limits.Steps-m.stats.Steps))
	m.stats.Steps += int64(m.fuel)
}

// afford stops the run unless there is room for so many more bytes.
func (m *machine) afford(bytes int64) {
	bytes += m.memory + m.nodes.Bytes() + m.saved.Bytes() + m.expanded.Bytes() + m.missesSince*diagnose.NodeBytes +
		int64(cap(m.trail))*slotBytes + int64(cap(m.recordings))*recordingBytes + int64(cap(m.growing))*growthBytes
	if bytes > m.Limits.Memory || max(m.nodes.Bytes(), m.saved.Bytes(), m.expanded.Bytes()) > maxNodes*tree.NodeBytes {
		m.stop(TooMuchMemory)
	}
}

func (m *machine) stop(reason Reason) {
	s := &Stop{Reason: reason, Pos: m.pos, Rule: m.innermostRule()}
	if reason == TooManySteps || reason == TooMuchMemory {
		m.blame(s)
	}
	panic(s)
}

func (m *machine) innermostRule() (rule *syntax.Rule) {
	for f := range m.allFrames() {
		if f.kind() == frameCall || f.kind() == frameRecorded {
			if in := m.pusher(*f); in.Op != compile.OpSubroutine && !m.program.Sites[in.Arg].Rule.Helper {
				rule = m.program.Sites[in.Arg].Rule
			}
		}
	}
	return rule
}

// blame names the site that has the most entries, if those are keyed on state.
func (m *machine) blame(s *Stop) {
	var worst siteUsage
	for site, u := range m.usage {
		if u.reads != (shape{}) && u.entries > worst.entries {
			worst, s.Rule = u, m.program.Sites[site].Rule
		}
	}
	s.Entries = worst.entries
	for id := range m.each(worst.reads.vars) {
		s.Vars = append(s.Vars, m.program.Vars[id])
	}
	if worst.reads.stack > 0 {
		s.Vars = append(s.Vars, m.program.Vars[syntax.StackVar])
	}
}
