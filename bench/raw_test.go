package bench

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

const noRaw = -1

func hashes(n int) string { return strings.Repeat("#", n) }

// rawEnd returns where a grammar ends the raw string that input begins with.
func rawEnd(t *testing.T, g *packrat.Grammar, input string) int {
	t.Helper()
	end, err := g.Match(input, packrat.StartAt("Raw"), packrat.Prefix())
	if err != nil {
		var syntax *packrat.SyntaxError
		require.ErrorAs(t, err, &syntax)
		return noRaw
	}
	return end
}

// rustRawEnd is rawEnd by Rust's rule.
func rustRawEnd(input string) int {
	opening, body, _ := strings.Cut(input, `"`)
	fence := hashes(strings.Count(opening, "#"))
	at := strings.Index(body, `"`+fence)
	if opening != "r"+fence || len(fence) > workload.MaxHashes || at < 0 {
		return noRaw
	}
	return len(opening) + 1 + at + 1 + len(fence)
}

func eachRawGrammar(t *testing.T, test func(t *testing.T, way string, g *packrat.Grammar)) {
	for _, raw := range workload.RawGrammars {
		t.Run(raw.Way, func(t *testing.T) { test(t, raw.Way, packrat.MustCompile(raw.Source)) })
	}
}

func TestRawStringsAtTheLimits(t *testing.T) {
	eachRawGrammar(t, func(t *testing.T, _ string, g *packrat.Grammar) {
		for _, n := range []int{0, 1, 255} {
			input := "r" + hashes(n) + `"é\"` + hashes(n)
			assert.Equal(t, len(input), rawEnd(t, g, input+` "`+hashes(n)), "%d hashes", n)
			assert.Equal(t, noRaw, rawEnd(t, g, input[:len(input)-1]), "%d hashes, cut short", n)
		}
		assert.Equal(t, noRaw, rawEnd(t, g, "r"+hashes(256)+`"a"`+hashes(256)))
	})
}

// A check compares all the text of its operand, and a greedy fence takes every hash.
func TestMarkDoesNotCloseBeforeTooManyHashes(t *testing.T) {
	cases := []struct {
		input      string
		rust, mark int
	}{
		{`r"a"#`, 4, noRaw},
		{`r#"a"##`, 6, noRaw},
		{`r#"a"## b"#`, 6, 11},
		{"r" + hashes(255) + `"a"` + hashes(256), 514, 514}, // the fence can take no more
	}
	eachRawGrammar(t, func(t *testing.T, way string, g *packrat.Grammar) {
		for _, c := range cases {
			want := c.rust
			if way == "mark" {
				want = c.mark
			}
			assert.Equal(t, want, rawEnd(t, g, c.input), c.input)
		}
	})
}

// randomRaw returns an opening fence and n, its length, and then quotes and fences of about that length.
func randomRaw(random *rand.Rand) (input string, n int) {
	n = []int{0, 1, 2, 3, random.IntN(256), 254, 255, 256}[random.IntN(8)]
	input = "r" + hashes(n) + `"`
	for range random.IntN(8) {
		input += []string{"a", "é\n", `\`, "#", `"`, `"` + hashes(n), `"` + hashes(max(0, n-1))}[random.IntN(7)]
	}
	return input, n
}

func TestRawStringsAgreeOnGeneratedInputs(t *testing.T) {
	eachRawGrammar(t, func(t *testing.T, way string, g *packrat.Grammar) {
		random := rand.New(rand.NewPCG(3, 4))
		const inputs = 2_000
		closed := 0
		for range inputs {
			input, n := randomRaw(random)
			want, got := rustRawEnd(input), rawEnd(t, g, input)
			if want != noRaw {
				closed++
			}
			if way == "mark" && want != noRaw && n < workload.MaxHashes && strings.HasPrefix(input[want:], "#") {
				require.True(t, got == noRaw || got > want, "%q ends at %d", input, got)
			} else {
				require.Equal(t, want, got, "%q", input)
			}
		}
		assert.Greater(t, min(closed, inputs-closed), inputs/4, "both verdicts must be common")
	})
}

func BenchmarkRaw(b *testing.B) {
	for _, document := range workload.RawStrings {
		b.Run("fences="+document.Kind, func(b *testing.B) {
			input := document.Generate(workload.Size)
			var ways []timing.Entrant
			for _, raw := range workload.RawGrammars {
				ways = append(ways, timing.Entrant{Name: raw.Way, Work: matching(packrat.MustCompile(raw.Source), input)})
			}
			timing.Race(b, len(input), ways)
		})
	}
}

// BenchmarkRawCompile includes a first match, since a grammar may put off work until then.
func BenchmarkRawCompile(b *testing.B) {
	for _, raw := range workload.RawGrammars {
		b.Run("way="+raw.Way, func(b *testing.B) {
			best := timing.Best(b, timing.Call(func() error {
				_, err := packrat.MustCompile(raw.Source).Match("r#\"a\"#\n")
				return err
			}))
			b.ReportMetric(float64(best[0]), "ns/op")
		})
	}
}
