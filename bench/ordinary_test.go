package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/testdata/need"
)

// ordinary are grammars of whole languages that were written with no thought of the optimiser.
var ordinary = []struct {
	grammar  string
	generate func(size int) string
}{
	{"script-first.peg", workload.Script}, {"script-labels.peg", workload.Script}, {"script-tokens.peg", workload.Script},
	{"script-ladder.pest", workload.Script}, {"query.pest", workload.Queries},
}

func TestOrdinaryGrammarsTakeFewSteps(t *testing.T) {
	for _, o := range ordinary {
		g, input := load(t, o.grammar), o.generate(20_000)
		var stats packrat.Stats
		tree, err := g.Parse(input, packrat.Statistics(&stats))
		require.NoError(t, err, o.grammar)
		assert.Less(t, stats.Steps, 5*int64(len(input)), o.grammar)
		assert.Less(t, stats.MemoEntries, int64(len(input))/100, o.grammar)

		asWritten, err := g.Parse(input, packrat.Memoize(packrat.MemoAll))
		require.NoError(t, err, o.grammar)
		assert.Equal(t, asWritten.String(), tree.String(), o.grammar)
	}
}

// released is the commit of the first release.
const released = "054cdc37705e984fc29c3e0b88cc0b08fd2c72f0"

func startReleased(b *testing.B) *timing.Process {
	dir := b.TempDir()
	archive := exec.Command(need.Tool(b, "git"), "archive", "--output", filepath.Join(dir, "source.tar"), released)
	if archive.Dir = ".."; archive.Run() != nil {
		need.Missing(b, "the repository's history")
	}
	require.NoError(b, os.CopyFS(filepath.Join(dir, "peer"), os.DirFS("testdata/peer")))
	run(b, dir, "tar", "-xf", "source.tar")
	run(b, dir, "go", "build", "-o", "peer/peer", "./peer")
	return timing.Start(b, filepath.Join(dir, "peer", "peer"))
}

func run(b *testing.B, dir string, command ...string) {
	cmd := exec.Command(need.Tool(b, command[0]), command[1:]...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	require.NoError(b, err, "%s", out)
}

func BenchmarkOrdinary(b *testing.B) {
	old := startReleased(b)
	for _, o := range ordinary {
		b.Run("grammar="+o.grammar, func(b *testing.B) {
			g, input := load(b, o.grammar), o.generate(workload.Size/3)
			timing.Beside(b, len(input), parsing(g, input), old.Job("internal/workload/grammars/"+o.grammar, input))
			var stats packrat.Stats
			_, err := g.Parse(input, packrat.Statistics(&stats))
			require.NoError(b, err)
			b.ReportMetric(float64(stats.Steps)/float64(len(input)), "steps/byte")
		})
	}
}

// BenchmarkStart times the whole command on one line.
func BenchmarkStart(b *testing.B) {
	vpeg := filepath.Join(b.TempDir(), "vpeg")
	run(b, "..", "go", "build", "-o", vpeg, "./cmd/vpeg")
	parse := func(grammar, line string) timing.Work {
		return timing.Call(func() error {
			cmd := exec.Command(vpeg, "parse", grammar, "-")
			cmd.Stdin = strings.NewReader(line)
			return cmd.Run()
		})
	}
	best := timing.Best(b, parse("python", "print(x + 1)\n"), parse("json", "[1, 2]\n"))
	b.ReportMetric(float64(best[0]), "ns/op")
	b.ReportMetric(float64(best[1]), "base-ns/op")
}
