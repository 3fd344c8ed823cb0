//go:build unix

package play

import (
	"flag"
	"os"
	"testing"

	"github.com/stretchr/testify/require"
)

var screenshot = flag.String("screenshot", "", "write the picture of docs/playground.md to this file")

func (p *tab) screenshot() []byte {
	var reply struct{ Data []byte }
	p.call("Page.captureScreenshot", nil, &reply)
	return reply.Data
}

// TestScreenshot checks that the picture still shows a memo hit that writes state.
func TestScreenshot(t *testing.T) {
	p := openTab(t, Document{})
	p.resize(1280, 780)
	p.click("#memo [value=all]")
	p.settle()
	p.choose("#target", "call Content")
	p.focus("#trace")
	p.press("n", "n", "n", "ArrowUp")
	p.expect(currentEvent+" .badge", `#\tag = "item"`, "memo hit")
	p.choose("#target", "hit")

	if *screenshot != "" {
		picture := p.screenshot()
		require.Less(t, len(picture), 200_000)
		require.NoError(t, os.WriteFile(*screenshot, picture, 0o644))
	}
}
