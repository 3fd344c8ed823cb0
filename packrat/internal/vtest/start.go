package vtest

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/state"
)

// Start says how to parse. A test begins with that of its grammar.
type Start struct {
	Rule   string
	Prefix bool
	// Recover lets a test expect several errors, and a tree after them.
	Recover bool
	State   state.State
	// Variables are those that its lines name, spelled as in a grammar.
	Variables []string
}

// A value is a Go string, or else a word.
const value = `(?:"(?:[^"\\]|\\.)*"|[^", \t]+)`

var (
	valuePattern = regexp.MustCompile(value)
	setLine      = regexp.MustCompile(`^([^= \t]+)[ \t]*=[ \t]*((?:` + value + `(?:[ \t]*,[ \t]*` + value + `)*)?)$`)
	bindLine     = regexp.MustCompile(`^([^= \t]+)[ \t]*=[ \t]*(` + value + `?)$`)
)

func (s *Start) read(word, rest string) error {
	oneWord := len(strings.Fields(rest)) == 1
	switch {
	case word == "prefix" && rest == "":
		s.Prefix = true
	case word == "recover" && rest == "":
		s.Recover = true
	case word == "recover":
		return errors.New(`write "recover" alone`)
	case word == "rule" && oneWord:
		s.Rule = rest
	case word == "flag" && oneWord:
		s.write("#?"+rest, s.State.WithBool(rest, true))
	case word == "flag":
		return errors.New(`write "flag NAME"`)
	case word == "set":
		name, members, err := assignment(setLine, rest, "set NAME=A,B")
		s.write("#~"+name, s.State.WithMembers(name, members...))
		return err
	case word == "bind":
		name, texts, err := assignment(bindLine, rest, "bind NAME=TEXT")
		s.write(`#\`+name, s.State.WithBackref(name, strings.Join(texts, "")))
		return err
	default:
		return errors.New(`write "rule NAME", or "prefix" alone`)
	}
	return nil
}

func (s *Start) write(variable string, next state.State) {
	s.State, s.Variables = next, append(slices.Clip(s.Variables), variable) // tests share their grammar's
}

func assignment(form *regexp.Regexp, line, example string) (name string, values []string, err error) {
	misread := fmt.Errorf("write %q; a text with a space, a comma or a quotation mark is written as a Go string", example)
	parts := form.FindStringSubmatch(line)
	if parts == nil {
		return "", nil, misread
	}
	for _, text := range valuePattern.FindAllString(parts[2], -1) {
		if text[0] == '"' {
			if text, err = strconv.Unquote(text); err != nil {
				return "", nil, misread
			}
		}
		values = append(values, text)
	}
	return parts[1], values, nil
}
