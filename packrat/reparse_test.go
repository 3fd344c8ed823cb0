package packrat

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/state"
)

var declarations = MustCompile(`
	S <- (Let / Use / Quote)*
	Let <- 'let ' #~names+=#\last=PUSH(Name) '\n'
	Use <- 'use ' #~names?Name '\n'
	Quote <- 'last ' #\last ' ' POP '\n'
	Name <- [a-z0-9]+`)

func declared(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "let n%[1]d\nuse n%[1]d\nlast n%[1]d n%[1]d\n", i)
	}
	return text.String()
}

func TestEditsMustFit(t *testing.T) {
	for _, opts := range [][]Option{nil, {Incremental()}} {
		tree, err := declarations.Parse("let a\n", opts...)
		require.NoError(t, err)
		for _, edits := range [][]Edit{
			{{-1, 0, 1}}, {{5, 4, 5}}, {{5, 7, 8}}, {{5, 5, 4}}, {{5, 5, 5}}, {{5, 5, math.MaxInt}}, {{0, 6, 0}, {0, 1, 8}},
		} {
			_, err := tree.Reparse("let ab\n", edits...)
			assert.ErrorContains(t, err, "edit", "%v", edits)
		}
		next, err := tree.Reparse("let ab\n", Edit{0, 6, 0}, Edit{0, 0, 7})
		require.NoError(t, err)
		assert.Equal(t, "(S 0 7 (Let 0 7 (Name 4 6)))", next.String())
	}
}

func TestReparseKeepsTheOptions(t *testing.T) {
	opts := []Option{StartAt("Use"), Prefix(), InputName("f"), InitialState(state.State{}.WithMembers("names", "a", "b")), MaxInputSize(9)}
	for _, more := range [][]Option{nil, {Incremental()}, {Incremental(), Trace(func(Event) {})}} {
		given := append(more, opts...)
		tree, err := declarations.Parse("use a\n!", given...)
		require.NoError(t, err)
		clear(given)
		next, err := tree.Reparse("use b\n!!")
		require.NoError(t, err)
		assert.Equal(t, "(Use 0 6 (Name 4 5))", next.String())
		_, err = next.Reparse("use c\n")
		assert.ErrorContains(t, err, "f:1:5: ")
		_, err = next.Reparse("use b\n!!!!!")
		assert.ErrorAs(t, err, new(*LimitError))
	}
}

func TestStartOfInputIsNotCarriedOver(t *testing.T) {
	g, err := CompilePest(`s = { (first | other)* }  first = { SOI ~ "a" }  other = { ANY }`)
	require.NoError(t, err)
	text := strings.Repeat("a", 2000)
	tree, err := g.Parse(text, Incremental())
	require.NoError(t, err)
	for _, e := range []Edit{{0, 0, 1}, {0, 1, 0}, {0, 700, 0}} {
		text = text[:e.NewEnd] + text[e.OldEnd:]
		tree, err = tree.Reparse(text, e)
		require.NoError(t, err)
		assert.Equal(t, 1, strings.Count(tree.String(), "first"))
	}
}

func TestOneTreeIsReadAndReparsedAtOnce(t *testing.T) {
	text := declared(300)
	want, err := declarations.Parse(text)
	require.NoError(t, err)
	tree, err := declarations.Parse(text, Incremental())
	require.NoError(t, err)
	var group sync.WaitGroup
	found := make([]Node, 4)
	for i := range found {
		group.Add(1)
		go func() {
			defer group.Done()
			found[i] = tree.NodeAt(len(text) / 2)
			next, err := tree.Reparse(fmt.Sprintf("let x%d\n%s", i, text))
			if assert.NoError(t, err) {
				assert.Equal(t, want.Len()+2, next.Len())
			}
			assert.Equal(t, want.String(), tree.String())
		}()
	}
	group.Wait()
	for _, n := range found {
		assert.True(t, n == found[0])
	}
}

// Each edit is to another copy of the text, so a tree that held any of those would grow fast.
func TestMemoryIsFlatOverEdits(t *testing.T) {
	const lines = 300
	parse := func(text string) *Tree {
		tree, err := declarations.Parse(text, Incremental())
		require.NoError(t, err)
		return tree
	}
	start := declared(lines)
	parse(start)
	fresh := heldBy(func() any { return parse(strings.Clone(start)) })
	edited := heldBy(func() any {
		tree := parse(start)
		for i := range 2000 {
			at := strings.Index(tree.input, fmt.Sprintf("let n%d\n", i*7%lines))
			added := fmt.Sprintf("let extra%d\n", i)
			longer, err := tree.Reparse(tree.input[:at] + added + tree.input[at:])
			require.NoError(t, err)
			tree, err = longer.Reparse(strings.Clone(start))
			require.NoError(t, err)
		}
		return tree
	})
	runtime.KeepAlive(start)
	t.Logf("%d bytes at first, and %d after the edits", fresh, edited)
	assert.Less(t, edited, 2*fresh)
}
