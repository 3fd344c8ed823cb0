package main

import (
	"cmp"
	"flag"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

var checkCommand = command{
	name: "check", operands: "[FLAGS] GRAMMAR | DIRECTORY...",
	summary: "report a grammar's errors and warnings",
	details: `Reports the errors of each grammar, and warns of unused rules, alternatives that
can never match, state that is only read or only written, and what does not mean
what it appears to. It prints nothing for a sound grammar. The exit status is 2
if there is an error.

A directory stands for the .peg and .pest files below it, and "-" for standard
input.`,
	example: "vpeg check -state xml",
	define: func(flags *flag.FlagSet) action {
		job := &checkJob{limits: limitFlags{}}
		flags.BoolVar(&job.state, "state", false, "print a table of what each rule may read and write")
		flags.BoolVar(&job.shapes, "shapes", false, "print a table of the children that each node can have")
		flags.BoolVar(&job.strict, "strict", false, "exit with status 1 if there is a warning")
		flags.BoolVar(&job.pest, "pest", false, "read standard input in pest's notation")
		defineLimits(flags, grammarLimits, job.limits)
		return job.run
	},
}

type checkJob struct {
	state, shapes, strict, pest bool
	limits                      limitFlags
}

func (job *checkJob) run(c *console, operands []string) (result status) {
	if len(operands) == 0 {
		return c.misuse("give a grammar")
	}
	if err := checkStdinOnce(operands); err != nil {
		return c.misuse("%v", err)
	}
	var names []string
	for _, operand := range operands {
		found, trouble := []string{operand}, statusOK
		if !slices.Contains(grammars.Names(), operand) {
			found, trouble = c.expand(found, "*.peg", "*.pest")
		}
		names, result = append(names, found...), max(result, trouble)
	}
	tally := summary{verdicts: [...]string{"sound", "with warnings", "with errors", ""}}
	for _, name := range names {
		verdict := job.check(c, name, len(operands) > 1 || name != operands[0])
		if tally.counts[verdict]++; verdict != statusMismatch || job.strict {
			result = max(result, verdict)
		}
	}
	c.summarize(tally, "grammar", operands)
	return result
}

// check returns the status that a grammar gets with -strict.
func (job *checkJob) check(c *console, name string, oneOfMany bool) (result status) {
	g, err := job.load(c, name)
	if err != nil {
		c.report(err)
		return statusTrouble
	}
	if c.warn(g.Warnings()) {
		result = statusMismatch
	}
	if oneOfMany && (job.state || job.shapes) {
		c.heading(name)
	}
	if job.state {
		c.printStateTable(g)
	}
	if job.state && job.shapes {
		c.out.WriteString("\n")
	}
	if job.shapes {
		c.printShapeTable(g)
	}
	return result
}

func (job *checkJob) load(c *console, name string) (*packrat.Grammar, error) {
	if name != "-" {
		return loadGrammar(name, job.limits)
	}
	in, err := (&reader{raw: true}).read(name, c.in)
	if err != nil {
		return nil, err
	}
	compile := packrat.Compile
	if job.pest {
		compile = packrat.CompilePest
	}
	fromHere := packrat.OpenImports(func(name string) (io.ReadCloser, error) { return os.Open(name) })
	return compile(in.text, append(compileOptions(job.limits), packrat.GrammarName(in.name), fromHere)...)
}

// warn prints warnings, and reports whether there are any.
func (c *console) warn(warnings []packrat.Problem) bool {
	for _, w := range warnings {
		label := c.errStyle.Paint(render.Notable, "warning:")
		c.complain(complaint{at: w.Position, message: label + " " + w.Message, excerpt: w.Excerpt}, render.Notable)
	}
	return len(warnings) > 0
}

func (c *console) printStateTable(g *packrat.Grammar) {
	rows := [][]string{{"rule", "reads", "writes"}}
	for _, r := range g.Rules() {
		rows = append(rows, []string{r.Name, listOrDash(r.Reads), listOrDash(r.Writes)})
	}
	render.Table(c.out, rows, c.width)
}

func (c *console) printShapeTable(g *packrat.Grammar) {
	rows := [][]string{{"node", "children"}}
	for _, s := range g.Shapes() {
		rows = append(rows, []string{s.Name, listOrDash(s.Children)})
	}
	render.Table(c.out, rows, c.width)
}

func listOrDash(names []string) string { return cmp.Or(strings.Join(names, " "), "-") }
