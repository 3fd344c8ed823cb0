// Report runs all the benchmarks, and rewrites the tables and plots in docs/ and README.md.
//
//	go run -C bench/compare ./report [-quick] [-only REGEXP] [-from FILE]
//
// The results go to standard output as benchstat reads them, and the goals that they
// miss to standard error. A table or plot whose results are missing stays as it is.
package main

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"io"
	"log"
	"os"
	"path/filepath"
	"regexp"
)

// root is the repository, as seen from this module.
const root = "../.."

func main() {
	log.SetFlags(0)
	log.SetPrefix("report: ")
	quick := flag.Bool("quick", false, "run each benchmark once, to try the command")
	from := flag.String("from", "", "run nothing, and use the standard output of an earlier run in `file`")
	only := flag.String("only", "", "run only the benchmarks whose names match `regexp`, such as Corpus|Pest")
	flag.Parse()
	names, err := regexp.Compile(*only)
	if flag.NArg() > 0 || err != nil {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(names, *quick, *from); err != nil {
		log.Fatal(err)
	}
}

func run(only *regexp.Regexp, quick bool, from string) error {
	if _, err := os.Stat(filepath.Join(root, "bench", "compare")); err != nil {
		return errors.New("run this in bench/compare")
	}
	output, failed := obtain(only, quick, from)
	r, err := readResults(bytes.NewReader(output))
	if err != nil || len(r.names) == 0 {
		return cmp.Or(failed, err, errors.New("there are no results"))
	}
	files, missing := render(r)
	for name, content := range files {
		if err := os.WriteFile(name, content, 0o666); err != nil {
			return err
		}
	}
	for _, miss := range missedGoals(r) {
		log.Print(miss)
	}
	if only.String() != "" {
		return failed
	}
	return errors.Join(failed, missing)
}

func obtain(only *regexp.Regexp, quick bool, from string) ([]byte, error) {
	if from != "" {
		return os.ReadFile(from)
	}
	var output bytes.Buffer
	err := measure(io.MultiWriter(&output, os.Stdout), only, quick)
	return output.Bytes(), err
}

var plots = map[string]func(*results) ([]byte, error){"growth.svg": growthPlot, "speed.svg": speedPlot, "key.svg": keyPlot}

// render returns the new contents of each file, and what could not be drawn.
func render(r *results) (map[string][]byte, error) {
	files := map[string][]byte{}
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	missing := []error{err}
	for _, name := range append(pages, filepath.Join(root, "README.md")) {
		page, err := os.ReadFile(name)
		if err == nil && tablePattern.Match(page) {
			files[name], err = fillTables(page, r)
		}
		missing = append(missing, err)
	}
	for name, draw := range plots {
		r.err = nil
		plot, err := draw(r)
		if err = cmp.Or(r.err, err); err == nil {
			files[filepath.Join(root, "docs", name)] = plot
		}
		missing = append(missing, err)
	}
	return files, errors.Join(missing...)
}
