package packrat_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Go code in the docs is run by being part of some example_test.go.
func TestDocumentedGoIsFromAnExample(t *testing.T) {
	var examples strings.Builder
	require.NoError(t, filepath.WalkDir("..", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "example_test.go" {
			examples.WriteString(squeezed(readText(t, path)))
		}
		return err
	}))
	found := 0
	for _, page := range docPages(t) {
		for _, block := range docBlock.FindAllStringSubmatch(readText(t, page), -1) {
			if block[1] == "go" {
				assert.True(t, strings.Contains(examples.String(), squeezed(block[2])), "%s:\n%s", page, block[2])
				found++
			}
		}
	}
	assert.Positive(t, found)
}

func squeezed(code string) string { return strings.Join(strings.Fields(code), " ") }

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}
