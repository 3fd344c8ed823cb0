package bench

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

const largest = 100_000

// BenchmarkFamily has memo=off beside the default for as long as it finishes.
func BenchmarkFamily(b *testing.B) {
	for _, family := range workload.Families {
		b.Run("name="+family.Name, func(b *testing.B) {
			for _, n := range []int{10, 1_000, 10_000} {
				runSize(b, family, n, "memo=auto")
			}
			runLargest(b, family)
			sizes := []int{10, 1_000, 10_000}
			if !newSample(b, family, 1_000).finishes(b, memoOff) {
				sizes = []int{5, 10, 15, 20} // exponential
			}
			runWhileItFinishes(b, family, sizes, "memo=off", memoOff)
		})
	}
}

func BenchmarkVariant(b *testing.B) {
	for _, family := range slices.Concat(workload.Variants, workload.Members) {
		b.Run("name="+family.Name, func(b *testing.B) { runLargest(b, family) })
	}
}

// BenchmarkKey compares memo keys: of the members asked about, of the variables read, and of all the state.
func BenchmarkKey(b *testing.B) {
	sizes := []int{4, 7, 10, 13, 16, 30, 100, 300, 1_000}
	for _, name := range slices.Concat(readLittle, []string{"arrows", "subsets"}) {
		b.Run("name="+name, func(b *testing.B) {
			runWhileItFinishes(b, workload.Named(name), sizes, "key=members")
			runWhileItFinishes(b, workload.Named(name), sizes, "key=read", packrat.KeyOnWholeSets())
			runWhileItFinishes(b, workload.Named(name), sizes, "key=whole", packrat.KeyOnWholeState())
		})
	}
}

func runWhileItFinishes(b *testing.B, family workload.Family, sizes []int, mode string, opts ...packrat.Option) {
	for _, n := range sizes {
		if !newSample(b, family, n).finishes(b, opts...) {
			return
		}
		runSize(b, family, n, mode, opts...)
	}
}

func runSize(b *testing.B, family workload.Family, n int, mode string, opts ...packrat.Option) {
	b.Run(fmt.Sprintf("n=%d/%s", n, mode), func(b *testing.B) {
		s := newSample(b, family, n)
		var stats packrat.Stats
		best := timing.Best(b, s.work(append(opts, packrat.Statistics(&stats))...))
		s.report(b, best[0], stats)
	})
}

// runLargest also reports "growth": the time per byte over that at a tenth of the size.
func runLargest(b *testing.B, family workload.Family) {
	b.Run(fmt.Sprintf("n=%d/memo=auto", largest), func(b *testing.B) {
		large, small := newSample(b, family, largest), newSample(b, family, largest/10)
		var stats packrat.Stats
		best := timing.Best(b, large.work(packrat.Statistics(&stats)), small.work())
		large.report(b, best[0], stats)
		b.ReportMetric(timing.Speed(len(small.input), best[1])/timing.Speed(len(large.input), best[0]), "growth")
	})
}

func (s sample) report(b *testing.B, took time.Duration, stats packrat.Stats) {
	size := float64(len(s.input))
	b.ReportMetric(float64(took), "ns/op")
	b.ReportMetric(float64(took)/size, "ns/byte")
	b.ReportMetric(float64(stats.Steps)/size, "steps/byte")
	b.ReportMetric(float64(stats.MemoEntries)/size, "entries/byte")
}
