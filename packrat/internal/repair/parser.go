package repair

import (
	"slices"
	"unicode/utf8"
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

	retreated int
	buffer    []byte // that Text lies in, unless it is the input
}

type parser struct {
	Parsers
	// scratch holds the text of the latest probe. Its first valid bytes are the
	// copy's, and are not written again.
	scratch []byte
	valid   int
	// spare held a copy that is now out of date. Without it each error would leave a whole file as garbage.
	spare []byte
	// fine is the store that is made for the probes of one error.
	fine    kept.Store
	hasFine bool
	err     error // it makes every later trial fail
}

// moveOn is for when the copy has changed from an offset on.
func (p *parser) moveOn(from int) { p.valid, p.fine, p.hasFine = min(p.valid, from), nil, false }

// prepare returns the edited copy up to an offset and then a tail, and how much of that
// is unchanged. The next call overwrites the text.
func (s *search) prepare(c candidate, cut int, tail string) (text string, same int) {
	if same = cut; !c.empty() {
		same = c.start()
	}
	s.valid = min(s.valid, same)
	if cap(s.scratch) < cut+len(tail) {
		s.scratch = slices.Grow(s.scratch[:s.valid], min(2*cut, len(s.Text))+far-s.valid)
	}
	s.scratch, s.valid = append(s.scratch[:s.valid], s.Text[s.valid:same]...), same
	s.scratch = append(c.appendEdited(s.scratch, s.Text[:cut], same), tail...)

	if !s.hasFine && s.err == nil {
		s.Matcher.Config.Waivers, s.hasFine = s.waivers, true
		s.fine, s.err = s.Matcher.Before(s.Text, s.Store, s.Error.After)
	}
	s.useWaivers(c)
	return borrow(s.scratch), same
}

// borrow returns a text that changes with its buffer, so whatever outlives that must copy its part.
func borrow(buffer []byte) string { return unsafe.String(unsafe.SliceData(buffer), len(buffer)) }

func (s *search) useWaivers(c candidate) {
	s.Matcher.Config.Waivers = c.waiversAfter(s.waivers)
	s.Explainer.Config.Waivers = s.Matcher.Config.Waivers
}

// probe explains such a text. A failure before the edits may not be the farthest.
func (s *search) probe(c candidate, cut int, tail string) (result machine.Result, text string) {
	text, same := s.prepare(c, cut, tail)
	if s.err == nil {
		result, s.err = s.Explainer.Probe(text, s.fine, same)
	}
	return result, text
}

// reachOf returns the reach of a candidate that is known to fail soon.
func (s *search) reachOf(c candidate) int {
	result, _ := s.probe(c, len(s.Text), "")
	return c.before(int(result.Failure.Pos))
}

// glance returns a bound on the reach of a candidate, if that is less than goal.
func (s *search) glance(c candidate, goal int) int {
	return c.bound(s.matchUpTo(c, min(goal+utf8.UTFMax, len(s.Text))))
}

func (s *search) matchUpTo(c candidate, cut int) (result machine.Result) {
	text, same := s.prepare(c, cut, "")
	store := s.fine
	if same < s.Error.After {
		store = store.Before(same)
	}
	if s.err == nil {
		result, s.err = s.Matcher.Run(text, store)
	}
	return result
}

// bound is the last place that a run may have looked at. Nothing fails beyond it.
func (c candidate) bound(result machine.Result) int {
	if result.Matched {
		return matched
	}
	return c.before(result.Retreated + utf8.UTFMax - 1)
}

// match parses all of the edited copy, and returns a bound on its reach.
func (s *search) match(c candidate) (p *Parsed, bound int) {
	if p = (&Parsed{Text: s.Text, buffer: s.buffer}); c.waiver == nil {
		if p.buffer, s.spare = s.spare[:0], nil; cap(p.buffer) < len(s.Text) {
			p.buffer = make([]byte, 0, len(s.Text)+far)
		}
		p.buffer = c.appendEdited(p.buffer, s.Text, 0)
		p.Text = borrow(p.buffer)
	}
	var result machine.Result
	if s.useWaivers(c); s.err == nil {
		result, s.err = s.Matcher.Run(p.Text, s.Store.Edit(c.changes()))
	}
	p.Store, p.Nodes, p.retreated = result.Kept, result.Nodes, result.Retreated
	return p, c.bound(result)
}

// confirm parses the whole text of a trial, and explains its failure.
func (s *search) confirm(t *trial) {
	if t.parsed == nil {
		t.parsed, t.reach = s.match(t.candidate)
	}
	if p := t.parsed; t.reach != matched && p.Error == nil && s.err == nil {
		var result machine.Result
		s.useWaivers(t.candidate)
		if result, s.err = s.Explainer.Explain(p.Text, machine.Result{Kept: p.Store, Retreated: p.retreated}); s.err == nil {
			p.Error = &Error{result.Failure.Report(s.roles, p.Text), result.SawEnd}
			t.reach = t.before(p.Error.Pos)
		}
	}
}

// changeFor marks the text that a waiver is about. What looked at it no longer holds.
func changeFor(w machine.Waiver) source.Change {
	first := source.Range{Start: w.Start, End: w.Start + 1}
	return source.Change{Old: first, New: first}
}
