package compare

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

var unclosed = workload.Named("tags-unclosed")

// participle is not among these: it cannot backtrack when two names differ.
func tagEngines(t testing.TB) []engine {
	g, err := unclosed.Compile()
	require.NoError(t, err)
	return append([]engine{
		parser("vpeg", g),
		parser("whole", g, packrat.KeyOnWholeState()),
		parser("off", g, packrat.Memoize(packrat.MemoOff)),
	}, foreign(t, "tags")...)
}

func TestEnginesAgreeOnTags(t *testing.T) {
	inputs := []string{""}
	for i := 0; i < len(inputs) && len(inputs) < 300; i++ {
		for _, tag := range []string{"<a>", "<ab>", "</a>", "</ab>"} {
			inputs = append(inputs, inputs[i]+tag)
		}
	}
	assertAgree(t, tagEngines(t), inputs)
}

// warmed repeats short work and gives its best time, which would otherwise be that of cold caches.
func warmed(work timing.Work) timing.Work {
	return func() (time.Duration, error) {
		start := time.Now()
		best, err := work()
		for err == nil && time.Since(start) < 2*time.Millisecond {
			var took time.Duration
			took, err = work()
			best = min(best, took)
		}
		return best, err
	}
}

// BenchmarkUnclosed reports "ENGINE-ns/op" for more and more unclosed tags. An engine
// drops out once it has taken too long, so sizes grow slowly while any is exponential.
func BenchmarkUnclosed(b *testing.B) {
	const tooLong = 150 * time.Millisecond
	sizes := []int{4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 60, 125, 250, 500, 1_000, 2_000, 5_000, 10_000, 30_000, 100_000}
	engines := tagEngines(b)
	for _, n := range sizes {
		best := map[string]time.Duration{}
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			var works []timing.Work
			for _, e := range engines {
				works = append(works, warmed(e.on(unclosed.Input(n))))
			}
			for i, took := range timing.Best(b, works...) {
				best[engines[i].name] = took
				b.ReportMetric(float64(took), engines[i].name+"-ns/op")
			}
			b.ReportMetric(float64(best["vpeg"]), "ns/op")
		})
		if len(best) == 0 {
			b.Skip("the sizes cannot be run apart, for each says which engines can finish the next")
		}
		engines = slices.DeleteFunc(engines, func(e engine) bool { return e.name != "vpeg" && best[e.name] > tooLong })
	}
}
