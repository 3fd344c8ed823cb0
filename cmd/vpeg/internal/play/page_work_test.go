//go:build unix

package play

import (
	"net/http"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/packrattest"
)

// openRestartable returns a tab, and a function that restarts its server and reloads it.
func openRestartable(t *testing.T, start Document) (*tab, func(Document)) {
	var handler atomic.Value
	handler.Store(newHandler(start, defaultLimits))
	p := openTabOn(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handler.Load().(http.Handler).ServeHTTP(w, r) }))
	return p, func(start Document) {
		handler.Store(newHandler(start, defaultLimits))
		p.reload()
	}
}

func TestPageLosesNoEdits(t *testing.T) {
	files := Document{GrammarName: "g.peg", Grammar: "S <- 'a'*", InputName: "in.txt", Input: "a"}
	p, restart := openRestartable(t, files)
	p.replace(grammarEditor, "'a'", "'mine'")

	t.Log("another input on disk")
	files.Input = "mine"
	restart(files)
	assert.Equal(t, []string{"S <- 'mine'*", "mine"}, []string{p.value(grammarEditor), p.value(inputEditor)})
	p.expect("#notice", "")

	t.Log("another grammar on disk")
	p.replace(inputEditor, "mine", "minemine")
	files.Grammar = "S <- 'b'*"
	restart(files)
	assert.Equal(t, []string{"S <- 'b'*", "minemine"}, []string{p.value(grammarEditor), p.value(inputEditor)})
	p.expect("#notice", "g.peg has changed since you edited it here. Your edits are under Earlier.")
	p.pick("#grammar .earlier", 1)
	p.expect(verdict, "✓ Matches 8 bytes")

	t.Log("Open can be undone, by key or by button, and even after a reload")
	expectGrammar := func(want ...string) {
		t.Helper()
		assert.Equal(t, want, []string{p.text("#grammar .name"), p.value("#notation"), p.value(grammarEditor)})
	}
	p.replace(grammarEditor, "*", "+")
	p.open("#grammar", "other.pest", "s = { ANY }")
	p.press("Ctrl+z")
	expectGrammar("g.peg", "vpeg", "S <- 'mine'+")
	p.open("#grammar", "other.pest", "s = { ANY }")
	p.expect("#reset", "Undo open")
	p.click("#reset")
	expectGrammar("g.peg", "vpeg", "S <- 'mine'+")
	p.open("#grammar", "other.pest", "s = { ANY }")
	p.reload()
	expectGrammar("other.pest", "pest", "s = { ANY }")
	p.pick("#grammar .earlier", 1)
	expectGrammar("g.peg", "vpeg", "S <- 'mine'+")

	t.Log("a draft in the first release's format")
	evaluate[bool](p, `import("./store.js").then(({fingerprint}) => !localStorage.setItem("vpeg blank " +
		fingerprint('{"grammar":"","pest":false,"input":"","rule":"","prefix":false,"memo":"auto"}'), '{"grammar":"Old <- .","input":"x"}'))`)
	p.choose("#document", "blank")
	p.expect(treeRules, "Old")
}

func TestPageWithSeveralInputs(t *testing.T) {
	const verdicts = "#inputs .verdict"
	p := openTab(t, Document{Grammar: tags, Input: "<a>é</a>"})
	p.click("#add-input")
	p.write("<a></b>")
	p.click("#add-input")
	p.write("<b>x</b>")
	p.click("#inputs .card:nth-child(2) input")
	p.write("wrong tag")
	p.settle()
	p.waitFor(textsOf(verdicts)+`.map(text => text.slice(0, 5))`, []string{"✓ Mat", "✗ 1:6", "✓ Mat"})

	t.Log("each has its own history, and all follow the grammar")
	p.click("#inputs .card:nth-child(2) .choose")
	p.press("Ctrl+z")
	assert.Equal(t, "<a>é</a>", p.value(inputEditor))
	p.press("Ctrl+y")
	p.replace(grammarEditor, "[^<]", "[a-z]")
	p.waitFor(textsOf(verdicts)+`.map(text => text.slice(0, 5))`, []string{"✗ 1:4", "✗ 1:6", "✓ Mat"})

	t.Log("they are exported as tests that pass")
	file := p.download("#export", "grammar.vtest")
	results, err := packrattest.Runner{}.RunFile(file)
	require.NoError(t, err)
	assert.Equal(t, []packrattest.Result{{Name: "input 1", Line: 6}, {Name: "wrong tag", Line: 10}, {Name: "input 3", Line: 14}}, results)
	exported, _ := os.ReadFile(file)
	assert.Contains(t, string(exported), "  \"<a></b>\"\n  fails at 1:6\n")

	t.Log("a link carries them to a browser that has never seen them")
	p.click("#link")
	p.waitFor(element("#link-box")+`.matches(":popover-open")`, true)
	_, fragment, _ := strings.Cut(p.value("#link-text"), "#")
	p.press("Escape")
	p.click("#inputs .card:nth-child(3) .remove")
	p.reload()
	p.expect("#inputs .preview", "<a>é</a>", "<a></b>")
	p.pick("#input .earlier", 1)
	assert.Equal(t, "<b>x</b>", p.value(inputEditor), "one that was removed can be had again")

	other := openTab(t, Document{})
	evaluate[string](other, "location.hash = "+toJSON(fragment))
	other.expect("#inputs .preview", "<a>é</a>", "<a></b>", "<b>x</b>")
	other.replace(grammarEditor, "Text <- [a-z]", "Text <- [x]")
	other.reload()
	assert.Contains(t, other.value(grammarEditor), "Text <- [x]+")
	evaluate[string](other, "location.hash = "+toJSON(fragment[:len(fragment)-12]))
	other.expect("#notice", "The link cannot be read. It may have been cut short.")
}
