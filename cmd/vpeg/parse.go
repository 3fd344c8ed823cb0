package main

import (
	"flag"
	"fmt"
	"slices"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
)

var parseCommand = command{
	name: "parse", operands: "[FLAGS] GRAMMAR [FILE...]",
	summary: "parse files and print their trees",
	details: `Parses each file, and prints its tree or says where it does not match. GRAMMAR
is a .peg or .pest file, or the name of a ready grammar. No file, or "-", means
standard input.

The exit status is the highest of: 0 matched, 1 did not match, 2 bad usage,
grammar or file, 3 a limit was reached.`,
	example: `echo '{"a": [1, 2]}' | vpeg parse json`,
	define: func(flags *flag.FlagSet) action {
		job := &parseJob{parser: defineParser(flags)}
		choiceFlag(flags, &job.format, "format", "print in this `FORMAT`: tree (the default), sexp, json or none", formats)
		flags.BoolVar(&job.stats, "stats", false, "print the steps, memo entries and hits on standard error")
		return job.run
	},
}

type format int

const (
	formatTree format = iota
	formatSexp
	formatJSON
	formatNone
)

var formats = map[string]format{"tree": formatTree, "sexp": formatSexp, "json": formatJSON, "none": formatNone}

type parseJob struct {
	*parser
	format format
	stats  bool
	json   *jsonList // set for formatJSON
}

func (job *parseJob) run(c *console, operands []string) status {
	if len(operands) == 0 {
		return c.misuse("give a grammar")
	}
	grammar, files := operands[0], operands[1:]
	if len(files) == 0 {
		files = []string{"-"}
	}
	if i := slices.Index(files, "-"); i >= 0 && slices.Contains(files[i+1:], "-") {
		return c.misuse("standard input can be read only once")
	}
	if job.format == formatJSON {
		job.json = &jsonList{out: c.out}
		defer job.json.close()
	}
	if err := job.load(grammar); err != nil {
		return job.print(c, outcome{name: grammar, err: err}, false)
	}
	result := statusOK
	for o := range inOrder(c, files, func(file string) outcome { return job.parseFile(c, file) }) {
		if result = max(result, job.print(c, o, len(files) > 1)); c.out.Flush() != nil {
			break
		}
	}
	return result
}

func (job *parseJob) parseFile(c *console, file string) outcome {
	in, err := job.read(file, c.in)
	if err != nil {
		return outcome{name: in.name, err: err}
	}
	return job.parse(in, job.format != formatNone)
}

func (job *parseJob) print(c *console, o outcome, oneOfMany bool) status {
	switch {
	case job.format == formatJSON:
		job.json.add(o)
	case o.tree == nil:
	case job.format == formatSexp:
		fmt.Fprintln(c.out, o.tree)
	default:
		if oneOfMany {
			c.heading(o.name)
		}
		render.Outline(c.out, o.tree.Root(), c.outStyle)
	}
	result := c.conclude(o)
	if job.stats && o.stats != nil {
		c.say("%s: %s", o.name, describeStats(o))
	}
	return result
}

func describeStats(o outcome) string {
	return fmt.Sprintf("%d steps, %d memo entries, %d memo hits", o.stats.Steps, o.stats.MemoEntries, o.stats.MemoHits)
}

// heading begins the output for one of several files.
func (c *console) heading(name string) {
	fmt.Fprintln(c.out, c.outStyle.Paint(render.Strong, "==> "+name+" <=="))
}
