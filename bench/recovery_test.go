package bench

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/corpus"
	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

const removedSemicolons = 80

// withoutSemicolons removes some that end lines, evenly spread. The text needs each of them.
func withoutSemicolons(t testing.TB, g *packrat.Grammar, text string, count int) string {
	tree, err := g.Parse(text, packrat.Incremental())
	require.NoError(t, err)
	var out strings.Builder
	from := 0
	for i := range count {
		at := max(from, len(text)*i/count)
		for err = nil; err == nil; {
			at += 1 + strings.Index(text[at+1:], ";\n")
			require.Equal(t, byte(';'), text[at])
			_, err = tree.Reparse(text[:at]+text[at+1:], packrat.Edit{Start: at, OldEnd: at + 1, NewEnd: at})
		}
		out.WriteString(text[from:at])
		from = at + 1
	}
	return out.String() + text[from:]
}

func noise(size int) string {
	bytes := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(bytes) // it cannot fail
	return string(bytes)
}

// printableNoise is harder than bytes are, as much of it makes tokens.
func printableNoise(size int) string {
	bytes := []byte(noise(size))
	for i, b := range bytes {
		if bytes[i] = ' ' + b%96; bytes[i] > '~' {
			bytes[i] = '\n'
		}
	}
	return string(bytes)
}

func recovering(g *packrat.Grammar, input string, errors *int) timing.Work {
	return timing.Call(func() error {
		tree, err := g.Parse(input, packrat.Recover())
		if *errors = len(tree.Errors()); tree == nil {
			return err
		}
		return nil
	})
}

func repeated(read func(testing.TB) corpus.Corpus) func(testing.TB, *packrat.Grammar, int) string {
	return func(t testing.TB, g *packrat.Grammar, size int) string {
		text := ""
		for _, file := range read(t) {
			if len(text)+len(file.Text) > size {
				continue
			}
			if _, err := g.Match(text + file.Text + text + file.Text); err == nil {
				text += file.Text
			}
			if len(text) > size/4 {
				break
			}
		}
		return strings.Repeat(text, (size+len(text)/2)/len(text))
	}
}

func script(_ testing.TB, _ *packrat.Grammar, size int) string { return workload.Script(size) }

var recoverySubjects = []struct {
	grammar    string
	valid      func(testing.TB, *packrat.Grammar, int) string
	semicolons bool
}{
	{"c", repeated(corpus.C), true},
	{"script-first.peg", script, true},
	{"script-ladder.pest", script, true},
	{"python", repeated(corpus.Python), false},
	{"json", func(_ testing.TB, _ *packrat.Grammar, size int) string { return workload.JSON[1].Generate(size) }, false},
}

// BenchmarkRecovery gives the time for a damaged megabyte as a multiple of that for a valid one.
func BenchmarkRecovery(b *testing.B) {
	const size = 1_000_000
	for _, s := range recoverySubjects {
		b.Run("grammar="+s.grammar, func(b *testing.B) {
			g := load(b, s.grammar)
			valid := s.valid(b, g, size)
			names, inputs := []string{"bytes", "printable"}, []string{noise(len(valid)), printableNoise(len(valid))}
			if s.semicolons {
				names, inputs = append(names, "semicolons"), append(inputs, withoutSemicolons(b, g, valid, removedSemicolons))
			}
			works, errors := []timing.Work{parsing(g, valid)}, make([]int, len(inputs))
			for i, input := range inputs {
				works = append(works, recovering(g, input, &errors[i]))
			}
			best := timing.Best(b, works...)
			timing.Report(b, len(valid), best[0])
			for i, name := range names {
				b.ReportMetric(float64(best[i+1])/float64(best[0]), name+"-parses")
				b.ReportMetric(float64(errors[i]), name+"-errors")
			}
		})
	}
}

func TestRecoveryCostsLittle(t *testing.T) {
	const size, slips = 125_000, 10
	for _, name := range []string{"script-first.peg", "script-ladder.pest"} {
		g, valid := load(t, name), workload.Script(size)
		cost := func(input string) (errors int, steps float64) {
			var stats packrat.Stats
			tree, err := g.Parse(input, packrat.Recover(), packrat.Statistics(&stats))
			require.NotNil(t, tree, err)
			return len(tree.Errors()), float64(stats.Steps)
		}
		var plain packrat.Stats
		_, err := g.Parse(valid, packrat.Statistics(&plain))
		require.NoError(t, err)
		_, base := cost(valid)
		assert.EqualValues(t, plain.Steps, base, name)

		errors, steps := cost(withoutSemicolons(t, g, valid, slips))
		assert.Equal(t, slips, errors, name)
		assert.Less(t, steps/base, 6.0, name)
		for _, input := range []string{noise(size), printableNoise(size)} {
			_, steps = cost(input)
			assert.Less(t, steps/base, 20.0*1_000_000/size, "%s: noise costs the same at any length", name)
		}
	}
}

func TestRecoveryDoesNotAllocateAFileForEachError(t *testing.T) {
	const slips = 20
	g, errors := load(t, "script-first.peg"), 0
	input := withoutSemicolons(t, g, workload.Script(500_000), slips)
	perByte := allocated(t, recovering(g, input, &errors)) / float64(len(input))
	assert.Equal(t, slips, errors)
	assert.Less(t, perByte, float64(slips))
}
