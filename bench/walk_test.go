package bench

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

// walks are the ways to go through a tree, each of which counts its nodes.
var walks = []struct {
	name  string
	count func(root packrat.Node) int
}{
	{"Walk", func(root packrat.Node) (count int) {
		root.Walk(func(packrat.Node) bool { count++; return true })
		return count
	}},
	{"All", func(root packrat.Node) (count int) {
		for range root.All() {
			count++
		}
		return count
	}},
	{"Fold", func(root packrat.Node) int {
		count, _ := packrat.Fold(root, func(_ packrat.Node, children []int) (int, error) {
			sum := 1
			for _, child := range children {
				sum += child
			}
			return sum, nil
		})
		return count
	}},
}

func TestWalksHardlyAllocate(t *testing.T) {
	tree, err := load(t, "json").Parse(workload.JSON[0].Generate(100_000))
	require.NoError(t, err)
	for _, walk := range walks {
		allocations := testing.AllocsPerRun(1, func() { require.Equal(t, tree.Len(), walk.count(tree.Root())) })
		assert.Less(t, allocations, float64(tree.Len())/200, walk.name)
	}
}

func BenchmarkWalk(b *testing.B) {
	g, input := load(b, "json"), workload.JSON[0].Generate(workload.Size)
	entrants := []timing.Entrant{{Name: "Parse", Work: parsing(g, input)}}
	for _, walk := range walks {
		entrants = append(entrants, timing.Entrant{Name: walk.name, Work: timing.Call(func() error {
			tree, err := g.Parse(input)
			if err == nil {
				walk.count(tree.Root())
			}
			return err
		})})
	}
	timing.Race(b, len(input), entrants)
}
