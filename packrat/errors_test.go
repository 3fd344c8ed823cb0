package packrat_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

var modes = []packrat.MemoMode{packrat.MemoAuto, packrat.MemoAll, packrat.MemoOff}

const tags = `
Element <- #\( '<' #\tag=Name '>' (Element / Text)* '</' #\tag '>' )
Name "a tag name" <- [a-z]+
Text <- [^<]+`

func syntaxError(t *testing.T, grammar, input string, opts ...packrat.Option) *packrat.SyntaxError {
	t.Helper()
	_, err := packrat.MustCompile(grammar).Parse(input, opts...)
	var e *packrat.SyntaxError
	require.ErrorAs(t, err, &e)
	return e
}

func TestSyntaxErrorWording(t *testing.T) {
	for _, c := range []struct{ name, grammar, input, want string }{
		{"backref", tags, "<a>\n\n<div></span>", `3:8: expected "div" (to close "div" at 3:2), found "span"`},
		{"display name", tags, "<1", `1:2: expected a tag name, found "1"`},
		{"tail of a token", tags, "<a", `1:3: expected ">" (to close "<" at 1:1), found end of input`},
		{"past a display name", `S "a pair" <- 'a' 'b'`, "ax", `1:2: expected "b", found "x"`},
		{"no repeats", `S <- 'a' 'x' / 'a' 'x' 'y' / 'a' [0-9] / 'a' 'z'`, "a!", `1:2: expected "x", [0-9] or "z", found "!"`},
		{"white space", "S <- 'a' _ 'b'\n_ <- ([ \\n] / '#' [^\\n]*)*", "a  c", `1:4: expected "b", found "c"`},
		{"end of a comment", "S <- 'a' _ 'b'\n_ <- ([ \\n] / '#' [^\\n]*)*", "a #c", `1:5: expected "b", found end of input`},
		{"needed white space", `S <- 'a' [ ]+ 'b'`, "ab", `1:2: expected a space, found "b"`},
		{"left over", `S <- 'a'`, "ab", `1:2: expected end of input, found "b"`},
		{"end", `S <- 'a' !. / 'b'`, "ab", `1:2: expected end of input, found "b"`},
		{"predicate", "S <- !Keyword [a-z]+\nKeyword <- 'if'", "if", `1:1: unexpected "if"`},
		{"guard of a loop", `S <- '"' (!'"' !'\n' .)* '"'`, "\"a\n", `1:3: expected "\"" (to close "\"" at 1:1), found the end of the line`},
		{"set", `S <- #~vars+=[a-z] ';' #~vars?[a-z]+`, "x;y", `1:3: expected a member of vars, found "y": "y" is not in vars`},
		{"set behind a name", "S <- Var\nVar \"a variable\" <- #~vars?[a-z]", "y", `1:1: expected a variable, found "y": "y" is not in vars`},
		{"repeat", `S <- (!#~seen?[a-z] #~seen+=[a-z])* ';'`, "aba;", `1:3: expected ";", found "a": "a" is already in seen`},
		{"bool", `S <- #?loop? 'break' / 'pass'`, "break", `1:1: expected "pass", found "break": not allowed here, as loop is off`},
		{"a look ahead that fails late", `S <- ahead('a' [0-9]) .*`, "ax", `1:1: unexpected "ax": what follows does not match 'a' [0-9]`},
		{"only a bool", `S <- #?loop? 'break'`, "break", `1:1: unexpected "break": not allowed here, as loop is off`},
		{"bool in white space", "S <- 'a' _ 'b'\n_ <- (' ' / #?open? '\\n')*", "a c", `1:3: expected "b", found "c"`},
		{"more than a word", `S <- #\t=[a-z\-]+ ' ' match(t, [a-z\-]+)`, "a-b a-c!", `1:5: expected "a-b" (as at 1:1), found "a-c"`},
		{"unbound", `S <- #\x / 'a'`, "b", `1:1: expected "a", found "b"`},
		{"stack", `S <- PUSH('a'+) '-' POP`, "aa-b", `1:4: expected "aa" (as at 1:1), found "b"`},
		{"empty stack", `S <- POP / 'a'`, "b", `1:1: expected "a", found "b"`},
		{"mark", `S <- [a-z]+¹ '-' [a-z]+²`, "ab-abc", `1:4: expected "ab" (as at 1:1), found "abc"`},
		{"transform", `S <- #\o=[([]+ 'x' #\o{mirror}`, "([x)]", `1:4: expected "])" (as at 1:1), found ")"`},
		{"invalid UTF-8", `S <- [a-zé]*`, "é\xe9", `1:2: expected [a-zé] or end of input, found invalid UTF-8 (byte 0xE9)`},
		{"CRLF", `S <- ([a-z] '\r\n')*`, "a\r\nb\r\n\x1b", `3:1: expected [a-z] or end of input, found "\x1b"`},
		{"long list", `S <- 'a'/'b'/'c'/'d'/'e'/'f'/'g'/'h'/'i'/'j'`, "", `1:1: expected "a", "b", "c", "d", "e", "f", "g", "h", "i" or "j", found end of input`},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, mode := range modes {
				assert.EqualError(t, syntaxError(t, c.grammar, c.input, packrat.Memoize(mode)), c.want)
			}
		})
	}
}

func TestExcerpt(t *testing.T) {
	for input, want := range map[string]string{
		"ab\r\ncd!e\r\nf": " 2 | cd!e\n   |   ^",
		"\t名前e\u0301!":    " 1 | \t名前e\u0301!\n   | \t     ^",
		"\x1b[0m\xff!":    " 1 | \\x1b[0m\\xff!\n   |            ^",
		"a\n":             " 2 | \n   | ^",
	} {
		assert.Equal(t, want, syntaxError(t, `S <- [^!]* '?'`, input).Excerpt)
	}
}

func TestErrorsStayShort(t *testing.T) {
	long := strings.Repeat("a", 5<<20)
	e := syntaxError(t, tags, "<"+long+"></b"+long, packrat.InputName("big.xml"))
	assert.Equal(t, len(long)+5, e.Column)
	assert.Less(t, len(e.Error()), 200)
	assert.Less(t, len(e.Excerpt), 250)
	assert.True(t, strings.HasPrefix(e.Error(), "big.xml:1:"))
}

func TestManyOpenTagsGiveFewExpectations(t *testing.T) {
	e := syntaxError(t, `E <- #\( '<' #\t=[0-9]+ '>' E* '</' #\t '>' ) / '<' [0-9]+ '>'`, "<1><2><3><4><5><6></7>")
	assert.Equal(t, []string{`"6" (to close "6" at 1:17)`, `"5" (to close "5" at 1:14)`, `"4" (to close "4" at 1:11)`}, e.Expected)
}

func TestGrammarErrorsComeTogether(t *testing.T) {
	_, err := packrat.Compile("S <- Itme\nItem <- 'a' ^\nT <- ''*\n", packrat.GrammarName("g.peg"))
	var e *packrat.GrammarError
	require.ErrorAs(t, err, &e)
	require.Len(t, e.Problems, 3)
	assert.Equal(t, "g.peg:1:6: undefined rule Itme; did you mean Item?", e.Problems[0].String())
	assert.Equal(t, " 1 | S <- Itme\n   |      ^", e.Problems[0].Excerpt)
	assert.Equal(t, packrat.Position{File: "g.peg", Offset: 22, Line: 2, Column: 13}, e.Problems[1].Position)
	assert.Equal(t, 3, e.Problems[2].Line)
	assert.NoError(t, e.Unwrap())
}
