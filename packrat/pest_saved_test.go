package packrat_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/vpeg/vpeg/packrat"
)

// savedGrammars say the same in both notations. Their last rule is on line 4.
var savedGrammars = map[string]string{
	"g.peg":  "// Words, 😀 too.\nlist <- word ('\\n' word)* // one a line\n\nword <- ('é' / '😀')+\n",
	"g.pest": "// Words, 😀 too.\nlist = { word ~ (\"\\n\" ~ word)* } // one a line\n\nword = { (\"é\" | \"😀\")+ }\n",
}

// savedForms returns the files that editors make of a text.
func savedForms(t *testing.T, text string) map[string]string {
	forms := map[string]string{}
	for ends, text := range map[string]string{
		"LF":               text,
		"CRLF":             strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(text, "\n", "\r"),
		"no final newline": strings.TrimSuffix(text, "\n"),
	} {
		for mark, text := range map[string]string{"": text, ", BOM": "\uFEFF" + text} {
			forms[ends+mark] = text
			for name, order := range map[string]unicode.Endianness{", UTF-16LE": unicode.LittleEndian, ", UTF-16BE": unicode.BigEndian} {
				encoded, err := unicode.UTF16(order, unicode.IgnoreBOM).NewEncoder().String(text)
				require.NoError(t, err)
				forms[ends+mark+name] = encoded
			}
		}
	}
	return forms
}

func compileSaved(name, content string) (*packrat.Grammar, error) {
	return packrat.CompileFS(fstest.MapFS{name: {Data: []byte(content)}}, name)
}

func TestSavedGrammarsCompileLikeCleanOnes(t *testing.T) {
	for name, clean := range savedGrammars {
		for form, saved := range savedForms(t, clean) {
			g, err := compileSaved(name, saved)
			require.NoError(t, err, "%s: %s", name, form)
			tree, err := g.Parse("é😀\né")
			require.NoError(t, err, "%s: %s", name, form)
			assert.Equal(t, "(list 0 9 (word 0 6) (word 7 9))", tree.String(), "%s: %s", name, form)
		}
	}
}

func TestSavedGrammarsFailLikeCleanOnes(t *testing.T) {
	for name, want := range map[string]string{
		"g.peg":  "g.peg:4:21: undefined rule lsit; did you mean list?",
		"g.pest": "g.pest:4:23: undefined rule lsit; did you mean list?",
	} {
		broken := strings.Replace(savedGrammars[name], "+", map[string]string{"g.peg": " lsit", "g.pest": "~ lsit"}[name], 1)
		for form, saved := range savedForms(t, broken) {
			_, err := compileSaved(name, saved)
			assert.EqualError(t, err, want, form)
		}
	}
}

func TestForeignTextInAGrammarIsNamed(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"g.peg", "S <- “a”", "g.peg:1:6: curly quote “"},
		{"g.pest", "s = { “a” }", "g.pest:1:7: curly quote “"},
		{"g.peg", "S <-\u00A0'a'", "g.peg:1:5: no-break space"},
		{"g.pest", "s = {\u00A0ANY }", "g.pest:1:6: no-break space"},
		{"g.peg", "S ::= T\nT ::= 'a'", "g.peg:1:3: ::= and := are BNF"},
		{"g.pest", "s ::= t\nt ::= \"a\"", "g.pest:1:3: ::= and := are BNF"},
		{"g.peg", "<s> ::= <t>\n<t> ::= 'a'", "g.peg:1:1: ::= and := are BNF"},
		{"g.pest", "<s> ::= <t>\n<t> ::= \"a\"", "g.pest:1:1: ::= and := are BNF"},
		{"g.peg", "S <- n:[0-9]+ { return atoi(n) }", "g.peg:1:15: { code } actions are not supported"},
		{"g.peg", "{\npackage calc\n}\nS <- 'a' {\n\treturn '}', nil\n}", "g.peg:1:1: { code } actions are not supported"},
		{"g.pest", "s = { ANY { return 1 } }", "g.pest:1:11: { code } actions are not supported"},
		{"g.pest", "s = { ANY } { return 1 }", "g.pest:1:13: { code } actions are not supported"},
		{"g.peg", pestSettings, "g.peg:2:15: this looks like pest notation"},
		{"g.pest", savedGrammars["g.peg"], "g.pest:2:6: this looks like vpeg's notation"},
		{"g.peg", "S <- '\xE9'", "g.peg:1:7: invalid UTF-8"},
		{"g.pest", "s = { \"\xE9\" }", "g.pest:1:8: invalid UTF-8"},
	} {
		_, err := compileSaved(c.name, c.content)
		var invalid *packrat.GrammarError
		require.ErrorAs(t, err, &invalid, c.content)
		assert.Len(t, invalid.Problems, 1, "%v", err)
		assert.ErrorContains(t, err, c.want)
	}
}
