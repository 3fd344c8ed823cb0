//go:build unix

package play

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	grammarEditor = "#grammar textarea"
	inputEditor   = "#input textarea"
	verdict       = "#input .problems > *"
	treeRules     = "#tree .rule"
	currentNode   = "#tree [aria-selected=true]"
	currentEvent  = "#trace [aria-selected=true]"
	chosenText    = "#input .paint .chosen"
)

// expectJoined is expect for a mark that colours may have cut into pieces.
func (p *tab) expectJoined(selector, text string) {
	p.t.Helper()
	p.waitFor(textsOf(selector)+`.join("")`, text)
}

func TestPageParsesAsYouType(t *testing.T) {
	p := openTab(t, Document{})
	p.choose("#document", "blank")
	p.click(grammarEditor)
	p.write(tags)
	p.click(inputEditor)
	p.write("<b>bold <i>text</i></b>")
	p.expect(treeRules, "Element", "Name", "Text", "Element", "Name", "Text")
	p.expect(verdict, "✓ Matches 23 bytes")
	p.expect("#grammar .paint .definition", "Element", "Name", "Text")
	p.expect("#grammar .paint .state", `#\`, `#\tag=`, `#\tag`)
	p.expect("#grammar .numbers div", "1", "2", "3", "4")
	p.expect("#input .paint .hue0", "b", "i")

	t.Log("a node shows its text, and folds")
	p.mouse("#tree-2", "mouseMoved")
	p.expectJoined("#input .paint .hovered", "bold ")
	p.click("#tree-3 .sign")
	p.expectJoined(chosenText, "<i>text</i>")
	p.expect("#grammar .paint .chosen", "Element")
	p.expect(treeRules, "Element", "Name", "Text", "Element")
	p.replace(inputEditor, "bold ", "")
	p.expect(treeRules, "Element", "Name", "Element")

	t.Log("a broken closing tag is marked, and the trace leads to it")
	p.replace(inputEditor, "</i>", "</em>")
	p.expect("#input .problems .place", "1:13")
	p.expectJoined("#input .paint .error", "em")
	p.expect("#input .numbers .error", "1")
	p.settle()
	p.click("#to-error")
	p.expect(currentEvent+".fail .rule", "Element")
	assert.Contains(t, p.text("#state .why"), `"i"`)

	t.Log("so are the grammar's errors and warnings")
	p.replace(grammarEditor, "/ Text", "/ Txet")
	p.expectJoined("#grammar .paint .error", "Txet")
	p.expect("#grammar .problems .place", "1:46")
	p.expect("#trace .row")
	p.click("#grammar .problems button")
	assert.Equal(t, 45, evaluate[int](p, "document.activeElement.selectionStart"))
	p.replace(grammarEditor, " / Txet", "")
	p.expectJoined("#grammar .paint .warning", "Text")
}

func TestPageExplainsErrors(t *testing.T) {
	p := openTab(t, Document{})
	p.replace(inputEditor, "</em>", "</i>")
	p.settle()
	p.click("#to-error")
	p.expect(currentEvent+".fail .rule", "Close")
	p.expect("#state .backref .variable span", `#\tag`, `"em"`)
	assert.Regexp(t, `^on #\\tag at 4:31: .*"em"`, p.text(currentEvent+" .text"))

	t.Log("the opener is marked, and can be gone to")
	p.expectJoined("#input .paint .related", "em")
	p.click("#input .problems .related")
	assert.Equal(t, strings.Index(p.value(inputEditor), "em>golden"), evaluate[int](p, "document.activeElement.selectionStart"))

	t.Log("there is a tree, and every error is listed")
	p.replace(inputEditor, `"Pancakes"`, `"Pancakes"%`)
	p.expect("#input .problems .place", "1:24", "4:31")
	assert.Regexp(t, `^\d+ nodes, recovered from 2 errors$`, p.text("#tree-note"))
	p.focus("#tree")
	p.press("End")
	p.waitFor(textsOf("#tree .damage :is(.rule, .text)")+".slice(-4)", []string{"!missing", `"em"`, "!error", `"i"`})
}

func TestPageStepsThroughTheState(t *testing.T) {
	p := openTab(t, Document{})
	p.expect("#state .variable")
	p.click("#find")
	p.expect(currentEvent+" .change", `#\tag = "recipe"`)
	p.expect("#state .backref .changed span", `#\tag`, `"recipe"`)
	p.expect("#state .caller :first-child", "Open", "Element", "Document")
	p.click("#find")
	p.expect("#state .set .value", `"name"`)

	t.Log("the memo mode changes the figures and the trace")
	p.click("#memo [value=off]")
	p.settle()
	p.expect("#hits", "0")
	p.click("#memo [value=all]")
	p.settle()
	assert.NotEqual(t, "0", p.text("#hits"))
	p.choose("#target", "call Content")
	p.click("#find")
	p.expect(currentEvent+" .rule", "Content")
	p.click("#back")
	p.expect(currentEvent+" .badge", `#\tag = "recipe"`, "memo hit")
	p.click("#view [value=rules]")
	p.click("#rules th:nth-child(6) button")
	p.expect("#rules tbody tr:first-child td:is(:first-child, :last-child)", "Open", `#\tag`)

	t.Log("bools, and pest's stack")
	p.choose("#document", "recipe-flags")
	p.focus("#trace")
	p.press("s")
	p.expect("#state .bool .variable span", "#?inFunction", "on")
	p.choose("#document", "pest")
	assert.Equal(t, "pest", p.value("#notation"))
	p.expect("#grammar .paint .state", "PUSH", "POP", "PEEK")
	p.press("s")
	p.expect("#state .stack .value", `"~~~~"`)
}

func TestPageKeepsMarkupAsText(t *testing.T) {
	const markup = `<img src=x onerror=document.title=1><b>&amp;</b>`
	p := openTab(t, Document{
		GrammarName: markup, InputName: markup, Input: markup,
		Grammar: "S <- #\\x=T T? // " + markup + "\nT '" + markup + "' <- .+",
	})
	const injected = "img, b"
	p.click("#find")
	p.expect("#state .value", `"`+markup+`"`)
	p.expect("#tree .text", `"`+markup+`"`, `"`+markup+`"`)
	p.expect("#input .paint", markup+" ")
	p.expect("#grammar .paint .comment", "// "+markup)
	p.expect(".bar .name, #document :checked", markup, markup, markup)
	p.expect(injected)

	p.replace(inputEditor, markup, "")
	p.settle()
	assert.Contains(t, p.text(verdict), markup)
	p.expect(injected)
	assert.Equal(t, "vpeg playground", evaluate[string](p, "document.title"))
	p.browser.onEvent = nil // the browser logs the refusal that follows
	_, err := p.try(`document.body.innerHTML = "<b></b>"`)
	assert.ErrorContains(t, err, "TrustedHTML")
}

func TestPageKeepsEdits(t *testing.T) {
	p := openTab(t, Document{Grammar: tags, Input: "<a>\r\n</a>"})
	p.replace(inputEditor, "\n", "\nmine")
	p.choose("#document", "json")
	p.choose("#rule", "Number")
	p.click("#prefix")
	p.replace(grammarEditor, "// JSON", "// Edited")
	p.replace(inputEditor, "{", "42")
	p.reload()
	assert.Equal(t, []string{"json", "Number"}, []string{p.value("#document"), p.value("#rule")})
	assert.True(t, strings.HasPrefix(p.value(grammarEditor), "// Edited"))
	assert.Contains(t, p.text(verdict), "Matches the first 2 of")

	p.choose("#document", "given")
	p.expect(verdict, "✓ Matches 13 bytes")
	p.click("#reset")
	p.expect(verdict, "✓ Matches 9 bytes")
	p.expect("#reset", "Undo reset")
	p.click("#reset")
	p.expect(verdict, "✓ Matches 13 bytes")

	t.Log("a file that is opened keeps its line ends")
	p.open("#input", "opened.xml", "\uFEFF<a>\r\n\n</a>")
	p.expect(verdict, "✓ Matches 10 bytes")
	assert.Equal(t, "Mixed", p.value("#line-ends"))

	t.Log("and is saved as it is")
	saved, err := os.ReadFile(p.download("#input .save", "opened.xml"))
	require.NoError(t, err)
	assert.Equal(t, "<a>\r\n\n</a>", string(saved))

	t.Log("edits that cannot be kept are not lost in silence")
	evaluate[bool](p, `Storage.prototype.setItem = () => { throw new Error("full") }, true`)
	p.replace(inputEditor, "\n", "x")
	assert.Contains(t, p.text("#notice"), "storage is full")
}

// tabTo presses Tab until an element has the focus.
func (p *tab) tabTo(selector string) {
	p.t.Helper()
	for range 40 {
		if p.press("Tab"); evaluate[bool](p, "document.activeElement === "+element(selector)) {
			return
		}
	}
	require.FailNow(p.t, "Tab does not lead to "+selector)
}

func TestPageFromTheKeyboard(t *testing.T) {
	p := openTab(t, Document{Grammar: tags, Input: "<a><b>x</b></a>"})
	p.tabTo("#memo :checked")
	p.press("ArrowRight")
	assert.Equal(t, "all", p.value("#memo :checked"))

	p.tabTo(inputEditor)
	assert.Equal(t, tags, p.value(grammarEditor), "Tab passes through an editor")
	p.press("ArrowRight", "ArrowRight", "ArrowRight", "y", "Tab", "Escape")
	assert.Equal(t, "<a>y\t<b>x</b></a>", p.value(inputEditor))
	p.settle()

	p.tabTo("#tree")
	p.press("End", "ArrowLeft")
	p.expectJoined(chosenText, "<b>x</b>")
	p.press("ArrowLeft")
	p.expect(treeRules, "Element", "Name", "Text", "Element")
	p.press("ArrowRight", "ArrowRight")
	p.expect(currentNode+" .text", `"b"`)

	p.tabTo("#trace")
	p.press("ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp")
	p.expect(currentEvent+".match .text", `"a"`)
	p.press("s", "s")
	p.expect("#state .backref .value", `"b"`)
	p.press("Shift+S")
	p.expect("#state .backref .value", `"a"`)
	p.press("Home", "ArrowRight", "f")
	p.waitFor(element("#trace-note")+`.textContent.replace(/(\d+) of \1/, "last")`, "Event last; there is no such event in that direction")

	p.focus("#tree")
	p.press("Enter", "u")
	assert.Equal(t, "<a>y\t<ub>x</b></a>", p.value(inputEditor))

	width := element("#grammar") + ".offsetWidth"
	before := evaluate[int](p, width)
	p.focus("#texts .splitter")
	p.press("ArrowRight")
	assert.InDelta(t, before+24, evaluate[int](p, width), 1)
}

func TestPageFitsTheWindowAndItsColours(t *testing.T) {
	p := openTab(t, Document{})
	p.waitFor(`(e => [e.scrollWidth, e.scrollHeight])(document.documentElement)`, []int{1280, 800})
	for scheme, paper := range map[string]string{"light": "rgb(255, 255, 255)", "dark": "rgb(21, 24, 30)"} {
		p.call("Emulation.setEmulatedMedia", params{"features": []params{{"name": "prefers-color-scheme", "value": scheme}}}, nil)
		p.waitFor(`getComputedStyle(document.body).backgroundColor`, paper)
	}
}

func TestPageCountsCharactersAndLineEnds(t *testing.T) {
	p := openTab(t, Document{Grammar: "// é😀\r\n" + tags, Input: "<a>é😀\r\n\r<b>€😀</b>\n</a>"})
	p.expect(verdict, "✓ Matches 31 bytes")
	p.click("#tree-5")
	p.expectJoined(chosenText, "€😀")
	p.expect(currentNode+" .place", "15–22")

	p.replace(inputEditor, "</b>", "</x>")
	p.expect("#input .problems .place", "2:9")
	p.expectJoined("#input .paint .error", "x")
	p.press("Backspace", "Backspace")
	p.write("b>")
	p.expect(verdict, "✓ Matches 31 bytes")
	p.press("ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowLeft")
	p.expect(currentNode+" .text", `"€😀"`)

	p.choose("#line-ends", "CRLF")
	p.expect(verdict, "✓ Matches 32 bytes")
	p.press("Enter")
	p.expect(verdict, "✓ Matches 34 bytes")
	p.choose("#line-ends", "LF")
	p.expect(verdict, "✓ Matches 31 bytes")

	p.replace(grammarEditor, "=Name", "=Nom")
	p.expectJoined("#grammar .paint .error", "Nom")
}
