package play

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/state"
)

// recording is a trace, kept so that the page can move about in it. It stays on
// the server, because a large input gives millions of events.
type recording struct {
	grammar *packrat.Grammar
	events  []event
	rules   numbering
	files   numbering       // that rules are in
	states  []state.State   // all different
	steps   map[int32]int64 // of each rule, less those of the rules that it called
	causes  []cause         // all different; the first is none
	// mismatch is the error of the parse, if it got as far as one.
	mismatch *packrat.SyntaxError
	// cutShort says why the events end before the parse did, if they do.
	cutShort string
}

// A cause is a [packrat.Cause] without its place, so that many events can share it.
type cause struct{ expression, reason string }

type event struct {
	start, end, depth int32
	rule, state       int32 // indexes in the recording
	cause, failedAt   int32 // of a failure
	// partner is the event at the other end of the call, or this one if there is none.
	partner     int32
	file        uint16
	kind        uint8
	hit, stored bool
}

func (e event) is(kind packrat.EventKind) bool { return packrat.EventKind(e.kind) == kind }

func (e event) endsCall() bool { return e.is(packrat.EventMatch) || e.is(packrat.EventFail) }

func (s *server) recording(ctx context.Context, j job) (*recording, error) {
	return s.trace.get(j, func() (*recording, error) { return s.record(ctx, j) })
}

func (s *server) record(ctx context.Context, j job) (*recording, error) {
	c, options, err := s.prepare(j)
	if err != nil {
		return nil, err
	}
	untilFull, stop := context.WithCancel(ctx)
	defer stop()
	r := recorder{
		recording: &recording{grammar: c.grammar, steps: map[int32]int64{}, causes: []cause{{}}},
		limits:    s.limits, stop: stop, stateNumbers: map[state.Hash]int32{}, causeNumbers: map[cause]int32{},
	}
	_, err = c.grammar.Match(j.Input, append(options, packrat.Context(untilFull), packrat.Trace(r.add))...)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if len(r.events) == 0 {
		return nil, cmp.Or(err, errors.New("the parse has no events"))
	}
	if limit := (*packrat.LimitError)(nil); errors.As(err, &limit) && r.cutShort == "" && len(r.open) > 0 {
		r.cutShort = limit.Message
	}
	errors.As(err, &r.mismatch)
	return r.recording, nil
}

type recorder struct {
	*recording
	limits       limits
	stop         func()
	open         []int32 // the calls that have not ended
	stateNumbers map[state.Hash]int32
	causeNumbers map[cause]int32
	lastSteps    int64
}

func (r *recorder) add(e packrat.Event) {
	if r.full() {
		return
	}
	r.charge(e.Steps)
	index := int32(len(r.events))
	added := event{
		start: int32(e.Start), end: int32(e.End), depth: int32(e.Depth),
		rule: int32(r.rules.number(e.Rule)), state: r.stateNumber(e.State()), partner: index,
		file: uint16(r.files.number(e.RuleFile)), kind: uint8(e.Kind), hit: e.MemoHit, stored: e.MemoStored,
	}
	if why, ok := e.Cause(); ok {
		added.cause, added.failedAt = r.causeNumber(cause{why.Expression, why.Reason}), int32(why.Offset)
	}
	if added.is(packrat.EventEnter) {
		r.open = append(r.open, index)
	} else if last := len(r.open) - 1; added.endsCall() {
		added.partner, r.open = r.open[last], r.open[:last]
		r.events[added.partner].partner = index
	}
	if n := len(r.events); n == cap(r.events) {
		// Growing by a quarter, as append does, would take half the time of a long trace.
		r.events = slices.Grow(r.events, min(3*n, r.limits.events-n))
	}
	r.events = append(r.events, added)
}

// charge gives the steps since the last event to the rule that was running.
func (r *recorder) charge(steps int64) {
	if len(r.open) > 0 {
		r.steps[r.events[r.open[len(r.open)-1]].rule] += steps - r.lastSteps
	}
	r.lastSteps = steps
}

func (r *recorder) full() bool {
	switch {
	case r.cutShort != "":
	case len(r.events) >= r.limits.events:
		r.cutShort = fmt.Sprintf("the playground keeps %d events", r.limits.events)
	case len(r.states) >= r.limits.states:
		r.cutShort = fmt.Sprintf("the playground keeps %d different states", r.limits.states)
	default:
		return false
	}
	r.stop()
	return true
}

func (r *recorder) stateNumber(s state.State) int32 {
	hash := s.Hash()
	number, seen := r.stateNumbers[hash]
	if !seen {
		number = int32(len(r.states))
		r.stateNumbers[hash], r.states = number, append(r.states, s)
	}
	return number
}

func (r *recorder) causeNumber(c cause) int32 {
	number, seen := r.causeNumbers[c]
	switch {
	case seen:
	case len(r.causes) >= r.limits.states && c.reason != "": // expressions are few, and reasons need not be
		return r.causeNumber(cause{expression: c.expression})
	default:
		number = int32(len(r.causes))
		r.causeNumbers[c], r.causes = number, append(r.causes, c)
	}
	return number
}
