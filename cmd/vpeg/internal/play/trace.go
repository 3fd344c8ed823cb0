package play

import (
	"context"

	"github.com/vpeg/vpeg/packrat"
)

const (
	eventsPerPage = 200 // page/trace.js has the same figure
	mostCallers   = 50
)

var kindNames = map[packrat.EventKind]string{
	packrat.EventEnter: "enter", packrat.EventMatch: "match", packrat.EventFail: "fail", packrat.EventSkip: "skip",
}

type eventView struct {
	Index   int        `json:"index"`
	Kind    string     `json:"kind"`
	Rule    string     `json:"rule"`
	Depth   int32      `json:"depth"`
	Start   int32      `json:"start"`
	End     int32      `json:"end"`
	Hit     bool       `json:"hit,omitempty"`
	Stored  bool       `json:"stored,omitempty"`
	Changes []change   `json:"changes,omitempty"`
	File    string     `json:"file,omitempty"` // if the rule is imported
	Why     *causeView `json:"why,omitempty"`
}

type causeView struct {
	Expression string `json:"expression"`
	Offset     int32  `json:"offset"`
	Reason     string `json:"reason,omitempty"`
}

func (r *recording) view(i int) eventView {
	e := r.events[i]
	v := eventView{
		Index: i, Kind: kindNames[packrat.EventKind(e.kind)], Rule: r.rules.names[e.rule], File: r.files.names[e.file],
		Depth: e.depth, Start: e.start, End: e.end, Hit: e.hit, Stored: e.stored,
	}
	if c := r.causes[e.cause]; e.cause != 0 {
		v.Why = &causeView{c.expression, e.failedAt, c.reason}
	}
	if r.changesState(i) {
		v.Changes = changes(r.states[r.events[i-1].state], r.states[e.state])
	}
	return v
}

type traceRequest struct {
	Job  job  `json:"job"`
	From int  `json:"from"`
	Move move `json:"move"`
}

type stepView struct {
	Total    int         `json:"total"`
	CutShort string      `json:"cutShort,omitempty"`
	Found    bool        `json:"found"`
	Event    eventView   `json:"event"`
	State    []variable  `json:"state,omitempty"`
	Callers  []eventView `json:"callers,omitempty"` // innermost first
}

// step makes a move, and describes the event that it leads to. A move that leads
// nowhere stays where it was.
func (s *server) step(ctx context.Context, request traceRequest) (stepView, error) {
	r, err := s.recording(ctx, request.Job)
	if err != nil {
		return stepView{}, err
	}
	from := min(max(request.From, 0), len(r.events)-1)
	at, err := r.seek(from, request.Move)
	if err != nil {
		return stepView{}, err
	}
	v := stepView{Total: len(r.events), CutShort: r.cutShort, Found: at != nowhere}
	if !v.Found {
		at = from
	}
	v.Event, v.State = r.view(at), variables(r.states[r.events[at].state])
	for i := r.caller(at); i != nowhere && len(v.Callers) < mostCallers; i = r.caller(i) {
		v.Callers = append(v.Callers, r.view(i))
	}
	return v, nil
}

// events returns a page of the trace.
func (s *server) events(ctx context.Context, request traceRequest) ([]eventView, error) {
	r, err := s.recording(ctx, request.Job)
	if err != nil {
		return nil, err
	}
	page := []eventView{}
	for i := max(request.From, 0); i < len(r.events) && len(page) < eventsPerPage; i++ {
		page = append(page, r.view(i))
	}
	return page, nil
}

type ruleView struct {
	Name    string   `json:"name"`
	Steps   int64    `json:"steps"`
	Calls   int      `json:"calls"`
	Matches int      `json:"matches"`
	Entries int      `json:"entries"`
	Hits    int      `json:"hits"`
	Reads   []string `json:"reads,omitempty"`
	Writes  []string `json:"writes,omitempty"`
}

// rules sums up the trace for each rule, in source order.
func (s *server) rules(ctx context.Context, j job) ([]ruleView, error) {
	r, err := s.recording(ctx, j)
	if err != nil {
		return nil, err
	}
	counts := make([]ruleView, len(r.rules.names))
	for _, e := range r.events {
		counts[e.rule].count(e)
	}
	var views []ruleView
	for _, rule := range r.grammar.Rules() {
		var v ruleView
		if number, called := r.rules.numbers[rule.Name]; called {
			v = counts[number]
			v.Steps = r.steps[int32(number)]
		}
		v.Name, v.Reads, v.Writes = rule.Name, rule.Reads, rule.Writes
		views = append(views, v)
	}
	return views, nil
}

func (v *ruleView) count(e event) {
	if e.is(packrat.EventEnter) {
		v.Calls++
	}
	if e.is(packrat.EventMatch) {
		v.Matches++
	}
	if e.stored {
		v.Entries++
	}
	if e.hit {
		v.Hits++
	}
}
