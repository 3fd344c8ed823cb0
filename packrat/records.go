package packrat

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/window"
)

// Records matches the start rule again and again, and yields the tree of each match until
// the stream ends. State carries from each record to the next. Offsets and lines count from
// the start of the stream, and the limits apply to each record.
//
// A record is yielded as soon as more input could not change it. An error ends the loop: it
// is one of [Grammar.Parse], or wraps that of the reader. A record that matches nothing is a
// [*SyntaxError]. [Recover] and [Incremental] have no effect.
//
// Records may read beyond the last record that it yields. A [Context] cannot interrupt a read.
func (g *Grammar) Records(r io.Reader, opts ...Option) iter.Seq2[*Tree, error] {
	opts = slices.Clone(opts)
	return func(yield func(*Tree, error) bool) {
		s, err := g.newStream(r, opts)
		for err == nil {
			var t *Tree
			if t, err = s.next(); err == nil && (t == nil || !yield(t, nil)) {
				return
			}
		}
		yield(nil, err)
	}
}

type stream struct {
	origin
	*config
	variant
	window  *window.Window
	program *compile.Program
	machine *machine.Stream
	given   machine.Limits // by options, or else unset
	steps   machine.Stats
	began   int64 // the steps before this record
	tooLong bool
}

const unset = math.MinInt

func (g *Grammar) newStream(r io.Reader, opts []Option) (s *stream, err error) {
	forget := func(c *config) { c.Limits = machine.Limits{Depth: defaultDepth, Steps: unset, Memory: unset} }
	c := g.newConfig("", append([]Option{forget}, opts...))
	s = &stream{origin: origin{grammar: g, opts: opts}, config: c, window: window.New(r), given: c.Limits}
	if s.variant, err = g.prepare(c, "", true); err != nil {
		return nil, err
	}
	c.Prefix, c.incremental, c.recover = true, false, false
	s.countFromTheStart()
	run := c.Config
	run.More = s.more
	s.program = g.program(s.variant)
	s.machine = machine.NewStream(s.program, run, &s.steps)
	return s, nil
}

// countFromTheStart gives the caller's functions offsets in the stream.
func (s *stream) countFromTheStart() {
	if trace := s.Trace; trace != nil {
		s.Trace = func(e machine.Event) {
			e.Base = s.before.Offset
			trace(e)
		}
	}
	if progress := s.Progress; progress != nil {
		s.Progress = func(pos int) { progress(s.before.Offset + pos) }
	}
}

// text is what the machine may see. One byte more than a record can have shows what follows it.
func (s *stream) text() string {
	text := s.window.Text()
	return text[:min(len(text), max(s.maxInput, 0)+1)]
}

// limits are those of the present record. The defaults grow as more of it is read.
func (s *stream) limits() machine.Limits {
	limits, defaults := s.given, s.grammar.defaultLimits(len(s.window.Text()))
	if limits.Steps == unset {
		limits.Steps = defaults.Steps
	}
	if limits.Memory == unset {
		limits.Memory = defaults.Memory + s.machine.Carried()
	}
	s.Limits = limits
	limits.Steps = min(limits.Steps, math.MaxInt64-s.began) + s.began
	return limits
}

func (s *stream) more(limits *machine.Limits) (string, bool) {
	if s.tooLong = len(s.window.Text()) > s.maxInput; s.tooLong || !s.window.Fill() {
		return "", false
	}
	*limits = s.limits()
	return s.text(), true
}

// next returns no tree at the end of the stream.
func (s *stream) next() (*Tree, error) {
	s.before, s.began = s.window.Origin, s.steps.Steps
	if s.window.Text() == "" && !s.window.Fill() {
		return nil, s.readError()
	}
	result, err := s.machine.Next(s.text(), s.limits())
	if s.stats != nil {
		*s.stats = Stats{s.steps.Steps, s.steps.Entries, s.steps.Hits}
	}
	switch {
	case s.tooLong || result.End > s.maxInput:
		return nil, newLimitError("MaxInputSize", int64(s.maxInput), s.place(0), fmt.Sprintf("the record needs more than %d bytes", s.maxInput))
	case err != nil:
		var stop *machine.Stop
		errors.As(err, &stop) // the machine has no other error
		return nil, s.stopped(stop, s.variant.start, s.text())
	case result.SawEnd && s.readError() != nil:
		return nil, s.readError()
	case !result.Matched:
		return nil, s.explain()
	case result.End == 0:
		return nil, s.emptyRecord()
	case result.End > math.MaxInt-s.before.Offset:
		return nil, fmt.Errorf("%s: the offsets of the stream no longer fit in an int", s.place(0))
	}
	t := newTree(s.text()[:result.End], s.name, s.program.Names, result.Nodes)
	t.origin, t.before, t.top.base = s.origin, s.before, s.before.Offset
	s.window.Advance(result.End)
	return t, nil
}

// places prepares the config to name places in the present text.
func (s *stream) places() places {
	s.index = source.NewIndex(s.window.Text())
	s.index.Origin = s.before
	return s.placesIn(s.window.Text())
}

func (s *stream) place(offset int) Position {
	at, _ := s.places()(offset)
	return at
}

func (s *stream) readError() error {
	if errors.Is(s.window.Err, io.EOF) {
		return nil
	}
	return fmt.Errorf("%s: reading the input: %w", s.place(len(s.window.Text())), s.window.Err)
}

// explain parses the record again as a text. That may look farther than the optimised run
// did, and then it reads on, so that the place of the error does not depend on the reads.
func (s *stream) explain() error {
	s.Initial = s.machine.Initial()
	s.Trace, s.Progress, s.Final, s.stats, s.maxInput = nil, nil, nil, nil, s.maxInput+1
	for tries := 1; ; tries++ {
		s.places()
		text := s.window.Text()
		_, _, err := s.grammar.run(text[:min(len(text), s.maxInput)], s.config, false)
		var e *SyntaxError
		if !errors.As(err, &e) || len(text) >= s.maxInput {
			return err
		}
		rest := text[max(0, min(e.Offset-s.before.Offset, len(text))):] // MapPositions may have moved it
		if cutOff := rest != "" && !utf8.FullRuneInString(rest); !e.Incomplete && !cutOff || !s.window.Fill() {
			return err
		}
		// Then the text doubles before each try, which keeps them all linear.
		for more := tries > eagerTries; more; {
			more = len(s.window.Text()) < min(2*len(text), s.maxInput) && s.window.Fill()
		}
	}
}

// eagerTries is how often a record is explained again after a single read.
const eagerTries = 16

func (s *stream) emptyRecord() error {
	at, excerpt := s.places()(0)
	rule := source.Plain(s.variant.start.Title)
	return &SyntaxError{
		File: at.File, Offset: at.Offset, Line: at.Line, Column: at.Column, Excerpt: excerpt,
		Found: source.Found(s.text(), 0, 0), Expected: []string{"a valid " + rule},
		Reasons: []string{rule + " matches nothing here, and a record cannot be empty"},
	}
}
