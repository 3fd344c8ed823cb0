package grammars_test

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

// A judge is a language's own parser. It returns its complaint, or "".
type judge func(t *testing.T, text string) string

// converse starts a program that answers each request with a line.
func converse(t *testing.T, cmd *exec.Cmd) (ask func(t *testing.T, request string) string) {
	cmd.Stderr = os.Stderr
	in, err := cmd.StdinPipe()
	require.NoError(t, err)
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		require.NoError(t, in.Close())
		require.NoError(t, cmd.Wait())
	})
	answers := bufio.NewReader(out)
	return func(t *testing.T, request string) string {
		_, err := io.WriteString(in, request)
		require.NoError(t, err)
		answer, err := answers.ReadString('\n')
		require.NoError(t, err)
		return strings.TrimSpace(answer)
	}
}

// A trial compares a grammar's verdicts with a judge's, and counts them.
type trial struct {
	t       *testing.T
	grammar *packrat.Grammar
	judge   judge
	// unchecked matches the complaints about what the grammar says it does not check.
	unchecked *regexp.Regexp

	valid, invalid, excused, disagreed int
}

func newTrial(t *testing.T, grammar string, j judge, unchecked *regexp.Regexp) *trial {
	tr := &trial{t: t, grammar: load(t, grammar), judge: j, unchecked: unchecked}
	t.Cleanup(func() {
		t.Logf("both accept %d, both refuse %d, %d fail a check that the grammar leaves out, %d other disagreements",
			tr.valid, tr.invalid, tr.excused, tr.disagreed)
	})
	return tr
}

func (tr *trial) compare(name, text string) {
	tr.t.Helper()
	complaint := tr.judge(tr.t, text)
	err := mismatch(tr.t, tr.grammar, text)
	switch {
	case err == nil && complaint == "":
		tr.valid++
	case err != nil && complaint != "":
		tr.invalid++
	case tr.unchecked != nil && tr.unchecked.MatchString(complaint):
		tr.excused++
	default:
		tr.disagreed++
		tr.t.Errorf("%s: the grammar says %v, and the real parser %q", name, err, complaint)
	}
}

// requireBothVerdicts fails a trial whose changes were all harmless, or all fatal.
func (tr *trial) requireBothVerdicts() {
	require.Positive(tr.t, tr.valid)
	require.Positive(tr.t, tr.invalid)
}

// checkEdgeCases checks the grammar on texts whose verdicts are known, and
// then, if the judge is installed, that those verdicts are right.
func checkEdgeCases(t *testing.T, grammar string, valid, invalid []string, start func(*testing.T) judge) {
	g := load(t, grammar)
	for _, text := range valid {
		assert.Nil(t, mismatch(t, g, text), "%q", text)
	}
	for _, text := range invalid {
		assert.NotNil(t, mismatch(t, g, text), "%q", text)
	}
	t.Run("real parser", func(t *testing.T) {
		ask := start(t)
		for _, text := range valid {
			assert.Empty(t, ask(t, text), "%q", text)
		}
		for _, text := range invalid {
			assert.NotEmpty(t, ask(t, text), "%q", text)
		}
	})
}

var roughToken = regexp.MustCompile(`\w+|\S`)

// damageToken damages one word or symbol of a line that is not blank.
func (m mutator) damageToken(line string) string {
	spans := roughToken.FindAllStringIndex(line, -1)
	span := spans[m.IntN(len(spans))]
	return m.replace(line, span[0], span[1])
}

// compareCopies compares up to n copies of a file, each with another line changed.
func (tr *trial) compareCopies(m mutator, path, text string, n int, change func(line string) string) {
	tr.t.Helper()
	lines := strings.SplitAfter(text, "\n")
	chosen := slices.DeleteFunc(m.Perm(len(lines)), func(i int) bool { return !roughToken.MatchString(lines[i]) })
	for _, i := range chosen[:min(n, len(chosen))] {
		changed := slices.Clone(lines)
		changed[i] = change(lines[i])
		tr.compare(fmt.Sprintf("%s with line %d as %q", path, i+1, changed[i]), strings.Join(changed, ""))
	}
}

// savedOnWindows gives a text a byte-order mark, CRLF and no final newline.
func savedOnWindows(text string) string {
	text = strings.TrimRight(strings.TrimPrefix(text, "\uFEFF"), "\r\n")
	return "\uFEFF" + strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace(text)
}
