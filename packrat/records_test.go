package packrat_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/state"
)

const declarations = `
Statement <- ('let ' #~vars+=Name / #~vars?Name / '(' Name ')') ';' '\n'?
Name <- [\p{L}]+`

// records returns each record as its tree and its place, and the error that ended them.
func records(g *packrat.Grammar, r io.Reader, opts ...packrat.Option) (trees []string, last error) {
	for tree, err := range g.Records(r, opts...) {
		if last = err; err == nil {
			trees = append(trees, fmt.Sprintf("%s %s %q", tree, tree.Root().Position(), tree.Root().Text()))
		}
	}
	return trees, last
}

func TestRecordsCarryStateAndPlaces(t *testing.T) {
	g := packrat.MustCompile(declarations)
	const input = "let é;é;\nlet b;\n(é);b;"
	for _, r := range []io.Reader{strings.NewReader(input), iotest.OneByteReader(strings.NewReader(input)), iotest.DataErrReader(strings.NewReader(input))} {
		var final state.State
		trees, err := records(g, r, packrat.InputName("in"), packrat.FinalState(&final))
		require.NoError(t, err)
		assert.Equal(t, []string{
			`(Statement 0 7 (Name 4 6)) in:1:1 "let é;"`,
			`(Statement 7 11 (Name 7 9)) in:1:7 "é;\n"`,
			`(Statement 11 18 (Name 15 16)) in:2:1 "let b;\n"`,
			`(Statement 18 23 (Name 19 21)) in:3:1 "(é);"`,
			`(Statement 23 25 (Name 23 24)) in:3:5 "b;"`,
		}, trees)
		assert.Equal(t, []string{"b", "é"}, slices.Collect(final.Set("vars").All()))
	}
}

func TestARecordsTreeTakesOffsetsOfTheStream(t *testing.T) {
	var last *packrat.Tree
	for tree, err := range packrat.MustCompile(declarations).Records(strings.NewReader("let a;\nlet bc;")) {
		require.NoError(t, err)
		last = tree
	}
	assert.Equal(t, "bc", last.NodeAt(12).Text())
	assert.Equal(t, packrat.Position{Offset: 12, Line: 2, Column: 6}, last.Position(12))
	assert.Equal(t, packrat.Position{Offset: 7, Line: 2, Column: 1}, last.Position(0))
}

func TestAnErrorEndsTheRecords(t *testing.T) {
	g := packrat.MustCompile(declarations)
	trees, err := records(g, strings.NewReader("let a;\na;(a;a;"))
	assert.Len(t, trees, 2)
	var e *packrat.SyntaxError
	require.ErrorAs(t, err, &e)
	assert.Equal(t, []int{11, 2, 5}, []int{e.Offset, e.Line, e.Column})
	assert.Contains(t, e.Error(), `"(" at 2:3`)
	assert.False(t, e.Incomplete)

	_, err = records(g, strings.NewReader("let a;b;"))
	assert.ErrorContains(t, err, `1:7: `)
	assert.ErrorContains(t, err, `"b" is not in vars`)

	_, err = records(g, strings.NewReader("let a;(a"))
	require.ErrorAs(t, err, &e)
	assert.True(t, e.Incomplete)

	trees, err = records(packrat.MustCompile(`S <- 'a'?`), strings.NewReader("aab"))
	assert.Len(t, trees, 2)
	require.ErrorAs(t, err, &e)
	assert.Equal(t, 2, e.Offset)

	trees, err = records(g, strings.NewReader(""))
	assert.NoError(t, err)
	assert.Empty(t, trees)

	_, err = records(g, strings.NewReader("a"), packrat.StartAt("None"))
	assert.ErrorContains(t, err, "no such rule")

	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	_, err = records(g, strings.NewReader("let a;"), packrat.Context(ctx))
	assert.ErrorIs(t, err, context.Canceled)
}

// "let b;" is not yielded, since the line feed that the reader lost would have been part of it.
func TestTheReadersErrorIsWrapped(t *testing.T) {
	lost := errors.New("connection lost")
	trees, err := records(packrat.MustCompile(declarations), io.MultiReader(strings.NewReader("let a;\nlet b;"), iotest.ErrReader(lost)))
	assert.Len(t, trees, 1)
	assert.ErrorIs(t, err, lost)
	assert.ErrorContains(t, err, "2:7: ")
}

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

func TestARecordIsYieldedWithoutWaiting(t *testing.T) {
	for grammar, record := range map[string]string{
		`S <- [a-z]* '\r\n'`:                              "get\r\n",
		`S <- #\n=[0-9]+ ':' %x00-FF{@n} ','`:             "3:a,b,",
		`S <- '*' #\n=[0-9] S{@n} / [\p{L}]`:              "*2*1éü",
		`S <- '<' #\t=[a-z]+ '>' (!('/' #\t) .)* '/' #\t`: "<ab>/a/ab",
		"S <- #~k+=`a` #~k+=`abc` #~k+=`bcde` #~k":        "abc",
		`S <- 'quit'i / 'help'`:                           "QUIT",
	} {
		for _, mode := range modes {
			rest := record
			r := readFunc(func(p []byte) (int, error) {
				require.NotEmpty(t, rest, "%s waits for more than %q", grammar, record)
				p[0], rest = rest[0], rest[1:]
				return 1, nil
			})
			for tree, err := range packrat.MustCompile(grammar).Records(r, packrat.Memoize(mode)) {
				require.NoError(t, err)
				assert.Equal(t, record, tree.Root().Text())
				break
			}
		}
	}
}

func TestMaxInputSizeBoundsARecord(t *testing.T) {
	g := packrat.MustCompile(`S <- [a-z]+ ' '?`)
	const input = "abc abc abcd abc"
	for _, r := range []io.Reader{strings.NewReader(input), iotest.OneByteReader(strings.NewReader(input))} {
		trees, err := records(g, r, packrat.MaxInputSize(4))
		assert.Len(t, trees, 2)
		assert.Equal(t, 8, limitError(t, err, "MaxInputSize").Offset)
	}
	endless := readFunc(func(p []byte) (int, error) { return copy(p, strings.Repeat("a", len(p))), nil })
	_, err := records(g, endless, packrat.MaxInputSize(1<<20))
	_ = limitError(t, err, "MaxInputSize")
}

func TestALongRecordInSmallReadsIsLinear(t *testing.T) {
	g := packrat.MustCompile(`S <- #\fence='#'+ ' ' Word* ' ' #\fence; Word <- [a-z]+ ','`)
	steps := func(n int) float64 {
		var stats packrat.Stats
		input := strings.Repeat("#", n) + " " + strings.Repeat("a", n) + strings.Repeat("b,", n) + " " + strings.Repeat("#", n)
		allocated := allocatedBy(func() {
			for _, err := range g.Records(iotest.OneByteReader(strings.NewReader(input)), packrat.Statistics(&stats)) {
				require.NoError(t, err)
			}
		})
		assert.Less(t, allocated, uint64(1<<20+20*len(input)))
		return float64(stats.Steps) / float64(len(input))
	}
	assert.InEpsilon(t, steps(1000), steps(100_000), 0.2)
}

func TestRecordsHoldOnlyTheirState(t *testing.T) {
	g := packrat.MustCompile(`S <- #~names+=[0-9]+ PUSH(' ') #\last=' ' [a-z]* '\n'`)
	const count = 1000
	padding, sent := strings.Repeat("x", 40_000), 0
	var line strings.Reader
	r := readFunc(func(p []byte) (int, error) {
		if line.Len() == 0 && sent < count {
			sent++
			line.Reset(fmt.Sprint(sent, "  ", padding, "\n"))
		}
		return line.Read(p)
	})
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	for tree, err := range g.Records(r) {
		if require.NoError(t, err); tree.Root().Position().Line == count {
			runtime.GC()
			runtime.ReadMemStats(&after)
		}
	}
	require.Positive(t, after.HeapAlloc)
	assert.Less(t, after.HeapAlloc, before.HeapAlloc+4<<20)
}

func TestCarriedStateCountsAsMemory(t *testing.T) {
	endless := readFunc(func(p []byte) (int, error) { return copy(p, "aaaa"), nil })
	_, err := records(packrat.MustCompile(`S <- PUSH(.)`), endless, packrat.MaxMemory(1<<16))
	_ = limitError(t, err, "MaxMemory")
}

func TestIncomplete(t *testing.T) {
	g := packrat.MustCompile(`S <- 'print ' E ';'; E <- '(' E ')' / #\q=["'] (!#\q .)* #\q / 'nil' / [é]`)
	for input, incomplete := range map[string]bool{
		"": true, "pri": true, "print ((nil)": true, "print 'a;": true, "print ni": true, "print \xc3": true,
		"prx": false, "print (nil;": false, "print nil;;": false, "print nix": false,
	} {
		for _, mode := range modes {
			var e *packrat.SyntaxError
			_, err := g.Match(input, packrat.Memoize(mode))
			require.ErrorAs(t, err, &e)
			assert.Equal(t, incomplete, e.Incomplete, "%q", input)
		}
	}
}

func TestATraceOfRecordsTakesOffsetsOfTheStream(t *testing.T) {
	var failures [][3]int
	trace := packrat.Trace(func(e packrat.Event) {
		if cause, ok := e.Cause(); ok {
			failures = append(failures, [3]int{e.Start, e.Reach, cause.Offset})
		}
	})
	_, err := records(packrat.MustCompile(`S <- A / 'ab'; A <- 'a' 'x'`), strings.NewReader("abab"), trace)
	require.NoError(t, err)
	assert.Equal(t, [][3]int{{0, 1, 1}, {2, 3, 3}}, failures)
}
