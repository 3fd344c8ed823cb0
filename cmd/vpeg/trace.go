package main

import (
	"context"
	"flag"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/trace"
	"github.com/vpeg/vpeg/packrat"
)

var traceCommand = command{
	name: "trace", operands: "[FLAGS] GRAMMAR [FILE]",
	summary: "show each rule call and change of state",
	details: `Parses one input, and prints the rule calls as an indented tree: where each
begins, how it ends, whether that came from the memo table, and how the state
changes. It shows the rules as they were written. The exit status is as for parse.`,
	example: `echo '<a><b></a>' | vpeg trace -only Element xml`,
	define: func(flags *flag.FlagSet) action {
		job := &traceJob{parser: defineParser(flags)}
		flags.Func("only", "show only calls of these `RULES`, with commas between them", func(list string) error {
			job.filter.Rules = append(job.filter.Rules, strings.Split(strings.ReplaceAll(list, " ", ""), ",")...)
			return nil
		})
		positiveFlag(flags, &job.filter.Depth, "depth", "show only `N` levels of calls")
		positiveFlag(flags, &job.filter.Line, "line", "show only the calls that begin on line `N`")
		return job.run
	},
}

type traceJob struct {
	*parser
	filter trace.Filter
}

func (job *traceJob) run(c *console, operands []string) status {
	file, result := job.loadForOneFile(c, operands)
	if result != statusOK {
		return result
	}
	for _, name := range job.filter.Rules {
		if names := ruleNames(job.grammar); !slices.Contains(names, name) {
			return c.misuse("-only: the grammar has no rule %q%s", name, didYouMean(name, names))
		}
	}
	in, err := job.read(file, c.in)
	if err != nil {
		return c.report(err)
	}
	printer := &trace.Printer{Out: c.out, Style: c.outStyle, Filter: job.filter, Input: in.text, Locate: in.locator()}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	o := job.parse(in, false, packrat.Context(ctx), packrat.Trace(func(e packrat.Event) {
		if printer.Event(e); printer.Err() != nil {
			cancel()
		}
	}))
	if printer.Flush(); printer.Err() != nil {
		return statusTrouble // the console reports it
	}
	return c.conclude(o)
}
