// Package corpus reads real source files from where Debian's packages install them. A test
// that asks for a corpus is skipped if that is missing.
package corpus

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
	"github.com/vpeg/vpeg/testdata/need"
)

// File is a file and its contents.
type File struct{ Path, Text string }

// Corpus is files that are each parsed by themselves.
type Corpus []File

// Interpreter returns the path of Python 3.11. Debian's build is profile-optimised, and so
// the harder one to beat.
func Interpreter(t testing.TB) string { return need.Tool(t, "/usr/bin/python3.11", "python3.11") }

// Python is the top-level modules of the standard library.
func Python(t testing.TB) Corpus {
	library, err := exec.Command(Interpreter(t), "-I", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))").Output()
	require.NoError(t, err)
	return Read(t, "python3.11", filepath.Join(strings.TrimSpace(string(library)), "*.py"))
}

// C is zlib's example programs, preprocessed. The one that is left out needs private headers.
func C(t testing.TB) Corpus {
	gcc := need.Tool(t, "gcc")
	return read(t, "zlib1g-dev", "/usr/share/doc/zlib1g-dev/examples/[^i]*.c", func(path string) ([]byte, error) {
		return exec.Command(gcc, "-std=gnu11", "-E", "-P", path).Output()
	})
}

// Lua is Nmap's library.
func Lua(t testing.TB) Corpus { return Read(t, "nmap-common", "/usr/share/nmap/nselib/*.lua") }

// Read reads the files of a Debian package that match a pattern.
func Read(t testing.TB, debian, pattern string) Corpus { return read(t, debian, pattern, os.ReadFile) }

func read(t testing.TB, debian, pattern string, contents func(path string) ([]byte, error)) Corpus {
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	if paths == nil {
		need.Missing(t, debian)
	}
	c := make(Corpus, len(paths))
	for i, path := range paths {
		text, err := contents(path)
		require.NoError(t, err, path)
		c[i] = File{path, string(text)}
	}
	return c
}

// Size returns the number of bytes in all the files.
func (c Corpus) Size() (size int) {
	for _, file := range c {
		size += len(file.Text)
	}
	return size
}

// Each is the sum of the work on each file.
func (c Corpus) Each(work func(text string) timing.Work) timing.Work {
	return func() (total time.Duration, err error) {
		for _, file := range c {
			took, err := work(file.Text)()
			if err != nil {
				return 0, fmt.Errorf("%s: %w", file.Path, err)
			}
			total += took
		}
		return total, nil
	}
}
