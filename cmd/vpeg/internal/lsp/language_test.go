package lsp

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/testdata/need"
)

func readyClient(t testing.TB, grammar, text string, opts ...packrat.Option) *client {
	return languageClient(t, map[string]string{"g.peg": `%import "` + grammar + `"`, "in": text}, opts...)
}

func TestErrorsOfALanguage(t *testing.T) {
	c := readyClient(t, "python", "x = '😀'; f(1, 2)\r\ndef g():\r\n    return 1\r\n")
	assert.Empty(t, c.open("in"))
	c.replace("in", "2)", "2]")
	found := c.replace("in", "return 1", "return 1 oops")
	require.Len(t, found, 2)
	assert.Equal(t, span{position{0, 16}, position{0, 17}}, found[0].Range)
	assert.Equal(t, "(", c.covered("in", found[0].Related[0].Location.Range))
	assert.Equal(t, "oops", c.covered("in", found[1].Range))
	c.replace("in", "2]", "2)")
	assert.Empty(t, c.replace("in", " oops", ""))
}

func TestEditsGiveWhatAFreshDocumentDoes(t *testing.T) {
	c := readyClient(t, "json", "[\r\n"+strings.Repeat(`  {"é😀": [1, 2]},`+"\n", 40)+"0]")
	c.open("in")
	random, pieces := rand.New(rand.NewPCG(1, 2)), []string{"", "1", "😀", "\r", "\n", "]", " "}
	for round := range 40 {
		var changes []contentChange
		whole := c.texts["in"]
		for range 1 + random.IntN(3) {
			start := whole.offset(position{random.IntN(len(whole.starts)), random.IntN(20)})
			at := whole.span(start, start)
			at.End.Character += random.IntN(2)
			piece := pieces[random.IntN(len(pieces))]
			whole = newText(whole.src[:start] + piece + whole.src[whole.offset(at.End):])
			changes = append(changes, contentChange{&at, piece})
		}
		if round%5 == 0 {
			changes = []contentChange{{Text: whole.src}}
		}
		fresh := fmt.Sprint("fresh", round)
		c.texts[fresh] = whole
		require.Equal(t, c.said(fresh, c.open(fresh)), c.said(fresh, c.change("in", changes...)))
		if round%4 == 0 {
			c.texts["in"] = whole
		} else {
			c.change("in", contentChange{Text: c.texts["in"].src})
		}
	}
}

func TestTheGrammarIsLoadedAgain(t *testing.T) {
	c := languageClient(t, map[string]string{"g.peg": `%import "word.peg" S <- (`, "word.peg": `Word <- 'a'`, "in": "b"})
	var shown struct{ Message string }
	c.await("window/showMessage", &shown)
	assert.Contains(t, shown.Message, "g.peg:1:26: expected an expression")
	assert.Empty(t, c.open("in"))

	c.save("g.peg", `%import "word.peg" S <- Word`)
	assert.Equal(t, []string{`«b» expected "a", found "b"`}, c.said("in", c.diagnostics("in")))
	c.save("word.peg", `Word <- [ab]`)
	assert.Empty(t, c.diagnostics("in"))

	// The last grammar that compiled goes on serving.
	c.save("word.peg", `Word <- [`)
	c.await("window/showMessage", &shown)
	assert.Len(t, c.replace("in", "b", "c"), 1)
}

func TestALimitIsReported(t *testing.T) {
	c := readyClient(t, "json", strings.Repeat("[", 200)+strings.Repeat("]", 200), packrat.MaxDepth(50))
	found := c.open("in")
	require.Len(t, found, 1)
	assert.Contains(t, found[0].Message, "not checked to the end")
	assert.Empty(t, ask[[]fold](c, "foldingRange", "in", ""))
	assert.Empty(t, c.change("in", contentChange{Text: "[]"}))
}

func TestFolds(t *testing.T) {
	for grammar, test := range map[string][2]string{
		"python": {"import a\ndef f():\n    x = 1\n    if x:\n        y = [\n            1]\n    z = 2\n\n\nf()\n", "[1-6 3-5 4-5]"},
		"json":   {"{\"a\": [\n  1,\n  2],\n \"b\": {\n }\n}\n", "[0-5 3-4]"},
		"yaml":   {"a:\n  b: 1\n  c:\n    - 2\n    - 3\nd: 4\n", "[0-4 2-4 3-4]"},
	} {
		c := readyClient(t, grammar, test[0])
		c.open("in")
		var lines []string
		for _, f := range ask[[]fold](c, "foldingRange", "in", "") {
			lines = append(lines, fmt.Sprint(f.StartLine, "-", f.EndLine))
		}
		assert.Equal(t, test[1], fmt.Sprint(lines), grammar)
	}
}

func TestSelections(t *testing.T) {
	c := readyClient(t, "json", `{"😀": [1, 23 4]} `)
	require.Len(t, c.open("in"), 1)
	var texts []string
	for s := ask[[]*selection](c, "selectionRange", "in", "2‸3")[0]; s != nil; s = s.Parent {
		texts = append(texts, c.covered("in", s.Range))
	}
	assert.Equal(t, []string{"23", "[1, 23 4]", `"😀": [1, 23 4]`, `{"😀": [1, 23 4]}`, `{"😀": [1, 23 4]} `}, texts)
}

// BenchmarkKeyPress times one key in a long Python file, from the sending of the change to the
// arrival of its diagnostics. Each is typed in a method's "return self.name(" and then undone.
func BenchmarkKeyPress(b *testing.B) {
	const file = "/usr/lib/python3.11/_pydecimal.py"
	src, err := os.ReadFile(file)
	if err != nil {
		need.Missing(b, file)
	}
	var places []position
	for i, line := range strings.Split(string(src), "\n") {
		if open := strings.Index(line, "("); open > 0 && strings.HasPrefix(strings.TrimSpace(line), "return self.") {
			places = append(places, position{i, open})
		}
	}
	for _, key := range []struct {
		name, text string
		errors     bool
		elsewhere  bool // the file has an error already
	}{{"letter", "x", false, false}, {"bracket", "(", true, false}, {"quote", `"`, true, false}, {"letter-in-broken", "x", true, true}} {
		b.Run("key="+key.name, func(b *testing.B) {
			c := readyClient(b, "python", string(src))
			if require.Empty(b, c.open("in")); key.elsewhere {
				c.replace("in", "def __bool__(self):", "def __bool__(self:")
			}
			var times []time.Duration
			for i := range max(b.N, len(places)) {
				at := places[i%len(places)]
				start := time.Now()
				found := c.change("in", contentChange{&span{at, at}, key.text})
				times = append(times, time.Since(start))
				require.Equal(b, key.errors, len(found) > 0, at)
				c.change("in", contentChange{&span{at, position{at.Line, at.Character + 1}}, ""})
			}
			slices.Sort(times)
			b.ReportMetric(float64(times[len(times)/2]), "ns/op")
			b.ReportMetric(float64(times[len(times)*95/100]), "p95-ns/op")
		})
	}
}
