//go:build unix

package play

import (
	"bytes"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

// The page stays responsive because it draws only what is in view, so these
// tests count elements, which a busy machine cannot change.
func (p *tab) expectFewElements() {
	p.t.Helper()
	assert.Less(p.t, evaluate[int](p, `document.querySelectorAll("*").length`), 1500)
}

func TestPageWithALargeInput(t *testing.T) {
	p := openTab(t, Document{
		Grammar: "File <- Line*; Line <- #\\last=Word '\\n'; Word <- Letter+; Letter <- [a-z]",
		Input:   strings.Repeat("abcdefghi\n", 10_000) + "end\n",
	})
	p.expect(verdict, "✓ Matches 100,004 bytes")
	p.expect("#tree-note", "110,006 nodes")
	p.expectFewElements()

	p.focus("#tree")
	p.press("End", "ArrowLeft")
	p.expectJoined(chosenText, "end")
	p.expect("#input .numbers :last-child", "10002")

	t.Log("the trace is taller than an element may be")
	p.focus("#trace")
	p.press("End", "Shift+S")
	p.expect("#state .backref .value", `"end"`)
	p.expect(currentEvent+" .change", `#\last = "end"`)
	p.expect("#trace .row:last-child .rule", "File")
	p.expectFewElements()

	t.Log("keys neither wait for the storage nor lose the colours, and a reload keeps them")
	evaluate[bool](p, `window.stored = 0, Storage.prototype.setItem = new Proxy(localStorage.setItem, {apply: (...call) => (stored++, Reflect.apply(...call))}), true`)
	p.replace(inputEditor, "end", "end")
	assert.Equal(t, []any{0.0, "d"}, evaluate[[]any](p, `(async () => {
		document.execCommand("insertText", false, "s");
		await null;
		return [stored, `+textsOf("#input .paint .hue0")+`.at(-1)];
	})()`))
	p.reload()
	p.expect(verdict, "✓ Matches 100,005 bytes")

	p.replace(inputEditor, "end", "e!d")
	p.expect("#input .problems .place", "10001:2")
	p.expectJoined("#input .paint .error", "!")
}

func TestPageWithADeepTreeOnOneLine(t *testing.T) {
	const depth = 15_000
	p := openTab(t, Document{Grammar: tags, Input: strings.Repeat("<a>", depth) + "core" + strings.Repeat("</a>", depth)})
	p.focus("#tree")
	p.press("End")
	p.expect(currentNode+" :is(.depth, .text)", "15000", `"core"`)
	p.expect(chosenText+".hue1", "core")
	assert.Equal(t, "TEXTAREA", evaluate[string](p,
		`(({x, y}) => document.elementFromPoint(x, y).tagName)(`+element(chosenText)+`.getBoundingClientRect())`), "the text is in view")
	p.expectFewElements()
}

func TestPageDropsASupersededParse(t *testing.T) {
	handler := newHandler(Document{Grammar: "S <- .*"}, defaultLimits)
	arrived, dropped := make(chan bool, 1), make(chan bool, 1)
	p := openTabOn(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		if r.Body = io.NopCloser(bytes.NewReader(body)); bytes.Contains(body, []byte(`"slow"`)) {
			arrived <- true
			<-r.Context().Done()
			dropped <- true
		}
		handler.ServeHTTP(w, r)
	}))
	p.expect(verdict, "✓ Matches 0 bytes")
	p.click(inputEditor)
	p.write("slow")
	p.await(arrived)

	t.Log("a slow parse takes the old verdict down, and can be stopped")
	p.waitFor(element("#busy:not([hidden])")+`.textContent.replace(/\d+/, "N")`, "Parsing… N sStop")
	p.expect(verdict)
	p.click("#stop")
	p.await(dropped)
	p.expect("#busy:not([hidden]) > *", "Stopped.", "Run again")
	p.expect("#tree .row, #trace .row")
	p.click("#stop")
	p.await(arrived)

	p.focus(inputEditor)
	p.write(" no more")
	p.expect("#tree .text", `"slow no more"`)
	p.await(dropped)
	p.settle()
	p.expect("#notice", "")

	t.Log("with no server, no old result stays")
	p.server.Close()
	p.write("!")
	p.expect("#notice", "No result: the server does not answer. Is vpeg play still running?")
	p.expect("#tree .row, #trace .row, " + verdict)
}

func (p *tab) await(signal <-chan bool) {
	p.t.Helper()
	select {
	case <-signal:
	case <-time.After(patience):
		p.t.Fatal("waited in vain for the server's signal")
	}
}
