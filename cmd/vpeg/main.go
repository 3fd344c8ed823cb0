// Vpeg parses files with a grammar, and helps to write one.
//
//	vpeg parse xml catalog.xml
//
// "vpeg help" lists the commands, and docs/command-line.md describes them.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
)

// A status is an exit status. Where there are several, the highest counts.
type status int

const (
	statusOK status = iota
	statusMismatch
	statusTrouble // bad usage, grammar or file
	statusLimit
	statusInterrupted status = 130 // as a shell reports Ctrl-C
)

// A command is one of the words that may follow "vpeg".
type command struct {
	name, operands   string
	summary, details string
	example          string
	// define adds the command's flags, and returns what to run once they are set.
	define func(flags *flag.FlagSet) action
}

type action func(c *console, operands []string) status

func commands() []command {
	return []command{
		parseCommand, checkCommand, fmtCommand, testCommand, traceCommand, profileCommand, playCommand, lspCommand,
		grammarsCommand, helpCommand(), versionCommand,
	}
}

// A console is the standard streams of a run.
type console struct {
	warned bool // of how the grammar may be misread, which is said once
	in     io.Reader
	// out keeps its first error, which is reported when the command ends.
	out                *bufio.Writer
	err                io.Writer
	outStyle, errStyle render.Style
	// watched is set if err is a terminal, on which progress can be shown.
	watched bool
	// typed is set if in is a terminal, where progress would be in the way.
	typed bool
	// width is that of out, or 0 if its lines may have any length.
	width   int
	command string
}

// Ctrl-C and a closed pipe end most commands as they end any Unix program: at
// once, by their signals, and with no message.
func main() {
	c := &console{
		in: os.Stdin, out: bufio.NewWriterSize(os.Stdout, 64<<10), err: os.Stderr,
		outStyle: styleFor(isTerminal(os.Stdout)), errStyle: styleFor(isTerminal(os.Stderr)),
		watched: isTerminal(os.Stderr), typed: isTerminal(os.Stdin), width: widthOf(os.Stdout),
	}
	os.Exit(int(c.run(os.Args[1:])))
}

func (c *console) run(args []string) status {
	result := c.dispatch(args)
	if err := c.out.Flush(); err != nil {
		return max(result, c.report(fmt.Errorf("cannot write the output: %w", cause(err))))
	}
	return result
}

func (c *console) dispatch(args []string) status {
	if len(args) == 0 {
		args = []string{"help"}
	}
	cmd, err := findCommand(args[0])
	if err != nil {
		return c.misuse("%v", err)
	}
	c.command = cmd.name
	flags := newFlagSet(cmd.name)
	act := cmd.define(flags)
	operands, err := parseFlags(flags, args[1:])
	switch {
	case errors.Is(err, flag.ErrHelp):
		c.describe(cmd)
		return statusOK
	case err != nil:
		return c.misuse("%v", err)
	}
	return act(c, operands)
}

func findCommand(name string) (command, error) {
	switch name {
	case "-h", "-help", "--help":
		name = "help"
	case "-version", "--version":
		name = "version"
	}
	var names []string
	for _, cmd := range commands() {
		if names = append(names, cmd.name); cmd.name == name {
			return cmd, nil
		}
	}
	return command{}, fmt.Errorf("there is no command %q%s", name, didYouMean(name, names))
}
