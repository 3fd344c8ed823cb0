package grammars_test

import (
	"fmt"
	"log"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/grammars"
)

func ExampleLoad() {
	g, err := grammars.Load("rust-tokens")
	if err != nil {
		log.Fatal(err)
	}
	tree, err := g.Parse(`let s = r#"say "hi""#;`)
	if err != nil {
		log.Fatal(err)
	}
	for token := range tree.Root().Children() {
		fmt.Println(token.Name(), token.Text())
	}
	// Output:
	// Identifier let
	// Identifier s
	// Punctuation =
	// RawString r#"say "hi""#
	// Punctuation ;
}

func ExampleNames() {
	fmt.Println(grammars.Names())
	// Output: [c csharp-strings json lua notation python resp rust-tokens xml yaml]
}

func TestPageHasEveryGrammar(t *testing.T) {
	page, err := os.ReadFile("../../docs/grammars.md")
	require.NoError(t, err)
	for _, name := range grammars.Names() {
		assert.Contains(t, string(page), "(../packrat/grammars/"+name+".peg)")
	}
}
