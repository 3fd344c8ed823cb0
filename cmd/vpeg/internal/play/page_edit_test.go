//go:build unix

package play

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func (p *tab) selectRange(editor string, from, to int) {
	p.t.Helper()
	evaluate[bool](p, fmt.Sprintf("%s.setSelectionRange(%d, %d), true", element(editor), from, to))
}

func TestPageUndoesRunsOfTypingInOnePane(t *testing.T) {
	p := openTab(t, Document{Grammar: "S <- .*", Input: "a\r\nb\n"})
	p.click(grammarEditor)
	p.press(" ", "#", "x")
	p.click(inputEditor)
	p.press("o", "n")
	p.expect(verdict, "✓ Matches 7 bytes") // what is painted in between does not end the run
	p.press("e", "Enter", "t", "w", "o", "Backspace", "Backspace")
	for _, want := range []string{"one\ntwo", "one\n", "one", "", ""} {
		p.press("Ctrl+z")
		assert.Equal(t, "a\nb\n"+want, p.value(inputEditor))
	}
	assert.Equal(t, "S <- .* #x", p.value(grammarEditor))
	p.press("Ctrl+Shift+Z", "Ctrl+y")
	assert.Equal(t, "a\nb\none\n", p.value(inputEditor))

	t.Log("the browser's own Undo goes to the pane in use, too")
	p.focus(grammarEditor)
	p.call("Input.dispatchKeyEvent", params{"type": "keyDown", "key": "Undo", "commands": []string{"undo"}}, nil)
	assert.Equal(t, []string{"S <- .*", "a\nb\none\n"}, []string{p.value(grammarEditor), p.value(inputEditor)})

	t.Log("line ends come back as they were")
	p.choose("#line-ends", "CRLF")
	p.expect(verdict, "✓ Matches 11 bytes")
	p.focus(inputEditor)
	p.press("Ctrl+z")
	p.expect(verdict, "✓ Matches 9 bytes")
	assert.Equal(t, "Mixed", p.value("#line-ends"))

	t.Log("Enter keeps the indentation, and Tab changes that of the selected lines")
	p.replace(inputEditor, "b", "  b")
	p.press("Enter", "c")
	assert.Equal(t, "a\n  b\n  c\none\n", p.value(inputEditor))
	p.selectRange(inputEditor, 4, 10)
	p.press("Tab", "Tab")
	assert.Equal(t, "a\n      b\n      c\none\n", p.value(inputEditor))
	p.press("Shift+Tab")
	assert.Equal(t, "a\n    b\n    c\none\n", p.value(inputEditor))
	p.press("Ctrl+z", "Ctrl+z", "Ctrl+z", "x")
	assert.Equal(t, "a\n  xone\n", p.value(inputEditor), "the selection is back as well")
}

func TestPageOffersPestAndAReference(t *testing.T) {
	p := openTab(t, Document{Grammar: `word = { ASCII_ALPHA+ ~ "!" }`, Input: "hi!"})
	assert.Contains(t, p.text("#grammar .problems"), "choose pest in the menu above")
	p.click("#grammar .problems button")
	p.expect(verdict, "✓ Matches 3 bytes")
	assert.Equal(t, "pest", p.value("#notation"))

	p.click("#show-reference")
	shown := evaluate[string](p, "document.body.innerText")
	for _, form := range []string{`#\n=e`, "#~n?e", "#?n?"} {
		assert.Contains(t, shown, form)
	}
	p.waitFor(`(e => [e.scrollWidth, e.scrollHeight])(document.documentElement)`, []int{1280, 800})
}
