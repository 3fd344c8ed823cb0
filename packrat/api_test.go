package packrat_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/state"
)

func parse(t *testing.T, grammar, input string, opts ...packrat.Option) *packrat.Tree {
	t.Helper()
	tree, err := packrat.MustCompile(grammar).Parse(input, opts...)
	require.NoError(t, err)
	return tree
}

func TestOneGrammarInManyGoroutines(t *testing.T) {
	g := packrat.MustCompile(tags + "\nNames <- (#~seen+=Name ' ')* #~seen")
	shared := parse(t, tags, "<a>\nb</a>")
	initial := state.State{}.WithMembers("seen", "shared")
	var wg sync.WaitGroup
	for i := range 24 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			name, mode := strings.Repeat("x", i+1), packrat.Memoize(modes[i%len(modes)])
			for range 20 {
				tree, err := g.Parse("<"+name+"><b></b></"+name+">", mode)
				if assert.NoError(t, err) {
					child, _ := tree.Root().Child("Name")
					assert.Equal(t, name, child.Text())
				}
				_, err = g.Match("<"+name+"></y>", mode)
				assert.ErrorContains(t, err, `expected "`+name+`"`)
				_, err = g.Match(name+" shared", mode, packrat.StartAt("Names"), packrat.InitialState(initial))
				assert.NoError(t, err)
				assert.Equal(t, 2, shared.Position(4).Line)
			}
		}()
	}
	wg.Wait()
}

func TestCompileFiles(t *testing.T) {
	files := fstest.MapFS{
		"a.peg":   {Data: []byte("\uFEFFS <- 'a'\r\n")},
		"a.PEST":  {Data: []byte(`s = { "a" }`)},
		"bad.peg": {Data: []byte("S <- T")},
	}
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, files))
	for _, compile := range []func(string) (*packrat.Grammar, error){
		func(name string) (*packrat.Grammar, error) { return packrat.CompileFS(files, name) },
		func(name string) (*packrat.Grammar, error) { return packrat.CompileFile(filepath.Join(dir, name)) },
	} {
		for name, want := range map[string]string{"a.peg": "(S 0 1)", "a.PEST": "(s 0 1)"} {
			g, err := compile(name)
			require.NoError(t, err)
			tree, err := g.Parse("a")
			require.NoError(t, err)
			assert.Equal(t, want, tree.String())
		}
		_, err := compile("bad.peg")
		assert.ErrorContains(t, err, "bad.peg:1:6: undefined rule T")
		_, err = compile("none.peg")
		assert.ErrorIs(t, err, fs.ErrNotExist)
	}
	assert.Panics(t, func() { packrat.MustCompile("") })
}

func TestBadOptions(t *testing.T) {
	g := packrat.MustCompile("S <- List<T>\nT <- 'a'\nList<e> <- e+")
	_, err := g.Match("a", packrat.StartAt("U"))
	assert.EqualError(t, err, `cannot start at "U": there is no such rule, only S and T`)
	_, err = g.Match("a", packrat.StartAt("List"))
	assert.EqualError(t, err, "cannot start at List: it is a template")
	_, err = g.Match("a", packrat.Memoize(7))
	assert.ErrorContains(t, err, "unknown memo mode 7")
}

func TestChildrenAndWalks(t *testing.T) {
	root := parse(t, tags, "<a>x<b>y</b>z</a>").Root()
	var texts, walked, all []string
	for text := range root.ChildrenNamed("Text") {
		texts = append(texts, text.Text())
	}
	assert.Equal(t, []string{"x", "z"}, texts)

	root.Walk(func(n packrat.Node) bool {
		walked = append(walked, n.Name())
		return n == root
	})
	assert.Equal(t, []string{"Element", "Name", "Text", "Element", "Text"}, walked)

	inner, _ := root.Child("Element")
	for n, depth := range inner.All() {
		all = append(all, fmt.Sprint(n.Text(), depth))
	}
	assert.Equal(t, []string{"<b>y</b>0", "b1", "y1"}, all)
	for n := range root.All() {
		assert.Equal(t, root, n)
		break
	}

	none, ok := root.Child("Comment")
	assert.False(t, ok)
	assert.Empty(t, none.Name()+none.Text())
	assert.Empty(t, slices.Collect(none.Children()))
	assert.Zero(t, none.Position())
}

func TestEveryPosition(t *testing.T) {
	input := strings.Repeat("é😀a\xff\xf0\x9f", 200) + "\r\n\n" + strings.Repeat("名\n前", 300)
	tree := parse(t, `S <- .*`, input)
	line, column := 1, 1
	for offset := 0; offset < len(input); {
		require.Equal(t, packrat.Position{Offset: offset, Line: line, Column: column}, tree.Position(offset))
		c, size := utf8.DecodeRuneInString(input[offset:])
		if offset, column = offset+size, column+1; c == '\n' {
			line, column = line+1, 1
		}
	}
	assert.Equal(t, packrat.Position{Offset: len(input), Line: line, Column: column}, tree.Position(len(input)+9))
}

func TestFoldStopsAtTheFirstError(t *testing.T) {
	refused := errors.New("no text here")
	calls := 0
	root := parse(t, tags, "<a><b></b>\n<c></c></a>", packrat.InputName("in")).Root()
	_, err := packrat.Fold(root, func(n packrat.Node, _ []int) (int, error) {
		if calls++; n.Name() == "Text" {
			return 0, refused
		}
		return 0, nil
	})
	require.ErrorIs(t, err, refused)
	assert.EqualError(t, err, "in:1:11: no text here")
	assert.Equal(t, 4, calls)
}

func TestMemoModesStoreWhatTheySay(t *testing.T) {
	entries := func(mode packrat.MemoMode) int64 {
		var stats packrat.Stats
		parse(t, "S <- A*\nA <- B ','\nB <- [a-z]", "a,b,c,", packrat.Memoize(mode), packrat.Statistics(&stats))
		return stats.MemoEntries
	}
	assert.Zero(t, entries(packrat.MemoAuto))
	assert.Zero(t, entries(packrat.MemoOff))
	assert.EqualValues(t, 1+4+4, entries(packrat.MemoAll))
}

func TestTraceShowsRulesAsWritten(t *testing.T) {
	var events []string
	trace := packrat.Trace(func(e packrat.Event) {
		bound, _ := e.State().Backref("v")
		events = append(events, fmt.Sprint(e.Depth, e.Kind, " ", e.Rule, " ", e.Start, e.End, e.MemoHit, e.MemoStored, " ", bound))
	})
	parse(t, "S <- _A Bang / _A\n_A <- #\\v=.\nBang <- '!'", "x", trace, packrat.Memoize(packrat.MemoAll))
	assert.Equal(t, []string{
		"0 0 S 0 0 false false ",
		"1 0 _A 0 0 false false ",
		"1 1 _A 0 1 false true x",
		"1 0 Bang 1 1 false false x",
		"1 2 Bang 1 1 false true x",
		"1 0 _A 0 0 false false ",
		"1 1 _A 0 1 true false x",
		"0 1 S 0 1 false true x",
	}, events)
}

func TestLongRunsOfWritesSurviveBacktracking(t *testing.T) {
	const grammar = `
S <- Decl* '.' (#~(Decl* '!') / Skip*) '.' Use* Undeclared*
Decl <- #~v+=Name #\last=';' PUSH('')
Skip <- Name ';'
Use <- #~v?Name ';' DROP
Undeclared <- !#~v?Name Skip
Name <- [a-z0-9]+`
	var kept, undone strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&kept, "a%d;", i)
		fmt.Fprintf(&undone, "b%d;", i)
	}
	for _, mode := range modes {
		var final state.State
		input := kept.String() + "." + undone.String() + "." + kept.String() + undone.String()
		parse(t, grammar, input, packrat.Memoize(mode), packrat.FinalState(&final))
		assert.Equal(t, 3000, final.Set("v").Len())
		assert.Empty(t, slices.Collect(final.Stack()))
	}
}
