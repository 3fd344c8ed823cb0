// Report runs all the benchmarks, and rewrites the tables and plots in docs/ and README.md.
//
//	go run -C bench/compare ./report [-quick] [-from FILE]
//
// The results go to standard output as benchstat reads them, and the goals that they
// miss to standard error.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
)

// root is the repository, as seen from this module.
const root = "../.."

func main() {
	log.SetFlags(0)
	log.SetPrefix("report: ")
	quick := flag.Bool("quick", false, "run each benchmark once, to try the command")
	from := flag.String("from", "", "run nothing, and use the standard output of an earlier run in `file`")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*quick, *from); err != nil {
		log.Fatal(err)
	}
}

func run(quick bool, from string) error {
	if _, err := os.Stat(filepath.Join(root, "bench", "compare")); err != nil {
		return errors.New("run this in bench/compare")
	}
	output, err := obtain(quick, from)
	if err != nil {
		return err
	}
	r, err := readResults(bytes.NewReader(output))
	if err != nil {
		return err
	}
	files, err := render(r)
	if err != nil {
		return err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(root, name), content, 0o666); err != nil {
			return err
		}
	}
	for _, miss := range missedGoals(r) {
		log.Print(miss)
	}
	return nil
}

func obtain(quick bool, from string) ([]byte, error) {
	if from != "" {
		return os.ReadFile(from)
	}
	var output bytes.Buffer
	err := measure(io.MultiWriter(&output, os.Stdout), quick)
	return output.Bytes(), err
}

// render returns the new contents of each file, so that none is written unless all can be.
func render(r *results) (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, name := range []string{"docs/performance.md", "README.md"} {
		page, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			return nil, err
		}
		if files[name], err = fillTables(page, r); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	var growthErr, speedErr, keyErr error
	files["docs/growth.svg"], growthErr = growthPlot(r)
	files["docs/speed.svg"], speedErr = speedPlot(r)
	files["docs/key.svg"], keyErr = keyPlot(r)
	return files, errors.Join(r.err, growthErr, speedErr, keyErr)
}
