package packrat_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

// These are the cases that docs/guarantee.md says are not linear, each beside one that is.
func TestWhereTheGuaranteeEnds(t *testing.T) {
	const heredocs = "S <- (Heredoc / .)*\nHeredoc <- #\\( '<<' #\\end=[a-z]+ '\\n' (!#\\end .)* #\\end '!' )"
	letters := strings.NewReplacer("0", "a", "1", "b", "2", "c", "3", "d", "4", "e", "5", "f", "6", "g", "7", "h", "8", "i", "9", "j")
	same := func(text string) func(int) string { return func(int) string { return text } }
	for _, c := range []struct {
		name, grammar string
		item          func(i int) string
		quadratic     bool
	}{
		{"heredocs with two names", heredocs, func(i int) string { return letters.Replace(fmt.Sprintf("<<%04d\n", i%2)) }, false},
		{"heredocs with many", heredocs, func(i int) string { return letters.Replace(fmt.Sprintf("<<%04d\n", i)) }, true},
		{"long texts bound", `S <- (#\t=[a-z]+ '!' / .)*`, same("a"), false},
		{"long texts transformed", `S <- (#\t{lower}=[a-z]+ '!' / .)*`, same("a"), true},
		{"left recursion as a loop", "S <- (L '!' / .)*\nL <- L 'a' / 'a'", same("a"), false},
		{"left recursion as growth", "S <- (L '!' / .)*\nL <- 'b'? L 'a' / 'a'", same("a"), true},
	} {
		t.Run(c.name, func(t *testing.T) {
			stepsPerItem := func(n int) float64 {
				var input strings.Builder
				for i := range n {
					input.WriteString(c.item(i))
				}
				var stats packrat.Stats
				_, err := packrat.MustCompile(c.grammar).Parse(input.String(), packrat.Statistics(&stats))
				require.NoError(t, err)
				return float64(stats.Steps) / float64(n)
			}
			if growth := stepsPerItem(1600) / stepsPerItem(400); c.quadratic {
				assert.InDelta(t, 4, growth, 1)
			} else {
				assert.InDelta(t, 1, growth, 0.2)
			}
		})
	}
}
