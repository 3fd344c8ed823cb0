package play

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/grammars"
	"github.com/vpeg/vpeg/packrat/packrattest"
)

func TestExportedTestsPass(t *testing.T) {
	c := newClient(t, defaultLimits)
	json, _ := grammars.Source("json")
	inputs := []namedInput{{Name: "a\tlong\nname"}, {Text: strings.Repeat("x", 2000)}}
	for _, text := range []string{"\n", "a\n\n b\n", "a \n\t\n", "a\r\n\r", "\uFEFF\x00\u2028\n", "| \"a\"\n#", "[1, [2]]!", "\u00A0\n"} {
		inputs = append(inputs, namedInput{"it", text})
	}
	for head, j := range map[string]job{
		"grammar\n  | S <- (L / C)*\n  \"L <- C C \\r\\n\"\n": newJob("S <- (L / C)*\nL <- C C \r\nC <- .", ""),
		"grammar in pest\n":                      {source: source{"s = { c* }\nc = { ANY }\n", true}, Memo: "all"},
		"grammar json\n  rule Array\n  prefix\n": {source: source{Grammar: json}, Rule: "Array", Prefix: true, Memo: "auto"},
	} {
		text := post[string](c, "vtest", inputsRequest{j, inputs})
		assert.True(t, strings.HasPrefix(text, head), "%.200s", text)
		file := filepath.Join(t.TempDir(), "a.vtest")
		require.NoError(t, os.WriteFile(file, []byte(text), 0o600))
		results, err := packrattest.Runner{}.RunFile(file)
		require.NoError(t, err)
		require.Len(t, results, len(inputs))
		assert.Equal(t, "a long name", results[0].Name)
		for _, r := range results {
			assert.NoError(t, r.Err, head)
		}
	}
	status, _ := c.send(http.MethodPost, "/api/vtest", toJSON(inputsRequest{newJob("S <- T", ""), inputs}))
	assert.Equal(t, http.StatusBadRequest, status)
}

func TestExportNamesAnUneditedFile(t *testing.T) {
	s := &server{start: Document{GrammarName: filepath.Join("lib", "g.peg"), Grammar: tags}}
	assert.Equal(t, "g.peg", s.nameOf(source{Grammar: tags}))
	assert.Empty(t, s.nameOf(source{Grammar: tags + " "}))
}
