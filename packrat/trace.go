package packrat

import (
	"iter"

	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/state"
)

// Trace calls f as each rule is entered and left. The parse then runs the rules
// as they were written, with no optimisation but memoization. A parse without
// this option runs other code, and pays nothing for it.
func Trace(f func(Event)) Option {
	return func(c *config) {
		if c.Trace = nil; f != nil {
			c.Trace = func(e machine.Event) {
				f(Event{
					Kind: eventKinds[e.Kind], Rule: e.Rule.Title, RuleFile: e.Rule.File, Depth: e.Depth,
					Start: e.Base + e.Start, End: e.Base + e.End, Reach: e.Base + e.Reach,
					MemoHit: e.Memo == machine.Hit, MemoStored: e.Memo == machine.Stored, Steps: e.Steps, state: e.State,
					conflicts: e.Conflicts, failure: e.Failure, base: e.Base,
				})
			}
		}
	}
}

// Event is a moment in a parse.
type Event struct {
	Kind EventKind
	Rule string
	// RuleFile names the imported file in which Rule is written, if it is in one.
	RuleFile string
	// Depth is the number of calls around this one.
	Depth int
	// Start is where the rule was entered. End is where its match ends, or else Start.
	Start, End int
	// Reach is where a call that failed stood when it gave up. Otherwise it is End.
	Reach int
	// MemoHit is set if the result came from the memo table, and MemoStored if it went there.
	MemoHit, MemoStored bool
	// Steps is the work done so far, as [Stats] counts it.
	Steps int64

	state     func() state.State
	conflicts []live.Conflict
	failure   diagnose.Failure
	base      int // of the failure, in a stream
}

// Cause is why a call failed.
type Cause struct {
	// Expression is the part of the grammar that failed farthest on, in the rule or in one that it called.
	Expression string
	// Offset is where it failed.
	Offset int
	// Reason is what the state had to do with it, such as `tag is "b"`. It may be empty.
	Reason string
}

// Cause returns why the call of an [EventFail] failed. There is none if nothing was tested, as in
// the first round of a left-recursive rule.
func (e Event) Cause() (cause Cause, ok bool) {
	if e.Kind != EventFail {
		return cause, false
	}
	expression, reason := e.failure.Cause()
	return Cause{expression, e.base + int(e.failure.Pos), reason}, expression != ""
}

// State returns the state at the event. It may be called only until the
// function that was given the event returns. The result can be kept.
func (e Event) State() state.State {
	if e.state == nil {
		return state.State{}
	}
	return e.state()
}

// Conflicts yields the set and the member for each stored result that has been passed over
// since the event before, because the set now gives another answer about that member.
func (e Event) Conflicts() iter.Seq2[string, string] {
	return func(yield func(set, member string) bool) {
		for _, c := range e.conflicts {
			if !yield(c.Set, c.Member) {
				return
			}
		}
	}
}

// EventKind says what an [Event] reports.
type EventKind int

const (
	// EventEnter begins a call. An EventMatch or EventFail at the same depth ends it.
	EventEnter EventKind = iota
	// EventMatch ends a call that matched.
	EventMatch
	// EventFail ends a call that did not. The state is again that of its EventEnter.
	EventFail
	// EventSkip says that the rest of a repetition in Rule, from Start to End,
	// came from the memo table. The calls within it are not reported again.
	EventSkip
)

var eventKinds = [...]EventKind{
	machine.Entered: EventEnter, machine.Matched: EventMatch, machine.Failed: EventFail, machine.Skipped: EventSkip,
}
