package main

import (
	"fmt"
	"io"

	"github.com/vpeg/vpeg/bench/internal/slips"
	"github.com/vpeg/vpeg/packrat"
)

// scoreRecovery returns a language's row of the table in docs/recovery.md.
func (s settings) scoreRecovery(out io.Writer, language slips.Language) (string, error) {
	g, err := language.Grammar()
	if err != nil {
		return "", err
	}
	files, err := language.Files(g, s.largest)
	if err != nil {
		return "", err
	}
	scores, err := language.ScoreRecovery(g, files, s.slips, s.seed, func(text string) (slips.Recovered, error) {
		r, _, err := language.Recover(g, text)
		return r, err
	}, func(c slips.Case, well bool) {
		if s.show == "all" || s.show == "short" && !well {
			showRecovery(out, g, c)
		}
	})
	return language.Row("`"+language.Name+"`", scores), err
}

func showRecovery(out io.Writer, g *packrat.Grammar, c slips.Case) {
	const margin, most = 40, 8
	text := c.File.Text
	for _, change := range c.Changes {
		fmt.Fprintf(out, "%s:%d: %q [%.20q → %.20q] %q\n", c.File.Path, lineOf(text, change.Start),
			text[max(change.Start-margin, 0):change.Start], text[change.Start:change.End], change.Text, text[change.End:min(change.End+margin, len(text))])
	}
	tree, _ := g.Parse(c.Text(), packrat.Recover())
	fmt.Fprint(out, "    errors:")
	for _, e := range tree.Errors()[:min(len(tree.Errors()), most)] {
		fmt.Fprintf(out, " %d:%d", e.Line, e.Column)
	}
	fmt.Fprint(out, "; repairs:")
	shown := 0
	for n := range tree.Root().All() {
		if n.Name() == packrat.ErrorNode && shown < most {
			fmt.Fprintf(out, " %s -%.30q", n.Position(), n.Text())
			shown++
		} else if n.Name() == packrat.MissingNode && shown < most {
			fmt.Fprintf(out, " %s +%s", n.Position(), n.Missing())
			shown++
		}
	}
	fmt.Fprintln(out)
}
