package packrat

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// checkNavigation holds each way to get from node to node against Children.
func checkNavigation(t require.TestingT, tree *Tree) {
	root, count := tree.Root(), 0
	deepest := slices.Repeat([]Node{root}, len(tree.input)+1)
	same := func(what string, of, want, got Node, ok bool) {
		if got != want || ok != (want != Node{}) {
			require.Failf(t, "wrong "+what, "of %v: want %v, got %v, %v", of, want, got, ok)
		}
	}
	for n := range root.All() {
		count++
		for offset := n.Start(); offset < n.End(); offset++ {
			deepest[offset] = n
		}
		children := slices.Concat([]Node{{}}, slices.Collect(n.Children()), []Node{{}})
		for i := 1; i < len(children)-1; i++ {
			child := children[i]
			parent, ok := child.Parent()
			same("parent", child, n, parent, ok)
			before, ok := child.PrevSibling()
			same("sibling before", child, children[i-1], before, ok)
			after, ok := child.NextSibling()
			same("sibling after", child, children[i+1], after, ok)
		}
	}
	for _, step := range []func(Node) (Node, bool){Node.Parent, Node.PrevSibling, Node.NextSibling} {
		for _, from := range []Node{root, {}} {
			got, ok := step(from)
			same("neighbour", from, Node{}, got, ok)
		}
	}
	for offset, want := range deepest {
		same("node at an offset", root, want, tree.NodeAt(offset), true)
	}
	same("node before the input", root, root, tree.NodeAt(-1), true)
	require.Equal(t, count, tree.Len())
}

func TestNavigation(t *testing.T) {
	g := MustCompile(`
		List <- '[' (_Item (',' ' '* _Item)*)? ']'
		_Item <- Sum / List / Nothing
		Sum <- Sum '+' Number+ / Number
		Number <- [0-9]
		Nothing <- ''`)
	for _, input := range []string{
		"[]", "[1, [2,,3], 4+5+6,  [[]]]",
		"[" + strings.Repeat("1, [2,3], ", 400) + "]",
		"[1+" + strings.Repeat("2", 300) + "+" + strings.Repeat("3", 300) + "+4]",
	} {
		tree, err := g.Parse(input)
		require.NoError(t, err)
		checkNavigation(t, tree)
	}
}

func TestChangedRanges(t *testing.T) {
	g := MustCompile(`S <- (Word / Quoted / ' ')*  Word <- [a-z]+  Quoted <- '"' [^"]* '"'?`)
	for _, c := range []struct {
		earlier, later string
		edits          []Edit
		want           []Range
	}{
		{"ab cd", "ab cd", nil, nil},
		{"ab cd ef", "ab cxd ef", nil, []Range{{4, 5}}},
		{"ab cd ef", "abcd ef", nil, []Range{{2, 2}}},
		{`ab cd "ef" gh`, `ab "cd "ef" gh`, []Edit{{3, 3, 4}}, []Range{{3, 7}, {8, 10}, {11, 14}}},
		{`ab cd ef gh`, `ab "cd ef" gh`, []Edit{{3, 3, 4}, {9, 9, 10}}, []Range{{3, 10}}},
		{"ab cd ef", "xb cd eyf", []Edit{{7, 7, 8}, {0, 1, 1}}, []Range{{0, 1}, {7, 8}}},
		{"ab cd ef", "ab cxd ef", []Edit{{0, 0, 5}}, []Range{{4, 5}}},
	} {
		earlier, err := g.Parse(c.earlier)
		require.NoError(t, err)
		later, err := g.Parse(c.later)
		require.NoError(t, err)
		assert.Equal(t, c.want, later.ChangedRanges(earlier, c.edits...), "%q to %q", c.earlier, c.later)
	}
}

// heldBy returns the bytes that stay in use as long as the result of build does.
func heldBy(build func() any) int64 {
	inUse := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := inUse()
	value := build()
	defer runtime.KeepAlive(value)
	return inUse() - before
}

func TestTreesHoldNoSpareRoom(t *testing.T) {
	parse := func(g *Grammar, input string) *Tree {
		tree, err := g.Parse(input)
		require.NoError(t, err)
		return tree
	}
	undone, long := MustCompile(`S <- X* '!' / .*  X <- .`), strings.Repeat("a", 500_000)
	parse(undone, "")
	assert.Less(t, heldBy(func() any { return parse(undone, long) }), int64(50_000))
	runtime.KeepAlive(long)

	const count = 2000
	small, trees := MustCompile(`S <- X X  X <- .`), make([]*Tree, count)
	parse(small, "ab")
	assert.Less(t, heldBy(func() any {
		for i := range trees {
			trees[i] = parse(small, "ab")
		}
		return trees
	})/count, int64(500))
}
