package packrat_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

func TestPredicate(t *testing.T) {
	broken := errors.New("broken")
	g := packrat.MustCompile(`S <- 'x' (where(short{trim}, [a-z ]+) / '!' where(broken, .))`,
		packrat.Predicate("short", func(text string) bool { return len(text) < 3 }),
		packrat.Predicate("broken", func(string) bool { panic(broken) }))
	_, err := g.Parse("x ab ")
	require.NoError(t, err)

	_, err = g.Parse("xabc")
	var mismatch *packrat.SyntaxError
	require.ErrorAs(t, err, &mismatch)
	assert.Equal(t, 1, mismatch.Offset)

	_, err = g.Parse("x!a")
	assert.ErrorIs(t, err, broken)
	assert.ErrorContains(t, err, "predicate broken panicked")

	_, err = packrat.Compile(`S <- where(shrot, .)`, packrat.Predicate("short", func(string) bool { return true }))
	assert.ErrorContains(t, err, "did you mean short?")
}

func stepsToMatch(t *testing.T, src, input string, mode packrat.MemoMode) (int64, error) {
	t.Helper()
	var stats packrat.Stats
	_, err := packrat.MustCompile(src).Parse(input, packrat.Statistics(&stats), packrat.Memoize(mode))
	return stats.Steps, err
}

func TestCountsCostNothingForTheirSize(t *testing.T) {
	const blob = `S <- #\n=[0-9]+ ':' Data:%x00-FF{@n} ','`
	for _, c := range []struct {
		src, input string
		matches    bool
	}{
		{blob, "1000000:" + strings.Repeat("é", 500_000) + ",", true},
		{blob, "4294967296:" + strings.Repeat("é", 500_000), false},
		{`S <- #\n=[0-9]+ ('x' / 'y' 'z'){@n}`, "99999999999999999999x", false},
		{`S <- #\n=[0-9]+ ('x'?){@n} '.'`, "99999999999999999999xx.", true},
	} {
		for _, mode := range []packrat.MemoMode{packrat.MemoAuto, packrat.MemoAll, packrat.MemoOff} {
			steps, err := stepsToMatch(t, c.src, c.input, mode)
			if assert.Less(t, steps, int64(1000), c.src); c.matches {
				assert.NoError(t, err, c.src)
			} else {
				assert.ErrorAs(t, err, new(*packrat.SyntaxError), c.src)
			}
		}
	}
}

func TestACountOfEmptyNodesMeetsALimit(t *testing.T) {
	_, err := packrat.MustCompile(`S <- #\n=[0-9]+ (x:''){@n}`).Parse("99999999999", packrat.MaxMemory(1<<20))
	assert.ErrorAs(t, err, new(*packrat.LimitError))
}

func TestNewFormsTakeLinearWork(t *testing.T) {
	for src, input := range map[string]func(n int) string{
		`S <- (#\all+=[a-z] ',')*`:                       func(n int) string { return strings.Repeat("a,b,", n) },
		`S <- (#\all+=[a-z] '!' / #\all+=[a-z] ',')*`:    func(n int) string { return strings.Repeat("a,b,", n) },
		`S <- #\(#\in+='- ' S) / 'a'`:                    func(n int) string { return strings.Repeat("- ", n) + "a" },
		`S <- PUSH([a-z])* '=' each(x, #\x)`:             func(n int) string { return strings.Repeat("a", n) + "=" + strings.Repeat("a", n) },
		"S <- #\\n=`1` ('a'{@n,} '!' / .)*":              func(n int) string { return strings.Repeat("a", n) },
		`S <- (%x80-FF* '!' / %x00-FF)*`:                 func(n int) string { return strings.Repeat("é", n) },
		`S <- isolate(#~k, '{' #~k+=. #~all+=. S?) '}'?`: func(n int) string { return strings.Repeat("{ab", n) },
	} {
		short, err := stepsToMatch(t, src, input(1000), packrat.MemoAuto)
		require.NoError(t, err, src)
		long, err := stepsToMatch(t, src, input(20_000), packrat.MemoAuto)
		require.NoError(t, err, src)
		assert.Less(t, long, 24*short, src)
	}
}

func TestRulesTellOfTheNewForms(t *testing.T) {
	g := packrat.MustCompile(`
		S <- Append Count Ahead Local Each Set<#\t>
		Append <- #\a+=@b
		Count <- 'x'{@n} above(m, .)
		Ahead <- ahead(#~s+=.)
		Local <- isolate(#\a, scope(#\b, #\a #\b #\a=. #\b=. #\c=.))
		Each <- each(x, #\x #\y=.)
		Set<#\v> <- #\v=.`)
	var got []string
	for _, r := range g.Rules()[1:] {
		got = append(got, r.Name+" reads "+strings.Join(r.Reads, " ")+"; writes "+strings.Join(r.Writes, " "))
	}
	assert.Equal(t, []string{
		`Append reads #\a #\b; writes #\a`,
		`Count reads #\n #\m; writes `,
		`Ahead reads ; writes #~s`,
		`Local reads #\b; writes #\c`,
		`Each reads stack; writes #\y`,
		`Set reads ; writes #\t`,
	}, got)
}
