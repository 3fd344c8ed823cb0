package grammars_test

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/testdata/need"
)

// pythonServer reads texts, each after a line with its length, and prints a line for each.
const pythonServer = `
import ast, gc, sys, warnings
warnings.simplefilter("ignore")
gc.set_threshold(1_000_000)
while size := sys.stdin.buffer.readline():
    try:
        ast.parse(sys.stdin.buffer.read(int(size)).decode("utf-8-sig"))
        print(flush=True)
    except (SyntaxError, ValueError) as error:
        print(ascii(error), flush=True)
`

var pythonUnchecked = regexp.MustCompile(`unknown Unicode character name`)

// python313 returns the interpreter, and the directory of its standard library.
var python313 = sync.OnceValues(func() (program, library string) {
	const script = `import sys, sysconfig; assert sys.version_info[:2] == (3, 13); print(sys.executable, sysconfig.get_path("stdlib"), sep="|")`
	for _, name := range []string{"python3.13", "python3"} {
		cmd := exec.Command(name, "-I", "-c", script)
		cmd.Env = append(os.Environ(), "PYENV_VERSION=3.13") // pyenv hides the versions that are not selected
		if out, err := cmd.Output(); err == nil {
			program, library, _ = strings.Cut(strings.TrimSpace(string(out)), "|")
			break
		}
	}
	return program, library
})

func needPython(t *testing.T) (program, library string) {
	if program, library = python313(); program == "" {
		need.Missing(t, "Python 3.13")
	}
	return program, library
}

func pythonJudge(t *testing.T) judge {
	program, _ := needPython(t)
	ask := converse(t, exec.Command(program, "-I", "-c", pythonServer))
	return func(t *testing.T, text string) string { return ask(t, fmt.Sprintf("%d\n%s", len(text), text)) }
}

func pythonTrial(t *testing.T) *trial { return newTrial(t, "python", pythonJudge(t), pythonUnchecked) }

// pythonLibrary visits a sample of the standard library's UTF-8 files.
func pythonLibrary(t *testing.T, n int, visit func(path, text string)) {
	_, library := needPython(t)
	var files []string
	require.NoError(t, filepath.WalkDir(library, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "site-packages" {
			return fs.SkipDir
		}
		if filepath.Ext(path) == ".py" {
			files = append(files, path)
		}
		return err
	}))
	require.Greater(t, len(files), 500)
	for _, path := range sample(files, n) {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		if utf8.Valid(text) {
			visit(path, string(text))
		}
	}
}

func TestPythonStandardLibrary(t *testing.T) {
	tr := pythonTrial(t)
	pythonLibrary(t, 200, tr.compare)
	require.Greater(t, tr.valid, 150)
}

func TestPythonSavedOnWindows(t *testing.T) {
	tr := pythonTrial(t)
	pythonLibrary(t, 50, func(path, text string) { tr.compare(path, savedOnWindows(text)) })
	require.Greater(t, tr.valid, 40)
}

func TestPythonChangedIndentation(t *testing.T) {
	tr, m := pythonTrial(t), newMutator()
	reindent := func(line string) string {
		return m.oneOf(
			" "+line, "    "+line, "\t"+line, "\f"+line, strings.TrimLeft(line, " \t"),
			strings.TrimPrefix(line, " "), strings.TrimPrefix(line, "    "), strings.Replace(line, "    ", "\t", 1),
		)
	}
	pythonLibrary(t, 25, func(path, text string) { tr.compareCopies(m, path, text, 3, reindent) })
	tr.requireBothVerdicts()
}

func TestPythonDamagedTokens(t *testing.T) {
	tr := pythonTrial(t)
	m := newMutator(strings.Fields(`( ) [ ] { } , : ; . = := * ** / - @ \ # ' " f" b' 0 1. x if else for in not as lambda yield await async`)...)
	pythonLibrary(t, 26, func(path, text string) { tr.compareCopies(m, path, text, 3, m.damageToken) })
	tr.requireBothVerdicts()
}

// Every pair of indentations of up to three parts, as inner and outer, and as neighbours.
func TestPythonMixedTabsAndSpaces(t *testing.T) {
	tr, indents := pythonTrial(t), []string{""}
	for i := range 1 + 3 + 9 {
		indents = append(indents, indents[i]+" ", indents[i]+"\t", indents[i]+"       ")
	}
	for _, first := range indents {
		for _, second := range indents {
			for _, line := range []string{"b", "if b:"} {
				text := "if a:\n" + first + line + "\n" + second + "c\n"
				tr.compare(fmt.Sprintf("%q", text), text)
			}
		}
	}
	tr.requireBothVerdicts()
}
