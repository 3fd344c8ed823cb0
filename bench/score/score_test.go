package main

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/corpus"
	"github.com/vpeg/vpeg/bench/internal/slips"
	"github.com/vpeg/vpeg/packrat"
)

func TestMarksFindEachShortcoming(t *testing.T) {
	file := &slips.File{File: corpus.File{Text: "f(\na)\nb"}}
	slip := slips.Slip{File: file, Token: slips.Token{Start: 4, End: 5, Opener: 1}, Next: 6}
	for expected, want := range map[string]string{
		`")" after "a" at 2:1`:      "",
		`")" (to close "(" at 1:2)`: "",
		`")"`:                       " [line]",
		`"," after ")" at 2:1`:      " [sign]",
		`")" at 2:1 or _Tail`:       " [internals]",
		`")" at 2:1 or [^a]`:        " [internals]",
		`")" at 2:1, [a-z] or "_"`:  "",
		`")" at 2:1 or 3 others`:    " [others]",
	} {
		e := &packrat.SyntaxError{Offset: 5, Line: 3, Column: 1, Expected: []string{expected}, Found: `"b"`}
		assert.Equal(t, want, mark(slip, slip.Deleted(), e, 2).String(), expected)
	}
}

// The grammars with generated inputs need nothing installed.
func TestUntunedGrammarsScoreWell(t *testing.T) {
	for _, language := range slips.Languages() {
		if language.Family != "script" && language.Family != "query" {
			continue
		}
		total, err := settings{slips: 80, largest: 100_000, seed: 1}.score(io.Discard, language)
		require.NoError(t, err)
		assert.Greater(t, total.errors, 60, language.Name)
		assert.Equal(t, total.signs, total.namesSign, language.Name)
		assert.GreaterOrEqual(t, 100*total.lineOrOpener, 97*total.errors, language.Name)
		assert.Zero(t, total.internals+total.cutShort, language.Name)
	}
}
