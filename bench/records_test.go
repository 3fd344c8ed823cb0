package bench

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

func jsonLines(b *testing.B) (g *packrat.Grammar, lines []string) {
	g, err := packrat.Compile(`
		%import _Value from "json"
		Line  <- _Value '\n'
		Lines <- Line*`, grammars.Importable())
	require.NoError(b, err)
	array, _ := must(load(b, "json").Parse(workload.JSON[0].Generate(workload.Size))).Root().Child("Array")
	for record := range array.Children() {
		lines = append(lines, record.Text()+"\n")
	}
	return g, lines
}

func must(tree *packrat.Tree, err error) *packrat.Tree {
	if err != nil {
		panic(err)
	}
	return tree
}

// BenchmarkRecords reads JSON lines from a stream, beside a Parse of each line and one of them all.
func BenchmarkRecords(b *testing.B) {
	g, lines := jsonLines(b)
	text := strings.Join(lines, "")
	timing.Race(b, len(text), []timing.Entrant{
		{Name: "Records", Work: timing.Call(func() (last error) {
			for _, last = range g.Records(strings.NewReader(text)) {
			}
			return last
		})},
		{Name: "each", Work: timing.Call(func() error {
			for _, line := range lines {
				if _, err := g.Parse(line); err != nil {
					return err
				}
			}
			return nil
		})},
		{Name: "all", Work: timing.Call(func() error {
			_, err := g.Parse(text, packrat.StartAt("Lines"))
			return err
		})},
	})
	b.ReportMetric(float64(len(text)/len(lines)), "B/record")
}

// BenchmarkLongStream reads 2.5 GB, and reports the most memory that the Go runtime held.
func BenchmarkLongStream(b *testing.B) {
	g, lines := jsonLines(b)
	text := strings.Join(lines, "")
	copies := make([]io.Reader, 2_500_000_000/int64(len(text))+1)
	for i := range copies {
		copies[i] = strings.NewReader(text)
	}
	var last *packrat.Tree
	var peak uint64
	took, err := timing.Call(func() error {
		count := 0
		for tree, err := range g.Records(io.MultiReader(copies...)) {
			if err != nil {
				return err
			}
			if last, count = tree, count+1; count%(1<<17) == 0 {
				peak = max(peak, heldMemory())
			}
		}
		return nil
	})()
	require.NoError(b, err)
	require.Equal(b, fmt.Sprint(len(copies)*len(text), len(copies)*len(lines)), fmt.Sprint(last.Root().End(), last.Root().Position().Line))
	timing.Report(b, last.Root().End(), took)
	b.ReportMetric(float64(peak)/1e6, "peak-MB")
}

func heldMemory() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.Sys - stats.HeapReleased
}
