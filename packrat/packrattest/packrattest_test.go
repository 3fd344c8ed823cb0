package packrattest_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/packrattest"
)

const words = "grammar\n| S <- Word (' ' Word)*\n| Word <- [a-z]+\n"

func write(t *testing.T, contents string) string {
	name := filepath.Join(t.TempDir(), "t.vtest")
	require.NoError(t, os.WriteFile(name, []byte(contents), 0o666))
	return name
}

func runOne(t *testing.T, r packrattest.Runner, contents string) packrattest.Result {
	results, err := r.RunFile(write(t, contents))
	require.NoError(t, err)
	require.Len(t, results, 1)
	return results[0]
}

func TestDocumentedFiles(t *testing.T) {
	page, err := os.ReadFile("../../docs/testing.md")
	require.NoError(t, err)
	blocks := regexp.MustCompile("(?ms)^```vtest\r?\n(.*?)^```").FindAllSubmatch(page, -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		packrattest.Runner{}.Run(t, write(t, string(block[1])))
	}
}

func TestExpectations(t *testing.T) {
	for _, c := range []struct {
		test   string
		passes bool
	}{
		{`"a b"; matches`, true},
		{`"a b"; fails`, false},
		{`"a b"; (S (Word "a") (Word "b"))`, true},
		{`"a b"; (S (Word "a") (Word "c"))`, false},
		{`"a b"; (S (Word "a" (Word "b")))`, false},
		{`"a b"; (S (Word "a"))`, false},
		{`"a b"; (S (Word) (Word))`, false},
		{`"a b"; (S 0 3 (Word 0 1) (Word 2 3))`, true},
		{`"a b"; (S 0 3 (Word 0 1) (Word 1 3))`, false},
		{`"a b"; rule Word; prefix; (Word "a")`, true},
		{`"a b"; rule Nonesuch; fails`, false},
		{`"a b"`, false},
		{`"a 1"; matches`, false},
		{`"a 1"; (S (Word "a"))`, false},
		{`"a 1"; fails`, true},
		{`"a 1"; fails at 1:3`, true},
		{`"a 1"; fails at 1:2`, false},
		{`"a 1"; fails at 1:3: found "1"`, true},
		{`"a 1"; fails at 1:3: found "2"`, false},
		{`invalid`, false},
	} {
		result := runOne(t, packrattest.Runner{}, words+"test t\n"+strings.ReplaceAll(c.test, ";", "\n"))
		assert.Equal(t, c.passes, result.Err == nil, "%s: %v", c.test, result.Err)
	}
}

func TestInvalidGrammars(t *testing.T) {
	const head = "grammar\n| S <- A B\ntest t\n"
	assert.NoError(t, runOne(t, packrattest.Runner{}, head+"invalid at 1:8: undefined rule B").Err)
	assert.ErrorContains(t, runOne(t, packrattest.Runner{}, head+"invalid at 1:7").Err, "+ invalid at 1:6: undefined rule A")

	_, err := packrattest.Runner{Update: true}.RunFile(write(t, head+"\"\"\nfails"))
	assert.ErrorContains(t, err, "t.vtest:2:10: undefined rule B")
	_, err = packrattest.Runner{}.RunFile(write(t, "grammar absent.peg\ntest t\ninvalid"))
	assert.ErrorIs(t, err, os.ErrNotExist, "a missing grammar is not an invalid one")
}

func TestOptions(t *testing.T) {
	const file = "grammar\n| S <- #\\a=. #\\a{twice}\ntest t\n\"xxx\"\nmatches"
	r := packrattest.Runner{Compile: []packrat.CompileOption{packrat.Transform("twice", func(s string) string { return s + s })}}
	assert.NoError(t, runOne(t, r, file).Err)

	r.Parse, r.Update = []packrat.Option{packrat.MaxInputSize(1)}, true
	result := runOne(t, r, file)
	assert.ErrorAs(t, result.Err, new(*packrat.LimitError))
	assert.False(t, result.Updated)
}

func TestUpdateKeepsTheFormOfTheFile(t *testing.T) {
	saved := func(first, second, third string) string {
		return "\uFEFF" + strings.ReplaceAll(words+"test spans\n\t\"ab\"\n\t"+first+
			"\n# kept\ntest words\n \"1\"\n "+second+"\ntest last\n\"a b c d e f g\""+third, "\n", "\r\n")
	}
	name := write(t, saved("(S 0 1\n\t  (Word 0 1))", "fails at 1:1: stale", ""))
	_, err := packrattest.Runner{Update: true}.RunFile(name)
	require.NoError(t, err)
	got, err := os.ReadFile(name)
	require.NoError(t, err)
	tree := "\n(S"
	for _, word := range strings.Fields("a b c d e f g") {
		tree += "\n  (Word \"" + word + "\")"
	}
	assert.Equal(t, saved("(S 0 2 (Word 0 2))", `fails at 1:1: expected a word, found "1"`, tree+")"), string(got))
}

func TestUpdateLeavesAReadOnlyFile(t *testing.T) {
	name := write(t, words+"test t\n\"a\"")
	require.NoError(t, os.Chmod(name, 0o444))
	_, err := packrattest.Runner{Update: true}.RunFile(name)
	assert.ErrorIs(t, err, os.ErrPermission)
}

func TestDiffShowsOnlyWhatIsNear(t *testing.T) {
	leaves := strings.Repeat(` (Word "a")`, 100)
	input := strings.Repeat("a ", 100) + "b" + strings.Repeat(" a", 100)
	result := runOne(t, packrattest.Runner{}, words+"test t\n\""+input+"\"\n(S"+leaves+` (Word "c")`+leaves+")")
	around := strings.Repeat("\n    (Word \"a\")", 3)
	assert.EqualError(t, result.Err, "the result differs (- expected, + got)"+around+"\n-   (Word \"c\")\n+   (Word \"b\")"+around)
}

// TestRunFails runs itself in another process, where it is meant to fail.
func TestRunFails(t *testing.T) {
	if pattern := os.Getenv("FAILING_PATTERN"); pattern != "" {
		packrattest.Runner{}.Run(t, pattern)
		return
	}
	for pattern, want := range map[string]string{
		"testdata/*.txt":    "--- FAIL: TestRunFails/mistaken.txt/an_expectation_that_is_wrong",
		"testdata/*.absent": "no file matches",
		"example_test.go":   "example_test.go:1: a line cannot begin",
	} {
		child := exec.Command(os.Args[0], "-test.run=^TestRunFails$")
		child.Env = append(os.Environ(), "FAILING_PATTERN="+pattern)
		out, err := child.CombinedOutput()
		assert.Error(t, err, pattern)
		assert.Contains(t, string(out), want)
	}
}
