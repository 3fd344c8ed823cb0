package packrat

import (
	"errors"
	"fmt"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Parse matches the input and returns its tree. The error is a [*SyntaxError]
// if the input does not match, and a [*LimitError] if a limit was reached. Any
// other comes from a bad option, the [Context] or a [Transform]. There is no tree
// with an error, unless [Recover] is given.
func (g *Grammar) Parse(input string, opts ...Option) (*Tree, error) {
	return g.parse(input, g.newConfig(input, opts), opts)
}

func (g *Grammar) parse(input string, c *config, opts []Option) (t *Tree, err error) {
	result, program, err := g.run(input, c, true)
	if err == nil {
		t = newTree(input, c.name, program.Names, result.Nodes)
	} else if first := (*SyntaxError)(nil); c.recover && errors.As(err, &first) {
		t, result.Kept, err = g.recovered(input, c, first)
	}
	if t != nil {
		t.inherit(g, c, opts, result.Kept)
	}
	return t, err
}

// Match is [Grammar.Parse] without the tree. It returns the offset at which the
// match ends, which is the input's length unless [Prefix] is given.
func (g *Grammar) Match(input string, opts ...Option) (end int, err error) {
	result, _, err := g.run(input, g.newConfig(input, opts), false)
	return result.End, err
}

func (g *Grammar) newConfig(input string, opts []Option) *config {
	c := &config{maxInput: largestInput}
	c.Limits = g.defaultLimits(len(input))
	for _, opt := range opts {
		opt(c)
	}
	return c
}

// run returns the store in its result even with a [*SyntaxError], if it is to be used again.
func (g *Grammar) run(input string, c *config, nodes bool) (machine.Result, *compile.Program, error) {
	var stats machine.Stats
	if c.stats != nil {
		defer func() { *c.stats = Stats{stats.Steps, stats.Entries, stats.Hits} }()
	}
	v, err := g.prepare(c, input, nodes)
	if err != nil {
		return machine.Result{}, nil, err
	}
	var program *compile.Program
	var result machine.Result
	if c.incremental = c.incremental && nodes && c.Trace == nil; c.incremental {
		p := g.parser(c, v, &stats)
		program = p.Matching()
		result, err = p.Run(input, c.store)
	} else if result, program = g.draft(input, c, v); program == nil {
		program = g.programBefore(c.Context, v)
		result, err = machine.Run(program, input, c.Config, &stats)
	}
	if err == nil && !result.Matched {
		result.Kept, err = g.explain(input, c, v, result, &stats)
	}
	if stop := (*machine.Stop)(nil); errors.As(err, &stop) {
		err = c.stopped(stop, v.start, input)
	}
	return result, program, err
}

// prepare checks the options, and chooses the program and the policy.
func (g *Grammar) prepare(c *config, input string, nodes bool) (v variant, err error) {
	if v.start, err = g.startRule(c.start); err != nil {
		return v, err
	}
	if len(input) > c.maxInput {
		return v, c.inputTooLarge(input)
	}
	switch v.nodes = nodes; c.mode {
	case MemoAuto:
		c.Policy = machine.SecondVisit
	case MemoAll:
		c.Policy = machine.EveryCall
	case MemoOff:
		c.Policy = machine.Nothing
	default:
		return v, fmt.Errorf("packrat: unknown memo mode %d", c.mode)
	}
	if c.Trace != nil {
		v.purpose = compile.Tracing
	} else if c.asWritten {
		v.purpose = compile.EveryRule
	}
	return v, nil
}

func (g *Grammar) startRule(name string) (*syntax.Rule, error) {
	if name == "" {
		return g.checked.Start, nil
	}
	if rule := g.starts[name]; rule != nil {
		return rule, nil
	}
	var names []string
	for _, r := range g.parsed.Rules {
		if r.Title == name && len(r.Params) > 0 {
			return nil, fmt.Errorf("cannot start at %s: it is a template", source.Plain(name))
		}
		if len(r.Params) == 0 && !r.Derived {
			names = append(names, source.Plain(r.Title))
		}
	}
	message := fmt.Sprintf("cannot start at %s: there is no such rule, only %s", source.Quote(name), enumerate(names, "and"))
	if guess := Suggest(name, names); guess != "" {
		message += "; did you mean " + guess + "?"
	}
	return nil, errors.New(message)
}
