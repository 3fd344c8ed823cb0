package bench

import (
	"testing"

	"github.com/vpeg/vpeg/bench/internal/corpus"
	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/packrat"
)

func race(b *testing.B, c corpus.Corpus, g *packrat.Grammar, others ...timing.Entrant) {
	timing.Race(b, c.Size(), append([]timing.Entrant{
		{Name: "Parse", Work: c.Each(func(text string) timing.Work { return parsing(g, text) })},
		{Name: "Match", Work: c.Each(func(text string) timing.Work { return matching(g, text) })},
	}, others...))
	b.ReportMetric(float64(len(c)), "files")
	b.ReportMetric(float64(c.Size()), "bytes")
}

func BenchmarkCorpus(b *testing.B) {
	b.Run("grammar=python", func(b *testing.B) {
		c, process := corpus.Python(b), timing.Start(b, corpus.Interpreter(b), "-I", "testdata/ast_parse.py")
		astParse := c.Each(func(text string) timing.Work { return process.Job("parse", text) })
		race(b, c, load(b, "python"), timing.Entrant{Name: "ast.parse", Work: astParse})
	})
	b.Run("grammar=c", func(b *testing.B) { race(b, corpus.C(b), load(b, "c")) })
	b.Run("grammar=lua", func(b *testing.B) { race(b, corpus.Lua(b), load(b, "lua")) })
}
