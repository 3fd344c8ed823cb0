package grammars_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

// A mutator damages texts in the same way on every run.
type mutator struct {
	*rand.Rand
	pieces []string // what it may put in
}

func newMutator(pieces ...string) mutator {
	return mutator{rand.New(rand.NewPCG(1, 2)), pieces}
}

func (m mutator) oneOf(texts ...string) string { return texts[m.IntN(len(texts))] }

// replace returns text with text[start:end] dropped, doubled, or displaced by a piece.
func (m mutator) replace(text string, start, end int) string {
	old, piece := text[start:end], m.oneOf(m.pieces...)
	return text[:start] + m.oneOf("", "", old+old, piece, piece+old) + text[end:]
}

// mutate damages up to three bytes of text.
func (m mutator) mutate(text string) string {
	start := m.IntN(len(text))
	return m.replace(text, start, min(start+1+m.IntN(3), len(text)))
}

// copies scales a number of damaged copies up for VPEG_FULL_CORPUS=1.
func (mutator) copies(n int) int {
	if os.Getenv("VPEG_FULL_CORPUS") == "1" {
		return 10 * n
	}
	return n
}

// mismatch returns nil if g matches the input. Any error but a syntax error ends the test.
func mismatch(t testing.TB, g *packrat.Grammar, input string) *packrat.SyntaxError {
	t.Helper()
	_, err := g.Parse(input)
	var syntax *packrat.SyntaxError
	if !errors.As(err, &syntax) {
		require.NoError(t, err)
	}
	return syntax
}
