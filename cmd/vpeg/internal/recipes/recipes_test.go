package recipes_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/recipes"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

const cookbook = "../../../../docs/cookbook.md"

// The expectations in the grammars' comments are run with those of all the
// other documents, by package packrat's tests.
func TestRecipesMatchTheirInputs(t *testing.T) {
	for _, recipe := range recipes.All() {
		t.Run(recipe.Name, func(t *testing.T) {
			g, err := packrat.Compile(recipe.Grammar, grammars.Importable())
			require.NoError(t, err)
			assert.Empty(t, g.Warnings())
			_, err = g.Parse(recipe.Input)
			assert.NoError(t, err)
		})
	}
}

func TestRecipesAreThoseOfTheCookbook(t *testing.T) {
	sections := strings.Split(readFile(t, cookbook), "\n## ")[1:]
	all := recipes.All()
	require.Len(t, all, len(sections))
	for i, recipe := range all {
		title, body, _ := strings.Cut(sections[i], "\n")
		assert.Equal(t, title, recipe.Title)
		assert.Equal(t, firstBlock(t, body, "peg"), recipe.Grammar, recipe.Name)
		assert.Equal(t, firstBlock(t, body, "text"), recipe.Input, recipe.Name)
	}
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(text)
}

// firstBlock returns the text of the first fenced block in a language.
func firstBlock(t *testing.T, markdown, language string) string {
	t.Helper()
	_, rest, found := strings.Cut(markdown, "```"+language+"\n")
	require.True(t, found, "no %s block", language)
	block, _, _ := strings.Cut(rest, "```")
	return block
}
