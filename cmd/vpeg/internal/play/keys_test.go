//go:build unix

package play

import (
	"flag"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vpeg/vpeg/packrat/grammars"
)

var timeKeys = flag.Bool("keys", false, "time keys in 1 MB of input, beside a bare textarea")

// keyTimes returns how long the page takes from each of some keys to its next frame, sorted.
func (p *tab) keyTimes() (times []time.Duration) {
	p.focus(inputEditor)
	evaluate[bool](p, element(inputEditor)+".setSelectionRange(5, 5), true")
	for range 15 {
		time.Sleep(200 * time.Millisecond) // as a person types
		began := time.Now()
		p.press("x")
		evaluate[bool](p, "new Promise(done => requestAnimationFrame(() => setTimeout(done, 0, true)))")
		times = append(times, time.Since(began).Round(time.Millisecond))
	}
	slices.Sort(times)
	return times
}

func TestKeyTimes(t *testing.T) {
	if !*timeKeys {
		t.Skip("give -keys")
	}
	json, _ := grammars.Source("json")
	p := openTab(t, Document{Grammar: json, Input: "[" + strings.Repeat(`{"name": "a", "values": [1, 2, true]},`+"\n", 26_000) + "0]"})
	page := p.keyTimes()
	p.settle()
	// A copy has none of the page's listeners.
	evaluate[bool](p, "(area => (area.replaceWith(area.cloneNode()), true))("+element(inputEditor)+")")
	bare := p.keyTimes()
	t.Logf("median and worst key: %v and %v; in a bare textarea %v and %v", page[7], page[14], bare[7], bare[14])
}
