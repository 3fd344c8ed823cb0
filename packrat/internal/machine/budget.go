package machine

import (
	"math"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// Limits bound a run.
type Limits struct {
	Depth  int   // of calls
	Steps  int64 // of all the runs that share a Stats
	Memory int64 // bytes of memo table, state, frames and nodes
}

// Reason says why a run was stopped.
type Reason uint8

// The reasons.
const (
	TooDeep Reason = iota
	TooManySteps
	TooMuchMemory
	Cancelled
	Panicked // a transform or a predicate did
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

	Function string // that panicked, such as "transform f"
	Cause    any
}

func (*Stop) Error() string { return "the parse was stopped" }

const (
	// slice is the number of steps between looks at the limits and the context.
	slice      = 1 << 14
	smallSlice = 5
	// maxNodes keeps the index of a node within an int32.
	maxNodes = math.MaxInt32 - 1<<20
)

// steps returns the number taken. Stats.Steps runs ahead of it by the fuel.
func (m *machine) steps() int64 { return m.stats.Steps - int64(m.Fuel) }

// Refuel stops the run if it has reached a limit.
func (m *machine) Refuel() {
	m.stats.Steps, m.Fuel = m.steps(), 0
	switch {
	case m.Context != nil && m.Context.Err() != nil:
		m.stop(Cancelled)
	case m.stats.Steps > m.Limits.Steps:
		m.stop(TooManySteps)
	}
	if m.Afford(0); m.Progress != nil {
		m.Progress(m.pos)
	}
	if m.Fuel = int(min(slice, m.Limits.Steps-m.stats.Steps)); m.Small {
		m.Fuel = min(m.Fuel, smallSlice)
	}
	m.stats.Steps += int64(m.Fuel)
}

// Afford stops the run unless there is room for so many more bytes.
func (m *machine) Afford(bytes int64) {
	bytes += m.Kept + m.stackBytes() + m.nodes.Bytes() + m.vars.Bytes() + m.memo.bytes()
	bytes += m.keeper.bytes() + m.missBytes() + m.tallies.bytes() + int64(cap(m.growing))*growthBytes
	if bytes > m.Limits.Memory || max(m.nodes.Bytes(), m.memo.saved.Bytes(), m.memo.expanded.Bytes()) > maxNodes*tree.NodeBytes {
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
	for site, u := range m.memo.usage {
		if u.reads != (live.Reads{}) && u.entries > worst.entries {
			worst, s.Rule = u, m.program.Sites[site].Rule
		}
	}
	s.Entries, s.Vars = worst.entries, m.vars.Names(worst.reads)
}
