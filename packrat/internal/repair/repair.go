// Package repair recovers from syntax errors, by changing a copy of the input
// until the grammar accepts it.
//
// The parser is asked only how far it gets in a text, and what it wanted there.
// So the state is always what the grammar made it, the optimised code runs as it
// is, and the result depends on nothing but the grammar and the text.
//
// At each error, candidates are tried from the likeliest to the most drastic:
// waiver.go gets past the state, small.go and earlier.go change one token, layout.go
// and indent.go follow the indentation, complete.go finishes what is open, and
// skip.go gives text up. trial.go judges them. A Copy remembers what was changed,
// and Mend turns its tree into that of the input.
package repair

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/source"
)

// An Error is where the parse of a copy failed.
type Error struct {
	*diagnose.Report
	SawEnd bool
}

// Result is a text that matches, and how it was made of the input.
type Result struct {
	// Parsed has no nodes if nothing of the input could be saved.
	Parsed
	Copy    Copy
	waivers []machine.Waiver
}

// StoreForInput returns the kept results that hold for the input itself.
func (r Result) StoreForInput() kept.Store {
	var waived source.Changes
	for _, w := range r.waivers {
		waived = addChange(waived, changeFor(w))
	}
	return r.Store.Edit(waived.Then(r.Copy.undoing()))
}

// longestStreak is how many repairs in a row may get next to nowhere.
const longestStreak = 3

type search struct {
	*Lexicon
	parser
	Parsed  // the copy as it stands
	copy    Copy
	waivers []machine.Waiver
	effort  int
	weight  int // the effort of one trial
	lost    int // skips that were made with no effort left, since a repair last got far
	streak  int // see longestStreak
}

// Run repairs an input that failed to parse. It tells of at most so many errors,
// in order, with the copy in which each was found. The texts of an Error last only
// until tell returns. Run's own error is a *machine.Stop.
func Run(x *Lexicon, p Parsers, input Parsed, most int, tell func(*Error, Copy)) (Result, error) {
	p.Matcher.Config.Borrowed, p.Explainer.Config.Borrowed = true, true
	s := &search{Lexicon: x, parser: parser{Parsers: p}, Parsed: input, copy: copyOf(input.Text), effort: firstEffort}
	excused := map[stranger]bool{}
	for told := 0; s.Error != nil; {
		here := s.survey()
		strangers := here.strangers()
		// What fails straight after a repair is no news, nor is a name that was excused before.
		isNews := s.streak == 0 && !slices.ContainsFunc(strangers, func(name stranger) bool { return excused[name] })
		var fix *trial
		if isNews && told < most {
			tell(s.Error, s.copy)
			told, isNews = told+1, false
		}
		if !isNews {
			fix = here.choose()
		}
		if fix == nil {
			fix = here.giveUp()
		}
		if s.err != nil {
			return Result{Copy: s.copy}, s.err
		}
		if fix == nil {
			return Result{Copy: copyOf(input.Text).with(edit{end: len(input.Text)})}, nil
		}
		for _, name := range strangers {
			excused[name] = excused[name] || fix.waiver != nil
		}
		s.commit(here, fix)
	}
	return Result{s.Parsed, s.copy, s.waivers}, nil
}

func (s *search) commit(here *site, fix *trial) {
	if s.streak++; here.suffices(fix) {
		s.streak = 0
	}
	s.earn(min(fix.reach, len(s.Text)) - here.beyond(fix.candidate))
	s.moveOn(fix.start())
	if fix.waiver == nil {
		s.copy, s.spare = s.copy.with(fix.edits...), s.buffer
	}
	s.Parsed, s.waivers = *fix.parsed, fix.waiversAfter(s.waivers)
}
