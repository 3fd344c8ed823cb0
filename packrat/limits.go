package packrat

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// LimitError reports that a parse, or a grammar, reached a limit. A
// [*GrammarError] wraps one if that is among its problems.
type LimitError struct {
	// Limit is the name of the option that sets the limit, such as "MaxDepth".
	Limit string
	// Max is the value that it had, or 0 if raising it would not help.
	Max int64
	// File, Offset, Line and Column say where it was reached.
	File                 string
	Offset, Line, Column int
	// Rule is the rule that is most to blame, if any is.
	Rule string
	// Message says what happened, without the place or the remedy.
	Message string
}

func (e *LimitError) Error() string {
	text := fmt.Sprintf("%s: %s", Position{e.File, e.Offset, e.Line, e.Column}, e.Message)
	if e.Max == 0 {
		return text
	}
	return text + remedy(e.Limit)
}

func remedy(limit string) string { return fmt.Sprintf(" (to allow more, raise %s)", limit) }

const (
	defaultDepth = 4_000_000
	// Offsets are 32 bits, and the machine looks a little past them.
	largestInput = math.MaxInt32 - 1<<10

	leastSteps      = 200_000_000
	stepsPerByte    = 256 // and more for each expression
	stepsPerExpr    = 8
	heaviestGrammar = 1 << 16

	leastMemory    = 256 << 20
	memoryPerByte  = 512 // and more for each rule
	memoryPerRule  = 128
	memoryCeiling  = 2 << 30
	ceilingPerByte = 40 // if that is more, so that a very large input has room for its tree
)

// MaxDepth limits the nesting of rule calls. The default is 4,000,000. Calls
// that the optimiser removes do not count.
func MaxDepth(calls int) Option { return func(c *config) { c.Limits.Depth = calls } }

// MaxSteps limits the work of a parse, as [Stats] counts it. The default is
// 200,000,000 and, for each byte of input, 256 and 8 for each expression of the grammar.
func MaxSteps(steps int64) Option { return func(c *config) { c.Limits.Steps = steps } }

// MaxMemory limits the estimated size of the memo table, the state, the stack
// and the tree. The default is 256 MiB and, for each byte of input, 512 bytes and 128
// for each rule. It is at most 2 GiB, or 40 bytes for each byte if that is more.
func MaxMemory(bytes int64) Option { return func(c *config) { c.Limits.Memory = bytes } }

// MaxInputSize limits the length of the input, or of each of the [Grammar.Records].
// The default, just under 2 GiB,
// is also the most that it can be.
func MaxInputSize(bytes int) Option { return func(c *config) { c.maxInput = min(bytes, largestInput) } }

// MaxGrammarSize limits the length of a grammar's source. The default is 1 MiB.
func MaxGrammarSize(bytes int) CompileOption {
	return func(c *compileConfig) { c.limits.Size = bytes }
}

// MaxGrammarNesting limits the depth of an expression. The default is 1,000,
// and the most 100,000.
func MaxGrammarNesting(depth int) CompileOption {
	return func(c *compileConfig) { c.limits.Nesting = depth }
}

// MaxExpansion limits the expressions that templates expand to. The default is 200,000.
func MaxExpansion(expressions int) CompileOption {
	return func(c *compileConfig) { c.limits.Expansion = expressions }
}

// MaxRepetition limits the count of a repetition, multiplied by those within
// it. The default is 1,000,000.
func MaxRepetition(count int) CompileOption {
	return func(c *compileConfig) { c.limits.Repetition = min(count, math.MaxInt32) }
}

func (g *Grammar) defaultLimits(length int) machine.Limits {
	size := int64(length)
	memory := leastMemory + size*(memoryPerByte+memoryPerRule*int64(len(g.checked.Rules)))
	return machine.Limits{
		Depth:  defaultDepth,
		Steps:  leastSteps + size*(stepsPerByte+stepsPerExpr*min(g.checked.Weight, heaviestGrammar)),
		Memory: min(memory, max(memoryCeiling, size*ceilingPerByte)),
	}
}

func newLimitError(limit string, most int64, at Position, message string) *LimitError {
	return &LimitError{Limit: limit, Max: most, File: at.File, Offset: at.Offset, Line: at.Line, Column: at.Column, Message: message}
}

func grammarLimit(limit syntax.Limit, limits syntax.Limits) (name string, most int) {
	switch limit {
	case syntax.LimitSize:
		return "MaxGrammarSize", limits.Size
	case syntax.LimitNesting:
		return "MaxGrammarNesting", limits.Nesting
	case syntax.LimitExpansion:
		return "MaxExpansion", limits.Expansion
	}
	return "MaxRepetition", limits.Repetition
}

func (c *config) inputTooLarge(input string) error {
	e := newLimitError("MaxInputSize", int64(c.maxInput), Position{c.name, 0, 1, 1},
		fmt.Sprintf("the input has %d bytes, and the limit is %d", len(input), c.maxInput))
	if len(input) > largestInput {
		e.Max = 0
	}
	return e
}

// stopped turns the end of a run with no verdict into an error.
func (c *config) stopped(stop *machine.Stop, start *syntax.Rule, input string) error {
	at := shift(locate(source.NewIndex(input[:stop.Pos]), c.name, stop.Pos), c.before)
	if stop.Rule != nil {
		start = stop.Rule
	}
	rule := source.Plain(start.Title)
	var e *LimitError
	switch stop.Reason {
	case machine.Cancelled:
		return fmt.Errorf("%s: the parse was stopped: %w", at, cancellation(c.Context))
	case machine.Panicked:
		if cause, ok := stop.Cause.(error); ok {
			return fmt.Errorf("%s: %s panicked: %w", at, stop.Function, cause)
		}
		return fmt.Errorf("%s: %s panicked: %v", at, stop.Function, stop.Cause)
	case machine.TooDeep:
		e = newLimitError("MaxDepth", int64(c.Limits.Depth), at, fmt.Sprintf("rule %s is nested too deep: the limit is %d calls", rule, c.Limits.Depth))
	case machine.TooManySteps:
		e = newLimitError("MaxSteps", c.Limits.Steps, at, fmt.Sprintf("the parse takes more than %d steps%s", c.Limits.Steps, blame(stop, rule)))
	case machine.TooMuchMemory:
		e = newLimitError("MaxMemory", c.Limits.Memory, at, fmt.Sprintf("the parse needs more than %d bytes of memory%s", c.Limits.Memory, blame(stop, rule)))
	}
	e.Rule = start.Title
	return e
}

// cancellation returns the error of a context that is done, and its cause if that is another.
func cancellation(ctx context.Context) error {
	if cause := context.Cause(ctx); !errors.Is(cause, ctx.Err()) {
		return fmt.Errorf("%w: %w", ctx.Err(), cause)
	}
	return context.Cause(ctx)
}

var kindNames = map[syntax.Kind]string{syntax.Backref: "backref ", syntax.Set: "set ", syntax.Bool: "bool ", syntax.Stack: "the stack"}

func blame(stop *machine.Stop, rule string) string {
	if len(stop.Vars) == 0 {
		return ", in rule " + rule
	}
	var names []string
	for _, v := range stop.Vars {
		names = append(names, kindNames[v.Kind]+source.Plain(v.Name))
	}
	return fmt.Sprintf(": rule %s has %d results that depend on %s", rule, stop.Entries, enumerate(names, "and"))
}

// enumerate joins a list as in a sentence, and cuts a long one short.
func enumerate(items []string, conjunction string) string {
	const most = 8
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprintf("%d others", len(items)-most+1))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
	}
	return strings.Join(items, "")
}
