// Package vtest reads and rewrites the test files of docs/testing.md. It knows
// nothing of the engine, so that the engine's own tests can use it.
//
// The format is stored in users' repositories and must never break. Whatever it
// does not define is an error, which leaves room to add to it.
package vtest

import (
	"fmt"
	"slices"
	"strings"
)

// File is a test file.
type File struct {
	Name     string
	Grammars []*Grammar
	lines    []string // without their ends
	// What a rewrite keeps of the way that the file was saved.
	mark, lineEnd string
}

// Grammar is a grammar line, with the tests as far as the next one.
type Grammar struct {
	Line int
	// Name is a ready grammar or a file, or empty if the grammar is in Source.
	Name   string
	Source Text
	Pest   bool
	Start  Start
	Tests  []*Test
}

// Start says how to parse. A test begins with that of its grammar.
type Start struct {
	Rule   string
	Prefix bool
}

// Test is an input and what is expected of it.
type Test struct {
	Line  int
	Name  string
	Start Start
	Input Text
	Want  Expectation
	// The expectation stands in lines[from:to], or would stand there.
	from, to int
}

// Text is the bytes of an input or a grammar, and where they were written.
type Text struct {
	pieces []piece
}

type piece struct {
	text   string
	at     Place
	quoted bool
}

// Place is a line and a column. The zero Place is no place.
type Place struct{ Line, Column int }

func (p Place) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

func (t Text) String() string {
	var all strings.Builder
	for _, p := range t.pieces {
		all.WriteString(p.text)
	}
	return all.String()
}

// Locate returns the place in the file at which a place in the text was written.
// Within a quoted piece, that is where the piece begins.
func (t Text) Locate(in Place) (at Place) {
	begins := Place{1, 1}
	for _, p := range t.pieces {
		if begins.Line > in.Line || begins.Line == in.Line && begins.Column > in.Column {
			break
		}
		if at = p.at; !p.quoted && begins.Line == in.Line {
			at.Column += in.Column - begins.Column
		}
		for _, c := range p.text {
			if begins.Column++; c == '\n' {
				begins = Place{begins.Line + 1, 1}
			}
		}
	}
	return at
}

// Rewrite returns the file with new expectations for some tests, and all else as it was.
func (f *File) Rewrite(wants map[*Test]Expectation) []byte {
	var lines []string
	done := 0
	for _, g := range f.Grammars {
		for _, test := range g.Tests {
			want, ok := wants[test]
			if !ok {
				continue
			}
			lines = append(lines, f.lines[done:test.from]...)
			indent := indentation(f.lines[test.to-1])
			for _, line := range want.Lines() {
				lines = append(lines, indent+line)
			}
			done = test.to
		}
	}
	return []byte(f.mark + strings.Join(slices.Concat(lines, f.lines[done:]), f.lineEnd))
}

func indentation(line string) string { return line[:len(line)-len(strings.TrimLeft(line, blanks))] }
