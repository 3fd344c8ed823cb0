package packrat

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/repair"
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

func (g *Grammar) lexicon(start *syntax.Rule) *repair.Lexicon {
	known, ok := g.lexicons.Load(start)
	if !ok {
		known, _ = g.lexicons.LoadOrStore(start, repair.NewLexicon(g.program(variant{start: start, purpose: compile.Explaining}).Roles))
	}
	return known.(*repair.Lexicon)
}

// recovered parses an input that is known not to match.
func (g *Grammar) recovered(input string, c *config, first *SyntaxError) (*Tree, error) {
	v, _ := g.prepare(c, input, true)
	v.purpose = compile.Speed
	explaining := g.program(variant{start: v.start, purpose: compile.Explaining})
	p := &trialParser{matching: g.program(v), explaining: explaining, stats: &machine.Stats{}, config: machine.Config{
		Small: c.Small, Prefix: c.Prefix, Initial: c.Initial, Context: c.Context, Limits: c.Limits,
	}}
	d := &damage{errors: []*SyntaxError{first}, assumed: map[int32]string{}}
	place := c.placesIn(input)
	var result repair.Result
	outcome, err := p.Probe(input, 0, nil)
	if err == nil {
		report := outcome.Failure.Report(explaining.Roles, input)
		result, err = repair.Run(g.lexicon(v.start), p, input, report, cmp.Or(c.maxErrors, defaultErrors), func(later *diagnose.Report, in repair.Copy) {
			if later != report {
				d.errors = append(d.errors, newSyntaxError(later, func(offset int) (Position, string) { return place(in.Place(offset)) }))
			}
		})
	}
	if stop := (*machine.Stop)(nil); errors.As(err, &stop) {
		stop.Pos = min(stop.Pos, len(input))
		return nil, fmt.Errorf("%w, while recovering from: %w", c.stopped(stop, v.start, input), first)
	}
	names := slices.Clip(p.matching.Names)
	var nodes *tree.Piece
	if result.Parser != nil {
		nodes = result.Parser.(*trialParser).nodes
	} else {
		var bare tree.List
		bare.Append(tree.Node{})
		nodes, names = bare.Finish(nil), []string{v.start.Title}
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
	return t, first
}

// A trialParser answers the questions of package repair.
type trialParser struct {
	matching, explaining *compile.Program
	config               machine.Config
	stats                *machine.Stats
	nodes                *tree.Piece
}

func (p trialParser) Parse(text string, _ []repair.Change, waivers []machine.Waiver) (repair.Parser, repair.Outcome, error) {
	p.config.Waivers = waivers
	result, err := machine.Run(p.matching, text, p.config, p.stats)
	if err != nil || result.Matched {
		p.nodes = result.Nodes
		return &p, repair.Outcome{Matched: true}, err
	}
	outcome, err := p.Probe(text, 0, waivers)
	return &p, outcome, err
}

func (p trialParser) Probe(text string, same int, waivers []machine.Waiver) (repair.Outcome, error) {
	p.config.Waivers, p.config.Horizon, p.config.Limits = waivers, same, explainingLimits(p.config.Limits)
	result, err := machine.Run(p.explaining, text, p.config, p.stats)
	return repair.Outcome{Matched: result.Matched, Failure: result.Failure}, err
}
