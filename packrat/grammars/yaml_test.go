package grammars_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/testdata/need"
)

// yamlServer reads a text from each line, as JSON. It answers with a complaint, or with
// the events in the test suite's notation.
const yamlServer = `
const yaml = require(process.argv[1]);
const styles = { PLAIN: ":", QUOTE_SINGLE: "'", QUOTE_DOUBLE: '"', BLOCK_LITERAL: "|", BLOCK_FOLDED: ">" };
const events = (n) => {
  const properties = (n?.anchor ? " &" + n.anchor : "") + (n?.tag ? " <>" : "");
  const kind = yaml.isMap(n) ? "MAP" : "SEQ";
  if (yaml.isPair(n)) return [n.key, n.value].flatMap(events);
  if (yaml.isAlias(n)) return ["=ALI *" + n.source];
  if (yaml.isCollection(n)) return ["+" + kind + properties, ...n.items.flatMap(events), "-" + kind];
  return ["=VAL" + properties + " " + styles[n?.type ?? "PLAIN"] + (n?.source ?? "").replaceAll("\\", "\\\\").replace(/[\r\n]/g, " ")];
};
require("readline").createInterface(process.stdin).on("line", (line) => {
  try {
    const text = JSON.parse(line);
    const all = yaml.parseAllDocuments(text, { uniqueKeys: false, schema: "failsafe", resolveKnownTags: false });
    for (const error of all.errors ?? all.flatMap((d) => d.errors)) throw error;
    for (const d of all) yaml.visit(d, {
      Alias(_, n) { if (!n.resolve(d)) throw Error("no such anchor"); },
      // It takes 'a'' at the end of a line for a whole scalar.
      Scalar(_, n) { if (n.type == "QUOTE_SINGLE" && text.slice(...n.range).split("'").length % 2 == 0) throw Error("unclosed quote"); },
    });
    console.log(JSON.stringify({ events: all.flatMap((d) => ["+DOC", ...events(d.contents), "-DOC"]).join("\n") }));
  } catch (error) {
    console.log(JSON.stringify({ complaint: error.message }));
  }
});
`

// yamlJudge asks the npm package yaml. Where both accept a text, it compares the events too.
func yamlJudge(t *testing.T) judge {
	ask := converse(t, exec.Command(need.Tool(t, "node"), "-e", yamlServer, npmPackage(t, "yaml")))
	return func(t *testing.T, text string) string {
		request, err := json.Marshal(text)
		require.NoError(t, err)
		var answer struct{ Events, Complaint string }
		require.NoError(t, json.Unmarshal([]byte(ask(t, string(request)+"\n")), &answer))
		if tree, err := load(t, "yaml").Parse(text); err == nil && answer.Complaint == "" {
			assert.Equal(t, readYAMLEvents(answer.Events), appendYAMLEvents(nil, tree.Root()))
		}
		return answer.Complaint
	}
}

// yamlFiles visits a sample of the files that are no larger than size.
func yamlFiles(t *testing.T, n int, size int64, visit func(path, text string)) {
	var files []string
	for _, source := range []struct{ debian, pattern string }{
		{"ansible-core", "/usr/lib/python3/dist-packages/ansible"},
		{"ruby-faker", "/usr/share/rubygems-integration/all/gems/faker-*"},
	} {
		found, _ := filepath.Glob(source.pattern)
		if found == nil {
			need.Missing(t, source.debian)
		}
		require.NoError(t, filepath.Walk(found[0], func(path string, info fs.FileInfo, err error) error {
			if err == nil && filepath.Ext(path) == ".yml" && info.Size() <= size {
				files = append(files, path)
			}
			return err
		}))
	}
	require.Greater(t, len(files), 100)
	for _, path := range sample(files, n) {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		visit(path, string(text))
	}
}

func yamlTrial(t *testing.T) *trial { return newTrial(t, "yaml", yamlJudge(t), nil) }

func TestYAMLRealFiles(t *testing.T) {
	tr := yamlTrial(t)
	yamlFiles(t, 40, 1<<20, tr.compare)
	require.Greater(t, tr.valid, 30)
}

func TestYAMLDamagedFiles(t *testing.T) {
	tr, m := yamlTrial(t), newMutator(append(strings.Fields(`- ? : , [ ] { } # &a *a !t | > ' " --- ...`), "- ", ": ", " #", "\n")...)
	reindent := func(line string) string {
		return m.oneOf(" "+line, "  "+line, strings.TrimPrefix(line, " "), strings.TrimPrefix(line, "  "))
	}
	yamlFiles(t, 30, 4<<10, func(path, text string) {
		tr.compareCopies(m, path, text, 4, m.damageToken)
		tr.compareCopies(m, path, text, 2, reindent)
	})
	tr.requireBothVerdicts()
}

func TestYAMLKeysAreShort(t *testing.T) {
	g := load(t, "yaml")
	for _, form := range []string{"KEY: b", "a:\n  KEY: b", "- KEY: b", "[KEY: b]"} {
		assert.Nil(t, mismatch(t, g, strings.Replace(form, "KEY", strings.Repeat("é", 1024), 1)), form)
		assert.NotNil(t, mismatch(t, g, strings.Replace(form, "KEY", strings.Repeat("é", 1025), 1)), form)
	}
	for _, form := range []string{"? KEY\n: b", "{KEY: b}", "[? KEY: b]"} {
		assert.Nil(t, mismatch(t, g, strings.Replace(form, "KEY", strings.Repeat("é", 1025), 1)), form)
	}
}

func TestYAMLTakesLinearWork(t *testing.T) {
	nest := func(before, open, middle, end, after string) func(int) string {
		return func(n int) string { return before + strings.Repeat(open, n) + middle + strings.Repeat(end, n) + after }
	}
	stairs := func(step, last string) func(int) string {
		return func(n int) string {
			var text strings.Builder
			depth := 0
			for ; text.Len() < 10*n; depth++ {
				text.WriteString(strings.Repeat(" ", depth) + step + "\n")
			}
			return text.String() + strings.Repeat(" ", depth) + "a\n" + strings.Repeat("# b\n", n) + last
		}
	}
	for name, c := range map[string]struct {
		text  func(n int) string
		valid bool
	}{
		"flow sequences":          {nest("", "[", "a", "]", ""), true},
		"flow mappings":           {nest("", "{a: ", "b", "}", ""), true},
		"pairs in sequences":      {nest("", "[a: ", "b", "]", ""), true},
		"mappings as keys":        {nest("", "{", "a", ": b}", ""), true},
		"sequences as keys":       {nest("", "[", "a", ": b]", ""), false},
		"anchored sequences":      {nest("- ", "&a !t [", "*a", "]", ""), true},
		"unclosed brackets":       {nest("- ", "[{", "a", "", ""), false},
		"compact sequences":       {nest("", "- ", "a: b\n- c", "", ""), true},
		"compact keys":            {nest("", "? ", "a\n: b", "", ""), true},
		"compact and damaged":     {nest("", "- ", "a: ]", "", ""), false},
		"indented mappings":       {stairs("k:", "c: d"), true},
		"indented with anchors":   {stairs("- &a", "- c"), true},
		"indented and damaged":    {stairs("k:", "]"), false},
		"entries":                 {nest("", "- a: b\n  c: [d, 'e']\n", "", "", ""), true},
		"documents":               {nest("", "--- &a [*a]\n...\n", "", "", ""), true},
		"a plain scalar":          {nest("k:", " a b\n", "", "\n", ""), true},
		"a block scalar":          {nest("k: |\n", " \n", "", " a\n", ""), true},
		"an unclosed quote":       {nest(`k: "`, "a\n ", "", "", ""), false},
		"spaces before a comment": {nest("k: a", " ", "# b\n", " ", ""), true},
	} {
		stepsPerByte := func(n int) float64 {
			var stats packrat.Stats
			text := c.text(n)
			_, err := load(t, "yaml").Parse(text, packrat.Statistics(&stats))
			if c.valid {
				assert.NoError(t, err, name)
			} else {
				assert.ErrorAs(t, err, new(*packrat.SyntaxError), name)
			}
			return float64(stats.Steps) / float64(len(text))
		}
		assert.Less(t, stepsPerByte(10_000), 1.2*stepsPerByte(1000), name)
	}
}
