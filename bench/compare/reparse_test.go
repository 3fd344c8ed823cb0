package compare

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/compare/treesitter"
	"github.com/vpeg/vpeg/bench/internal/corpus"
	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

// A document is one file in an editor. tree-sitter knows its grammar if the name has no extension.
type document struct {
	name, grammar string
	text          func(testing.TB) string
}

var documents = []document{
	{"python-200KB", "python", joined(corpus.Python, 200_000)},
	{"python-2MB", "python", joined(corpus.Python, 2_000_000)},
	{"c-1MB", "c", joined(compatibleC, 1_000_000)},
	{"json-2MB", "json", func(testing.TB) string { return workload.JSON[1].Generate(2_000_000) }},
	{"script-first.peg-1MB", "script-first.peg", func(testing.TB) string { return workload.Script(1_000_000) }},
	{"script-ladder.pest-1MB", "script-ladder.pest", func(testing.TB) string { return workload.Script(1_000_000) }},
}

func (d document) hasPeer() bool { return !strings.Contains(d.grammar, ".") }

// joined puts whole files end to end, as many as fit into a size.
func joined(read func(testing.TB) corpus.Corpus, size int) func(testing.TB) string {
	return func(t testing.TB) string {
		var text strings.Builder
		for _, file := range slices.Repeat(read(t), 4) {
			if text.Len()+len(file.Text) <= size {
				text.WriteString(file.Text)
			}
		}
		return text.String()
	}
}

// compatibleC leaves out the files whose typedef names another uses for something else.
func compatibleC(t testing.TB) (files corpus.Corpus) {
	g, all := load(t, "c"), ""
	for _, file := range corpus.C(t) {
		if _, err := g.Match(all + file.Text + all); err == nil {
			files, all = append(files, file), all+file.Text
		}
	}
	return files
}

// A keystroke replaces the bytes of a text from start to end.
type keystroke struct {
	start, end int
	typed      string
}

func (k keystroke) on(text string) (string, packrat.Edit) {
	return text[:k.start] + k.typed + text[k.end:], packrat.Edit{Start: k.start, OldEnd: k.end, NewEnd: k.start + len(k.typed)}
}

func findAny(random *rand.Rand, text, wanted string) int {
	for {
		if at := random.IntN(len(text)); strings.IndexByte(wanted, text[at]) >= 0 {
			return at
		}
	}
}

func letter(random *rand.Rand, text string) keystroke {
	at := findAny(random, text, "abcdefghijklmnopqrstuvwxyz") + 1
	return keystroke{at, at, "q"}
}

// The kinds of edit. One that breaks the text is made to the first tree each time, and the
// others to the latest. An edit that does not do as its kind says is not counted.
var editKinds = []struct {
	name, only string
	breaks     bool
	next       func(*rand.Rand, string) keystroke
}{
	{name: "letter", next: letter},
	{name: "slip", breaks: true, next: func(random *rand.Rand, text string) keystroke {
		at := findAny(random, text, "):")
		return keystroke{at, at + 1, ""}
	}},
	{name: "typedef", only: "c", next: func(random *rand.Rand, _ string) keystroke {
		return keystroke{typed: "typedef int unused_" + workload.Word(random.IntN(1<<20)) + ";\n"}
	}},
}

func BenchmarkReparse(b *testing.B) {
	const edits = 100
	for _, kind := range editKinds {
		for _, d := range documents {
			if kind.only != "" && kind.only != d.grammar {
				continue
			}
			b.Run("edit="+kind.name+"/input="+d.name, func(b *testing.B) {
				g, text, random := load(b, d.grammar), d.text(b), rand.New(rand.NewPCG(1, 2))
				whole := timing.Best(b, parser("", g).on(text))[0]
				opts := []packrat.Option{packrat.Incremental()}
				if kind.breaks {
					opts = append(opts, packrat.Recover())
				}
				tree, err := g.Parse(text, opts...)
				require.NoError(b, err)
				var keys []keystroke
				var ours []time.Duration
				for now := text; len(keys) < edits; {
					key := kind.next(random, now)
					edited, edit := key.on(now)
					start := time.Now()
					next, err := tree.Reparse(edited, edit)
					took := time.Since(start)
					if require.True(b, next != nil || !kind.breaks, err); kind.breaks == (err != nil) {
						if keys, ours = append(keys, key), append(ours, took); !kind.breaks {
							tree, now = next, edited
						}
					}
				}
				b.ReportMetric(float64(whole), "whole-ns")
				if reportSpread(b, "vpeg", ours); d.hasPeer() {
					reportSpread(b, "tree-sitter", peerTimes(d.grammar, text, keys, !kind.breaks))
				}
			})
		}
	}
}

func peerTimes(language, text string, keys []keystroke, chained bool) (times []time.Duration) {
	peer := treesitter.NewParser(language)
	defer peer.Close()
	tree := peer.Parse(text)
	for _, key := range keys {
		edited, e := key.on(text)
		edit, start := treesitter.NewEdit(text, edited, e.Start, e.OldEnd, e.NewEnd), time.Now()
		next := peer.Reparse(tree, edit, edited)
		if times = append(times, time.Since(start)); chained {
			tree, next, text = next, tree, edited
		}
		next.Close()
	}
	tree.Close()
	return times
}

func reportSpread(b *testing.B, name string, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)/2]), name+"-p50-ns")
	b.ReportMetric(float64(times[len(times)*95/100]), name+"-p95-ns")
}

func heapBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// BenchmarkKeeping measures what kept results cost: in the first parse, in memory, and to
// explain an error at the end of a file.
func BenchmarkKeeping(b *testing.B) {
	for _, d := range documents {
		b.Run("input="+d.name, func(b *testing.B) {
			g, text := load(b, d.grammar), d.text(b)
			var tree *packrat.Tree
			first := func() (err error) {
				tree, err = g.Parse(text, packrat.Incremental())
				return err
			}
			broken := text + "\n)"
			refuse := func() error {
				_, err := g.Parse(broken)
				var syntax *packrat.SyntaxError
				require.ErrorAs(b, err, &syntax)
				return nil
			}
			require.NoError(b, first())
			require.NoError(b, refuse())
			tree = nil
			before := heapBytes()
			require.NoError(b, first())
			held := heapBytes() - before
			runtime.KeepAlive(tree)

			best := timing.Best(b, parser("", g).on(text), timing.Call(first), timing.Call(refuse))
			b.ReportMetric(float64(best[0]), "ns/op")
			b.ReportMetric(float64(best[1]), "first-ns")
			b.ReportMetric(float64(best[2]), "error-ns")
			if b.ReportMetric(float64(held), "vpeg-bytes"); d.hasPeer() {
				peer := treesitter.NewParser(d.grammar)
				defer peer.Close()
				before := treesitter.HeapBytes()
				defer peer.Parse(text).Close()
				b.ReportMetric(float64(treesitter.HeapBytes()-before), "tree-sitter-bytes")
			}
		})
	}
}

// BenchmarkTyping measures the memory of a tree, without its text, as edits mount up.
func BenchmarkTyping(b *testing.B) {
	d := documents[0]
	g := load(b, d.grammar)
	held := func(tree **packrat.Tree) float64 {
		with := heapBytes()
		runtime.KeepAlive(*tree)
		*tree = nil
		return float64(with - heapBytes())
	}
	for _, edits := range []int{1000, 10_000} {
		b.Run(fmt.Sprint("edits=", edits), func(b *testing.B) {
			text, random := d.text(b), rand.New(rand.NewPCG(3, 4))
			tree, err := g.Parse(text, packrat.Incremental())
			require.NoError(b, err)
			for done := 0; done < edits; {
				edited, edit := letter(random, text).on(text)
				if next, err := tree.Reparse(edited, edit); err == nil {
					tree, text, done = next, edited, done+1
				}
			}
			b.ReportMetric(held(&tree), "edited-bytes")
			tree, err = g.Parse(text, packrat.Incremental())
			require.NoError(b, err)
			b.ReportMetric(held(&tree), "fresh-bytes")
			runtime.KeepAlive(text)
		})
	}
}
