// Package packrattest runs the test files of "vpeg test" from Go:
//
//	func TestGrammar(t *testing.T) {
//		packrattest.Runner{}.Run(t, "testdata/*.vtest")
//	}
//
// A test file holds named inputs, each with the tree or the error that is
// expected. docs/testing.md describes the format.
package packrattest

import (
	"path/filepath"
	"regexp"
	"testing"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/internal/vtest"
)

// Runner runs test files. The zero Runner is ready to use.
type Runner struct {
	// Compile holds options for every grammar, such as [packrat.Transform].
	Compile []packrat.CompileOption
	// Parse holds options for every input, such as [packrat.Memoize].
	Parse []packrat.Option
	// Update rewrites the expectations that are missing or not met.
	Update bool
	// Only, if it is set, leaves out the tests whose names it does not match.
	Only *regexp.Regexp
}

// Result is how one test went.
type Result struct {
	Name string
	// Line is where the test begins in its file.
	Line int
	// Err is nil if the test passed or was updated. Otherwise it shows how the
	// result differs, or is what kept the test from running.
	Err     error
	Updated bool
	// Change shows what an update did to the expectation, in lines that begin with "-" and "+".
	Change string
}

// Run runs the files that match a pattern of [filepath.Glob], with a subtest for
// each file and for each test in it. It fails if there is no such file.
func (r Runner) Run(t *testing.T, pattern string) {
	t.Helper()
	files, err := filepath.Glob(pattern)
	if err != nil || len(files) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Helper()
			results, err := r.RunFile(file)
			if err != nil {
				t.Error(err)
			}
			for _, result := range results {
				t.Run(result.Name, func(t *testing.T) {
					t.Helper()
					if result.Err != nil {
						t.Errorf("%s:%d: %v", file, result.Line, result.Err)
					} else if result.Updated {
						t.Logf("%s:%d: updated\n%s", file, result.Line, result.Change)
					}
				})
			}
		})
	}
}

// RunFile runs the tests of one file, and returns their results in order. The
// error is about the file or one of its grammars, and never about a failed test.
func (r Runner) RunFile(name string) ([]Result, error) {
	file, err := vtest.Read(name)
	if err != nil {
		return nil, err
	}
	run := fileRun{Runner: r, file: file, updates: map[*vtest.Test]vtest.Expectation{}}
	for _, grammar := range file.Grammars {
		if err := run.grammar(grammar); err != nil {
			return nil, err
		}
	}
	if len(run.updates) > 0 {
		if err := replaceFile(name, file.Rewrite(run.updates)); err != nil {
			return nil, err
		}
	}
	return run.results, nil
}
