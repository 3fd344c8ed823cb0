package compare

import (
	"os"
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

func BenchmarkTreeSitter(b *testing.B) {
	for _, language := range []struct {
		name string
		read func(testing.TB) corpus.Corpus
	}{{"python", corpus.Python}, {"c", corpus.C}} {
		b.Run("grammar="+language.name, func(b *testing.B) {
			files, p := language.read(b), treesitter.NewParser(language.name)
			defer p.Close()
			timing.Beside(b, files.Size(), files.Each(parser("vpeg", load(b, language.name)).on), files.Each(func(text string) timing.Work {
				return func() (time.Duration, error) {
					start := time.Now()
					defer p.Parse(text).Close() // freeing it is not timed
					return time.Since(start), nil
				}
			}))
		})
	}
}

const crates = "/usr/share/cargo/registry/"

// pestLanguages are the files that pest/src/main.rs is built from. The last three are pest's own.
var pestLanguages = []struct {
	job, file, start string
	inputs           func(testing.TB) corpus.Corpus
}{
	{"script", "../internal/workload/grammars/script-ladder.pest", "document", generated(workload.Script)},
	{"query", "../internal/workload/grammars/query.pest", "document", generated(workload.Queries)},
	{"lua", "../internal/slips/grammars/lua.pest", "chunk", corpus.Lua},
	{"meta", crates + "pest_meta-2.5.2/src/grammar.pest", "grammar_rules", func(t testing.TB) corpus.Corpus {
		return corpus.Read(t, "librust-pest-derive-dev", crates+"pest_*/*/*.pest")
	}},
	{"calc", crates + "pest_derive-2.5.2/examples/calc.pest", "program", repeated("-12 + 345 * (6 - 7!) ^ 2 / 89 +\n", "0")},
	{"lists", crates + "pest_derive-2.5.2/tests/lists.pest", "lists", repeated("- fruit\n  - apple pie\n  - pear\n    - ripe\n", "- end")},
}

func generated(generate func(size int) string) func(testing.TB) corpus.Corpus {
	return func(testing.TB) corpus.Corpus {
		return corpus.Corpus{{Path: "generated", Text: generate(workload.Size / 3)}}
	}
}

func repeated(again, last string) func(testing.TB) corpus.Corpus {
	return generated(func(size int) string { return strings.Repeat(again, size/len(again)) + last })
}

func BenchmarkPest(b *testing.B) {
	pest := startPest(b)
	for _, language := range pestLanguages {
		b.Run("grammar="+language.job, func(b *testing.B) {
			src, err := os.ReadFile(language.file)
			require.NoError(b, err)
			g, err := packrat.CompilePest(string(src))
			require.NoError(b, err)
			// lua.pest knows less than all of Lua.
			files := slices.DeleteFunc(language.inputs(b), func(f corpus.File) bool {
				_, err := g.Parse(f.Text, packrat.StartAt(language.start))
				return err != nil && language.job == "lua"
			})
			timing.Beside(b, files.Size(), files.Each(parser("vpeg", g, packrat.StartAt(language.start)).on),
				files.Each(func(text string) timing.Work { return pest.Job(language.job, text) }))
		})
	}
}
