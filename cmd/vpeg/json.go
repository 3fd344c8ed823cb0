package main

import (
	"bufio"
	"errors"
	"fmt"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
)

// A jsonList writes outcomes as one array, with a line for each. It has the same
// shape for one file as for many, so a script can take any list of files.
type jsonList struct {
	out   *bufio.Writer
	begun bool
}

type jsonError struct {
	Kind     string        `json:"kind"`
	Message  string        `json:"message"`
	Offset   *int          `json:"offset,omitempty"`
	Line     int           `json:"line,omitempty"`
	Column   int           `json:"column,omitempty"`
	Expected []string      `json:"expected,omitempty"`
	Found    string        `json:"found,omitempty"`
	Related  []jsonRelated `json:"related,omitempty"`
}

type jsonRelated struct {
	Message string `json:"message"`
	Offset  int    `json:"offset"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
}

func (l *jsonList) add(o outcome) {
	if l.begun {
		fmt.Fprint(l.out, ",")
	} else {
		fmt.Fprint(l.out, "[")
	}
	l.begun = true
	fmt.Fprintf(l.out, `{"file":%s`, render.JSONValue(o.name))
	if o.err != nil {
		var list []jsonError
		for _, err := range o.errors() {
			list = append(list, jsonErrors(err)...)
		}
		fmt.Fprintf(l.out, `,"errors":%s`, render.JSONValue(list))
	}
	if o.tree != nil {
		fmt.Fprint(l.out, `,"tree":`)
		render.JSON(l.out, o.tree.Root())
	}
	fmt.Fprint(l.out, "}\n")
}

func (l *jsonList) close() { fmt.Fprint(l.out, "]\n") }

func jsonErrors(err error) (list []jsonError) {
	all, _ := complaints(err)
	for _, c := range all {
		e := jsonError{Kind: c.kind, Message: c.message, Line: c.at.Line, Column: c.at.Column}
		if c.at.Line > 0 {
			e.Offset = &c.at.Offset
		}
		if mismatch := (*packrat.SyntaxError)(nil); errors.As(err, &mismatch) {
			e.Expected, e.Found = mismatch.Expected, mismatch.Found
		}
		for _, r := range c.related {
			e.Related = append(e.Related, jsonRelated{r.Message, r.Offset, r.Line, r.Column})
		}
		list = append(list, e)
	}
	return list
}
