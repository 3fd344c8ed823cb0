package play

import (
	"fmt"

	"github.com/vpeg/vpeg/packrat"
)

// move says where to go in a trace.
type move struct {
	To     string `json:"to"`
	Back   bool   `json:"back"`
	Rule   string `json:"rule"`   // for "call"
	Offset int    `json:"offset"` // for "offset" and "error"
}

const nowhere = -1

// seek returns the event that a move leads to, or nowhere.
func (r *recording) seek(from int, m move) (int, error) {
	switch m.To {
	case "":
		return from, nil
	case "over":
		return r.over(from, m.Back), nil
	case "out":
		return r.out(from, m.Back), nil
	case "change":
		return r.search(from, m.Back, r.changesState), nil
	case "hit":
		return r.search(from, m.Back, func(i int) bool { return r.events[i].hit }), nil
	case "failure":
		return r.search(from, m.Back, func(i int) bool { return r.events[i].is(packrat.EventFail) }), nil
	case "call":
		return r.search(from, m.Back, func(i int) bool {
			return r.events[i].is(packrat.EventEnter) && r.rules.names[r.events[i].rule] == m.Rule
		}), nil
	case "offset":
		return r.search(nowhere, false, func(i int) bool { return int(r.events[i].end) >= m.Offset }), nil
	case "error":
		if at := r.blamed(m.Offset); at != nowhere {
			return at, nil
		}
		return r.lastBefore(m.Offset), nil
	}
	return nowhere, fmt.Errorf("there is no move called %.20q", m.To)
}

func (r *recording) search(from int, back bool, wanted func(int) bool) int {
	direction := 1
	if back {
		direction = -1
	}
	for i := from + direction; i >= 0 && i < len(r.events); i += direction {
		if wanted(i) {
			return i
		}
	}
	return nowhere
}

func (r *recording) changesState(i int) bool {
	return i > 0 && r.events[i].state != r.events[i-1].state
}

// over goes to the next event that is not inside the call that starts here.
func (r *recording) over(from int, back bool) int {
	if partner := int(r.events[from].partner); partner != from && partner < from == back {
		return partner
	}
	return r.search(from, back, func(i int) bool { return r.events[i].depth <= r.events[from].depth })
}

// out goes to the end of the call around this one, or back to its start.
func (r *recording) out(from int, back bool) int {
	caller := r.caller(from)
	if back || caller == nowhere {
		return caller
	}
	if end := int(r.events[caller].partner); end != caller {
		return end
	}
	return nowhere
}

// caller returns the event that entered the call around an event.
func (r *recording) caller(i int) int {
	i = min(i, int(r.events[i].partner)) - 1
	for i >= 0 && !r.events[i].is(packrat.EventEnter) {
		i = int(r.events[i].partner) - 1
	}
	return i
}

// blamed returns the end of the call that the error at an offset is about. Of
// several such calls it prefers the first that failed there.
func (r *recording) blamed(offset int) int {
	if r.mismatch == nil || r.mismatch.Offset != offset {
		return nowhere
	}
	rule, called := r.rules.numbers[r.mismatch.Rule]
	isBlamed := func(i int) bool {
		e := r.events[i]
		return called && e.endsCall() && int(e.rule) == rule && int(e.start) == r.mismatch.RuleOffset
	}
	failedThere := r.search(nowhere, false, func(i int) bool { return isBlamed(i) && r.events[i].cause != 0 && int(r.events[i].failedAt) == offset })
	if failedThere != nowhere {
		return failedThere
	}
	return r.search(nowhere, false, isBlamed)
}

// lastBefore finds the events that came nearest to an offset without passing it,
// and returns the last. The state there is that in which the parse gave up.
func (r *recording) lastBefore(offset int) int {
	best := 0
	for i, e := range r.events {
		if int(e.end) <= offset && e.end >= r.events[best].end {
			best = i
		}
	}
	return best
}
