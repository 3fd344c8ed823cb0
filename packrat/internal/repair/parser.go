package repair

import (
	"slices"
	"strings"
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/reparse"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// Parsers are one parser with two sets of limits: for the runs that match, and
// for those that explain.
type Parsers struct{ Matcher, Explainer reparse.Parser }

// Parsed is a text that has been parsed to its end, or to an error.
type Parsed struct {
	Text  string
	Store kept.Store
	Nodes *tree.Piece
	Error *Error
}

type parser struct {
	Parsers
	// scratch holds the text of the latest probe. Its first valid bytes are the
	// copy's, and are not written again.
	scratch []byte
	valid   int
	// fine is the store that is made for the probes of one error.
	fine    kept.Store
	hasFine bool
	err     error // it makes every later trial fail
}

// moveOn is for when the copy has changed from an offset on.
func (p *parser) moveOn(from int) { p.valid, p.fine, p.hasFine = min(p.valid, from), nil, false }

// probe parses the edited copy up to an offset, and then a tail. The text that it
// returns is overwritten by the next probe. A failure before the edits may not be the farthest.
func (s *search) probe(c candidate, cut int, tail string) (result machine.Result, text string) {
	same := cut
	if !c.empty() {
		same = c.start()
	}
	s.valid = min(s.valid, same)
	if cap(s.scratch) < cut+len(tail) {
		s.scratch = slices.Grow(s.scratch[:s.valid], min(2*cut, len(s.Text))+far-s.valid)
	}
	s.scratch, s.valid = append(s.scratch[:s.valid], s.Text[s.valid:same]...), same
	for piece := range c.pieces(s.Text[:cut], same) {
		s.scratch = append(s.scratch, piece...)
	}
	s.scratch = append(s.scratch, tail...)
	text = unsafe.String(unsafe.SliceData(s.scratch), len(s.scratch))

	if s.effort--; !s.hasFine && s.err == nil {
		s.Matcher.Config.Waivers = s.waivers
		s.fine, s.err = s.Matcher.Before(s.Text, s.Store, s.Error.After)
		s.hasFine = true
	}
	if s.err == nil {
		s.Explainer.Config.Waivers = c.waiversAfter(s.waivers)
		result, s.err = s.Explainer.Probe(text, s.fine, same)
	}
	return result, text
}

// parse parses all of the edited copy.
func (s *search) parse(c candidate) *Parsed {
	p, waivers := &Parsed{Text: s.Text}, c.waiversAfter(s.waivers)
	if c.waiver == nil {
		p.Text = strings.Join(slices.Collect(c.pieces(s.Text, 0)), "")
	}
	var result machine.Result
	if s.Matcher.Config.Waivers, s.Explainer.Config.Waivers = waivers, waivers; s.err == nil {
		result, s.err = s.Matcher.Run(p.Text, s.Store.Edit(c.changes()))
	}
	if p.Store, p.Nodes = result.Kept, result.Nodes; s.err == nil && !result.Matched {
		if result, s.err = s.Explainer.Explain(p.Text, result); s.err == nil {
			p.Error = &Error{result.Failure.Report(s.roles, p.Text), result.SawEnd}
		}
	}
	return p
}

// changeFor marks the text that a waiver is about. What looked at it no longer holds.
func changeFor(w machine.Waiver) source.Change {
	first := source.Range{Start: w.Start, End: w.Start + 1}
	return source.Change{Old: first, New: first}
}
