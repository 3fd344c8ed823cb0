package bench

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/testdata/need"
)

// A corpus is real files, each of which is parsed by itself.
type corpus []struct{ path, text string }

// readCorpus reads the files of a Debian package that match a pattern.
func readCorpus(b *testing.B, debian, pattern string, read func(path string) ([]byte, error)) corpus {
	paths, err := filepath.Glob(pattern)
	require.NoError(b, err)
	if paths == nil {
		need.Missing(b, debian)
	}
	c := make(corpus, len(paths))
	for i, path := range paths {
		text, err := read(path)
		require.NoError(b, err, path)
		c[i].path, c[i].text = path, string(text)
	}
	return c
}

// each is the sum of the work on each file.
func (c corpus) each(work func(text string) timing.Work) timing.Work {
	return func() (total time.Duration, err error) {
		for _, file := range c {
			took, err := work(file.text)()
			if err != nil {
				return 0, fmt.Errorf("%s: %w", file.path, err)
			}
			total += took
		}
		return total, nil
	}
}

func (c corpus) race(b *testing.B, g *packrat.Grammar, others ...timing.Entrant) {
	size := 0
	for _, file := range c {
		size += len(file.text)
	}
	timing.Race(b, size, append([]timing.Entrant{
		{Name: "Parse", Work: c.each(func(text string) timing.Work { return parsing(g, text) })},
		{Name: "Match", Work: c.each(func(text string) timing.Work { return matching(g, text) })},
	}, others...))
	b.ReportMetric(float64(len(c)), "files")
	b.ReportMetric(float64(size), "bytes")
}

func BenchmarkCorpus(b *testing.B) {
	b.Run("grammar=python", func(b *testing.B) {
		// Debian's build is profile-optimised, and so the harder one to beat.
		python := need.Tool(b, "/usr/bin/python3.11", "python3.11")
		library, err := exec.Command(python, "-I", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))").Output()
		require.NoError(b, err)
		c := readCorpus(b, "python3.11", filepath.Join(strings.TrimSpace(string(library)), "*.py"), os.ReadFile)
		process := timing.Start(b, python, "-I", "testdata/ast_parse.py")
		astParse := c.each(func(text string) timing.Work { return process.Job("parse", text) })
		c.race(b, load(b, "python"), timing.Entrant{Name: "ast.parse", Work: astParse})
	})
	b.Run("grammar=c", func(b *testing.B) {
		gcc := need.Tool(b, "gcc")
		// The example that is left out needs zlib's private headers.
		c := readCorpus(b, "zlib1g-dev", "/usr/share/doc/zlib1g-dev/examples/[^i]*.c", func(path string) ([]byte, error) {
			return exec.Command(gcc, "-std=gnu11", "-E", "-P", path).Output()
		})
		c.race(b, load(b, "c"))
	})
	b.Run("grammar=lua", func(b *testing.B) {
		readCorpus(b, "nmap-common", "/usr/share/nmap/nselib/*.lua", os.ReadFile).race(b, load(b, "lua"))
	})
}
