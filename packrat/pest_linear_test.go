package packrat_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

const pestUnclosedTags = `
	document = { SOI ~ element* ~ EOI }
	element  = { "<" ~ PUSH(name) ~ ">" ~ element* ~ "</" ~ POP ~ ">" | "<" ~ name ~ ">" }
	name     = @{ ASCII_ALPHANUMERIC+ }`

const pestSpacing = `
	WHITESPACE = _{ " " }
	COMMENT    = _{ "/*" ~ (!"*/" ~ ANY)* ~ "*/" }`

// In each input, @ is a different number in each repeat.
var pestFamilies = []struct {
	name, grammar, repeated, last string
	fails                         bool
}{
	{name: "unclosed tags", grammar: pestUnclosedTags, repeated: "<t@>"},
	{name: "unclosed tags with white space", grammar: pestUnclosedTags + pestSpacing, repeated: "< t@ > /* */ "},
	{name: "some tags closed", grammar: pestUnclosedTags + pestSpacing, repeated: "<p@> <b></b> "},
	{name: "unclosed tags and a stray end", grammar: pestUnclosedTags + pestSpacing, repeated: "<t@> ", last: "</x>", fails: true},
	{
		name: "unclosed tags in a + loop",
		grammar: `
			document = { element+ }
			element  = { open ~ element+ ~ close | open ~ DROP }
			open     = ${ "<" ~ PUSH(ASCII_ALPHANUMERIC+) ~ ">" }
			close    = ${ "</" ~ POP ~ ">" }` + pestSpacing,
		repeated: "<t@> ", last: "<t>",
	},
	{
		name: "unterminated raw strings",
		grammar: `
			text = { (raw | ANY)* }
			raw  = @{ "r" ~ PUSH("#"+) ~ "\"" ~ (!("\"" ~ PEEK) ~ ANY)* ~ "\"" ~ POP }`,
		repeated: `r#" `,
	},
	{name: "unterminated comments", grammar: `text = { ANY* }` + pestSpacing, repeated: "/* @"},
	{name: "white space before each alternative", grammar: `text = ${ (pair | ANY)* } pair = !{ " " ~ "=" }` + pestSpacing, repeated: " "},
	{name: "left recursion", grammar: `sum = { sum ~ "+" ~ n | n } n = @{ ASCII_DIGIT+ }` + pestSpacing, repeated: "@ + ", last: "1"},
}

func TestPestGrammarsAreLinear(t *testing.T) {
	const allowedGrowth = 1.2
	for _, family := range pestFamilies {
		t.Run(family.name, func(t *testing.T) {
			g, err := packrat.CompilePest(family.grammar)
			require.NoError(t, err)
			stepsPerRepeat := func(n int) float64 {
				var stats packrat.Stats
				_, err := g.Parse(pestRepeat(family.repeated, n)+family.last, packrat.Statistics(&stats))
				if family.fails {
					require.ErrorAs(t, err, new(*packrat.SyntaxError))
				} else {
					require.NoError(t, err)
				}
				return float64(stats.Steps) / float64(n)
			}
			small, large := stepsPerRepeat(1_000), stepsPerRepeat(30_000)
			t.Logf("%.1f → %.1f steps for each repeat", small, large)
			require.Positive(t, small)
			assert.LessOrEqual(t, large, allowedGrowth*small)
		})
	}
}

func pestRepeat(pattern string, n int) string {
	var input strings.Builder
	for i := range n {
		input.WriteString(strings.ReplaceAll(pattern, "@", fmt.Sprintf("%05d", i)))
	}
	return input.String()
}

func TestPestGrammarsTakeDeepInput(t *testing.T) {
	const depth = 1_000_000
	g, err := packrat.CompilePest(`list = { "[" ~ list* ~ "]" }` + pestSpacing)
	require.NoError(t, err)
	opened := strings.Repeat("[", depth)

	tree, err := g.Parse(opened + strings.Repeat("]", depth))
	require.NoError(t, err)
	assert.Equal(t, depth, tree.Len())

	_, err = g.Parse(opened)
	assert.EqualError(t, err, `1:1000001: expected "]" (to close "[" at 1:1000000) or "[", found end of input`)
}
