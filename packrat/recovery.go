package packrat

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/repair"
	"github.com/vpeg/vpeg/packrat/internal/reparse"
	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// The names of the nodes that [Recover] makes. No rule can have them.
const (
	// ErrorNode covers text that was skipped.
	ErrorNode = "!error"
	// MissingNode is empty, and stands for something that was assumed. See [Node.Missing].
	MissingNode = "!missing"
)

const defaultErrors = 100

// Recover makes [Grammar.Parse] go on after a syntax error. It then returns a
// tree of the whole input as well as the first [*SyntaxError], and [Tree.Errors]
// lists them all. It changes nothing for input that matches.
func Recover() Option { return func(c *config) { c.recover = true } }

// MaxErrors limits the errors that [Recover] reports. If there is another, the
// rest of the input is one [ErrorNode]. The default is 100, and the least 1.
func MaxErrors(errors int) Option { return func(c *config) { c.maxErrors = max(errors, 1) } }

// damage is what a recovered tree has that others do not.
type damage struct {
	errors []*SyntaxError
	// assumed describes the missing nodes, by the index of their name.
	assumed map[int32]string
}

// Errors returns the errors that [Recover] got past, in the order of their places.
func (t *Tree) Errors() []*SyntaxError {
	if t == nil || t.damage == nil {
		return nil
	}
	return slices.Clone(t.damage.errors)
}

// Missing says what a [MissingNode] stands for, such as `")"` or `an expression`.
// It is empty for any other node.
func (n Node) Missing() string {
	if n.tree == nil || n.tree.damage == nil {
		return ""
	}
	return n.tree.damage.assumed[n.data().NameIndex()]
}

// A refusal is what the explanation of a failed parse leaves for recovery.
type refusal struct {
	parser *reparse.Parser
	start  *syntax.Rule
	input  repair.Parsed
	stop   error // if the explanation met a limit
}

func (g *Grammar) lexicon(grammar *roles.Roles) *repair.Lexicon {
	known, ok := g.lexicons.Load(grammar)
	if !ok {
		known, _ = g.lexicons.LoadOrStore(grammar, repair.NewLexicon(grammar))
	}
	return known.(*repair.Lexicon)
}

// recovered goes on from the first error. It also returns a store for the input, if it is to be reparsed.
func (g *Grammar) recovered(input string, c *config, first *SyntaxError) (*Tree, kept.Store, error) {
	from, d := c.refusal, &damage{errors: []*SyntaxError{first}, assumed: map[int32]string{}}
	result, err := repair.Result{}, from.stop
	if err == nil {
		result, err = g.repair(c, d)
	}
	if stats := from.parser.Stats; c.stats != nil {
		*c.stats = Stats{stats.Steps, stats.Entries, stats.Hits}
	}
	if stop := (*machine.Stop)(nil); errors.As(err, &stop) {
		stop.Pos = min(cmp.Or(result.Copy.Place(stop.Pos), stop.Pos), len(input))
		return nil, nil, fmt.Errorf("%w, while recovering from %w", c.stopped(stop, from.start, input), first)
	}
	nodes, names, store := result.Nodes, slices.Clip(from.parser.Matching().Names), from.input.Store
	if nodes == nil {
		var bare tree.List
		bare.Append(tree.Node{})
		nodes, names = bare.Finish(nil), []string{from.start.Title}
	} else if c.incremental {
		store = result.StoreForInput()
	}
	indexes := map[string]int32{}
	nodes = result.Copy.Mend(nodes, !c.Prefix, func(what string) int32 {
		index, ok := indexes[what]
		if !ok {
			index, names = int32(len(names)), append(names, MissingNode)
			if indexes[what], d.assumed[index] = index, what; what == "" {
				names[index] = ErrorNode
			}
		}
		return index
	})
	t := newTree(input, c.name, names, nodes)
	t.damage = d
	return t, store, first
}

// repair adds the later errors to d.
func (g *Grammar) repair(c *config, d *damage) (repair.Result, error) {
	from := c.refusal
	p := repair.Parsers{Matcher: *from.parser, Explainer: *from.parser}
	p.Matcher.Config.Limits, p.Matcher.Config.Policy, p.Matcher.Config.Final = c.Limits, machine.SecondVisit, nil
	place := c.placesIn(from.input.Text)
	return repair.Run(g.lexicon(from.parser.Explaining().Roles), p, from.input, cmp.Or(c.maxErrors, defaultErrors), func(found *repair.Error, in repair.Copy) {
		if found != from.input.Error {
			e := newSyntaxError(found.Report, func(offset int) (Position, string) { return place(in.Place(offset)) })
			e.Incomplete, d.errors = found.SawEnd, append(d.errors, e)
		}
	})
}
