package lsp

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/notation"
)

var project = map[string]string{
	"main.peg": `%import "lib/list.peg"
%import Number from "json"

// A tag, and what it holds.
// It binds the name.
Element <- '<😀' #\tag=Name '>' items:List<Element / Number>? '</' #\tag '>'  # pairs up
Name <- [a-z]+
`,
	"lib/list.peg": "List<item> <- item (',' item)* (#\\tag / Name)?\r\n",
	"other.peg":    "%import \"lib/list.peg\"\nS <- List<'a'>\nName <- 'n'\n",
	"apart.peg":    "List <- #\\tag='a' #\\tag\n",
}

func (c *client) places(found []location) (lines []string) {
	for _, l := range found {
		lines = append(lines, fmt.Sprintf("%s:%d %s", c.name(l.URI), l.Range.Start.Line+1, c.covered(c.name(l.URI), l.Range)))
	}
	return lines
}

func TestDiagnosticsOfAGrammar(t *testing.T) {
	c := grammarClient(t, map[string]string{"g.peg": "\uFEFFS <- '😀' A B\r\nA <- 'a' / 'ab'\r\nB <- C\r\nC <- 'c'\r\nD <- 'd'"})
	shadowed, unused := c.open("g.peg"), "«D» rule D is never used"
	require.Len(t, shadowed, 2)
	assert.Equal(t, []string{"«'ab'» " + shadowed[0].Message, unused}, c.said("g.peg", shadowed))

	// C is not called unused, though only a broken rule calls it.
	c.replace("g.peg", "<- C", "<- (C")
	c.replace("g.peg", " / 'ab'", "")
	found := c.replace("g.peg", " A B", " Aa A B")
	assert.Equal(t, []string{
		`«Aa» undefined rule Aa`, `«(» this "(" is not closed: expected ")" before the end of the rule`, unused,
	}, c.said("g.peg", found))
}

func TestDiagnosticsFollowImports(t *testing.T) {
	c := grammarClient(t, project)
	assert.Empty(t, c.open("main.peg"))

	c.save("lib/list.peg", "List<item> <- itme")
	found := c.diagnostics("main.peg")
	assert.Equal(t, []string{`«"lib/list.peg"» list.peg:1:15: undefined rule itme; did you mean item?`}, c.said("main.peg", found))
	assert.Equal(t, []string{"lib/list.peg:1 itme"}, c.places([]location{found[0].Related[0].Location}))

	// What has not been saved counts.
	c.open("lib/list.peg")
	c.diagnostics("main.peg")
	c.replace("lib/list.peg", "itme", "item")
	assert.Empty(t, c.diagnostics("main.peg"))
}

func TestDefinitionsAndReferences(t *testing.T) {
	c := grammarClient(t, project)
	c.open("main.peg")
	c.open("lib/list.peg")
	for _, test := range [][4]string{
		{"definition", "main.peg", "=Name‸", "main.peg:7 Name"},
		{"definition", "main.peg", ":‸List", "lib/list.peg:1 List"},
		{"definition", "main.peg", `'</' ‸#\tag`, "main.peg:6 tag"},
		{"definition", "main.peg", "lib/‸list", "lib/list.peg:1 "},
		{"definition", "main.peg", "/ ‸Number", ""},
		{"definition", "main.peg", "'<‸/'", ""},
		{"definition", "lib/list.peg", "',' ‸item", "lib/list.peg:1 item"},
		{"definition", "lib/list.peg", "‸Name", "main.peg:7 Name"},
		{"references", "main.peg", ":‸List", "main.peg:6 List, lib/list.peg:1 List, other.peg:2 List"},
		{"references", "main.peg", `#\t‸ag`, "main.peg:6 tag, main.peg:6 tag, lib/list.peg:1 tag"},
	} {
		assert.Equal(t, test[3], strings.Join(c.places(ask[[]location](c, test[0], test[1], test[2])), ", "), test)
	}
}

func TestRename(t *testing.T) {
	c := grammarClient(t, map[string]string{
		"g.peg":   `%import "lib.peg"  S <- n:n #\n=n match(n, n) #~n+=@n T<n, #\n> (  n <- 'n'  Rest <- #\m=n`,
		"lib.peg": `T<n, #\n> <- n #\n  U <- #\n{lower} n`,
		"p.pest":  `a = { #t = b ~ #t = "b" } b = { a }`,
		"j.peg":   `%import "json"  S <- Number`,
	})
	rename := func(file, at, name string) string {
		c.open(file)
		var result struct{ Changes map[string][]textEdit }
		if err := c.ask("rename", file, at, object{"newName": name}, &result); err != nil {
			return err.Error()[strings.Index(err.Error(), "message: ")+len("message: "):]
		}
		after := c.applied(file, result.Changes[c.uri(file)])
		if lib := result.Changes[c.uri("lib.peg")]; lib != nil && file != "lib.peg" {
			after += " | " + c.applied("lib.peg", lib)
		}
		return after
	}
	for _, test := range [][4]string{
		{"g.peg", "‸n <- 'n'", "N", `%import "lib.peg"  S <- n:N #\n=N match(n, N) #~n+=@n T<N, #\n> (  N <- 'n'  Rest <- #\m=N | T<n, #\n> <- n #\n  U <- #\n{lower} N`},
		{"g.peg", "@‸n", "v", `%import "lib.peg"  S <- n:n #\v=n match(v, n) #~n+=@v T<n, #\v> (  n <- 'n'  Rest <- #\m=n | T<n, #\n> <- n #\n  U <- #\v{lower} n`},
		{"lib.peg", "T<‸n", "e", `T<e, #\n> <- e #\n  U <- #\n{lower} n`},
		{"p.pest", "‸b =", "c", `a = { #t = c ~ #t = "b" } c = { a }`},
		{"p.pest", "#‸t", "u", `a = { #u = b ~ #u = "b" } b = { a }`},
		{"p.pest", "‸b =", "ANY", `"ANY" cannot be a name here`},
		{"g.peg", "‸n <- 'n'", "two words", `"two words" cannot be a name here`},
		{"g.peg", "‸n <- 'n'", "U", "U is already in use"},
		{"g.peg", "@‸n", "m", "m is already in use"},
		{"g.peg", "‸match", "m", "only a rule, a parameter, a label or a variable can be renamed"},
		{"j.peg", "‸Number", "N", "Number is part of the ready grammar json.peg"},
	} {
		assert.Equal(t, test[3], rename(test[0], test[1], test[2]), test[1])
	}
}

func TestHover(t *testing.T) {
	c := grammarClient(t, project)
	c.open("main.peg")
	hover := func(at string) string {
		return ask[struct{ Contents struct{ Value string } }](c, "hover", "main.peg", at).Contents.Value
	}
	const element = "````\n\nA tag, and what it holds.\nIt binds the name.\npairs up\n\n" +
		"Writes `#\\tag`\n\nNode `Element` has `Name`, `items`  \nNode `Element.items` has `List?`"
	assert.Contains(t, hover("<‸Element"), element)
	assert.Contains(t, hover("/ ‸Number"), "Reads and writes no state\n\nNode `Number` has no children")
	assert.Equal(t, "Backref `tag`\n\nWritten in `Element`\n\nUsed in `Element`, `List`", hover(`#\‸tag`))

	c.replace("main.peg", "[a-z]+", "([a-z]+")
	assert.Contains(t, hover("<‸Element"), element, "with another rule broken")
	assert.Equal(t, "````\nName <- ([a-z]+\n````", hover("=‸Name"))
}

func TestCompletion(t *testing.T) {
	c := grammarClient(t, map[string]string{
		"g.peg":  "%import Null from \"json\"\nS <- #\\a=T #~s+=T #?f+(T) // no\nT<p> <- Nu #\\ #~ #? #\\a{ } exists( ",
		"p.pest": "a = { b ~  } b = { ANY }",
	})
	for _, test := range [][3]string{
		{"g.peg", "Nu‸ #", "p S T Null " + strings.Join(keywords, " ")}, {"g.peg", `#\‸ `, "a"}, {"g.peg", "#~‸ ", "s"},
		{"g.peg", "#?‸ ", "f"}, {"g.peg", "exists(‸", "s"}, {"g.peg", "{‸", strings.Join(transforms, " ")}, {"g.peg", "// n‸", ""},
		{"p.pest", "~ ‸", "a b " + strings.Join(pestWords, " ")},
	} {
		c.open(test[0])
		var labels []string
		for _, item := range ask[[]completion](c, "completion", test[0], test[1]) {
			labels = append(labels, item.Label)
		}
		assert.Equal(t, test[2], strings.Join(labels, " "), test[1])
	}
}

func TestWhatIsOfferedIsBuiltIn(t *testing.T) {
	_, err := packrat.Compile(`S <- #\n{` + strings.Replace(strings.Join(transforms, "|"), "replace", "replace 'a' 'b'", 1) + "}")
	assert.NoError(t, err)
	for _, word := range keywords {
		assert.Equal(t, notation.Keyword, notation.Tokens("S <- " + word + "(")[2].Kind, word)
	}
	for _, word := range pestWords {
		assert.Equal(t, notation.Keyword, notation.PestTokens("s = { " + word + " }")[3].Kind, word)
	}
}

func TestOutline(t *testing.T) {
	c := grammarClient(t, map[string]string{"g.peg": "/* 😀\r\n\r\n b */ T<p><-  '😀'x:p{ 2 } // c  \r\n\r\n\r\n%override U <- #~s"})
	c.open("g.peg")
	var shown []string
	for _, symbol := range ask[[]struct {
		Name  string
		Range span
	}](c, "documentSymbol", "g.peg", "") {
		shown = append(shown, symbol.Name+": "+c.covered("g.peg", symbol.Range))
	}
	assert.Equal(t, []string{"T: T<p><-  '😀'x:p{ 2 }", "U: %override U <- #~s"}, shown)

	shown = nil
	var at position
	for data := ask[struct{ Data []int }](c, "semanticTokens/full", "g.peg", "").Data; len(data) > 0; data = data[5:] {
		if at.Character += data[1]; data[0] > 0 {
			at = position{at.Line + data[0], data[1]}
		}
		if kind := tokenTypes[data[3]]; kind != "operator" {
			shown = append(shown, kind+"!"[:data[4]]+" "+c.covered("g.peg", span{at, position{at.Line, at.Character + data[2]}}))
		}
	}
	assert.Equal(t, []string{
		"comment /* 😀", "comment  b */", "function! T", "parameter! p", "string '😀'", "property x", "parameter p", "number { 2 }",
		"comment // c", "keyword %override", "function! U", "enum s",
	}, shown)

	assert.Equal(t, "/* 😀\r\n\r\n b */ T<p> <- '😀' x:p{2}  // c\r\n\r\n%override U <- #~s\r\n",
		c.applied("g.peg", ask[[]textEdit](c, "formatting", "g.peg", "")))
}

// Each request must cope with every stage of a grammar's being typed.
func TestRequestsWhileTyping(t *testing.T) {
	for name, whole := range map[string]string{
		"g.peg":  "; %import A from \"g.peg\" // c\n%override T<p, #\\v> \"t\" <- x:p /* c */ #\\v{trim} bind(n, T<A>)",
		"g.pest": "~ a = _{ #t = b /* c */ ~ \"s\" }\nb = { PEEK[..] }",
	} {
		c := grammarClient(t, map[string]string{name: ""})
		c.open(name)
		for end := range len(whole) {
			typed := strings.TrimLeft(whole[:end], whole[:end%2])
			c.texts[name] = newText(typed)
			c.change(name, contentChange{Text: typed})
			for _, method := range []string{"definition", "references", "hover", "completion", "documentSymbol", "semanticTokens/full", "formatting"} {
				ask[any](c, method, name, typed+"‸")
			}
		}
	}
}
