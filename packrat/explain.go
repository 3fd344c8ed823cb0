package packrat

import (
	"errors"
	"fmt"
	"math"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// grace is the steps, and the bytes, by which explaining an error may exceed the limits. It
// runs other code than the parse did, so limits that just fit the one would stop the other.
const grace = 1 << 20

func explainingLimits(l machine.Limits) machine.Limits {
	return machine.Limits{Depth: math.MaxInt, Steps: max(l.Steps, l.Steps+grace), Memory: max(l.Memory, l.Memory+grace)}
}

// explain parses again, since the first run tracks no failures. This run is the same
// in every mode, and so then is the error. To save time it ignores what fails
// before a horizon, unless that proves to be all there is.
func (g *Grammar) explain(input string, c *config, start *syntax.Rule, failed machine.Result, stats *machine.Stats) *SyntaxError {
	config := machine.Config{
		Small: c.Small, Prefix: c.Prefix, Initial: c.Initial, Context: c.Context, Limits: explainingLimits(c.Limits), Horizon: failed.Reached,
	}
	program := g.program(variant{start, compile.Explaining, false})
	result, err := machine.Run(program, input, config, stats)
	if err == nil && int(result.Failure.Pos) < config.Horizon {
		config.Horizon = 0
		result, err = machine.Run(program, input, config, stats)
	}
	if stop := (*machine.Stop)(nil); errors.As(err, &stop) {
		return c.unexplained(input, start, min(failed.Retreated, len(input)), stop)
	}
	e := newSyntaxError(result.Failure.Report(program.Roles, input), c.placesIn(input))
	e.Incomplete = result.SawEnd
	return e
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
