package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/testdata/need"
)

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```")
	prompt       = regexp.MustCompile(`(?m)^\$ `)
	workFigure   = regexp.MustCompile(`(?m)^(\S+) +\d+| \d+ steps`)
)

// TestDocumentedSessions runs the console blocks of the manual in order, in one
// directory. There, "cat FILE" makes the file that it shows.
func TestDocumentedSessions(t *testing.T) {
	sh := need.Tool(t, "sh")
	var blocks [][]string
	for _, page := range []string{"README.md", "docs/command-line.md", "docs/errors.md", "docs/typed-trees.md"} {
		found := consoleBlock.FindAllStringSubmatch(readPage(t, page), -1)
		require.NotEmpty(t, found, page)
		blocks = append(blocks, found...)
	}
	dir := t.TempDir()
	for _, block := range blocks {
		for _, step := range prompt.Split(block[1], -1)[1:] {
			line, want, _ := strings.Cut(step, "\n")
			if file, ok := strings.CutPrefix(line, "cat "); ok {
				require.NoError(t, os.WriteFile(filepath.Join(dir, file), []byte(want), 0o666))
				continue
			}
			shell := exec.Command(sh, "-c", line)
			shell.Dir = dir
			got, _ := shell.CombinedOutput() // the scripts check exit statuses
			assert.Equal(t, settled(want), settled(string(got)), line)
		}
	}
}

func TestFirstCommandOfTheReadme(t *testing.T) {
	command := regexp.MustCompile("```sh\ngo run ./cmd/vpeg ([^#\n]*)").FindStringSubmatch(readPage(t, "README.md"))
	require.NotNil(t, command)
	vpeg := exec.Command("vpeg", strings.Fields(command[1])...)
	vpeg.Dir = "../.."
	tree, err := vpeg.Output()
	require.NoError(t, err)
	assert.Contains(t, string(tree), "Document 1:1\n  Element 1:1\n    Name 1:2 \"catalog\"")
}

func readPage(t *testing.T, name string) string {
	t.Helper()
	page, err := os.ReadFile(filepath.Join("../..", name))
	require.NoError(t, err)
	return strings.ReplaceAll(string(page), "\r\n", "\n")
}

// settled leaves out counts of steps, which change with the optimiser, and the
// spaces at the ends of lines.
func settled(output string) string {
	if strings.Contains(output, " steps") {
		output = workFigure.ReplaceAllString(output, "$1")
	}
	return regexp.MustCompile(`(?m) +$`).ReplaceAllString(output, "")
}
