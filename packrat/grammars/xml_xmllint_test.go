package grammars_test

import (
	"io/fs"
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

var xmlExtension = regexp.MustCompile(`\.(xml|svg|xsl|xsd|rng|pom|ui|its|policy|xhtml)$`)

// xmlFiles calls f with each of up to n real documents of at most maxSize bytes.
func xmlFiles(t *testing.T, n int, maxSize int64, f func(path, text string)) {
	t.Helper()
	var paths []string
	_ = filepath.WalkDir("/usr/share", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && xmlExtension.MatchString(path) {
			if info, err := entry.Info(); err == nil && info.Size() > 0 && info.Size() <= maxSize {
				paths = append(paths, path)
			}
		}
		return nil // what cannot be read is left out
	})
	if len(paths) < 100 {
		need.Missing(t, "shared-mime-info")
	}
	for _, path := range sample(paths, n) {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		f(path, string(text))
	}
}

// xmlTrial compares the grammar with xmllint, made strict in the three places
// where it was seen to take what XML forbids.
func xmlTrial(t *testing.T) *trial {
	t.Helper()
	xmllint := need.Tool(t, "xmllint")
	forbidden := regexp.MustCompile(`<!DOCTYPE\S|"UTF-8"standalone|NDATA\s*>`)
	unchecked := regexp.MustCompile(`Unsupported encoding|Fragment not allowed|Entity '\w+' failed to parse`)
	return newTrial(t, "xml", func(t *testing.T, text string) string {
		command := exec.Command(xmllint, "--noout", "--nonet", "-")
		command.Stdin = strings.NewReader(text)
		if report, err := command.CombinedOutput(); err != nil {
			return string(report) + err.Error()
		}
		found := forbidden.FindString(text)
		if found != "" {
			t.Logf("xmllint takes %q", found)
		}
		return found
	}, unchecked)
}

func xmlMutator() mutator {
	return newMutator(
		"<", ">", "</", "/>", "&", ";", "&x;", "&#1;", "%", "=", `"`, "'", "--", "]]>", "<!", "<?", "?>", "<x>", "<x/>",
		` id="1"`, "(", ")", "|", ",", "*", "x", "1", "é", "×", " ", "\t", "\r\n", "\f", "\x01", "\xff", "\ufffe",
	)
}

func TestXMLAgreesWithXmllintOnRealFiles(t *testing.T) {
	tr := xmlTrial(t)
	xmlFiles(t, 150, 1<<30, tr.compare)
	assert.Greater(t, tr.valid, 90)
}

func TestXMLAgreesWithXmllintOnDamagedFiles(t *testing.T) {
	tr, m := xmlTrial(t), xmlMutator()
	xmlFiles(t, 150, 1<<16, func(path, text string) {
		tr.compare(path, m.mutate(text))
		tr.compare(path, m.mutate(text))
	})
	tr.requireBothVerdicts()
}

// Few real files have a DOCTYPE with much in it.
func TestXMLAgreesWithXmllintOnDamagedDeclarations(t *testing.T) {
	tr, m, text := xmlTrial(t), xmlMutator(), xmlCatalogue(t)
	require.Empty(t, tr.judge(t, text))
	for range m.copies(500) {
		damaged := m.mutate(text)
		tr.compare(damaged, damaged)
	}
	tr.requireBothVerdicts()
}
