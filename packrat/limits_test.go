package packrat_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

func limitError(t *testing.T, err error, limit string) *packrat.LimitError {
	t.Helper()
	var e *packrat.LimitError
	require.ErrorAs(t, err, &e)
	require.Equal(t, limit, e.Limit)
	return e
}

func TestDeepTreesNeedNoGoStack(t *testing.T) {
	const depth = 2_000_000
	for name, c := range map[string]struct{ grammar, input string }{
		"nested":         {`S <- '(' S ')' / 'x'`, strings.Repeat("(", depth) + "x" + strings.Repeat(")", depth)},
		"left-recursive": {`S <- S '+' / 'x'`, "x" + strings.Repeat("+", depth)},
	} {
		t.Run(name, func(t *testing.T) {
			tree, err := packrat.MustCompile(c.grammar).Parse(c.input)
			require.NoError(t, err)
			height, err := packrat.Fold(tree.Root(), func(_ packrat.Node, below []int) (int, error) {
				return append(below, -1)[0] + 1, nil
			})
			require.NoError(t, err)
			assert.Equal(t, depth, height)
			assert.Equal(t, depth+1, strings.Count(tree.String(), "(S "))
		})
	}
}

func TestMaxDepth(t *testing.T) {
	g := packrat.MustCompile(`S <- '(' S ')' / 'x'`)
	for _, mode := range modes {
		_, err := g.Match("((x))", packrat.MaxDepth(3), packrat.Memoize(mode))
		require.NoError(t, err)
		_, err = g.Match("((((x))))", packrat.MaxDepth(3), packrat.Memoize(mode), packrat.InputName("in"))
		_ = limitError(t, err, "MaxDepth")
		assert.EqualError(t, err, "in:1:4: rule S is nested too deep: the limit is 3 calls (to allow more, raise MaxDepth)")
	}
}

func TestFramesAreBoundedWhateverTheGrammar(t *testing.T) {
	g := packrat.MustCompile("S <- 'a' " + strings.Repeat("x:", 500) + "S?")
	_, err := g.Parse(strings.Repeat("a", 9000), packrat.MaxDepth(10_000))
	_ = limitError(t, err, "MaxDepth")
}

func TestReentryThroughAnEmptyText(t *testing.T) {
	for _, c := range []struct{ grammar, input, tree string }{
		{"A <- #\\y='' D?\nD <- #\\y D", "", "(A 0 0)"},
		{"A <- #\\y='' D\nD <- #\\y D 'a' / 'b'", "baa", "(A 0 3 (D 0 3 (D 0 2 (D 0 1))))"},
		// The match so far brings its own backrefs, sets and stack, and leaves the bools alone.
		{"A <- #\\y='' D !#\\v !PEEK\nD <- #\\y #\\v='' PUSH('') D !#\\v 'a' / 'b'", "ba", "(A 0 2 (D 0 2 (D 0 1)))"},
		{"A <- #\\y='' D\nD <- #\\y #?f+(D #?f? 'a') / 'b'", "ba", "(A 0 2 (D 0 2 (D 0 1)))"},
	} {
		for _, mode := range modes {
			assert.Equal(t, c.tree, parse(t, c.grammar, c.input, packrat.Memoize(mode)).String(), c.grammar)
			assert.Equal(t, c.tree, parse(t, c.grammar, c.input, packrat.Memoize(mode), packrat.Trace(func(packrat.Event) {})).String())
		}
	}
}

func TestExponentialSetsNameTheRuleAndTheSet(t *testing.T) {
	g := packrat.MustCompile(`
		S <- #~(#~d+=Name ';' S) / Name ';' S / Clause+ !.
		Clause <- '(' &((!True Literal)* True) Literal* ')'
		True <- #~d?Name / '-' !#~d?Name
		Literal <- '-'? Name ' '?
		Name <- [a-z0-9]+`)
	var input strings.Builder
	for _, pattern := range []string{"n%d;", "(n%d -n%[1]d)"} {
		for i := range 200 {
			fmt.Fprintf(&input, pattern, i)
		}
	}
	for limit, opt := range map[string]packrat.Option{"MaxMemory": packrat.MaxMemory(4 << 20), "MaxSteps": packrat.MaxSteps(1 << 20)} {
		_, err := g.Parse(input.String()+"()", opt)
		assert.Regexp(t, `rule `+limitError(t, err, limit).Rule+` has \d+ results that depend on set d \(to allow more, raise `+limit, err.Error())
	}
}

func TestAKnownVerdictStaysASyntaxError(t *testing.T) {
	g := packrat.MustCompile("Value <- Array / Number\nArray <- '[' (Value (',' Value)*)? ']'\nNumber <- [0-9]+")
	nested := func(depth int, middle string) string {
		return strings.Repeat("[", depth) + middle + strings.Repeat("]", depth)
	}
	var valid packrat.Stats
	_, err := g.Match(nested(60, "1"), packrat.Statistics(&valid), packrat.MaxDepth(100))
	require.NoError(t, err)
	for _, limit := range []packrat.Option{packrat.MaxDepth(100), packrat.MaxSteps(valid.Steps), packrat.MaxMemory(4 << 10)} {
		_, want := g.Match(nested(60, "1x"))
		_, err := g.Match(nested(60, "1x"), limit)
		require.ErrorAs(t, err, new(*packrat.SyntaxError))
		assert.Equal(t, want, err)
	}

	// This one cannot be explained within the limit, and says so.
	const depth = 200_000
	_, err = g.Match(nested(depth, "1"), packrat.Statistics(&valid))
	require.NoError(t, err)
	var e *packrat.SyntaxError
	var stats packrat.Stats
	_, err = g.Match(nested(depth, "1x"), packrat.MaxSteps(valid.Steps), packrat.Statistics(&stats))
	require.ErrorAs(t, err, &e)
	assert.Equal(t, depth+1, e.Offset)
	assert.ErrorContains(t, err, "raise MaxSteps")
	assert.Less(t, stats.Steps, valid.Steps+2<<20)
}

// A limit can fall at any instruction, and the machine must take up from there.
func TestStepsDoNotDependOnWhereTheLimitsAreChecked(t *testing.T) {
	g := packrat.MustCompile(tags)
	for padding := range 64 {
		input := "<r>" + strings.Repeat("x", padding) + strings.Repeat("<a>b<c></c></a>", 2000) + "</r>"
		tree, err := g.Parse(input)
		require.NoError(t, err)
		assert.Equal(t, 2+min(padding, 1)+5*2000, tree.Len())
	}
}

func TestWhatCanGrowIsBounded(t *testing.T) {
	doubling := "S <- A0\nA40 <- ''\n"
	for i := range 40 {
		doubling += fmt.Sprintf("A%d <- A%d A%[2]d\n", i, i+1)
	}
	for name, grammar := range map[string]string{
		"nodes":            `S <- ((x:''){1000000} .)*`,
		"shared nodes":     doubling,
		"stack":            "S <- (PUSH(`a`){1000000} .)*",
		"transform":        `S <- #\v{` + strings.Repeat("replace 'a' 'aaaa' | ", 40) + `trim}=.*`,
		"transformed text": `S <- (&#\v=.* PUSH(.) (&(#\w{upper}=.*) #~s{replace 'a' '` + strings.Repeat("b", 1000) + `'}+=.{,50}))*`,
	} {
		t.Run(name, func(t *testing.T) {
			_, err := packrat.MustCompile(grammar).Parse(strings.Repeat("a", 100_000), packrat.MaxMemory(8<<20), packrat.Prefix())
			_ = limitError(t, err, "MaxMemory")
		})
	}
}

func TestExplainingALongMatchNeedsNoMemory(t *testing.T) {
	g := packrat.MustCompile(`S <- 'x' / '"' Character* '"'; Character "a character" <- [^"]`)
	_, err := g.Match(`"`+strings.Repeat("a", 100_000), packrat.MaxMemory(1<<16))
	require.ErrorAs(t, err, new(*packrat.SyntaxError))
	assert.NotContains(t, err.Error(), "MaxMemory")
}

func TestMaxInputSize(t *testing.T) {
	_, err := packrat.MustCompile(`S <- .*`).Match("abc", packrat.MaxInputSize(2))
	assert.EqualValues(t, 2, limitError(t, err, "MaxInputSize").Max)
}

func TestGrammarLimits(t *testing.T) {
	for limit, c := range map[string]struct {
		src    string
		raised packrat.CompileOption
	}{
		"MaxGrammarSize":    {"S <- 'a'" + strings.Repeat(" ", 1<<20), packrat.MaxGrammarSize(2 << 20)},
		"MaxGrammarNesting": {"S <- " + strings.Repeat("(", 1500) + "'a'" + strings.Repeat(")?", 1500), packrat.MaxGrammarNesting(5000)},
		"MaxRepetition":     {"S <- (('a'?){1000}){2000}", packrat.MaxRepetition(2_000_000)},
	} {
		_, err := packrat.Compile(c.src)
		_ = limitError(t, err, limit)
		require.ErrorAs(t, err, new(*packrat.GrammarError))
		assert.ErrorContains(t, err, "raise "+limit)
		g, err := packrat.Compile(c.src, c.raised)
		require.NoError(t, err)
		_, err = g.Match("a")
		assert.NoError(t, err)
	}
	_, err := packrat.Compile("S <- T<'a' 'b'>\nT<e> <- e e e", packrat.MaxExpansion(3))
	_ = limitError(t, err, "MaxExpansion")
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	stop := packrat.Transform("stop", func(text string) string { cancel(); return text })
	g := packrat.MustCompile("S <- #\\v{stop}='' A\nA <- 'a' A 'b' / [a] 'a'? A 'c' / ''", stop)
	var stats packrat.Stats
	_, err := g.Match(strings.Repeat("a", 1000), packrat.Context(ctx), packrat.Memoize(packrat.MemoOff), packrat.Statistics(&stats))
	require.ErrorIs(t, err, context.Canceled)
	assert.Less(t, stats.Steps, int64(100_000))

	_, err = g.Match("", packrat.Context(ctx), packrat.Statistics(&stats))
	require.ErrorIs(t, err, context.Canceled)
	assert.Zero(t, stats.Steps)
}

func TestTransformThatPanics(t *testing.T) {
	cause := errors.New("out of ink")
	g := packrat.MustCompile(`S <- 'a' #\v{shout}=.`, packrat.Transform("shout", func(string) string { panic(cause) }))
	_, err := g.Parse("ab")
	require.ErrorIs(t, err, cause)
	assert.EqualError(t, err, "1:3: transform shout panicked: out of ink")
}
