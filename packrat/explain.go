package packrat

import (
	"errors"
	"fmt"

	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/repair"
	"github.com/vpeg/vpeg/packrat/internal/reparse"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// grace is the calls, steps and bytes by which explaining an error may exceed the limits. It
// runs other code than the parse did, so limits that just fit the one would stop the other.
const grace = 1 << 20

func explainingLimits(l machine.Limits) machine.Limits {
	depth := max(l.Depth, defaultDepth) // as it makes the calls that the optimiser removed
	return machine.Limits{Depth: max(depth, depth+grace), Steps: max(l.Steps, l.Steps+grace), Memory: max(l.Memory, l.Memory+grace)}
}

// cheapParse is the steps of a parse that is explained from its start, as that takes less
// time than to build another program.
const cheapParse = 1 << 14

// explain parses again, since the first run tracks no failures. That is slow, so it passes
// over the results that a fast run has kept. It returns those too, if they have their nodes.
func (g *Grammar) explain(input string, c *config, v variant, failed machine.Result, stats *machine.Stats) (kept.Store, error) {
	reused := v.nodes && (c.incremental || c.recover)
	if !c.incremental {
		v = variant{start: v.start, nodes: reused}
	}
	p := g.parser(c, v, stats)
	p.Config.Limits = explainingLimits(c.Limits)
	var err error
	result := failed
	if !c.incremental && (reused || stats.Steps > cheapParse || c.Small) {
		if p.Config.Policy = machine.SecondVisit; !reused && !c.Small {
			p.Grain = reparse.OnceGrain
		}
		result, err = p.Run(input, nil)
	}
	store := result.Kept
	if err == nil {
		result, err = p.Explain(input, result)
	}
	if stop := (*machine.Stop)(nil); errors.As(err, &stop) {
		c.refusal = &refusal{parser: p, start: v.start, stop: stop}
		return nil, c.unexplained(input, v.start, min(failed.Retreated, len(input)), stop)
	}
	report := result.Failure.Report(p.Explaining().Roles, input)
	c.refusal = &refusal{parser: p, start: v.start, input: repair.Parsed{Text: input, Store: store, Error: &repair.Error{Report: report}}}
	e := newSyntaxError(report, c.placesIn(input))
	if e.Incomplete = result.SawEnd; !reused {
		store = nil
	}
	return store, e
}

// unexplained is the error for input that does not match, if the search for why was stopped.
func (c *config) unexplained(input string, start *syntax.Rule, offset int, stop *machine.Stop) *SyntaxError {
	at, excerpt := c.placesIn(input)(offset)
	return &SyntaxError{
		File: at.File, Offset: at.Offset, Line: at.Line, Column: at.Column, Excerpt: excerpt,
		Found: source.Found(input, offset, 0), Expected: []string{"a valid " + source.Plain(start.Title)},
		Reasons:    []string{fmt.Sprintf("this place is approximate, as the search for it ended at %v", c.stopped(stop, start, input))},
		Incomplete: offset == len(input),
	}
}
