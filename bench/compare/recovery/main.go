// Recovery scores tree-sitter on the cases that "bench/score -recover" gives vpeg, and
// prints its row of the table in docs/recovery.md.
//
//	go run -C bench/compare ./recovery
package main

import (
	"flag"
	"fmt"
	"log"
	"slices"

	"github.com/vpeg/vpeg/bench/compare/treesitter"
	"github.com/vpeg/vpeg/bench/internal/slips"
)

func main() {
	log.SetFlags(0)
	n := flag.Int("n", 1000, "make so many slips of each kind")
	largest := flag.Int("largest", 100_000, "leave out files of more `bytes`")
	seed := flag.Uint64("seed", 1, "choose the slips by this seed")
	only := flag.String("only", "python", "score this `language`: python, c or json")
	flag.Parse()
	if !slices.Contains([]string{"python", "c", "json"}, *only) {
		log.Fatalf("-only: there is no tree-sitter grammar for %s here", *only)
	}
	fmt.Print(slips.RecoveryHeading)
	for _, language := range slips.Languages() {
		if language.Name != *only {
			continue
		}
		scores, err := score(language, *n, *largest, *seed)
		if err != nil {
			log.Fatalf("%s: %v", language.Name, err)
		}
		fmt.Print(language.Row("tree-sitter-"+language.Name, scores))
	}
}

func score(language slips.Language, n, largest int, seed uint64) ([]slips.Score, error) {
	g, err := language.Grammar()
	if err != nil {
		return nil, err
	}
	files, err := language.Files(g, largest)
	if err != nil {
		return nil, err
	}
	parser := treesitter.NewParser(language.Name)
	defer parser.Close()
	return language.ScoreRecovery(g, files, n, seed, func(text string) (slips.Recovered, error) {
		tree := parser.Parse(text)
		defer tree.Close()
		return read(tree), nil
	}, func(slips.Case, bool) {})
}

// read counts the ERROR and missing nodes that lie within no ERROR. A tree that has
// an error and shows none of them counts as one.
func read(tree *treesitter.Tree) (r slips.Recovered) {
	within := -1 // the depth of the ERROR around the node
	for n := range tree.All() {
		if n.Depth <= within {
			within = -1
		}
		if within < 0 && (n.Missing || n.Kind == "ERROR") {
			r.Errors, within = r.Errors+1, n.Depth
		}
		if n.Kind == "function_definition" {
			r.Functions = append(r.Functions, slips.Span{Start: n.Start, End: n.End})
		}
	}
	if tree.HasError() {
		r.Errors = max(r.Errors, 1)
	}
	return r
}
