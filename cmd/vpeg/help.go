package main

import (
	"flag"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"text/tabwriter"
)

const introduction = `vpeg parses text with a parsing expression grammar that can carry state.

Usage: vpeg COMMAND [FLAGS] [OPERANDS]

`

const conclusion = `
A GRAMMAR is a .peg or .pest file, or the name of a ready grammar.
"vpeg help COMMAND" explains a command and its flags.

Example:
  echo '<a>text</a>' | vpeg parse xml
`

// helpCommand is a function because it refers to the list that holds it.
func helpCommand() command {
	return command{
		name: "help", operands: "[COMMAND]",
		summary: "explain a command",
		details: "Lists the commands, or explains one and its flags.",
		example: "vpeg help parse",
		define:  func(*flag.FlagSet) action { return help },
	}
}

func help(c *console, operands []string) status {
	switch len(operands) {
	case 0:
		fmt.Fprint(c.out, introduction)
		for _, cmd := range commands() {
			fmt.Fprintf(c.out, "  %-10s%s\n", cmd.name, cmd.summary)
		}
		fmt.Fprint(c.out, conclusion)
	case 1:
		cmd, err := findCommand(operands[0])
		if err != nil {
			return c.misuse("%v", err)
		}
		c.describe(cmd)
	default:
		return c.misuse("give one command at most")
	}
	return statusOK
}

func (c *console) describe(cmd command) {
	flags := newFlagSet(cmd.name)
	cmd.define(flags)
	var ordinary, limits []*flag.Flag
	flags.VisitAll(func(f *flag.Flag) {
		if strings.HasPrefix(f.Name, "max-") {
			limits = append(limits, f)
		} else {
			ordinary = append(ordinary, f)
		}
	})
	fmt.Fprintf(c.out, "%s\n\n%s\n", strings.TrimSpace("Usage: vpeg "+cmd.name+" "+cmd.operands), cmd.details)
	c.describeFlags("Flags", ordinary)
	c.describeFlags("Limits", limits)
	fmt.Fprintf(c.out, "\nExample:\n  %s\n", cmd.example)
}

func (c *console) describeFlags(heading string, flags []*flag.Flag) {
	if len(flags) == 0 {
		return
	}
	fmt.Fprintf(c.out, "\n%s:\n", heading)
	table := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
	for _, f := range flags {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(table, "  -%s %s\t%s\n", f.Name, value, usage)
	}
	table.Flush()
}

var versionCommand = command{
	name:    "version",
	summary: "print the version",
	details: "Prints the version of vpeg, and of the Go that built it.",
	example: "vpeg version",
	define:  func(*flag.FlagSet) action { return version },
}

func version(c *console, operands []string) status {
	if len(operands) > 0 {
		return c.misuse("it takes no operands")
	}
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		module = info.Main.Version
	}
	fmt.Fprintf(c.out, "vpeg %s %s %s/%s\n", module, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return statusOK
}
