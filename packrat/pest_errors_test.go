package packrat_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

const pestSettings = `
	WHITESPACE = _{ " " | "\t" }
	COMMENT    = _{ "#" ~ (!NEWLINE ~ ANY)* }

	file    =  { SOI ~ (setting ~ NEWLINE)* ~ EOI }
	setting =  { key ~ "=" ~ value }
	key     = @{ !boolean ~ ASCII_ALPHA ~ (ASCII_ALPHANUMERIC | "_")* }
	value   = _{ number | boolean | raw | list }
	list    =  { "[" ~ (value ~ ("," ~ value)*)? ~ "]" }
	boolean =  { "true" | "false" }
	number  = @{ digits ~ ("." ~ digits)? }
	digits  =  { ASCII_DIGIT+ }
	raw     = ${ PUSH("'"+) ~ word ~ fence }
	word    = @{ LETTER+ }
	fence   =  { POP }`

func TestPestSyntaxErrorWording(t *testing.T) {
	g, err := packrat.CompilePest(pestSettings)
	require.NoError(t, err)
	for _, c := range []struct{ name, input, want string }{
		{"the rules behind a silent one", "a = ?", `1:5: expected a value, found "?"`},
		{"the outermost rule", "a = 1\n?", `2:1: expected a setting or end of input, found "?"`},
		{"not the start rule", "?", `1:1: expected a setting or end of input, found "?"`},
		{"no white space or comment", "a  1", `1:4: expected "=", found "1"`},
		{"within a token", "a = 1.x", `1:7: expected a digit, found "x"`},
		{"not the tail of a token", "a?", `1:2: expected "=", found "?"`},
		{"not an optional part of a token", "a = [1?", `1:7: expected "]" (to close "[" at 1:5) or ",", found "?"`},
		{"NEWLINE", "a = [] 2", `1:8: expected the end of the line, found "2"`},
		{"a predicate", "true = 1", `1:1: expected a setting or end of input, found "true"`},
		{"the stack", "a = ''x'", `1:8: expected "''" (to close "''" at 1:5), found "'"`},
	} {
		for _, mode := range modes {
			_, err := g.Parse(c.input, packrat.Memoize(mode))
			assert.EqualError(t, err, c.want, c.name)
		}
	}
}

// The variants and helpers that lowering makes have names that no user wrote.
func TestPestRulesKeepTheirNames(t *testing.T) {
	g, err := packrat.CompilePest(pestSettings)
	require.NoError(t, err)
	assert.Empty(t, g.Warnings())
	var listed []string
	for _, rule := range g.Rules() {
		listed = append(listed, rule.Name)
	}
	assert.Equal(t, []string{"WHITESPACE", "COMMENT", "file", "setting", "key", "value", "list", "boolean", "number", "digits", "raw", "word", "fence"}, listed)

	traced := map[string]bool{}
	_, err = g.Parse("a = [1.5, 'x'] # c\n", packrat.Trace(func(e packrat.Event) { traced[e.Rule] = true }))
	require.NoError(t, err)
	assert.Len(t, traced, len(listed))
	for _, name := range listed {
		assert.True(t, traced[name], name)
	}
}

func TestPestGrammarErrorsPointIntoTheSource(t *testing.T) {
	_, err := packrat.CompilePest("list = @{ item+ }\nitem = { naem ~ gap* }\ngap = { \" \"? }\nname = { EMOJI }\n", packrat.GrammarName("g.pest"))
	var invalid *packrat.GrammarError
	require.ErrorAs(t, err, &invalid)
	require.Len(t, invalid.Problems, 3, "%v", err)
	assert.Equal(t, "g.pest:2:10: undefined rule naem; did you mean name?", invalid.Problems[0].String())
	assert.Equal(t, "g.pest:2:17: this repetition would never end: gap can match without consuming anything", invalid.Problems[1].String())
	assert.Contains(t, invalid.Problems[2].String(), "g.pest:4:10: the Unicode property EMOJI is not in Go's tables")
}
