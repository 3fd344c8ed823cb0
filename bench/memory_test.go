package bench

import (
	"errors"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

// heap returns the statistics of a heap with no garbage, and nothing left in a sync.Pool.
func heap() (stats runtime.MemStats) {
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats
}

// allocated returns the bytes that work allocates, whether it keeps them or not.
// A first run leaves out what a grammar builds once, on first use.
func allocated(t testing.TB, work timing.Work) float64 {
	t.Helper()
	_, firstErr := work()
	before := heap()
	_, err := work()
	require.NoError(t, errors.Join(firstErr, err))
	return float64(heap().TotalAlloc - before.TotalAlloc)
}

// bytesPerNode returns what a parse allocates for each node, and what its tree keeps.
func bytesPerNode(t testing.TB, g *packrat.Grammar, input string) (total, kept float64) {
	t.Helper()
	total = allocated(t, parsing(g, input))
	before := heap()
	tree, err := g.Parse(input)
	after := heap()
	require.NoError(t, err)
	nodes := float64(tree.Len())
	return total / nodes, (float64(after.HeapAlloc) - float64(before.HeapAlloc)) / nodes
}

func TestMatchAllocatesNothingPerByte(t *testing.T) {
	// The runtime's own allocations are counted too. This is far below a bit for each byte.
	const noise = 16 << 10
	for _, document := range workload.JSON {
		short, long := document.Generate(workload.Size/100), document.Generate(workload.Size)
		for _, style := range jsonStyles {
			t.Run(style+"/"+document.Kind, func(t *testing.T) {
				g := load(t, style)
				assert.LessOrEqual(t, allocated(t, matching(g, long)), allocated(t, matching(g, short))+noise)
			})
		}
	}
}

// formats are the ready grammars for which there are generated documents.
var formats = []struct {
	grammar   string
	documents []workload.Document
}{{"json", workload.JSON}, {"xml", workload.XML}}

func TestTreeCostsAtMost32BytesANode(t *testing.T) {
	for _, format := range formats {
		for _, document := range format.documents {
			t.Run(format.grammar+"/"+document.Kind, func(t *testing.T) {
				total, kept := bytesPerNode(t, load(t, format.grammar), document.Generate(workload.Size))
				t.Logf("per node: %.1f bytes allocated, %.1f kept", total, kept)
				require.Positive(t, kept)
				assert.LessOrEqual(t, max(total, kept), 32.0)
			})
		}
	}
}

func BenchmarkTree(b *testing.B) {
	for _, format := range formats {
		for _, document := range format.documents {
			b.Run("grammar="+format.grammar+"/input="+document.Kind, func(b *testing.B) {
				g, input := load(b, format.grammar), document.Generate(workload.Size)
				timing.Report(b, len(input), timing.Best(b, parsing(g, input))[0])
				total, kept := bytesPerNode(b, g, input)
				b.ReportMetric(total, "allocated-B/node")
				b.ReportMetric(kept, "kept-B/node")
			})
		}
	}
}
