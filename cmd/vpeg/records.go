package main

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/vpeg/vpeg/packrat"
)

// A recordRun prints the records of one file as they are read.
type recordRun struct {
	*parseJob
	*meter
	source         io.Reader
	size, consumed int64
	done           int
	// displayed is set if the records go to a terminal too, and silent if someone types them there.
	displayed, silent bool
}

// streamed is [inOrder] for -records. It takes one file at a time.
func (job *parseJob) streamed(c *console, files []string, oneOfMany bool) iter.Seq[outcome] {
	return func(yield func(outcome) bool) {
		m := c.newMeter()
		for _, file := range files {
			if !yield(job.streamFile(m, file, oneOfMany)) {
				return
			}
		}
	}
}

// streamFile returns the outcome that ends the file, which has no tree.
func (job *parseJob) streamFile(m *meter, file string, oneOfMany bool) outcome {
	source, name, err := open(file, m.in)
	if err != nil {
		return outcome{name: name, err: err}
	}
	defer source.Close()
	if oneOfMany && job.format == formatTree {
		m.heading(name)
	}
	defer m.wipe()
	run := &recordRun{parseJob: job, meter: m, source: source, size: fileSize(source), displayed: isTerminal(os.Stdout), silent: file == "-" && m.typed}
	o := outcome{name: name}
	if job.stats {
		o.stats = &packrat.Stats{}
	}
	o.err = run.all(o)
	if placed := (*placedError)(nil); errors.As(o.err, &placed) {
		o.err = placed
	} else if errors.As(o.err, new(*packrat.SyntaxError)) {
		o.misread = job.misread()
	} else if m.out.Flush() != nil {
		o.err = nil // the console reports it
	}
	return o
}

func (r *recordRun) all(o outcome) error {
	text, err := r.stream(o.name, r)
	if err != nil {
		return err
	}
	for tree, err := range r.grammar.Records(text, r.options(input{name: o.name}, packrat.Statistics(o.stats))...) {
		if err != nil {
			return err
		}
		if r.done++; r.format != formatNone {
			if r.displayed {
				r.wipe()
			}
			r.printTree(r.console, outcome{name: o.name, tree: tree}, false)
		}
	}
	return nil
}

// Read passes on what has been printed before it waits for more input. That is as
// prompt as a write for each record, and far cheaper.
func (r *recordRun) Read(p []byte) (int, error) {
	if err := r.out.Flush(); err != nil {
		return 0, err
	}
	if !r.silent {
		r.tick(r.progress)
	}
	n, err := r.source.Read(p)
	r.consumed += int64(n)
	return n, err
}

func (r *recordRun) progress() string {
	if r.size == 0 {
		return fmt.Sprintf("%s in %s", count(r.done, "record"), describeSize(r.consumed))
	}
	return fmt.Sprintf("%s in %d%% of %s", count(r.done, "record"), 100*r.consumed/r.size, describeSize(r.size))
}
