package vtest

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/source"
)

const blanks = " \t"

// A reader takes a file a line at a time.
type reader struct {
	*File
	line    int // the one being read, or at fault
	grammar *Grammar
	test    *Test // nil until the grammar's first
	tree    treeReader
}

func (r *reader) all() error {
	for i, line := range r.lines {
		r.line = i + 1
		if err := r.one(line); err != nil {
			return err
		}
	}
	if r.grammar == nil {
		r.line = 1
		return errors.New("the file has no tests")
	}
	return r.endGrammar()
}

// one reads a line. Its first character says what it is.
func (r *reader) one(line string) error {
	if err := checkCharacters(line); err != nil {
		return err
	}
	indent := len(indentation(line))
	line = line[indent:]
	switch {
	case line == "" || line[0] == '#':
		if line != "" && r.tree.open() {
			return errors.New("a comment cannot stand within a tree")
		}
		return nil
	case line[0] == '|' || line[0] == '"':
		return r.text(line, Place{r.line, indent + 1})
	case r.tree.open() && (line[0] == '(' || line[0] == ')'):
		r.test.to = r.line
		return r.tree.read(line)
	case line[0] == '(':
		return r.expect(Expectation{Kind: HasTree}, func(want *Expectation) error {
			r.tree = treeReader{tree: &want.Tree}
			return r.tree.read(line)
		})
	}
	return r.keyword(cutWord(line))
}

func checkCharacters(line string) error {
	if !utf8.ValidString(line) {
		return errors.New(`the line is not UTF-8; save the file as UTF-8, and write other bytes in quotes, as in "\xE9"`)
	}
	for _, c := range line {
		if unicode.IsControl(c) && c != '\t' {
			return fmt.Errorf("the line has a control character; write it in quotes, as %q", string(c))
		}
	}
	return nil
}

func cutWord(line string) (word, rest string) {
	end := strings.IndexAny(line+" ", blanks)
	return line[:end], strings.Trim(line[end:], blanks)
}

func (r *reader) keyword(word, rest string) error {
	switch word {
	case "grammar":
		return r.beginGrammar(rest)
	case "test":
		return r.beginTest(rest)
	case "rule", "prefix", "recover", "set", "bind", "flag":
		return r.start(word, rest)
	case "matches", "fails", "invalid":
		return r.expect(Expectation{Kind: Kind(word)}, func(want *Expectation) error { return want.readDetails(rest) })
	}
	return fmt.Errorf(`a line cannot begin with %s; expected grammar, test, rule, prefix, recover, set, bind, flag, matches, fails, invalid, a tree, "| " or a quoted text`, source.Quote(word))
}

func (r *reader) beginGrammar(name string) error {
	if err := r.endGrammar(); err != nil {
		return err
	}
	r.grammar, r.test = &Grammar{Line: r.line, Name: name}, nil
	if strings.Join(strings.Fields(name), " ") == "in pest" {
		r.grammar.Name, r.grammar.Pest = "", true
	}
	r.Grammars = append(r.Grammars, r.grammar)
	return nil
}

func (r *reader) endGrammar() error {
	switch g := r.grammar; {
	case g == nil:
		return nil
	case g.Name == "" && g.Source.pieces == nil:
		r.line = g.Line
		return errors.New("give the grammar's name or file, or its text on the lines that follow")
	case g.Tests == nil:
		r.line = g.Line
		return errors.New("the grammar has no tests")
	}
	return r.endTest()
}

func (r *reader) beginTest(name string) error {
	switch {
	case r.grammar == nil:
		return errNoGrammar
	case name == "":
		return errors.New("give the test a name")
	}
	if err := r.endTest(); err != nil {
		return err
	}
	r.test = &Test{Line: r.line, Name: name, Start: r.grammar.Start, from: r.line, to: r.line}
	r.grammar.Tests = append(r.grammar.Tests, r.test)
	return nil
}

func (r *reader) endTest() error {
	switch t := r.test; {
	case t == nil:
	case r.tree.open():
		r.line = t.to
		return errors.New(`the tree lacks a ")"`)
	case t.Input.pieces == nil && t.Want.Kind != Invalid:
		r.line = t.Line
		return errors.New(`the test has no input; write "" for an empty one`)
	case t.Input.pieces != nil && t.Want.Kind == Invalid:
		r.line = t.to
		return errors.New(`"invalid" is about the grammar, and takes no input; an input "fails"`)
	}
	return nil
}

var errNoGrammar = errors.New(`a "grammar" line must come first`)

// extend makes the current line part of the current test or grammar.
func (r *reader) extend() error {
	switch {
	case r.grammar == nil:
		return errNoGrammar
	case r.test == nil:
		return nil
	case r.tree.open():
		return errors.New(`the tree lacks a ")"`)
	case r.test.Want.Kind != None:
		return errors.New(`a test ends with its expectation; begin another with "test"`)
	}
	r.test.from, r.test.to = r.line, r.line
	return nil
}

func (r *reader) start(word, rest string) error {
	if err := r.extend(); err != nil {
		return err
	}
	if r.test != nil {
		return r.test.Start.read(word, rest)
	}
	return r.grammar.Start.read(word, rest)
}

func (r *reader) text(line string, at Place) error {
	if err := r.extend(); err != nil {
		return err
	}
	text := &r.grammar.Source
	if r.test != nil {
		text = &r.test.Input
	} else if r.grammar.Name != "" {
		return errors.New(`an input needs a "test" line before it`)
	}
	p, err := readPiece(line, at)
	text.pieces = append(text.pieces, p)
	return err
}

func (r *reader) expect(want Expectation, details func(*Expectation) error) error {
	if t := r.test; t != nil && t.Start.Recover && t.Want.Kind == Fails && t.Want.Tree == nil {
		switch t.to = r.line; want.Kind {
		case HasTree:
			return details(&t.Want)
		case Fails:
			t.Want.Later = append(t.Want.Later, want)
			return details(&t.Want.Later[len(t.Want.Later)-1])
		}
	}
	if err := r.extend(); err != nil {
		return err
	}
	if r.test == nil {
		return errors.New(`an expectation needs a "test" line before it`)
	}
	r.test.Want, r.test.from = want, r.line-1
	return details(&r.test.Want)
}
