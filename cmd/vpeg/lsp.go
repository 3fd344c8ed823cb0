package main

import (
	"errors"
	"flag"
	"os"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/lsp"
	"github.com/vpeg/vpeg/packrat"
)

var lspCommand = command{
	name: "lsp", operands: "[FLAGS]",
	summary: "serve an editor, for grammars or for a grammar's language",
	details: `Speaks the Language Server Protocol on standard input and output. It serves .peg
and .pest files. With -grammar it serves files in that grammar's language
instead, and loads the grammar again when it is saved. An editor starts it;
docs/editors.md has the set-up for several.`,
	example: "vpeg lsp -grammar settings.peg",
	define: func(flags *flag.FlagSet) action {
		job := &lspJob{limits: limitFlags{}}
		flags.StringVar(&job.grammar, "grammar", "", "serve the language of `GRAMMAR`")
		flags.StringVar(&job.rule, "rule", "", "with -grammar, start at the rule `NAME`")
		flags.Bool("stdio", false, "does nothing, but some editors give it")
		defineLimits(flags, grammarLimits, job.limits)
		defineLimits(flags, parseLimits, job.limits)
		return job.run
	},
}

type lspJob struct {
	grammar, rule string
	limits        limitFlags
}

func (job *lspJob) run(c *console, operands []string) status {
	if len(operands) > 0 {
		return c.misuse("it takes no operands; for a grammar's language, give -grammar")
	} else if job.rule != "" && job.grammar == "" {
		return c.misuse("-rule needs -grammar")
	}
	service, err := job.service()
	if err == nil {
		err = lsp.Serve(c.in, os.Stdout, service)
	}
	if errors.Is(err, lsp.ErrNoShutdown) {
		return statusMismatch // as the protocol asks
	} else if err != nil {
		return c.report(err)
	}
	return statusOK
}

func (job *lspJob) service() (lsp.Service, error) {
	if job.grammar == "" {
		return lsp.Grammars(compileOptions(job.limits)...), nil
	}
	load := func(opts ...packrat.CompileOption) (*packrat.Grammar, error) {
		g, err := loadGrammar(job.grammar, job.limits, opts...)
		if err == nil && job.rule != "" {
			if _, err := g.Match("", packrat.StartAt(job.rule), packrat.MaxSteps(1)); !isVerdict(err) {
				return nil, err
			}
		}
		return g, err
	}
	return lsp.Language(job.grammar, load, append(limitOptions(parseLimits, job.limits), packrat.StartAt(job.rule))...)
}
