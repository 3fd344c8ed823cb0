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
	Origin   *jsonOrigin   `json:"origin,omitempty"`
}

type jsonRelated struct {
	Message string      `json:"message"`
	Offset  int         `json:"offset"`
	Line    int         `json:"line"`
	Column  int         `json:"column"`
	Origin  *jsonOrigin `json:"origin,omitempty"`
}

// A jsonOrigin is where a line marker says that a place came from.
type jsonOrigin struct {
	File string `json:"file"`
	Line int    `json:"line"`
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
			list = append(list, jsonErrors(err, o.origin)...)
		}
		fmt.Fprintf(l.out, `,"errors":%s`, render.JSONValue(list))
	}
	if o.tree != nil {
		fmt.Fprint(l.out, `,"tree":`)
		render.JSON(l.out, o.tree.Root())
	}
	fmt.Fprint(l.out, "}\n")
}

func (l *jsonList) close() {
	if !l.begun {
		fmt.Fprint(l.out, "[")
	}
	fmt.Fprint(l.out, "]\n")
}

func jsonErrors(err error, origin func(packrat.Position) packrat.Position) (list []jsonError) {
	originOf := func(at packrat.Position) *jsonOrigin {
		if origin == nil || origin(at) == at {
			return nil
		}
		return &jsonOrigin{origin(at).File, origin(at).Line}
	}
	all, _ := complaints(err)
	for _, c := range all {
		e := jsonError{Kind: c.kind, Message: c.message, Line: c.at.Line, Column: c.at.Column}
		if c.at.Line > 0 {
			e.Offset, e.Origin = &c.at.Offset, originOf(c.at)
		}
		if mismatch := (*packrat.SyntaxError)(nil); errors.As(err, &mismatch) {
			e.Expected, e.Found = mismatch.Expected, mismatch.Found
		}
		for _, r := range c.related {
			e.Related = append(e.Related, jsonRelated{r.Message, r.Offset, r.Line, r.Column, originOf(r.Position)})
		}
		list = append(list, e)
	}
	return list
}
