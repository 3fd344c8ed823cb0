package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// Fixed numbers of rounds give even slow work several tries, and keep the whole to a few minutes.
const (
	fewRounds  = 5
	manyRounds = 25
)

var suites = []struct {
	dir, pattern string
	rounds       int
}{
	{"..", "JSON|XML|Tree|Raw|Records|Walk|Start", manyRounds},
	{"..", "Family|Variant|Key|Set|Scale|Corpus|Ordinary|Recovery", fewRounds},
	{"..", "LongStream", 1},
	{"../../cmd/vpeg/internal/lsp", "KeyPress", 0}, // it has no rounds, as it reports a median
	{".", "TreeSitter|Reparse|Keeping|Typing|Pest|Peers|Typed|YAML|Unclosed", fewRounds},
}

// versions are commands whose first line of output is recorded with the results.
var versions = []struct {
	key     string
	command []string
}{
	{"go", []string{"go", "env", "GOVERSION"}},
	{"participle", []string{"go", "list", "-m", "-f", "{{.Version}}", "github.com/alecthomas/participle/v2"}},
	{"tree-sitter", []string{"go", "list", "-m", "-f", "{{.Version}}", "github.com/tree-sitter/go-tree-sitter"}},
	{"yaml", []string{"go", "list", "-m", "-f", "{{.Version}}", "go.yaml.in/yaml/v4"}},
	{"lpeg", []string{"lua5.4", "-e", `print(require("lpeg").version() .. " on " .. _VERSION)`}},
	{"pest", []string{"dpkg-query", "-W", "-f", "${source:Upstream-Version}", "librust-pest-derive-dev"}},
	{"rustc", []string{"rustc", "--version"}},
	{"python", []string{"/usr/bin/python3.11", "--version"}},
}

// measure runs the benchmarks whose names match, and writes their output. One that fails
// does not stop the others.
func measure(w io.Writer, only *regexp.Regexp, quick bool) error {
	for _, v := range versions {
		out, err := exec.Command(v.command[0], v.command[1:]...).Output()
		if err != nil {
			return fmt.Errorf("finding the version of %s (docs/performance.md lists what to install): %w", v.key, err)
		}
		line, _, _ := strings.Cut(string(out), "\n")
		fmt.Fprintf(w, "%s: %s\n", v.key, line)
	}
	rounds := fmt.Sprintf("%d, or %d where a round is short", fewRounds, manyRounds)
	if quick {
		rounds = "only one (`-quick`), so the times are rough"
	}
	fmt.Fprintf(w, "cores: %d\nrounds: %s\n", runtime.NumCPU(), rounds)
	var failures []error
	for _, suite := range suites {
		if quick {
			suite.rounds = min(suite.rounds, 1)
		}
		names := slices.DeleteFunc(strings.Split(suite.pattern, "|"), func(name string) bool { return !only.MatchString(name) })
		if len(names) == 0 {
			continue
		}
		pattern := strings.Join(names, "|")
		cmd := exec.Command("go", "test", "-run=^$", "-timeout=30m", "-bench=^Benchmark("+pattern+")", "-benchtime=1x")
		if suite.rounds > 0 {
			cmd.Args = append(cmd.Args, fmt.Sprint("-rounds=", suite.rounds))
		}
		cmd.Dir, cmd.Stdout, cmd.Stderr = suite.dir, w, os.Stderr
		cmd.Env = append(os.Environ(), "CI=true") // a missing corpus fails, and is not skipped
		if err := cmd.Run(); err != nil {
			failures = append(failures, fmt.Errorf("benchmarks %s: %w", pattern, err))
		}
	}
	return errors.Join(failures...)
}
