// Package check turns a grammar as written into one that the engine can run,
// or says what is wrong with it.
//
// A fault never stops the later passes: a call that cannot be resolved becomes
// an expression that always fails, which causes no further errors. Grammars may
// come from anywhere, so every pass is close to linear in the size of the
// expanded grammar, and none recurses from one rule into another.
package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// explained is how many errors of one sort get help that costs a search of the
// whole grammar.
const explained = 10

// Functions are those that a program has registered, by name.
type Functions struct {
	Transforms map[string]func(string) string
	Predicates map[string]func(string) bool
}

// Check returns a copy of g with its templates expanded and the fields that are
// marked for this package filled in, or else all its faults in source order.
// It may use the functions, which can be nil, beside the built-in ones.
func Check(g *syntax.Grammar, functions *Functions, limits syntax.Limits) (*syntax.Grammar, []syntax.Error) {
	c := &checker{
		limits:     limits,
		read:       g,
		registered: cmp.Or(functions, &Functions{}),
		pipelines:  map[*syntax.Expr][]syntax.Transform{},
		guesses:    map[string]string{},
	}
	c.declare(g.Rules)
	c.checkNames(g.Rules)
	c.resolveTransforms(g.Rules)
	endless := c.findEndless(g.Rules)

	out := &syntax.Grammar{Rules: c.expand(g.Rules, endless), Source: g.Source}
	out.Start = c.findStart(out.Rules)
	out.Vars = numberVariables(out.Rules)
	out.Weight = c.weigh(out.Rules)
	c.checkConstants(out.Rules)

	flow := newFlow(out.Rules)
	empty := flow.nullable(readsConsume)
	c.checkLoops(flow, empty)
	c.checkLeftRecursion(flow, empty)
	if len(c.errors) > 0 {
		return nil, Sorted(c.errors)
	}
	markCycles(flow)
	return out, nil
}

type checker struct {
	limits     syntax.Limits
	read       *syntax.Grammar
	registered *Functions
	written    map[string]*syntax.Rule
	pipelines  map[*syntax.Expr][]syntax.Transform // resolved, by written expression
	guesses    map[string]string                   // spelling suggestions so far
	errors     []syntax.Error
}

func (c *checker) errorf(at syntax.Span, format string, args ...any) {
	c.exceeded(0, at, format, args...)
}

func (c *checker) exceeded(limit syntax.Limit, at syntax.Span, format string, args ...any) {
	c.errors = append(c.errors, syntax.Error{Span: at, Message: fmt.Sprintf(format, args...), Limit: limit})
}

// Sorted puts errors in source order, in place, and drops the repeats that the
// instances and variants of one written rule cause.
func Sorted(errors []syntax.Error) []syntax.Error {
	slices.SortFunc(errors, func(a, b syntax.Error) int {
		return cmp.Or(a.Span.Start-b.Span.Start, a.Span.End-b.Span.End, cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(errors)
}

// Brief shortens a name that would swamp a message.
func Brief(name string) string {
	const most = 60
	count := 0
	for i := range name {
		if count++; count > most {
			return name[:i] + "…"
		}
	}
	return name
}

func arguments(n int) string {
	switch n {
	case 0:
		return "no arguments"
	case 1:
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", n)
}
