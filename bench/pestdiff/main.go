// Pestdiff compares vpeg with the parsers that pest generates.
//
//	go run ./bench/pestdiff [-n GRAMMARS] [-seed N]
//	go run ./bench/pestdiff GRAMMAR.pest INPUT...
//
// It runs random grammars and inputs, or else each rule of one grammar on each
// input file. It prints each difference that no known fault of pest explains,
// and then exits with status 1. It needs cargo and Debian's
// librust-pest-derive-dev, and no network.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"slices"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat"
)

// batchSize is the number of parsers that rustc compiles at once.
const batchSize = 200

// A group is a grammar and the cases to run on it.
type group struct {
	Grammar string
	Cases   []testCase
}

type testCase struct{ Rule, Input string }

func main() {
	count := flag.Int("n", 400, "the number of random grammars")
	seed := flag.Uint64("seed", 1, "the seed of the random grammars")
	crates := flag.String("crates", "/usr/share/cargo/registry", "the `directory` of pest's crates")
	flag.Parse()
	log.SetFlags(0)

	var groups []group
	if flag.NArg() == 0 {
		groups = randomGroups(*seed, *count)
	} else {
		g, err := readGroup(flag.Arg(0), flag.Args()[1:])
		if err != nil {
			log.Fatal(err)
		}
		groups = []group{g}
	}
	if err := run(groups, *crates); err != nil {
		log.Fatal(err)
	}
}

// readGroup returns a case for each rule of a grammar and each input.
func readGroup(grammarFile string, inputFiles []string) (group, error) {
	src, err := os.ReadFile(grammarFile)
	if err != nil {
		return group{}, err
	}
	grammar, err := packrat.CompilePest(string(src), packrat.GrammarName(grammarFile))
	if err != nil {
		return group{}, err
	}
	g, rules := group{Grammar: string(src)}, grammar.Rules()
	for _, file := range inputFiles {
		data, err := os.ReadFile(file)
		if err != nil {
			return group{}, err
		}
		if !utf8.Valid(data) {
			return group{}, fmt.Errorf("%s is not UTF-8, which pest requires", file)
		}
		input := string(data)
		for _, rule := range rules {
			g.Cases = append(g.Cases, testCase{rule.Name, input})
		}
	}
	return g, nil
}

func run(groups []group, crates string) error {
	dir, err := os.MkdirTemp("", "pestdiff")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	h := harness{dir, crates}
	if err := h.create(); err != nil {
		return err
	}
	counts := tally{}
	for batch := range slices.Chunk(groups, batchSize) {
		differences, err := compare(h, batch, counts)
		if err != nil {
			return err
		}
		for _, d := range differences {
			fmt.Println(d)
		}
	}
	fmt.Printf("%d grammars, with these cases:\n", len(groups))
	for _, outcome := range slices.Sorted(maps.Keys(counts)) {
		fmt.Printf("%8d  %s\n", counts[outcome], outcome)
	}
	switch {
	case counts[unexplained] > 0:
		return errors.New("vpeg and pest differ")
	case counts[sameTree] == 0:
		return errors.New("no input matched in both, so no tree was compared")
	}
	return nil
}
