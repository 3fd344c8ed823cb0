// Package repair recovers from syntax errors, by changing a copy of the input
// until the grammar accepts it.
//
// The parser is asked only how far it gets in a text, and what it wanted there.
// So the state is always what the grammar made it, the optimised code runs as it
// is, and the result depends on nothing but the grammar and the text.
//
// At each error, candidates are tried from the likeliest to the most drastic:
// small.go changes one token, layout.go follows the indentation, complete.go
// finishes what is open, and skip.go gives text up. trial.go judges them. A Copy
// remembers what was changed, and Mend turns its tree into that of the input.
package repair

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/machine"
)

// A Parser has parsed one text, and can parse others that are like it.
type Parser interface {
	// Parse parses a text that differs from the Parser's own by the changes.
	Parse(text string, changes []Change, waivers []machine.Waiver) (Parser, Outcome, error)
	// Probe parses a text whose first bytes, up to same, are the Parser's own.
	// The text is overwritten by the next probe.
	Probe(text string, same int, waivers []machine.Waiver) (Outcome, error)
}

// A Change replaces the text from Start to End by Len bytes. Its offsets are
// those before any change.
type Change struct{ Start, End, Len int }

// Outcome is how a parse ended.
type Outcome struct {
	Matched bool
	Failure diagnose.Failure
}

func (o Outcome) at() int { return int(o.Failure.Pos) }

// Result is a text that matches, and how it was made of the input.
type Result struct {
	// Parser has parsed the text. It is nil if nothing of the input could be saved.
	Parser Parser
	Copy   Copy
}

const (
	// Effort is counted in probes. It is earned by text that parses, so a file
	// with many slips has enough for each, and noise soon has none.
	firstEffort   = 3000
	bytesPerProbe = 2
	// longestStreak is how many repairs in a row may get next to nowhere.
	longestStreak = 3
)

type search struct {
	*Lexicon
	parser  Parser
	report  *diagnose.Report // of the error in the copy, or nil
	copy    Copy
	text    string // of the copy
	waivers []machine.Waiver
	scratch scratch
	effort  int
	streak  int
	err     error // from the parser; it makes every trial fail
}

// Run repairs the input, on which parser failed. It tells of at most so many
// errors, in order, with the copy in which each was found.
func Run(x *Lexicon, parser Parser, input string, first *diagnose.Report, most int, tell func(*diagnose.Report, Copy)) (Result, error) {
	s := &search{Lexicon: x, parser: parser, report: first, copy: copyOf(input), text: input, effort: firstEffort}
	excused := map[stranger]bool{}
	for told := 0; s.report != nil; {
		here := s.survey()
		strangers := here.strangers()
		// What fails straight after a repair is no news, nor is a name that was excused before.
		isNews := s.streak == 0 && !slices.ContainsFunc(strangers, func(name stranger) bool { return excused[name] })
		var fix *trial
		if isNews && told < most {
			tell(s.report, s.copy)
			told, isNews = told+1, false
		}
		if !isNews {
			fix = here.choose()
		}
		if fix == nil {
			fix = here.giveUp()
		}
		if fix == nil || s.err != nil {
			return Result{Copy: copyOf(input).with(edit{end: len(input)})}, s.err
		}
		for _, name := range strangers {
			excused[name] = excused[name] || fix.waiver != nil
		}
		s.commit(here, fix)
	}
	return Result{s.parser, s.copy}, nil
}

func (s *search) commit(here *site, fix *trial) {
	if s.streak++; here.suffices(fix) {
		s.streak = 0
	}
	s.effort += max(min(fix.reach, len(s.text))-here.at, 0) / bytesPerProbe
	s.scratch.valid = min(s.scratch.valid, fix.start())
	if fix.waiver == nil {
		s.copy = s.copy.with(fix.edits...)
	}
	s.parser, s.report, s.text, s.waivers = fix.parser, fix.report, fix.text, fix.waiversAfter(s.waivers)
}
