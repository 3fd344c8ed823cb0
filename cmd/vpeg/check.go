package main

import (
	"cmp"
	"flag"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
)

var checkCommand = command{
	name: "check", operands: "[FLAGS] GRAMMAR...",
	summary: "report a grammar's errors and warnings",
	details: `Reports the errors of each grammar, and warns of unused rules, alternatives that
can never match, and state that is only read or only written. It prints nothing
for a sound grammar. The exit status is 2 if there is an error.`,
	example: "vpeg check -state xml",
	define: func(flags *flag.FlagSet) action {
		job := &checkJob{limits: limitFlags{}}
		flags.BoolVar(&job.state, "state", false, "print a table of what each rule may read and write")
		flags.BoolVar(&job.strict, "strict", false, "exit with status 1 if there is a warning")
		defineLimits(flags, grammarLimits, job.limits)
		return job.run
	},
}

type checkJob struct {
	state, strict bool
	limits        limitFlags
}

func (job *checkJob) run(c *console, operands []string) (result status) {
	if len(operands) == 0 {
		return c.misuse("give a grammar")
	}
	for _, operand := range operands {
		g, err := loadGrammar(operand, job.limits)
		if err != nil {
			result = max(result, c.report(err))
			continue
		}
		if c.warn(g) && job.strict {
			result = max(result, statusMismatch)
		}
		if job.state {
			if len(operands) > 1 {
				c.heading(operand)
			}
			c.printStateTable(g)
		}
	}
	return result
}

// warn prints a grammar's warnings, and reports whether it has any.
func (c *console) warn(g *packrat.Grammar) bool {
	warnings := g.Warnings()
	for _, w := range warnings {
		label := c.errStyle.Paint(render.Notable, "warning:")
		c.complain(complaint{at: w.Position, message: label + " " + w.Message, excerpt: w.Excerpt}, render.Notable)
	}
	return len(warnings) > 0
}

func (c *console) printStateTable(g *packrat.Grammar) {
	table := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "rule\treads\twrites")
	for _, r := range g.Rules() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", r.Name, listOrDash(r.Reads), listOrDash(r.Writes))
	}
	table.Flush()
}

func listOrDash(names []string) string { return cmp.Or(strings.Join(names, " "), "-") }
