package grammars_test

import (
	"errors"
	"math/rand/v2"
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
	_, err := tr.grammar.Parse(text)
	if syntaxError := new(packrat.SyntaxError); err != nil && !errors.As(err, &syntaxError) {
		require.NoError(tr.t, err, name)
	}
	switch {
	case err == nil && complaint == "":
		tr.valid++
	case err != nil && complaint != "":
		tr.invalid++
	case tr.unchecked.MatchString(complaint):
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
		_, err := g.Parse(text)
		assert.NoError(t, err, "%q", text)
	}
	for _, text := range invalid {
		_, err := g.Parse(text)
		assert.ErrorAs(t, err, new(*packrat.SyntaxError), "%q", text)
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

// damageToken deletes, doubles or replaces one token of a line, or puts one of
// extras before it. It also returns the line's number.
func damageToken(random *rand.Rand, text string, extras []string) (damaged string, line int) {
	return changeOneLine(random, text, func(line string) string {
		span := anyOf(random, roughToken.FindAllStringIndex(line, -1))
		token, extra := line[span[0]:span[1]], anyOf(random, extras)
		return line[:span[0]] + anyOf(random, []string{"", token + " " + token, extra, extra + " " + token}) + line[span[1]:]
	})
}

// changeOneLine changes a line that is not blank, if there is one.
func changeOneLine(random *rand.Rand, text string, change func(string) string) (changed string, line int) {
	lines := strings.SplitAfter(text, "\n")
	order := random.Perm(len(lines))
	first := slices.IndexFunc(order, func(i int) bool { return roughToken.MatchString(lines[i]) })
	if first < 0 {
		return text, 0
	}
	i := order[first]
	lines[i] = change(lines[i])
	return strings.Join(lines, ""), i + 1
}

func anyOf[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

// savedOnWindows gives a text a byte-order mark, CRLF and no final newline.
func savedOnWindows(text string) string {
	text = strings.TrimRight(strings.TrimPrefix(text, "\uFEFF"), "\r\n")
	return "\uFEFF" + strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace(text)
}
