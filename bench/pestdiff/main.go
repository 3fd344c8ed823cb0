// Pestdiff compares vpeg with the parsers that pest generates.
//
//	go run ./bench/pestdiff [-n GRAMMARS] [-seed N] [FILE.json...]
//
// It runs random grammars and inputs or, given files like testdata/pest-cases.json,
// their cases. It prints each difference that no known fault of pest explains,
// and then exits with status 1. It needs cargo and Debian's
// librust-pest-derive-dev, and no network.
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"slices"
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

	groups, err := readGroups(flag.Args())
	if err != nil {
		log.Fatal(err)
	}
	if flag.NArg() == 0 {
		groups = randomGroups(*seed, *count)
	}
	if err := run(groups, *crates); err != nil {
		log.Fatal(err)
	}
}

func readGroups(files []string) ([]group, error) {
	var all []group
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		var groups []group
		if err := json.Unmarshal(data, &groups); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		all = append(all, groups...)
	}
	return all, nil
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
	if counts[unexplained] > 0 {
		return errors.New("vpeg and pest differ")
	}
	return nil
}
