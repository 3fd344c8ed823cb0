// Package vtest reads and rewrites the test files of docs/testing.md. It knows
// nothing of the engine, so that the engine's own tests can use it.
//
// The format is stored in users' repositories and must never break. Whatever it
// does not define is an error, which leaves room to add to it.
package vtest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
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

const byteOrderMark = "\uFEFF"

// Read reads a test file. A fault in it is reported as "name:line: message".
func Read(name string) (*File, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return Parse(name, string(data))
}

// ReadGrammars returns the grammars in the files that match a pattern. There is
// at least one.
func ReadGrammars(pattern string) (all []*Grammar, err error) {
	names, err := filepath.Glob(pattern)
	if err != nil || names == nil {
		return nil, fmt.Errorf("no file matches %s", pattern)
	}
	for _, name := range names {
		file, err := Read(name)
		if err != nil {
			return nil, err
		}
		all = append(all, file.Grammars...)
	}
	return all, nil
}

// Parse is [Read] for a file's contents.
func Parse(name, saved string) (*File, error) {
	text := syntax.Decode(saved)
	r := reader{File: &File{Name: name, lineEnd: "\n"}}
	if strings.HasPrefix(saved, byteOrderMark) {
		r.mark = byteOrderMark
	}
	if strings.Contains(text, "\r\n") {
		r.lineEnd = "\r\n"
	}
	r.lines = strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	if err := r.all(); err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, r.line, err)
	}
	return r.File, nil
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
			indent := indentation(f.lines[min(test.from, test.to-1)]) // of the old one, or else of the line before
			for _, line := range want.Lines() {
				lines = append(lines, indent+line)
			}
			done = test.to
		}
	}
	return []byte(f.mark + strings.Join(slices.Concat(lines, f.lines[done:]), f.lineEnd))
}

func indentation(line string) string { return line[:len(line)-len(strings.TrimLeft(line, blanks))] }
