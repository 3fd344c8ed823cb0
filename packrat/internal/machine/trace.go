package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// Event is a moment in a traced run.
type Event struct {
	Kind       EventKind
	Rule       *syntax.Rule
	Depth      int
	Start, End int
	Reach      int
	Base       int // for a caller to set, if the offsets count from a later place than its own do
	Memo       MemoUse
	Steps      int64
	// Conflicts kept stored results from being used, since the last event.
	Conflicts []live.Conflict
	Failure   diagnose.Failure // the farthest within a call that has ended
	// State returns the state at that moment, until the run goes on.
	State func() state.State
}

// EventKind says what happened.
type EventKind uint8

// The kinds of event.
const (
	Entered EventKind = iota
	Matched
	Failed
	Skipped // the rest of a loop came from the table
)

// MemoUse says what a call had to do with the table.
type MemoUse uint8

// The uses of the table.
const (
	Unused MemoUse = iota
	Hit
	Stored
)

type tracer struct {
	depth     int
	lastCall  MemoUse
	conflicts []live.Conflict
	export    func() state.State // made once, as it allocates
}

func (m *machine) traceEnter(in *compile.Inst) {
	m.push(frameTrace, in.Index)
	m.collect()
	m.emit(Event{Kind: Entered, Rule: in.Expr.Rule, Start: m.pos})
	m.tracer.depth++
}

func (m *machine) traceLeave(f frame, kind EventKind, reach int) {
	m.tracer.depth--
	inner := m.collected()
	m.merge(inner)
	m.emit(Event{Failure: inner, Kind: kind, Rule: m.pusher(f).Expr.Rule, Start: int(f.pos), Reach: reach, Memo: m.tracer.lastCall})
}

func (m *machine) traceLoop(site int32, start int) {
	if rule := m.program.Sites[site].Rule; m.Trace != nil && !rule.Helper {
		m.emit(Event{Kind: Skipped, Rule: rule, Start: start, Memo: Hit})
	}
}

// noteCall tells the event that ends a call how that used the table.
func (m *machine) noteCall(site int32, use MemoUse) {
	if m.Trace != nil && !m.program.Sites[site].Rule.Helper {
		m.tracer.lastCall = use
	}
}

func (m *machine) emit(e Event) {
	if m.tracer.export == nil {
		m.tracer.export = m.vars.Export
	}
	e.Depth, e.End, e.Steps, e.State = m.tracer.depth, m.pos, m.steps(), m.tracer.export
	e.Reach = max(e.Reach, e.End)
	e.Conflicts, m.tracer.conflicts, m.tracer.lastCall = m.tracer.conflicts, nil, Unused
	m.Trace(e)
}
