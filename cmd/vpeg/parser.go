package main

import (
	"errors"
	"flag"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/vpeg/vpeg/packrat"
)

var memoModes = map[string]packrat.MemoMode{"auto": packrat.MemoAuto, "all": packrat.MemoAll, "off": packrat.MemoOff}

func defineMemo(flags *flag.FlagSet, mode *packrat.MemoMode) {
	choiceFlag(flags, mode, "memo", "memoize in this `MODE`: auto (the default), all or off", memoModes)
}

// A parser is a grammar with the flags that parse, trace and profile share.
type parser struct {
	reader
	grammar *packrat.Grammar
	rule    string
	prefix  bool
	memo    packrat.MemoMode
	stats   bool
	markers bool
	// unmapped keeps the places of errors in the input, even if it has markers.
	unmapped bool
	initial  initialState
	pest     bool
	rules    func() []packrat.Rule
	misread  func() []packrat.Problem
}

func defineParser(flags *flag.FlagSet) *parser {
	p := &parser{}
	p.define(flags)
	flags.StringVar(&p.rule, "rule", "", "start at the rule `NAME`, instead of the first")
	flags.BoolVar(&p.prefix, "prefix", false, "accept a match that ends before the input does")
	flags.BoolVar(&p.markers, "line-markers", false, "place errors by a C preprocessor's line markers, as the grammar c does")
	defineMemo(flags, &p.memo)
	p.initial.define(flags)
	defineLimits(flags, grammarLimits, p.limits)
	defineLimits(flags, parseLimits, p.limits)
	return p
}

// load compiles the grammar, and checks the flags against it before any input is read.
func (p *parser) load(operand string) (err error) {
	p.follow(operand)
	p.markers = p.markers || conventions[operand].markers
	if p.grammar, err = loadGrammar(operand, p.limits); err != nil {
		return err
	}
	p.pest, p.rules = strings.EqualFold(filepath.Ext(operand), ".pest"), sync.OnceValue(p.grammar.Rules)
	p.misread = sync.OnceValue(func() []packrat.Problem {
		return slices.DeleteFunc(p.grammar.Warnings(), func(w packrat.Problem) bool { return !w.Misread })
	})
	if p.rule != "" {
		// An input that is too large is refused before any code is built.
		if _, err := p.grammar.Match(" ", packrat.StartAt(p.rule), packrat.MaxInputSize(0)); !isVerdict(err) {
			return err
		}
	}
	return p.initial.check(p.grammar)
}

// isVerdict reports whether a parse that ended in err got as far as its input.
func isVerdict(err error) bool {
	return err == nil || errors.As(err, new(*packrat.SyntaxError)) || errors.As(err, new(*packrat.LimitError))
}

func (p *parser) options(in input, more ...packrat.Option) []packrat.Option {
	options := []packrat.Option{packrat.InputName(in.name), packrat.StartAt(p.rule), packrat.Memoize(p.memo), packrat.InitialState(p.initial.State)}
	if p.prefix {
		options = append(options, packrat.Prefix())
	}
	return slices.Concat(options, limitOptions(parseLimits, p.limits), more)
}

// An outcome is all that is known of an input after its parse.
type outcome struct {
	name    string
	tree    *packrat.Tree
	stats   *packrat.Stats // if they were asked for, and the input could be read
	err     error
	origin  func(packrat.Position) packrat.Position // if the input may have line markers
	notes   []string
	misread []packrat.Problem // the warnings that may explain err
}

// errors returns err, and those after it that the parse recovered from.
func (o outcome) errors() []error {
	all := []error{o.err}
	for i, e := range o.tree.Errors() {
		if i > 0 {
			all = append(all, e)
		}
	}
	return all
}

func (p *parser) parse(in input, buildTree bool, more ...packrat.Option) outcome {
	o, options := outcome{name: in.name}, p.options(in, more...)
	if p.markers {
		if o.origin = origins(in); !p.unmapped {
			options = append(options, packrat.MapPositions(o.origin))
		}
	}
	if p.stats {
		o.stats = &packrat.Stats{}
		options = append(options, packrat.Statistics(o.stats))
	}
	if buildTree {
		o.tree, o.err = p.grammar.Parse(in.text, options...)
	} else {
		_, o.err = p.grammar.Match(in.text, options...)
	}
	o.notes = p.notes(in, o.err)
	if errors.As(o.err, new(*packrat.SyntaxError)) {
		o.misread = p.misread()
	}
	return o
}

// loadForOneFile takes the operands GRAMMAR [FILE], and returns the file.
func (p *parser) loadForOneFile(c *console, operands []string) (file string, result status) {
	if len(operands) == 0 || len(operands) > 2 {
		return "", c.misuse("give a grammar, and one file at most")
	}
	return append(operands, "-")[1], c.report(p.load(operands[0]))
}
