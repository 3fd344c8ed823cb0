package bench

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vpeg/vpeg/bench/internal/timing"
)

const (
	smallFile = 2_000_000
	largeFile = 20_000_000
)

func TestLargeFilesCostNoMorePerByte(t *testing.T) {
	for _, format := range formats {
		t.Run(format.grammar, func(t *testing.T) {
			cost := func(size int) (steps, memory float64) {
				s := sample{grammar: load(t, format.grammar), input: format.documents[0].Generate(size)}
				steps, _ = s.perByte(t)
				return steps, allocated(t, s.work()) / float64(len(s.input))
			}
			smallSteps, smallMemory := cost(smallFile)
			largeSteps, largeMemory := cost(largeFile)
			t.Logf("per byte: %.2f → %.2f steps, %.2f → %.2f bytes", smallSteps, largeSteps, smallMemory, largeMemory)
			assert.LessOrEqual(t, largeSteps, 1.02*smallSteps, "steps per byte")
			assert.LessOrEqual(t, largeMemory, allowedGrowth*smallMemory, "bytes allocated per byte")
		})
	}
}

// BenchmarkScale gives 20 MB as the subject, and 2 MB as the base.
func BenchmarkScale(b *testing.B) {
	for _, format := range formats {
		b.Run("grammar="+format.grammar, func(b *testing.B) {
			g, generate := load(b, format.grammar), format.documents[0].Generate
			large, small := generate(largeFile), generate(smallFile)
			b.Run("call=Match", func(b *testing.B) { compareSizes(b, large, small, matching(g, large), matching(g, small)) })
			b.Run("call=Parse", func(b *testing.B) { compareSizes(b, large, small, parsing(g, large), parsing(g, small)) })
		})
	}
}

func compareSizes(b *testing.B, large, small string, onLarge, onSmall timing.Work) {
	best := timing.Best(b, onLarge, onSmall)
	timing.Report(b, len(large), best[0])
	b.ReportMetric(timing.Speed(len(small), best[1]), "base-MB/s")
	b.ReportMetric(allocated(b, onLarge)/float64(len(large)), "B/byte")
	b.ReportMetric(allocated(b, onSmall)/float64(len(small)), "base-B/byte")
}
