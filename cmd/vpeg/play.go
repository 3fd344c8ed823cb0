package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/decode"
	"github.com/vpeg/vpeg/cmd/vpeg/internal/play"
	"github.com/vpeg/vpeg/packrat/grammars"
)

var playCommand = command{
	name: "play", operands: "[FLAGS] [GRAMMAR [FILE]]",
	summary: "try a grammar in the browser, as you type",
	details: `Serves the playground to this machine only, and prints its address. It runs
until Ctrl-C. It reads the files once, and never writes to them.`,
	example: "vpeg play xml catalog.xml",
	define: func(flags *flag.FlagSet) action {
		job := &playJob{}
		job.define(flags)
		flags.IntVar(&job.port, "port", usualPort, fmt.Sprintf("listen on port `N`, or on any if 0; the default is %d if that is free", usualPort))
		return func(c *console, operands []string) status {
			flags.Visit(func(f *flag.Flag) { job.portGiven = job.portGiven || f.Name == "port" })
			return job.run(c, operands)
		}
	},
}

// A browser keeps edits by address, so they outlive a run only if the port does.
const usualPort = 8734

type playJob struct {
	reader
	port      int
	portGiven bool
}

func (job *playJob) run(c *console, operands []string) status {
	if len(operands) > 2 {
		return c.misuse("give a grammar and a file at most")
	}
	start, err := job.document(c, operands)
	if err != nil {
		return c.report(err)
	}
	listener, err := job.listen()
	if err != nil {
		return c.report(fmt.Errorf("%w; give another -port", err))
	}
	defer listener.Close()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	fmt.Fprintf(c.out, "The playground is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	c.out.Flush()
	return c.report(play.Serve(ctx, listener, start))
}

func (job *playJob) listen() (net.Listener, error) {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(job.port)))
	if err != nil && !job.portGiven {
		return net.Listen("tcp", "127.0.0.1:0")
	}
	return listener, err
}

// document does not compile the grammar: its errors are for the page to show.
func (job *playJob) document(c *console, operands []string) (start play.Document, err error) {
	if len(operands) == 0 {
		return start, nil
	}
	start.GrammarName, start.Pest = operands[0], strings.EqualFold(filepath.Ext(operands[0]), ".pest")
	if start.Grammar, err = grammars.Source(operands[0]); err != nil {
		if start.Grammar, err = readForPage(&reader{}, c, operands[0]); err != nil {
			return start, explainMissingGrammar(operands[0], err)
		}
	}
	if len(operands) == 2 {
		job.follow(operands[0])
		start.InputName = operands[1]
		start.Input, err = readForPage(&job.reader, c, operands[1])
	}
	return start, err
}

// readForPage refuses bytes that a browser would silently replace.
func readForPage(r *reader, c *console, file string) (string, error) {
	in, err := r.read(file, c.in)
	if at := decode.FirstInvalid(in.text); err == nil && at >= 0 {
		err = &placedError{in.locator()(at), "the playground cannot show invalid UTF-8; save the file as UTF-8, or give an input's -encoding"}
	}
	return in.text, err
}
