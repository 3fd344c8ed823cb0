package play

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

// largestExpected is the most nodes of a tree that a test spells out. Nobody reads more.
const largestExpected = 1000

// testFile writes the format of docs/testing.md, with a test for each input that
// expects the result that it has.
func (s *server) testFile(ctx context.Context, request inputsRequest) (string, error) {
	g, options, err := s.prepareAll(ctx, request)
	if err != nil {
		return "", err
	}
	var file strings.Builder
	s.writeGrammar(&file, request.Job)
	for _, in := range request.Inputs {
		name := strings.Join(strings.FieldsFunc(in.Name, func(c rune) bool { return unicode.IsSpace(c) || unicode.IsControl(c) }), " ")
		fmt.Fprintf(&file, "\ntest %s\n", cmp.Or(name, "an input"))
		writeText(&file, in.Text)
		var mismatch *packrat.SyntaxError
		switch tree, err := g.Parse(in.Text, options...); {
		case errors.As(err, &mismatch):
			fmt.Fprintf(&file, "  fails at %s\n", render.Place(mismatch.Line, mismatch.Column))
		case err != nil:
			return "", fmt.Errorf("%s: %s", name, inputProblem(err).Message)
		case tree.Len() > largestExpected:
			file.WriteString("  matches\n")
		default:
			writeTree(&file, tree)
		}
	}
	return file.String(), nil
}

func (s *server) writeGrammar(file *strings.Builder, j job) {
	if name := s.nameOf(j.source); name != "" {
		fmt.Fprintf(file, "grammar %s\n", name)
	} else {
		file.WriteString(map[bool]string{false: "grammar\n", true: "grammar in pest\n"}[j.Pest])
		writeText(file, j.Grammar)
	}
	if j.Rule != "" {
		fmt.Fprintf(file, "  rule %s\n", j.Rule)
	}
	if j.Prefix {
		file.WriteString("  prefix\n")
	}
}

// nameOf returns the name by which a test file beside it can refer to a grammar, if it is unedited.
func (s *server) nameOf(src source) string {
	for _, name := range grammars.Names() {
		if ready, _ := grammars.Source(name); src == (source{Grammar: ready}) {
			return name
		}
	}
	if src == given(s.start).source && filepath.Ext(s.start.GrammarName) != "" {
		return filepath.Base(s.start.GrammarName)
	}
	return ""
}

// writeText puts each line after a bar if it can stand there, and otherwise in quotes.
func writeText(file *strings.Builder, text string) {
	for i, line := range strings.SplitAfter(text, "\n") {
		bare, ended := strings.CutSuffix(line, "\n")
		hidden := strings.ContainsFunc(bare, func(c rune) bool { return c != '\t' && !unicode.IsGraphic(c) })
		switch {
		case line == "" && i > 0:
		case ended && !hidden && bare == strings.TrimRightFunc(bare, unicode.IsSpace):
			fmt.Fprintf(file, "  %s\n", strings.TrimSuffix("| "+bare, " "))
		default:
			fmt.Fprintf(file, "  %s\n", strconv.Quote(line))
		}
	}
}

func writeTree(file *strings.Builder, tree *packrat.Tree) {
	open := 0
	for node, depth := range tree.Root().All() {
		if open > 0 {
			file.WriteString(strings.Repeat(")", open-depth) + "\n")
		}
		fmt.Fprintf(file, "%s(%s", strings.Repeat("  ", depth+1), node.Name())
		if open = depth + 1; render.IsLeaf(node) {
			file.WriteString(" " + strconv.Quote(node.Text()))
		}
	}
	file.WriteString(strings.Repeat(")", open) + "\n")
}
