package main

import (
	"flag"
	"fmt"
	"path/filepath"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
)

var parseCommand = command{
	name: "parse", operands: "[FLAGS] GRAMMAR [FILE | DIRECTORY]...",
	summary: "parse files and print their trees",
	details: `Parses each file, and prints its tree or says where it does not match. GRAMMAR
is a .peg or .pest file, or the name of a ready grammar. No file, or "-", means
standard input. A directory stands for the files below it: for a ready grammar
those of its language, and otherwise all that are not hidden.

The exit status is the highest of: 0 matched, 1 did not match, 2 bad usage,
grammar or file, 3 a limit was reached.`,
	example: `echo '{"a": [1, 2]}' | vpeg parse json`,
	define: func(flags *flag.FlagSet) action {
		job := &parseJob{parser: defineParser(flags)}
		choiceFlag(flags, &job.format, "format", "print in this `FORMAT`: tree (the default), sexp, json or none", formats)
		flags.BoolVar(&job.records, "records", false, "match the start rule again and again, and print each tree as it is read")
		flags.BoolVar(&job.recover, "recover", false, "go on after a syntax error; print every error, and the tree")
		defineLimits(flags, recoveryLimits, job.limits)
		flags.BoolVar(&job.stats, "stats", false, "print the steps, memo entries and hits on standard error")
		flags.Func("include", "take from directories the files whose names match `GLOB`, such as '*.ini'", func(pattern string) error {
			job.include = append(job.include, pattern)
			_, err := filepath.Match(pattern, "")
			return err
		})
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
	format  format
	recover bool
	records bool
	include []string
	json    *jsonList // set for formatJSON
}

func (job *parseJob) run(c *console, operands []string) status {
	if len(operands) == 0 {
		return c.misuse("give a grammar")
	}
	grammar, operands := operands[0], operands[1:]
	if len(operands) == 0 {
		operands = []string{"-"}
	}
	if err := checkStdinOnce(operands); err != nil {
		return c.misuse("%v", err)
	}
	if job.records && job.recover {
		return c.misuse("give -records or -recover, not both")
	}
	if job.format == formatJSON {
		job.unmapped = true
		job.json = &jsonList{out: c.out}
		defer job.json.close()
	}
	if err := job.load(grammar); err != nil {
		return job.print(c, outcome{name: grammar, err: err}, false)
	}
	files, result := job.files(c, grammar, operands)
	tally := summary{verdicts: [...]string{"matched", "did not match", "could not be read", "reached a limit"}}
	oneOfMany := len(operands) > 1 || isDirectory(operands[0])
	outcomes := inOrder(c, files, func(file string, g *gauge) outcome { return job.parseFile(c, file, g) })
	if job.records {
		outcomes = job.streamed(c, files, oneOfMany)
	}
	for o := range outcomes {
		verdict := job.print(c, o, oneOfMany)
		if result = max(result, verdict); c.out.Flush() != nil {
			return result
		}
		tally.counts[verdict]++
	}
	c.summarize(tally, "file", operands)
	return result
}

// files is like [console.expand], but its errors are outcomes, which JSON lists.
func (job *parseJob) files(c *console, grammar string, operands []string) (files []string, result status) {
	if job.include == nil {
		job.include = conventions[grammar].include
	}
	if job.include == nil {
		job.include = []string{"*"}
	}
	for _, operand := range operands {
		found, err := filesOf(operand, job.include)
		if files = append(files, found...); err != nil {
			result = job.print(c, outcome{name: operand, err: fmt.Errorf("%w; -include chooses the files", err)}, false)
		}
	}
	return files, result
}

func (job *parseJob) parseFile(c *console, file string, g *gauge) outcome {
	in, err := job.read(file, c.in)
	if err != nil {
		return outcome{name: in.name, err: err}
	}
	if job.recover {
		return job.parse(in, true, append(limitOptions(recoveryLimits, job.limits), packrat.Recover(), g.of(in))...)
	}
	return job.parse(in, job.format != formatNone, g.of(in))
}

func (job *parseJob) print(c *console, o outcome, oneOfMany bool) status {
	job.printTree(c, o, oneOfMany)
	result := c.conclude(o)
	if o.stats != nil {
		c.say("%s: %s", o.name, describeStats(o))
	}
	return result
}

func (job *parseJob) printTree(c *console, o outcome, oneOfMany bool) {
	switch {
	case o.tree == nil && o.err == nil: // the end of the records
	case job.format == formatJSON:
		job.json.add(o)
	case o.tree == nil || job.format == formatNone:
	case job.format == formatSexp:
		fmt.Fprintln(c.out, o.tree)
	default:
		if oneOfMany {
			c.heading(o.name)
		}
		render.Outline(c.out, o.tree.Root(), c.outStyle)
	}
}

func describeStats(o outcome) string {
	return fmt.Sprintf("%d steps, %d memo entries, %d memo hits", o.stats.Steps, o.stats.MemoEntries, o.stats.MemoHits)
}

// heading begins the output for one of several files.
func (c *console) heading(name string) {
	fmt.Fprintln(c.out, c.outStyle.Paint(render.Strong, "==> "+name+" <=="))
}
