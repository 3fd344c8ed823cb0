package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
)

// A placedError is an error of the command's own about a place in a file.
type placedError struct {
	at      packrat.Position
	message string
}

func (e *placedError) Error() string { return fmt.Sprintf("%s: %s", e.at, e.message) }

// A complaint is one message of an error, taken apart.
type complaint struct {
	kind             string           // syntax, limit, grammar, file or usage
	at               packrat.Position // has no line, or even no file, if there is none
	message, excerpt string
	related          []packrat.Related
}

func complaints(err error) (list []complaint, result status) {
	var (
		invalid  *packrat.GrammarError
		mismatch *packrat.SyntaxError
		limit    *packrat.LimitError
		placed   *placedError
		file     *fs.PathError
	)
	one := func(kind string, at packrat.Position) []complaint {
		return []complaint{{kind: kind, at: at, message: withFlagNames(strings.TrimPrefix(err.Error(), at.String()+": "))}}
	}
	switch {
	case errors.As(err, &invalid):
		for _, p := range invalid.Problems {
			list = append(list, complaint{kind: "grammar", at: p.Position, message: withFlagNames(p.Message), excerpt: p.Excerpt})
		}
		return list, statusTrouble
	case errors.As(err, &mismatch) && !errors.As(err, &limit):
		at := packrat.Position{File: mismatch.File, Offset: mismatch.Offset, Line: mismatch.Line, Column: mismatch.Column}
		return []complaint{{"syntax", at, mismatch.Message(), mismatch.Excerpt, mismatch.Related}}, statusMismatch
	case errors.As(err, &limit):
		at := packrat.Position{File: limit.File, Offset: limit.Offset, Line: limit.Line, Column: limit.Column}
		return one("limit", at), statusLimit
	case errors.As(err, &placed):
		return one("file", placed.at), statusTrouble
	case errors.As(err, &file):
		return []complaint{{kind: "file", at: packrat.Position{File: file.Path}, message: file.Err.Error()}}, statusTrouble
	}
	return one("usage", packrat.Position{}), statusTrouble
}

// report prints an error, if there is one, and returns the status that it calls for.
func (c *console) report(err error) status {
	if err == nil {
		return statusOK
	}
	list, result := complaints(err)
	for _, complaint := range list {
		c.complain(complaint, render.Bad)
	}
	return result
}

func (c *console) complain(about complaint, tone render.Tone) {
	place := about.at.String()
	if about.at.Line == 0 {
		place = cmp.Or(about.at.File, "vpeg")
	}
	c.say("%s %s", c.errStyle.Paint(render.Strong, place+":"), about.message)
	c.showExcerpts(about, tone)
}

// conclude prints what an outcome has for standard error.
func (c *console) conclude(o outcome) (result status) {
	for _, err := range o.errors() {
		result = max(result, c.report(err))
	}
	for _, note := range o.notes {
		c.say("%s", note)
	}
	c.warned = c.warned || c.warn(o.misread)
	return result
}

func (c *console) misuse(format string, args ...any) status {
	name := strings.TrimSpace("vpeg " + c.command)
	c.say("%s: %s\nRun \"%s -h\" for help.", name, fmt.Sprintf(format, args...), name)
	return statusTrouble
}

// say prints a line on standard error, after the output that came before it.
func (c *console) say(format string, args ...any) {
	c.out.Flush()
	fmt.Fprintf(c.err, format+"\n", args...)
}

// cause leaves out the operation and path of a file error.
func cause(err error) error {
	if file := (*fs.PathError)(nil); errors.As(err, &file) {
		return file.Err
	}
	return err
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// didYouMean returns the end of a message about a name that is not known.
func didYouMean(name string, known []string) string {
	if guess := packrat.Suggest(name, known); guess != "" {
		return "; did you mean " + guess + "?"
	}
	return ""
}
