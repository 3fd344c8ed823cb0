package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/vpeg/vpeg/packrat/notation"
)

var fmtCommand = command{
	name: "fmt", operands: "[FLAGS] [FILE | DIRECTORY]...",
	summary: "lay out grammars",
	details: `Prints each grammar in the standard layout. Only white space changes, and
comments and line breaks stay. A directory stands for the .peg files below it.
With no FILE, or "-", it reads standard input.`,
	example: "vpeg fmt -w sum.peg",
	define: func(flags *flag.FlagSet) action {
		job := &fmtJob{}
		flags.BoolVar(&job.write, "w", false, "write the result to the file, instead of printing it")
		flags.BoolVar(&job.list, "l", false, "list the files that would change, instead of printing them")
		flags.BoolVar(&job.diff, "d", false, "print a diff, instead of the result")
		return job.run
	},
}

type fmtJob struct{ write, list, diff bool }

func (job *fmtJob) run(c *console, operands []string) status {
	if len(operands) == 0 {
		operands = []string{"-"}
	}
	if err := checkStdinOnce(operands); err != nil {
		return c.misuse("%v", err)
	}
	files, result := c.expand(operands, "*.peg")
	for _, file := range files {
		if err := job.format(c, file); err != nil {
			result = max(result, c.report(err))
		}
	}
	return result
}

func (job *fmtJob) format(c *console, file string) error {
	switch {
	case file == "-" && job.write:
		return errors.New("-w needs a file, and cannot write to standard input")
	case strings.EqualFold(filepath.Ext(file), ".pest"):
		return fmt.Errorf("%s is in pest's notation, and only vpeg's can be laid out", file)
	}
	in, err := (&reader{raw: true}).read(file, c.in)
	if err != nil {
		return err
	}
	formatted, err := notation.Format(in.name, in.text)
	switch {
	case err != nil:
		return err
	case !job.write && !job.list && !job.diff:
		c.out.WriteString(formatted)
	case formatted != in.text:
		if job.list {
			fmt.Fprintln(c.out, in.name)
		}
		if job.diff {
			c.out.Write(diff.Diff(in.name+".orig", []byte(in.text), in.name, []byte(formatted)))
		}
		if job.write {
			if err := replaceFile(file, formatted); err != nil {
				return fmt.Errorf("cannot write %s: %w", file, cause(err))
			}
		}
	}
	return nil
}

// replaceFile writes a file whole or not at all. It keeps the file's mode, and any link to it.
func replaceFile(name, text string) error {
	name, err := filepath.EvalSymlinks(name)
	if err != nil {
		return err
	}
	info, err := os.Stat(name)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() || info.Mode()&0o200 == 0 {
		return errors.New("it is read-only, or not a regular file")
	}
	draft, err := os.CreateTemp(filepath.Dir(name), ".vpeg-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.WriteString(text)
	if err := cmp.Or(err, draft.Sync(), draft.Close(), os.Chmod(draft.Name(), info.Mode().Perm())); err != nil {
		return err
	}
	return os.Rename(draft.Name(), name)
}
