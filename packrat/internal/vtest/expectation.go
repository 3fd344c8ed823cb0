package vtest

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Kind is what an expectation is about.
type Kind string

// The kinds. Those that are words in a file are spelled so here.
const (
	None    Kind = ""
	Matches Kind = "matches"
	HasTree Kind = "tree"
	Fails   Kind = "fails"
	Invalid Kind = "invalid" // the grammar is
)

// Expectation is the result of a test, or as much of it as the test states.
type Expectation struct {
	Kind    Kind
	At      Place
	Message string // a part of the error's
	Tree    Tree
	// Later are the errors after the first, in a test that recovers. Its Tree is optional.
	Later []Expectation
}

var errorDetails = regexp.MustCompile(`^(?:at[ \t]+([1-9]\d{0,8}):([1-9]\d{0,8})(?::[ \t]*(.+))?)?$`)

func (e *Expectation) readDetails(rest string) error {
	if e.Kind == Matches && rest != "" {
		return errors.New(`write "matches" alone`)
	}
	parts := errorDetails.FindStringSubmatch(rest)
	if parts == nil {
		return fmt.Errorf(`write "%s", "%[1]s at LINE:COLUMN" or "%[1]s at LINE:COLUMN: message"`, e.Kind)
	}
	e.At.Line, _ = strconv.Atoi(parts[1]) // 0 if it is absent
	e.At.Column, _ = strconv.Atoi(parts[2])
	e.Message = parts[3]
	return nil
}

// Lines returns the expectation as it is written.
func (e Expectation) Lines() []string {
	switch e.Kind {
	case None:
		return nil
	case HasTree:
		return e.Tree.lines()
	}
	lines := []string{e.verdict()}
	for _, later := range e.Later {
		lines = append(lines, later.verdict())
	}
	if e.Tree != nil {
		lines = append(lines, e.Tree.lines()...)
	}
	return lines
}

func (e Expectation) verdict() string {
	switch {
	case e.At == Place{}:
		return string(e.Kind)
	case e.Message == "":
		return fmt.Sprintf("%s at %s", e.Kind, e.At)
	}
	return fmt.Sprintf("%s at %s: %s", e.Kind, e.At, e.Message)
}

// MetBy reports whether a result, given in full, is as expected.
func (e Expectation) MetBy(got Expectation) bool {
	switch e.Kind {
	case None:
		return false
	case Matches:
		return got.Kind == Matches || got.Kind == HasTree
	case HasTree:
		return got.Kind == HasTree && slices.Equal(e.Tree, got.Tree)
	}
	anyErrors := e.At == Place{} && e.Later == nil
	return got.Kind == e.Kind && (e.At == Place{} || e.At == got.At) && strings.Contains(got.Message, e.Message) &&
		(anyErrors || slices.EqualFunc(e.Later, got.Later, Expectation.MetBy)) && (e.Tree == nil || slices.Equal(e.Tree, got.Tree))
}
