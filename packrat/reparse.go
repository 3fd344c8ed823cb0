package packrat

import (
	"slices"
	"sync"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/reparse"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Incremental makes [Grammar.Parse] keep what [Tree.Reparse] needs to parse only the text
// around an edit. It has no effect together with [Trace].
func Incremental() Option { return func(c *config) { c.incremental = true } }

// origin is what a tree was parsed with.
type origin struct {
	grammar *Grammar
	opts    []Option
	store   kept.Store // if it was Incremental
}

// Reparse returns what [Grammar.Parse] would for a new text, with the options that t was
// parsed with. edits say how that text was made of t's. If there are none, it finds the common
// start and end of the two. Edits that do not fit their lengths are an error.
//
// If t is [Incremental], the time depends on the edits and hardly on the length of the text.
// t does not change, whatever the outcome. It may be reparsed again, or read meanwhile.
func (t *Tree) Reparse(text string, edits ...Edit) (*Tree, error) {
	c := t.grammar.newConfig(text, t.opts)
	if len(text) > c.maxInput {
		return t.grammar.Parse(text, t.opts...)
	}
	changes, err := changesOf(t.input, text, edits)
	if err != nil {
		return nil, err
	}
	if c.incremental {
		c.store, c.index = t.store.Edit(changes), t.lines().Edit(text, changes)
	}
	return t.grammar.parse(text, c, t.opts)
}

// inherit gives a new tree what its own Reparse needs.
func (t *Tree) inherit(g *Grammar, c *config, opts []Option, store kept.Store) {
	if t.origin, t.index = (origin{grammar: g, opts: slices.Clone(opts)}), c.index; c.incremental {
		t.store = store
		t.lines()
	}
}

// linesOf returns the index of the input, which a reparse has already.
func (c *config) linesOf(input string) *source.Index {
	if c.index == nil {
		c.index = source.NewIndex(input)
	}
	return c.index
}

// points says which places of a grammar keep their results.
type points uint8

const (
	noPoints points = iota
	chosenPoints
	allPoints // for tests
)

type marking struct {
	start  *syntax.Rule
	points points
}

func (g *Grammar) marked(m marking) *kept.Grammar {
	once, ok := g.markings.Load(m)
	if !ok {
		once, _ = g.markings.LoadOrStore(m, sync.OnceValue(func() *kept.Grammar {
			return kept.Mark(g.checked, m.start, m.points == allPoints)
		}))
	}
	return once.(func() *kept.Grammar)()
}

// parser returns the runs that keep and use results, for a program that prepare chose.
func (g *Grammar) parser(c *config, v variant, stats *machine.Stats) *reparse.Parser {
	p := &reparse.Parser{Config: c.Config, Stats: stats, Grain: reparse.EditGrain}
	if v.points = chosenPoints; c.Small {
		v.points, p.Grain = allPoints, reparse.SmallGrain
	}
	p.Config.Trace = nil
	p.Grammar = g.marked(marking{v.start, v.points})
	p.Matching = func() *compile.Program { return g.program(v) }
	p.Explaining = func() *compile.Program {
		return g.program(variant{start: v.start, purpose: compile.Explaining, points: v.points})
	}
	return p
}
