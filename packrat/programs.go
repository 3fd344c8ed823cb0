package packrat

import (
	"context"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A variant is all that a program depends on.
type variant struct {
	start   *syntax.Rule // nil for code that all the start rules share
	purpose compile.Purpose
	nodes   bool
	points  points
}

// A lazyProgram is built on first use.
type lazyProgram struct {
	get   func() *compile.Program
	built atomic.Bool
	// drafted is the steps that have been taken without it.
	drafted atomic.Int64
}

func (g *Grammar) lazy(v variant) *lazyProgram {
	p, ok := g.programs.Load(v)
	if !ok {
		fresh := &lazyProgram{}
		fresh.get = sync.OnceValue(func() *compile.Program {
			defer fresh.built.Store(true)
			return g.compile(v)
		})
		p, _ = g.programs.LoadOrStore(v, fresh)
	}
	return p.(*lazyProgram)
}

func (g *Grammar) program(v variant) *compile.Program { return g.lazy(v).get() }

func (g *Grammar) compile(v variant) *compile.Program {
	switch {
	case v.points != noPoints:
		return compile.Compile(g.marked(marking{v.start, v.points}).Grammar, []*syntax.Rule{v.start}, v.purpose, v.nodes)
	case !v.purpose.AsWritten():
		return compile.Compile(g.checked, []*syntax.Rule{v.start}, v.purpose, v.nodes)
	}
	starts := slices.SortedFunc(maps.Values(g.starts), func(a, b *syntax.Rule) int { return a.ID - b.ID })
	if v.start == nil {
		return compile.Compile(g.checked, starts, v.purpose, v.nodes)
	}
	return g.program(variant{purpose: v.purpose, nodes: v.nodes}).From(slices.Index(starts, v.start))
}

// programBefore is program, but waits only until ctx is done. It then returns one with no
// code, as the machine looks at the context first. The building goes on, for the next parse.
func (g *Grammar) programBefore(ctx context.Context, v variant) *compile.Program {
	p := g.lazy(v)
	if ctx == nil || ctx.Done() == nil || p.built.Load() {
		return p.get()
	}
	if ctx.Err() == nil {
		done := make(chan struct{})
		go func() {
			defer close(done)
			defer func() { _ = recover() }() // the next get panics again, where a caller can see it
			p.get()
		}()
		select {
		case <-done:
			return p.get()
		case <-ctx.Done():
		}
	}
	return &compile.Program{}
}

const (
	// leastDraftWeight is the size of a grammar that takes some milliseconds to optimise.
	leastDraftWeight = 1000
	// For each expression, that takes about as long as so many steps of the grammar as written.
	draftStepsPerExpr = 128
	draftStepsPerByte = 128 // a guess, which saves drafts that would not finish
	draftStepsPerRun  = 256
)

// draft runs a large grammar as it is written, until that has cost as much as optimising it
// would. So a short input does not wait for the optimiser. The program is nil if the parse is
// left to the optimised one, as is any that could tell the two apart by its counts or limits.
func (g *Grammar) draft(input string, c *config, v variant) (machine.Result, *compile.Program) {
	if g.checked.Weight < leastDraftWeight || v.purpose != compile.Speed || c.stats != nil || c.Small ||
		c.Policy != machine.SecondVisit || c.Limits != g.defaultLimits(len(input)) {
		return machine.Result{}, nil
	}
	optimised := g.lazy(v)
	left := draftStepsPerExpr*min(g.checked.Weight, heaviestGrammar) - optimised.drafted.Load()
	if optimised.built.Load() || left <= draftStepsPerByte*int64(len(input)) {
		return machine.Result{}, nil
	}
	var stats machine.Stats
	config := c.Config
	config.Limits.Steps, v.purpose = left, compile.EveryRule
	program := g.programBefore(c.Context, v)
	result, err := machine.Run(program, input, config, &stats)
	if optimised.drafted.Add(stats.Steps + draftStepsPerRun); err != nil {
		return machine.Result{}, nil
	}
	return result, program
}
