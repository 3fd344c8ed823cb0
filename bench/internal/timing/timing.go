// Package timing times pieces of work in turn within one benchmark, so that whatever
// slows the machine slows them all.
package timing

import (
	"math"
	"runtime"
	"testing"
	"time"
)

// Work does a job once, and returns how long the job took.
type Work func() (time.Duration, error)

// Call is the Work of calling f. The heap is collected first, so that f pays for its
// own garbage and for no one else's.
func Call(f func() error) Work {
	return func() (time.Duration, error) {
		runtime.GC()
		start := time.Now()
		err := f()
		return time.Since(start), err
	}
}

// minRounds keeps slow work from being judged on a single try.
const minRounds = 3

// Best does each piece of work once a round, and returns the shortest time of each.
func Best(b *testing.B, works ...Work) []time.Duration {
	b.Helper()
	best := make([]time.Duration, len(works))
	for i := range best {
		best[i] = math.MaxInt64
	}
	b.ResetTimer()
	for range max(b.N, minRounds) {
		for i, work := range works {
			took, err := work()
			if err != nil {
				b.Fatal(err)
			}
			best[i] = min(best[i], took)
		}
	}
	b.StopTimer()
	return best
}

// Beside reports the speed of subject on an input of size bytes, that of base on the
// same input, and as "speedup" how many times faster subject is.
func Beside(b *testing.B, size int, subject, base Work) {
	b.Helper()
	best := Best(b, subject, base)
	Report(b, size, best[0])
	b.ReportMetric(megabytesPerSecond(size, best[1]), "base-MB/s")
	b.ReportMetric(float64(best[1])/float64(best[0]), "speedup")
}

// Report gives took as the benchmark's time for an input of size bytes.
func Report(b *testing.B, size int, took time.Duration) {
	b.ReportMetric(float64(took), "ns/op")
	b.ReportMetric(megabytesPerSecond(size, took), "MB/s")
}

func megabytesPerSecond(size int, took time.Duration) float64 {
	return float64(size) / 1e6 / took.Seconds()
}
