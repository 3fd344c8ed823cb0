//go:build unix

package play

import (
	"flag"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var screenshot = flag.String("screenshot", "", "write the picture of docs/playground.md to this file")

func (p *tab) screenshot() []byte {
	var reply struct{ Data []byte }
	p.call("Page.captureScreenshot", nil, &reply)
	return reply.Data
}

func TestScreenshot(t *testing.T) {
	p := openTab(t, Document{})
	p.resize(1200, 760, 1)
	p.click("#memo [value=all]")
	p.settle()
	p.focus("#trace")
	p.press("m")
	p.expect(currentEvent+" .hit", "memo hit")

	picture := p.screenshot()
	assert.Less(t, len(picture), 200_000)
	if *screenshot != "" {
		require.NoError(t, os.WriteFile(*screenshot, picture, 0o644))
	}
}
