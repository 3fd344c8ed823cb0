package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/profile"
	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
)

var profileCommand = command{
	name: "profile", operands: "[FLAGS] GRAMMAR [FILE]",
	summary: "show which rules and state a parse spends its work on",
	details: `Parses one input, and prints a line for each rule, the costliest first:

  steps      its own work, without that of the rules it calls
  calls      how often it was called
  rescanned  the bytes that it went over where the parse had been before
  entries    its results that went into the memo table
  hits       those that came from it
  states     the most states that it was called in at one place; then the place,
             the variables that differed, and the members of a set that kept
             results from being used again

If a limit or Ctrl-C ends the parse, the table shows the work until then. The
exit status is as for parse.`,
	example: "vpeg profile xml catalog.xml",
	define: func(flags *flag.FlagSet) action {
		return profileJob{defineParser(flags)}.run
	},
}

type profileJob struct{ *parser }

func (job profileJob) run(c *console, operands []string) status {
	file, result := job.loadForOneFile(c, operands)
	if result != statusOK {
		return result
	}
	in, err := job.read(file, c.in)
	if err != nil {
		return c.report(err)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	p := profile.New(job.grammar)
	var g gauge
	o := watch(c, func() outcome { return job.parse(in, false, packrat.Context(ctx), packrat.Trace(p.Event), g.of(in)) }, g.String)
	stop()
	c.printProfile(p.Rules(), in)
	if errors.Is(o.err, context.Canceled) {
		c.say("%s: the parse was interrupted", in.name)
		return statusInterrupted
	}
	return c.conclude(o)
}

func (c *console) printProfile(rules []profile.Rule, in input) {
	total := profile.Rule{Name: "total"}
	width := len(total.Name)
	for _, r := range rules {
		width = max(width, utf8.RuneCountInString(r.Name))
	}
	row := func(name string, steps, calls, rescanned, entries, hits any) string {
		return fmt.Sprintf("%-*s %10v %9v %10v %8v %8v", width, name, steps, calls, rescanned, entries, hits)
	}
	fmt.Fprintln(c.out, c.outStyle.Paint(render.Strong, row("rule", "steps", "calls", "rescanned", "entries", "hits")+"  states"))
	locate := in.locator()
	for _, r := range rules {
		fmt.Fprintf(c.out, "%s %7d", row(r.Name, r.Steps, r.Calls, r.Rescanned, r.Entries, r.Hits), r.States)
		if at := locate(r.Offset); r.States > 1 {
			blame := fmt.Sprintf(" at %s, by %s", render.Place(at.Line, at.Column), culprits(r))
			fmt.Fprint(c.out, c.outStyle.Paint(render.Notable, blame))
		}
		fmt.Fprintln(c.out)
		total.Steps, total.Calls, total.Rescanned = total.Steps+r.Steps, total.Calls+r.Calls, total.Rescanned+r.Rescanned
		total.Entries, total.Hits = total.Entries+r.Entries, total.Hits+r.Hits
	}
	fmt.Fprintln(c.out, row(total.Name, total.Steps, total.Calls, total.Rescanned, total.Entries, total.Hits))
}

// culprits lists the variables that multiply a rule's states, each set with its chief members.
func culprits(r profile.Rule) string {
	const mostShown, longest = 4, 20
	var words []string
	for _, variable := range r.Variables {
		members := r.Members[variable]
		var shown []string
		for _, text := range members[:min(len(members), mostShown)] {
			shown = append(shown, fmt.Sprintf("%.*q", longest, text))
		}
		if len(members) > mostShown {
			shown = append(shown, fmt.Sprintf("and %d more", len(members)-mostShown))
		}
		if shown != nil {
			variable += " (" + strings.Join(shown, " ") + ")"
		}
		words = append(words, variable)
	}
	return strings.Join(words, " ")
}
