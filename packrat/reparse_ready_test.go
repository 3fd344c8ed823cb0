package packrat

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A readyText is a file for a ready grammar: a head, any number of copies of a body, and a foot.
type readyText struct {
	grammar          string
	head, body, foot string
	// swaps are pairs of a pattern, and what may replace a match of it.
	swaps []string
}

func (r readyText) compile(t *testing.T) *Grammar {
	g, err := CompileFile("grammars/" + r.grammar + ".peg")
	require.NoError(t, err)
	return g
}

func (r readyText) ofSize(bytes int) string {
	return r.head + strings.Repeat(r.body, bytes/len(r.body)) + r.foot
}

var readyTexts = []readyText{
	{"python", "", `class Shape(Base):
    """A doc string, with 'quotes'."""
    def area(self, scale=1):
        if self.sides[0] > 2:
            return f"{self.name!r}" + 'x' * (scale - 1)
        for side in self.sides:
            total = {"word": [side,
                             2]}
print(Shape().area())
`, "", []string{"(?m)^    ", "", "(?m)^", "    ", "(?m)^    ", "\t", `"""`, "", "word", `"""`, "'", `"`, `\)`, "", ":", "", "(?m)^print", "if x:\n  print"}},
	{"c", "typedef int T;\n", `struct point { T x, *y; };
int word(T a, int b) {
  T * p;
  U * q;
  { int T = (U) - 1; T * b; }
  for (T i = 0; i < b; i++) if (sizeof(T) > 2) return (T) - a; else f("s", 'c');
}
`, "", []string{"(?m)^struct", "typedef int U;\nstruct", "(?m)^struct", "typedef long unused;\nstruct", "typedef int .;", "", "  T \\* p;", "typedef T U;", "int T =", "int V =", "(?m)^int", "int U;\nint", ";", "", `"`, ""}},
	{"xml", "<root>\n", `  <item id="1" name='word'><b>some &amp; text</b><br/>
    <!-- a comment --><list><li>one</li><li><![CDATA[two]]></li></list>
  </item>
`, "</root>", []string{"<b>", "<i>", "</b>", "</i>", "<list>", "<list><list>", "</list>", "", "<!--", "", "<br/>", "<!--", `"`, "'", "root", "top"}},
	{"lua", "", `local function word(a, ...)
  local s = [==[ long ]] text ]==] .. "short" --[[ comment ]]
  if a > 1 then return { a, b = f(s)[2] } end
end
`, "", []string{`\[==\[`, "[=[", `\]==\]`, "]=]", `--\[\[`, "--[=[", "end", "", `"`, "", "then", "then do"}},
	{"yaml", "", `- name: word
  list:
    - [1, "two", {three: 3}]
    - key: &a value
      text: |
        some lines
          of text
`, "", []string{"(?m)^  ", "", "(?m)^", "  ", `"`, "", `\|`, ">-", `\]`, "", "(?m)^- ", "---\n- "}},
	{"json", `{"data": [`, `{"word": [1, 2.5, true], "inner": {"text": "a \" b", "none": null}},
`, "0]}", []string{`"`, "", `\[`, "[[", `\]`, "]]", ",", "", `\{`, ""}},
}

func TestReparseReadyGrammars(t *testing.T) {
	for i, r := range readyTexts {
		t.Run(r.grammar, func(t *testing.T) {
			g, random := r.compile(t), rand.New(rand.NewPCG(uint64(i), 0))
			swaps := append([]string{"word", "words", "[a-z]", "q", "\n", "\n\n"}, r.swaps...)
			swap := func(text string) (Edit, string) {
				for {
					pair := swaps[random.IntN(len(swaps)/2)*2:]
					if found := regexp.MustCompile(pair[0]).FindAllStringIndex(text, -1); found != nil {
						at := found[random.IntN(len(found))]
						return Edit{Start: at[0], OldEnd: at[1]}, pair[1]
					}
				}
			}
			var shared, failed int
			for _, way := range []struct {
				size, rounds int
				small        bool
				opts         []Option
			}{{600, 20, true, nil}, {3000, 30, false, nil}, {1500, 6, false, []Option{Recover(), MaxErrors(1)}}} {
				chain := editChain{t: t, grammar: g, random: random, opts: way.opts, small: way.small}
				chain.follow(r.ofSize(way.size), way.rounds, swap)
				assert.Equal(t, way.rounds, chain.compared)
				shared, failed = shared+chain.shared, failed+chain.failed
			}
			assert.Greater(t, shared, 5)
			assert.Greater(t, failed, 5)
		})
	}
}

// stepsToReplace returns the steps of a whole parse, and of a reparse with one text replaced
// by another, at its first place after some tenths of the input.
func stepsToReplace(t *testing.T, g *Grammar, text string, tenths int, old, added string, opts ...Option) (whole, again int64) {
	var stats Stats
	tree, err := g.Parse(text, append(opts, Incremental(), Statistics(&stats))...)
	require.NoError(t, err)
	whole = stats.Steps
	at := len(text) * tenths / 10
	at += strings.Index(text[at:], old)
	next, err := tree.Reparse(text[:at]+added+text[at+len(old):], Edit{at, at + len(old), at + len(added)})
	require.NotNil(t, next, err)
	return whole, stats.Steps
}

func TestReparseTakesLogarithmicTime(t *testing.T) {
	for _, r := range readyTexts {
		g := r.compile(t)
		_, small := stepsToReplace(t, g, r.ofSize(20_000), 5, "word", "words")
		whole, large := stepsToReplace(t, g, r.ofSize(400_000), 5, "word", "words")
		assert.Less(t, large, 3*small, r.grammar)
		assert.Less(t, large, whole/100, r.grammar)
	}
}

func TestReparseOfListsWrittenInOtherWays(t *testing.T) {
	const item = ` Item <- '(' [a-z]+ ')' ' '*`
	items := strings.Repeat("(word) ", 30_000)
	balanced := "word"
	for range 14 {
		balanced = "(" + balanced + " " + balanced + ")"
	}
	for _, c := range []struct{ grammar, text string }{
		{`S <- Item+` + item, items},
		{`S <- _L  _L <- _L Item / Item` + item, items},
		{`S <- &(Item* !.) (!'x' Item)*` + item, items},
		{`S <- ('(' [a-z]+ ') ')*`, items},
		{`S <- (PUSH('(') [a-z]+ ') ' DROP)*`, items},
		{`T <- '(' T ' ' T ')' / [a-z]+`, balanced},
	} {
		whole, again := stepsToReplace(t, MustCompile(c.grammar), c.text, 5, "word", "words")
		assert.Less(t, again, whole/20, c.grammar)
	}
}

func TestNewTypedefCostsOnlyTheCodeThatMentionsIt(t *testing.T) {
	c := readyTexts[1]
	g, text := c.compile(t), c.ofSize(200_000)
	whole, unused := stepsToReplace(t, g, text, 0, "", "typedef int unused;")
	assert.Less(t, unused, whole/50)
	_, usedOnce := stepsToReplace(t, g, text+"void f() { once * x; }"+text, 0, "", "typedef int once;")
	assert.Less(t, usedOnce, whole/20)
}

func TestErrorAtTheEndCostsLittle(t *testing.T) {
	for _, r := range readyTexts {
		g, text := r.compile(t), r.ofSize(100_000)
		var valid, broken Stats
		_, err := g.Parse(text, Statistics(&valid))
		require.NoError(t, err)
		_, err = g.Parse(text[:len(text)-len(r.foot)]+"\x00", Statistics(&broken))
		require.ErrorAs(t, err, new(*SyntaxError))
		assert.Less(t, float64(broken.Steps), 2.5*float64(valid.Steps), r.grammar)
	}
}
