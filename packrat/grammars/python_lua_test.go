package grammars_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vpeg/vpeg/packrat"
)

// Both grammars try several readings of one bracket, which would take
// exponential time if the state kept them from sharing results.
func TestPythonAndLuaNestInLinearWork(t *testing.T) {
	for _, c := range []struct {
		grammar, before, open, middle, end, after string
		valid                                     bool
	}{
		{"python", "", "(", "a", ",)", " = b", true},
		{"python", "", "[", "a", " for b in c]", "", true},
		{"python", "", "{a: f(", "b", ")[1:]}", "", true},
		{"python", "with ", "(", "a", ")", " as b: c", true},
		{"python", "match a:\n case ", "[B(", "c", ") | d]", ": e", true},
		{"python", "", "a = ", "lambda: b", " if c else d", "", true},
		{"python", "", "(", "a", "", "", false},
		{"lua", "", "(", "a", ").b", " = c", true},
		{"lua", "", "f{function(...) while a do ", "break", " end end}", "", true},
		{"lua", "", "a[function() ", "", " end] = b", "", true},
		{"lua", "", "f(function() ", "a", "", "", false},
	} {
		steps := func(depth int) int64 {
			var stats packrat.Stats
			text := c.before + strings.Repeat(c.open, depth) + c.middle + strings.Repeat(c.end, depth) + c.after
			_, err := load(t, c.grammar).Parse(text, packrat.Statistics(&stats))
			assert.Equal(t, c.valid, err == nil, "%v: %v", c, err)
			return stats.Steps
		}
		assert.Less(t, steps(2000), 11*steps(200), c)
	}
}
