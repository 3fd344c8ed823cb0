// Package trace prints the events of a parse as an indented tree of calls.
package trace

import (
	"fmt"
	"io"
	"slices"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/state"
)

// Filter chooses the calls to show. The zero Filter shows all.
type Filter struct {
	Rules []string
	Depth int // levels of the calls that pass the other conditions
	Line  int // on which a call begins
}

// Printer takes events, and prints those of the calls that pass its filter.
//
// A call is one line, unless there is something to show within it: other calls,
// or changes to the state. Then it has one line as it begins and one as it ends.
type Printer struct {
	Out    io.Writer
	Style  render.Style
	Filter Filter
	Input  string
	Locate func(offset int) packrat.Position

	shown   []bool // for each open call
	depth   int    // the number of those that are shown
	pending string // the line that begins the innermost, if it is not yet printed
	state   state.State
	err     error
}

// Err returns the first error in writing.
func (p *Printer) Err() error { return p.err }

// Event is the function for [packrat.Trace].
func (p *Printer) Event(e packrat.Event) {
	switch e.Kind {
	case packrat.EventEnter:
		shown := p.passes(e) && (p.Filter.Depth == 0 || p.depth < p.Filter.Depth)
		if p.shown = append(p.shown, shown); shown {
			p.enter(e)
		}
	case packrat.EventSkip:
		if len(p.shown) > 0 && p.shown[len(p.shown)-1] {
			p.within("… " + p.text(e) + p.Style.Paint(render.Notable, " (the rest of a loop, from the memo)"))
		}
	case packrat.EventMatch, packrat.EventFail:
		shown := p.shown[len(p.shown)-1]
		if p.shown = p.shown[:len(p.shown)-1]; shown {
			p.leave(e)
		}
	}
}

// Flush prints the last call of a parse that was cut short.
func (p *Printer) Flush() {
	if p.pending != "" {
		p.print(p.depth-1, p.pending)
		p.pending = ""
	}
}

func (p *Printer) passes(e packrat.Event) bool {
	return (p.Filter.Rules == nil || slices.Contains(p.Filter.Rules, e.Rule)) &&
		(p.Filter.Line == 0 || p.Locate(e.Start).Line == p.Filter.Line)
}

func (p *Printer) enter(e packrat.Event) {
	p.showChanges(e.State(), "")
	p.Flush()
	p.pending = p.call(e)
	p.depth++
}

func (p *Printer) leave(e packrat.Event) {
	result := p.Style.Paint(render.Bad, "failed")
	if e.Kind == packrat.EventMatch {
		p.showChanges(e.State(), "")
		result = p.Style.Paint(render.Good, "matched") + " " + p.text(e)
	} else {
		p.showChanges(e.State(), "backtrack: ")
		result += p.why(e)
	}
	if e.MemoHit {
		result += p.Style.Paint(render.Notable, " (memo hit)")
	}
	p.pending = ""
	p.depth--
	p.print(p.depth, p.call(e)+" "+result)
}

// why says on what a call failed, where if that is past its start, and the state's part in it.
func (p *Printer) why(e packrat.Event) (text string) {
	cause, ok := e.Cause()
	if !ok {
		return ""
	}
	if text = " on " + cause.Expression; cause.Offset != e.Start {
		at := p.Locate(cause.Offset)
		text += " at " + p.Style.Paint(render.Faint, render.Place(at.Line, at.Column))
	}
	if cause.Reason != "" {
		text += ": " + p.Style.Paint(render.Notable, cause.Reason)
	}
	return text
}

func (p *Printer) showChanges(now state.State, cause string) {
	for _, change := range changes(p.state, now) {
		p.within(p.Style.Paint(render.Notable, cause+change))
	}
	p.state = now
}

func (p *Printer) call(e packrat.Event) string {
	at := p.Locate(e.Start)
	place := render.Place(at.Line, at.Column)
	if e.RuleFile != "" {
		place = "(" + e.RuleFile + ") " + place
	}
	return e.Rule + " " + p.Style.Paint(render.Faint, place)
}

func (p *Printer) text(e packrat.Event) string { return render.Quote(p.Input[e.Start:e.End]) }

func (p *Printer) within(line string) {
	p.Flush()
	p.print(p.depth, line)
}

func (p *Printer) print(depth int, line string) {
	if p.err == nil {
		_, p.err = fmt.Fprintf(p.Out, "%s%s\n", render.Indent(depth), line)
	}
}
