package notation

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/internal/generate"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// layouts are as they should be, and hold every form of the notation.
var layouts = []string{
	`S <- a:A+ &'x'i ![^a] (B / .)? C{1,2} D{,@n{hex}} %x0D.0A* E^"no E" F¹ F²;` + "\n",
	`S <- #\n{lower | replace 'a' 'b'}=A #\n #\n+=@m #~s+=` + "`k`" + ` #~s-=A #~s{trim}?(A B) (#~s)? #~s{2}? #\n? (A)` + "\n",
	`S <- #?f+(A) #?f-( (A)* B ) #?f? (A) #\(A) #~( A B ) PUSH(A) PEEK (A) POP DROP match (A) #\match (A)` + "\n",
	`S <- bind(n{upper}, A) exists(s, A / B) scope(#\a, #~b, A) isolate(A B) each(n, #\n) where(odd, A) ahead(A)` + "\n",
	`S <- T<A B, T<#\w, #?g>>
T<a, #\v, #?f> "a T" <- a
`,
	`%import "json"
%import A, B from "lib.peg";

%override A <- 'a' / %super
B           <- 'b'
`,
	`pair: key:word '=' word
word: [a-z]+
    | label:word
`,
	`// About the file.

# About A.
A      ← 'a'  // one
Longer = 'b'  /* two */
VeryMuchLongerThanTheRest "and then some" <- 'c' /* three */ 'd'
`,
	`A "an a"
  <- B C
     D
   // why
   / E
B <-
  | 'on'
  | 'off'
C <- #\(
    A
    // last
) ( 'x'
  / 'y'
  ) Key<'p'
      / 'q'>
`,
}

func format(t require.TestingT, src string) string {
	out, err := Format("", src)
	require.NoError(t, err, src)
	return out
}

// respace keeps the line breaks of src, and changes all other white space that has no meaning.
func respace(src string, space func(old string) string) string {
	var out strings.Builder
	end, before := 0, Token{Kind: Comment}
	for _, t := range Tokens(src) {
		gap, text, last := src[end:t.Start], src[t.Start:t.End], src[before.Start:before.End]
		touches := variables[last] != 0 || text == "^" || last == "{" || last == "," && gap == "" ||
			(text == "<" || text == "{" || text == "(") && (before.Kind == Keyword || before.Kind >= Rule)
		if end > 0 && (gap != "" || !touches) {
			gap = space(gap)
		}
		out.WriteString(gap + text)
		end, before = t.End, t
	}
	return out.String()
}

func TestLayouts(t *testing.T) {
	for _, want := range layouts {
		assert.Equal(t, want, format(t, want))
		assert.Equal(t, want, format(t, "\n\n "+respace(want, func(old string) string {
			return " \t" + strings.Repeat("\n", strings.Count(old, "\n")*strings.Count(old, "\n")) + "  "
		})))
	}
}

func TestFormat(t *testing.T) {
	for src, want := range map[string]string{
		"A<-'a'B;Bb<-[b]{ 1, 2 }/*c*/C<-.":     "A  <- 'a' B;\nBb <- [b]{1,2}  /*c*/\nC  <- .\n",
		"/*c*/ A <- 'a'":                       "/*c*/ A <- 'a'\n",
		"\uFEFFA <- 'a' \r\n/* x\r\n y */\r\n": "A <- 'a'\r\n/* x\r\n y */\r\n",
		"A <- 'a'\rB <- 'b'":                   "A <- 'a'\nB <- 'b'\n",
		"A <- 'a'|..|'b' PEEK[..]":             "A <- 'a' |..| 'b' PEEK[..]\n",
		"A <- ahead(B) ahead <- 'x'":           "A     <- ahead (B)\nahead <- 'x'\n",
	} {
		assert.Equal(t, want, format(t, src))
	}
}

func TestFormatRefusesBadSyntax(t *testing.T) {
	_, err := Format("g.peg", "A <- 'a'\nB <- ('b'\n")
	var invalid *packrat.GrammarError
	require.ErrorAs(t, err, &invalid)
	assert.ErrorContains(t, err, `g.peg:2:6: this "(" is not closed`)
}

func TestFormatKeepsMeaningAndIsStable(t *testing.T) {
	gaps := []string{" ", " ", " ", "  ", "\t", "\n", "\n   ", "\n\n\n", "\r\n", " /* c */ ", " // c \n", "\n# c\n", " /* c\n d */ "}
	formatted := 0
	generate.Check(t, 500, func(t *rapid.T) {
		g := generate.Grammars.Draw(t, "grammar")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		if g.Pest || random.IntN(4) == 0 {
			g.Src = layouts[random.IntN(len(layouts))]
		}
		rarity := 1 + random.IntN(12)
		src := respace(g.Src, func(old string) string {
			if random.IntN(rarity) > 0 {
				return old
			}
			return gaps[random.IntN(len(gaps))] + old
		})
		before, errs := syntax.Parse(syntax.Decode(src), syntax.DefaultLimits)
		if len(errs) > 0 {
			return
		}
		out := format(t, src)
		after, errs := syntax.Parse(out, syntax.DefaultLimits)
		require.Empty(t, errs)
		require.Len(t, after.Rules, len(before.Rules))
		for i, r := range before.Rules {
			require.Equal(t, r.Name+r.Body.String(), after.Rules[i].Name+after.Rules[i].Body.String())
		}
		ink := func(text string) string { return strings.Join(strings.Fields(syntax.Decode(text)), "") }
		require.Equal(t, ink(src), ink(out), "only white space may change")
		require.Equal(t, out, format(t, out), "from\n%s", src)
		require.NotRegexp(t, `[ \t]\r?\n|\n\r?\n\r?\n|\A\s`, out)
		formatted++
	})
	assert.Greater(t, formatted, 400)
}

func TestReadyGrammarsAreFormatted(t *testing.T) {
	files, err := filepath.Glob("../grammars/*.peg")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		src, err := os.ReadFile(file)
		require.NoError(t, err)
		assert.True(t, string(src) == format(t, string(src)), "run vpeg fmt -w on %s", file)
	}
}
