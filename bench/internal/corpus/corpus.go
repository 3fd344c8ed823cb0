// Package corpus reads real source files from where Debian's packages install them. A test
// that asks for a corpus is skipped if that is missing.
package corpus

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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

// PythonPath is that of Python 3.11. Debian's build is profile-optimised, and so the
// harder one to beat.
const PythonPath = "/usr/bin/python3.11"

// Interpreter returns PythonPath, if that is installed.
func Interpreter(t testing.TB) string { return need.Tool(t, PythonPath, "python3.11") }

// Python is LoadPython for a test.
func Python(t testing.TB) Corpus { return must(t, LoadPython) }

// C is LoadC for a test.
func C(t testing.TB) Corpus { return must(t, LoadC) }

// Lua is LoadLua for a test.
func Lua(t testing.TB) Corpus { return must(t, LoadLua) }

// Read is Load for a test.
func Read(t testing.TB, debian, pattern string) Corpus {
	return must(t, func() (Corpus, error) { return Load(debian, pattern) })
}

func must(t testing.TB, load func() (Corpus, error)) Corpus {
	c, err := load()
	if what := missing(""); errors.As(err, &what) {
		need.Missing(t, string(what))
	}
	require.NoError(t, err)
	return c
}

// missing is the error for a Debian package that is not there.
type missing string

func (what missing) Error() string { return string(what) + " is not installed" }

// LoadPython reads the top-level modules of the standard library.
func LoadPython() (Corpus, error) { return Load("python3.11", "/usr/lib/python3.11/*.py") }

// LoadC preprocesses zlib's example programs. The one that is left out needs private headers.
func LoadC() (Corpus, error) {
	gcc, err := exec.LookPath("gcc")
	if err != nil {
		return nil, missing("gcc")
	}
	return load("zlib1g-dev", "/usr/share/doc/zlib1g-dev/examples/[^i]*.c", func(path string) ([]byte, error) {
		return exec.Command(gcc, "-std=gnu11", "-E", "-P", path).Output()
	})
}

// LoadLua reads Nmap's library.
func LoadLua() (Corpus, error) { return Load("nmap-common", "/usr/share/nmap/nselib/*.lua") }

// Load reads the files of a Debian package that match a pattern.
func Load(debian, pattern string) (Corpus, error) { return load(debian, pattern, os.ReadFile) }

func load(debian, pattern string, contents func(path string) ([]byte, error)) (Corpus, error) {
	paths, err := filepath.Glob(pattern)
	if err == nil && paths == nil {
		err = missing(debian)
	}
	if err != nil {
		return nil, err
	}
	c := make(Corpus, len(paths))
	for i, path := range paths {
		text, err := contents(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		c[i] = File{path, string(text)}
	}
	return c, nil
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
