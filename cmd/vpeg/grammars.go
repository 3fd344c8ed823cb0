package main

import (
	"flag"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/vpeg/vpeg/packrat/grammars"
)

var grammarsCommand = command{
	name: "grammars", operands: "[NAME]",
	summary: "list the ready grammars, or print one",
	details: "Lists the ready grammars, or prints the source of one to read or to start from.",
	example: "vpeg grammars json > mine.peg",
	define:  func(*flag.FlagSet) action { return showGrammars },
}

func showGrammars(c *console, operands []string) status {
	switch len(operands) {
	case 0:
		table := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
		for _, name := range grammars.Names() {
			src, _ := grammars.Source(name) // the name is known
			fmt.Fprintf(table, "%s\t%s\n", name, title(src))
		}
		table.Flush()
		return statusOK
	case 1:
		src, err := grammars.Source(operands[0])
		fmt.Fprint(c.out, src)
		return c.report(err)
	}
	return c.misuse("give one name at most")
}

// title returns the first sentence of the comment that opens a grammar.
func title(src string) string {
	var words []string
	for _, line := range strings.Split(src, "\n") {
		comment, ok := strings.CutPrefix(line, "// ")
		if !ok {
			break
		}
		words = append(words, strings.Fields(comment)...)
	}
	sentence, _, _ := strings.Cut(strings.Join(words, " ")+" ", ". ")
	return strings.TrimSpace(sentence)
}
