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
)

var xmlExtension = regexp.MustCompile(`\.(xml|svg|xsl|xsd|rng|pom|ui|its|policy|xhtml)$`)

// xmlFiles returns up to n real documents of at most maxSize bytes.
func xmlFiles(t *testing.T, n int, maxSize int64) (texts []string) {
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
		missing(t, "shared-mime-info")
	}
	for _, path := range sample(paths, n) {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts = append(texts, string(text))
	}
	return texts
}

// Where the grammar may differ from xmllint.
var (
	// What xmllint reports, and the grammar says that it does not check.
	xmlUnchecked = regexp.MustCompile(`Unsupported encoding|Fragment not allowed|Entity '\w+' failed to parse`)
	// What xmllint takes, though XML forbids it.
	xmlForbidden = regexp.MustCompile(`<!DOCTYPE\S|"UTF-8"standalone|NDATA\s*>`)
)

// xmlCompare counts the documents by how the verdicts compare.
func xmlCompare(t *testing.T, documents []string) map[string]int {
	t.Helper()
	g, xmllint, counts := load(t, "xml"), tool(t, "xmllint"), map[string]int{}
	for _, text := range documents {
		command := exec.Command(xmllint, "--noout", "--nonet", "-")
		command.Stdin = strings.NewReader(text)
		report, err := command.CombinedOutput()
		require.NotNil(t, command.ProcessState, "%v", err)
		switch e := mismatch(t, g, text); {
		case e == nil && err == nil:
			counts["both accept"]++
		case e != nil && err != nil:
			counts["both reject"]++
		case e == nil && xmlUnchecked.Match(report):
			counts["not checked"]++
		case e != nil && xmlForbidden.MatchString(text):
			counts["xmllint is lenient"]++
		case e == nil:
			t.Errorf("only xmllint rejects:\n%s", report)
		default:
			t.Errorf("only the grammar rejects: %v\n%s", e, e.Excerpt)
		}
	}
	t.Logf("%d documents: %v", len(documents), counts)
	return counts
}

func xmlMutator() mutator {
	return newMutator(
		"<", ">", "</", "/>", "&", ";", "&x;", "&#1;", "%", "=", `"`, "'", "--", "]]>", "<!", "<?", "?>", "<x>", "<x/>",
		` id="1"`, "(", ")", "|", ",", "*", "x", "1", "é", "×", " ", "\t", "\r\n", "\f", "\x01", "\xff", "\ufffe",
	)
}

func TestXMLAgreesWithXmllintOnRealFiles(t *testing.T) {
	files := xmlFiles(t, 150, 1<<30)
	counts := xmlCompare(t, files)
	assert.Greater(t, counts["both accept"], len(files)*9/10)
}

func TestXMLAgreesWithXmllintOnDamagedFiles(t *testing.T) {
	m := xmlMutator()
	var damaged []string
	for _, text := range xmlFiles(t, 150, 1<<16) {
		damaged = append(damaged, m.mutate(text), m.mutate(text))
	}
	counts := xmlCompare(t, damaged)
	assert.Greater(t, min(counts["both accept"], counts["both reject"]), len(damaged)/10)
}

// Few real files have a DOCTYPE with much in it.
func TestXMLAgreesWithXmllintOnDamagedDeclarations(t *testing.T) {
	m, text := xmlMutator(), xmlCatalogue(t)
	documents := []string{text}
	for range m.copies(600) {
		documents = append(documents, m.mutate(text))
	}
	counts := xmlCompare(t, documents)
	assert.Greater(t, min(counts["both accept"], counts["both reject"]), len(documents)/10)
}
