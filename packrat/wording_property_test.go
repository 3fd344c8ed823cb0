package packrat_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

// Random grammars have few brackets, lines or keywords, so the guesses at a slip are tried here.
func TestErrorsInDamagedTextsAreWellFormed(t *testing.T) {
	samples := map[string]string{
		"python": "def f(a, b):\n    if a:\n        return [1, {'x': \"\"\"y\n\"\"\"}]  # c\n    else:\n\tpass\n",
		"lua":    "local t = {\n  f = function(x)\n    if x then return [=[a\n]=] end -- c\n  end,\n}\n",
		"c":      "typedef int T;\nint f(T a)\n{\n\t/* c */ do {\n\t\tg(\"é\", 'x');\n\t} while (a[1]);\n}\n",
		"xml":    "<a x='1'>\r\n  <b>&amp;<!-- c --></b>\r\n</a>\r\n",
		"yaml":   "a: &x [1,\n  2]\nb:\n  - \"c\"\n  - *x\n",
	}
	strays := append(strings.Split("(){}[]<>\"'\\=,;:#é \t\r\n", ""), "\xff", "\x1b", "end", "whlie", "/*", "--")
	for name, sample := range samples {
		g, random := ready(t, name), rand.New(rand.NewPCG(1, 2))
		for range damages {
			text := sample
			for range 1 + random.IntN(3) {
				at := random.IntN(len(text) + 1)
				text = text[:at] + strings.Repeat(strays[random.IntN(len(strays))], random.IntN(2)) + text[min(at+random.IntN(4)*random.IntN(9), len(text)):]
			}
			_, err := g.Match(text)
			if e := (*packrat.SyntaxError)(nil); errors.As(err, &e) {
				requireWellFormed(t, e, text)
				_, again := g.Match(text, packrat.Memoize(packrat.MemoAll))
				require.Equal(t, err, again, "%q", text)
			}
		}
	}
}

const damages = 100

func requireWellFormed(t *testing.T, e *packrat.SyntaxError, text string) {
	about := fmt.Sprintf("%q: %v", text, e)
	require.False(t, strings.ContainsFunc(e.Error(), unicode.IsControl), about)
	require.Less(t, len(e.Error()), 400, about)
	seen := map[string]bool{"": true}
	for _, expected := range e.Expected {
		require.False(t, seen[expected], about)
		seen[expected] = true
	}
	for _, related := range e.Related {
		require.LessOrEqual(t, related.Offset, e.Offset, about)
		if strings.Contains(e.Message(), "expected ") { // and so is not the author's
			require.Contains(t, e.Message(), " at "+related.String(), about)
		}
	}
}

// The search for a name, a pair or a keyword must not be quadratic in the grammar.
func TestErrorsInHugeGrammars(t *testing.T) {
	const n = 2000
	var chain, wide, long strings.Builder
	for i := range n {
		fmt.Fprintf(&chain, "_R%d <- _R%d / 'k%d' ' '\n", i, i+1, i)
		fmt.Fprintf(&wide, "/ _R0 'w%d'", i)
		fmt.Fprintf(&long, "'(' 'k%d'? ", i)
	}
	fmt.Fprintf(&chain, "_R%d <- 'x'\n", n)
	for _, grammar := range []string{chain.String(), "S <- " + wide.String() + "\n" + chain.String(), "S <- " + long.String()} {
		require.Less(t, len(syntaxError(t, grammar, "?").Error()), 600)
	}
}
