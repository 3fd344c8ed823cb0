// This file runs every grammar in README.md and docs/*.md. A grammar is a
// fenced block marked peg, or pest for pest's notation. Comments in it, each on
// a line of its own, say what it does, with the input as a Go string literal:
//
//	// "ab" matches
//	// "ab" gives (S 0 2)
//	// "ax" fails at 1
//	// "ax" says part of the syntax error's message
//	// error: part of a message about the grammar, one line for each problem
//
// Every block needs at least one. A grammar in a block that is marked otherwise
// fails the test, so that none goes unchecked; show a fragment as inline code.

package packrat_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

// docExample is a fenced block that holds a grammar.
type docExample struct {
	line     int
	language string
	grammar  string
}

var (
	docBlock       = regexp.MustCompile("(?ms)^[ \t]*```(\\w*)[ \t]*\n(.*?)^[ \t]*```")
	docExpectation = regexp.MustCompile("(?m)^[ \t]*// ([\"`].*)$")
	docError       = regexp.MustCompile(`(?m)^[ \t]*// error: (.+)$`)
	docStartsRule  = regexp.MustCompile(`\A\s*\w+(<.*>)?( +".*")? +<- `)
)

func docPages(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob("../docs/*.md")
	require.NoError(t, err)
	top, err := filepath.Glob("../*.md")
	require.NoError(t, err)
	return append(top, pages...)
}

func TestDocumentedExamples(t *testing.T) {
	total := 0
	for _, page := range docPages(t) {
		for _, example := range readDocExamples(t, page) {
			t.Run(fmt.Sprintf("%s:%d", filepath.Base(page), example.line), example.run)
			total++
		}
	}
	assert.Positive(t, total, "no example was found")
}

func readDocExamples(t *testing.T, page string) []docExample {
	t.Helper()
	text := readText(t, page)

	var examples []docExample
	for _, span := range docBlock.FindAllStringSubmatchIndex(text, -1) {
		line := 1 + strings.Count(text[:span[0]], "\n")
		language, body := text[span[2]:span[3]], text[span[4]:span[5]]
		if language == "peg" || language == "pest" {
			examples = append(examples, docExample{line: line, language: language, grammar: body})
		} else if docStartsRule.MatchString(body) {
			t.Errorf("%s:%d: this block holds a grammar, so mark it peg", page, line)
		}
	}
	return examples
}

func (e docExample) run(t *testing.T) {
	compile := packrat.Compile
	if e.language == "pest" {
		compile = packrat.CompilePest
	}
	g, err := compile(e.grammar, grammars.Importable())
	expectations := docExpectation.FindAllStringSubmatch(e.grammar, -1)

	if faults := docError.FindAllStringSubmatch(e.grammar, -1); faults != nil {
		require.Empty(t, expectations, "a grammar with an error cannot be given input")
		var invalid *packrat.GrammarError
		require.ErrorAs(t, err, &invalid)
		require.Len(t, invalid.Problems, len(faults), "%v", err)
		for _, fault := range faults {
			assert.ErrorContains(t, err, fault[1])
		}
		return
	}

	require.NoError(t, err)
	require.NotEmpty(t, expectations, `the example needs a comment such as: // "ab" matches`)
	for _, expectation := range expectations {
		for _, mode := range []packrat.MemoMode{packrat.MemoAuto, packrat.MemoAll, packrat.MemoOff} {
			checkDocExpectation(t, g, mode, expectation[1])
		}
	}
}

func checkDocExpectation(t *testing.T, g *packrat.Grammar, mode packrat.MemoMode, expectation string) {
	t.Helper()
	where := fmt.Sprintf("%s (memo mode %v)", expectation, mode)
	quoted, err := strconv.QuotedPrefix(expectation)
	require.NoError(t, err, where)
	input, err := strconv.Unquote(quoted)
	require.NoError(t, err, where)
	claim := strings.TrimSpace(expectation[len(quoted):])

	tree, err := g.Parse(input, packrat.Memoize(mode))
	switch {
	case claim == "matches":
		require.NoError(t, err, where)
	case strings.HasPrefix(claim, "gives "):
		require.NoError(t, err, where)
		assert.Equal(t, claim, "gives "+tree.String(), where)
	case strings.HasPrefix(claim, "fails at "):
		var mismatch *packrat.SyntaxError
		require.ErrorAs(t, err, &mismatch, where)
		assert.Equal(t, claim, fmt.Sprint("fails at ", mismatch.Offset), where)
	case strings.HasPrefix(claim, "says "):
		require.ErrorContains(t, err, strings.TrimPrefix(claim, "says "), where)
	default:
		require.Fail(t, `want "matches", "gives TREE", "fails at N" or "says TEXT"`, where)
	}
}
