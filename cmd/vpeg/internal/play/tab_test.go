//go:build unix

package play

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// tab works the page as a user does, with the mouse and the keyboard. Each has
// its own server and its own storage, and fails its test if the page throws.
type tab struct {
	t       *testing.T
	browser *chromium
	id      string
	server  *httptest.Server
}

func openTab(t *testing.T, start Document) *tab {
	t.Helper()
	return openTabOn(t, newHandler(start, defaultLimits))
}

func openTabOn(t *testing.T, handler http.Handler) *tab {
	t.Helper()
	p := &tab{t: t, browser: sharedBrowser(t), server: httptest.NewServer(handler)}
	t.Cleanup(p.server.Close)
	p.browser.onEvent = func(method string, details json.RawMessage) {
		if method == "Runtime.exceptionThrown" || method == "Log.entryAdded" && strings.Contains(string(details), `"source":"security"`) {
			t.Errorf("the page reports %s", details)
		}
	}
	var made struct{ BrowserContextID, TargetID, SessionID string }
	p.call("Target.createBrowserContext", nil, &made)
	t.Cleanup(func() {
		p.id = ""
		p.call("Target.disposeBrowserContext", params{"browserContextId": made.BrowserContextID}, nil)
		p.browser.onEvent = nil
	})
	p.call("Target.createTarget", params{"url": "about:blank", "browserContextId": made.BrowserContextID}, &made)
	p.call("Target.attachToTarget", params{"targetId": made.TargetID, "flatten": true}, &made)
	p.id = made.SessionID
	p.call("Runtime.enable", nil, nil)
	p.call("Log.enable", nil, nil)
	p.call("Emulation.setFocusEmulationEnabled", params{"enabled": true}, nil)
	p.resize(1280, 800)
	p.call("Page.navigate", params{"url": p.server.URL}, nil)
	p.settle()
	return p
}

func (p *tab) call(method string, arguments params, result any) {
	p.t.Helper()
	require.NoError(p.t, p.browser.call(p.id, method, arguments, result))
}

func (p *tab) resize(width, height int) {
	p.call("Emulation.setDeviceMetricsOverride", params{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false}, nil)
}

// try returns the value of an expression as JSON.
func (p *tab) try(expression string) (string, error) {
	var reply struct {
		Result           struct{ Value json.RawMessage }
		ExceptionDetails json.RawMessage
	}
	err := p.browser.call(p.id, "Runtime.evaluate", params{"expression": expression, "returnByValue": true, "awaitPromise": true}, &reply)
	if reply.ExceptionDetails != nil {
		err = fmt.Errorf("%s: %s", expression, reply.ExceptionDetails)
	}
	return string(reply.Result.Value), err
}

func evaluate[T any](p *tab, expression string) (value T) {
	p.t.Helper()
	encoded, err := p.try(expression)
	require.NoError(p.t, err)
	require.NoError(p.t, json.Unmarshal([]byte(encoded), &value), expression)
	return value
}

// waitFor waits for an expression to have a value. It may fail meanwhile, as it does while a page loads.
func (p *tab) waitFor(expression string, want any) {
	p.t.Helper()
	var expected, got any
	require.NoError(p.t, json.Unmarshal([]byte(toJSON(want)), &expected))
	for deadline := time.Now().Add(patience); ; time.Sleep(10 * time.Millisecond) {
		encoded, err := p.try(expression)
		if err == nil && json.Unmarshal([]byte(encoded), &got) == nil && assert.ObjectsAreEqual(expected, got) {
			return
		}
		if time.Now().After(deadline) {
			require.FailNow(p.t, "waited in vain", "%s\nwant %s\ngot  %s (%v)", expression, toJSON(want), encoded, err)
		}
	}
}

// settle waits until the results are those of the texts.
func (p *tab) settle() {
	p.t.Helper()
	p.waitFor(`document.body.ariaBusy`, "false")
}

func (p *tab) reload() {
	p.t.Helper()
	evaluate[bool](p, `window.isOld = true`)
	p.call("Page.reload", nil, nil)
	p.waitFor(`"isOld" in window`, false)
	p.settle()
}

func element(selector string) string { return "document.querySelector(" + toJSON(selector) + ")" }

func textsOf(selector string) string {
	return "Array.from(document.querySelectorAll(" + toJSON(selector) + "), e => e.textContent)"
}

// expect waits for the elements that a selector finds to have these texts.
func (p *tab) expect(selector string, texts ...string) {
	p.t.Helper()
	p.waitFor(textsOf(selector), append([]string{}, texts...))
}

func (p *tab) text(selector string) string {
	p.t.Helper()
	return evaluate[string](p, element(selector)+".textContent")
}

func (p *tab) value(selector string) string {
	p.t.Helper()
	return evaluate[string](p, element(selector)+".value")
}

func (p *tab) mouse(selector string, events ...string) {
	p.t.Helper()
	box := evaluate[struct{ X, Y, Width, Height float64 }](p, element(selector)+".getBoundingClientRect().toJSON()")
	for _, event := range events {
		p.call("Input.dispatchMouseEvent", params{"type": event, "x": box.X + box.Width/2, "y": box.Y + box.Height/2, "button": "left", "clickCount": 1}, nil)
	}
}

func (p *tab) click(selector string) {
	p.t.Helper()
	p.mouse(selector, "mousePressed", "mouseReleased")
}

func (p *tab) focus(selector string) {
	p.t.Helper()
	evaluate[bool](p, element(selector)+".focus(), true")
}

// choose picks from a menu, whose popup is out of the protocol's reach.
func (p *tab) choose(selector, value string) {
	p.t.Helper()
	evaluate[bool](p, fmt.Sprintf(`Object.assign(%s, {value: %s}).dispatchEvent(new Event("change"))`, element(selector), toJSON(value)))
	require.Equal(p.t, value, p.value(selector))
	p.settle()
}

// write types at the caret.
func (p *tab) write(text string) { p.t.Helper(); p.call("Input.insertText", params{"text": text}, nil) }

// replace selects the first occurrence of old in an editor, and types over it.
func (p *tab) replace(editor, old, text string) {
	p.t.Helper()
	p.focus(editor)
	found := evaluate[bool](p, fmt.Sprintf(`((area, old, at = area.value.indexOf(old)) => (area.setSelectionRange(at, at + old.length), at >= 0))(%s, %s)`,
		element(editor), toJSON(old)))
	require.True(p.t, found, "%s has no %q", editor, old)
	p.write(text)
}

var keyCodes = map[string]int{
	"Backspace": 8, "Tab": 9, "Enter": 13, "Escape": 27, "End": 35, "Home": 36, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40,
}

// press presses keys such as "Tab", "s", "Shift+S" and "Ctrl+Shift+Z".
func (p *tab) press(keys ...string) {
	p.t.Helper()
	const control, shift = 2, 8
	for _, name := range keys {
		name, controlled := strings.CutPrefix(name, "Ctrl+")
		key, shifted := strings.CutPrefix(name, "Shift+")
		event := params{"type": "keyDown", "key": key, "windowsVirtualKeyCode": keyCodes[key]}
		event["modifiers"] = map[bool]int{true: control}[controlled] | map[bool]int{true: shift}[shifted]
		if key == "Enter" {
			event["text"] = "\r"
		} else if len(key) == 1 && !controlled {
			event["text"] = key
		}
		p.call("Input.dispatchKeyEvent", event, nil)
		event["type"] = "keyUp"
		p.call("Input.dispatchKeyEvent", event, nil)
	}
}

// open answers the Open button of a pane with a file.
func (p *tab) open(pane, name, text string) {
	p.t.Helper()
	file := filepath.Join(p.t.TempDir(), name)
	require.NoError(p.t, os.WriteFile(file, []byte(text), 0o600))
	var picker struct{ Result struct{ ObjectID string } }
	p.call("Runtime.evaluate", params{"expression": element(pane + " [type=file]")}, &picker)
	p.call("DOM.setFileInputFiles", params{"files": []string{file}, "objectId": picker.Result.ObjectID}, nil)
	p.expect(pane+" .bar .name", name)
}

// download clicks a button, and returns the path of the file that it saves.
func (p *tab) download(button, name string) string {
	p.t.Helper()
	var target struct {
		TargetInfo struct{ BrowserContextID string }
	}
	p.call("Target.getTargetInfo", nil, &target)
	file := filepath.Join(p.t.TempDir(), name)
	require.NoError(p.t, p.browser.call("", "Browser.setDownloadBehavior",
		params{"behavior": "allow", "downloadPath": filepath.Dir(file), "browserContextId": target.TargetInfo.BrowserContextID}, nil))
	p.click(button)
	require.Eventually(p.t, func() bool {
		info, err := os.Stat(file)
		return err == nil && info.Size() > 0
	}, patience, 10*time.Millisecond)
	return file
}

// pick chooses from a menu that does something, and so does not keep the choice.
func (p *tab) pick(selector string, option int) {
	p.t.Helper()
	evaluate[bool](p, fmt.Sprintf(`Object.assign(%s, {selectedIndex: %d}).dispatchEvent(new Event("change"))`, element(selector), option))
}
