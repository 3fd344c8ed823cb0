// Package timing times pieces of work in turn within one benchmark, so that whatever
// slows the machine slows them all.
package timing

import (
	"flag"
	"math"
	"runtime"
	"testing"
	"time"
)

// Work does a job once, and returns how long the job took.
type Work func() (time.Duration, error)

// Call is the Work of calling f.
func Call(f func() error) Work {
	return func() (time.Duration, error) {
		start := time.Now()
		err := f()
		return time.Since(start), err
	}
}

var rounds = flag.Int("rounds", 1, "the least number of rounds in a benchmark")

// Best does each piece of work once a round, and returns the shortest time of each.
// The heap is collected before each, so that it pays for its own garbage and no other.
func Best(b *testing.B, works ...Work) []time.Duration {
	b.Helper()
	best := make([]time.Duration, len(works))
	for i := range best {
		best[i] = math.MaxInt64
	}
	b.ResetTimer()
	for range max(b.N, *rounds) {
		for i, work := range works {
			runtime.GC()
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
	b.ReportMetric(Speed(size, best[1]), "base-MB/s")
	b.ReportMetric(float64(best[1])/float64(best[0]), "speedup")
}

// Report gives took as the benchmark's time for an input of size bytes.
func Report(b *testing.B, size int, took time.Duration) {
	b.ReportMetric(float64(took), "ns/op")
	b.ReportMetric(Speed(size, took), "MB/s")
}

// Speed is in megabytes a second.
func Speed(size int, took time.Duration) float64 {
	return float64(size) / 1e6 / took.Seconds()
}

// Entrant is a named piece of work.
type Entrant struct {
	Name string
	Work Work
}

// Race reports the speed of each entrant on one input of size bytes, as "NAME-MB/s".
// The benchmark's time is that of the first.
func Race(b *testing.B, size int, entrants []Entrant) {
	b.Helper()
	works := make([]Work, len(entrants))
	for i, entrant := range entrants {
		works[i] = entrant.Work
	}
	best := Best(b, works...)
	b.ReportMetric(float64(best[0]), "ns/op")
	for i, entrant := range entrants {
		b.ReportMetric(Speed(size, best[i]), entrant.Name+"-MB/s")
	}
}
