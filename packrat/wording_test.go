package packrat_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

// assertWords checks the whole error for each input, in every memo mode.
func assertWords(t *testing.T, g *packrat.Grammar, inputsAndErrors ...string) {
	t.Helper()
	for i := 0; i < len(inputsAndErrors); i += 2 {
		for _, mode := range []packrat.MemoMode{packrat.MemoAuto, packrat.MemoAll} {
			_, err := g.Match(inputsAndErrors[i], packrat.Memoize(mode))
			if !assert.EqualError(t, err, inputsAndErrors[i+1], "%q", inputsAndErrors[i]) {
				break
			}
		}
	}
}

func ready(t *testing.T, name string) *packrat.Grammar {
	g, err := grammars.Load(name)
	require.NoError(t, err)
	return g
}

func TestEverydaySlipsInPython(t *testing.T) {
	assertWords(t, ready(t, "python"),
		"if x > 0\n    y\n", `1:9: expected ":" or an operator, found the end of the line`,
		"print(1))\n", `1:9: expected the end of the line or ";", found ")": there is no "(" for it to close`,
		"x = ['a'\n\nreturn 2\n", `3:2: unexpected "return": "]" may be missing, to close "[" at 1:5`,
		"x = f(a\nif b:\n    c\n", `2:5: expected "else" or an operator, found ":": ")" may be missing, to close "(" at 1:6`,
		"x = 'a\ny = 1\n", `1:7: expected "'" (to close "'" at 1:5), found the end of the line`,
		"whlie x < 3:\n  y\n", `1:7: expected ":", "=" or an operator, found "x": did you mean "while" for "whlie" at 1:1?`,
		"if a:\n  b\nesle:\n  c\n", `3:6: expected an expression, found the end of the line: did you mean "else" for "esle" at 3:1?`, //nolint:misspell // on purpose
		"from os improt x\n", `1:9: expected "import" or ".", found "improt": did you mean "import"?`,
		"foo bar\n", `1:5: expected ":", "=" or an operator, found "bar"`,
		"f(a b)\n", `1:5: expected ")" (to close "(" at 1:2), ",", "=", a for clause or an operator, found "b": "," may be missing before it`,
		"x = .y\n", `1:6: expected a digit, found "y": something may be missing before "." at 1:5`,
		"def class(): pass\n", `1:5: expected a name, found "class": "class" is a keyword`,
		"if a:\n    b\n  c\n", `3:1: expected the indentation of an open block or end of input, found an indentation of 2 spaces`,
	)
}

func TestEverydaySlipsInOtherLanguages(t *testing.T) {
	assertWords(t, ready(t, "c"),
		"int f() {\n  int x = 1\n  return x;\n}", `3:3: expected ";", "," or an operator after "1" at 2:11, found "return"`,
		"int f() { foo bar; }", `1:15: expected ":", ";" or an operator, found "bar": "foo" at 1:11 may be missing from types`,
		"int f() { whlie (1) { } }", `1:21: expected ";" or an operator, found "{": did you mean "while" for "whlie" at 1:11?`,
		"int x; /* a", `1:12: expected "*/" (to close "/*" at 1:8), found end of input`,
		"int f(void)\nint g(void);\n", `3:1: expected "{" or a declaration after ";" at 2:12, found end of input: the function at 1:1 is unfinished`,
	)
	assertWords(t, ready(t, "lua"),
		"while x do\n  if y then\n    z = 1\n  w = 2\nend\n",
		`6:1: expected "end" (to close "do" at 1:9), found end of input: "end" may be missing at 4:1, to close "if" at 2:3`,
		"f = (x)\n  g(x)\nend", `3:1: expected ":", ".", "[", arguments, a statement, "return" or end of input after ")" at 2:6, found "end": a keyword may be missing at 1:1, for "end" to close`,
		"a =\nb = 1", `2:3: expected ":", ",", a statement, "return", end of input or an operator, found "=": something may be missing after "=" at 1:3`,
		"x = [==[a", `1:10: expected "]==]" (to close "[==[" at 1:5), found end of input`,
		"function f() return ... end", `1:21: expected "end" (to close "function" at 1:1), ";" or an expression, found "...": not allowed here, as vararg is off`,
	)
	assertWords(t, ready(t, "json"),
		"[\n  {\n    \"a\": 1\n  },\n    \"b\": 2\n  }\n]", `5:8: expected "]" (to close "[" at 1:1) or ",", found ":": an opening bracket may be missing at 4:5`,
		`{"a": tru}`, `1:7: expected a value, found "tru": did you mean "true"?`,
	)
}

func TestIndentationThatOnlyLooksWrongGivesNoHint(t *testing.T) {
	assertWords(t, ready(t, "c"),
		"int f() {\nif (a) {\nb;\n}\nc d;\n}", `5:3: expected ":", ";" or an operator, found "d": "c" at 5:1 may be missing from types`,
		"int f() {\n  switch (a) {\n  case 1:\n    b;\n  }\nout:\n  g(1,\n  2);\n  c = ;\n}", `9:7: expected an expression, found ";"`,
		"int f() {\n  /* {\n  */ a = \"{\";\n  c = ;\n}", `4:7: expected an expression, found ";"`,
	)
}

func TestWordsInSmallGrammars(t *testing.T) {
	const indented = `
		File  <- #\indent='' Line+
		Line  <- #\indent Rest
		Rest  <- [a-z]+ (':\n' Block / '\n')
		Block <- #\( #\indent=(#\indent ' '+) Rest Line* )`
	for grammar, cases := range map[string][]string{
		`S <- 'a' (' ' / [a-z]+)* ';'`:        {"a!", `1:2: expected ";", a space or [a-z], found "!"`},
		`S <- Key (',' Key)* ';'; Key <- 'k'`: {"k!", `1:2: expected ";" or ",", found "!"`},
		`S <- #\( '\\begin{' #\n=[a-z]+ '}' (S / [a-z])* '\\end{' #\n '}' )`: {
			`\begin{a}!`, `1:10: expected "\\end{" (to close "\\begin" at 1:1), "\\begin{" or [a-z], found "!"`,
		},
		`S <- #?fn? 'return' / 'pass'`: {
			"oops", `1:1: expected "pass", found "oops"`,
			"return", `1:1: expected "pass", found "return": not allowed here, as fn is off`,
		},
		`S <- 'break' #?loop?`:                            {"break", `1:6: unexpected end of input: not allowed here, as loop is off`},
		`S <- 'a' F; F "a foo" <- _ 'x'; _ <- ' '*`:       {"a  y", `1:4: expected a foo, found "y"`},
		`S <- 'a' _Odd; _Odd <- 'x' / 'y' [\p{L}]`:        {"az", `1:2: expected "x" or "y", found "z"`, "ay1", `1:3: expected a letter, found "1"`},
		`S <- 'a' &(_ [;\n]) .*; _ <- ' '*`:               {"ab", `1:2: expected the end of the line or ";", found "b"`},
		`S <- B<'<<', '>>'>; B<a, b> <- a [a-z]* b`:       {"<<ab", `1:5: expected ">>" (to close "<<" at 1:1), found end of input`},
		`S <- 'do' _ (S _)* 'end' / 'x'; _ <- [ \n]*`:     {"do x\nx", `2:2: expected "end" (to close "do" at 1:1), "do" or "x", found end of input`},
		`S <- ('op ' #~ops+=[a-z]+ ';')+ '!' #~ops`:       {"op plus;!pluss", `1:14: expected end of input, found "s"`, "op plus;!pls", `1:10: expected a member of ops, found "pls": did you mean "plus"?`},
		`S <- 'a' M* ';'; M "" <- 'm' 'n'`:                {"ax", `1:2: expected ";", found "x"`, "amx", `1:3: expected "n", found "x"`},
		`S <- M; M "" <- 'm'`:                             {"x", `1:1: unexpected "x"`},
		`S <- 'a' 'b'^"first" / 'a' 'c'^"second"`:         {"ax", `1:2: first`},
		`S <- ('a'^"inner" / 'b')^"outer"`:                {"x", `1:1: outer`},
		`S <- ('a' 'b')^"at the start"`:                   {"x", `1:1: at the start`, "ax", `1:2: expected "b", found "x"`},
		`S <- !('a'^"within") 'b' / ('c'?)^"matches" 'd'`: {"x", `1:1: expected "b", "d" or "c", found "x"`},
		`E <- E '+' N^"a number, please" / N; N <- [0-9]`: {"1+2+", `1:5: a number, please`},
		`S <- %x89 %xFE.FF %x80-BF`:                       {"a", `1:1: expected the byte 0x89, found "a"`, "\x89a", `1:2: expected the bytes FE FF, found "a"`, "\x89\xfe\xffa", `1:4: expected a byte from 0x80 to 0xBF, found "a"`},
		`S <- #\n=[0-9a-z] ':' %x00-FF{@n}`:               {"3:a", `1:4: expected another byte, found end of input`, "x:a", `1:3: unexpected "a": n is "x", which is not a number`},
		`S <- #\n=[0-9] ':' 'a'{@n,2}`:                    {"3:a", `1:3: unexpected "a": the least count is above the greatest`},
		`S <- #\n=[0-9] '<' above(n, [0-9a-z])`:           {"3<2", `1:3: expected a number above 3 (as at 1:1), found "2": "2" is not above n`, "3<x", `1:3: expected a number above 3 (as at 1:1), found "x": "x" is not a number`},
		`S <- #\a=@b`:                                     {"", `1:1: unexpected end of input: b is not bound`},
		`S <- ahead(#\w=[a-z]) #\w`:                       {"1", `1:1: expected [a-z], found "1"`},
		`S <- (Str ';' '\n')*; Str <- '"' [^"]* '"'`:      {"\"a;\n\"b\";\n", `2:2: expected ";", found "b": "\"" may be missing, to close "\"" at 1:1`},
		`S <- 'return;' / 'print ' [a-z]+ / [a-z]+ ' = 1'`: {
			"pirnt x", `1:6: expected " = 1", found " ": did you mean "print" for "pirnt" at 1:1?`,
		},
		`S <- 'return;' / 'pass;'`:                                       {"retrun;", `1:1: expected "return;" or "pass;", found "retrun": did you mean "return"?`},
		`S <- Body; Body <- (List '\n')* 'end.'; List <- 'k' (',' 'k')*`: {"k\nk,!", `2:3: expected "k", found "!"`},
		indented: {
			"a:\n  b\n c\n", `3:1: expected an indentation of 2 spaces (as at 2:1), a line or end of input, found an indentation of 1 space: no open block is indented like this`,
			"a:\nb\n", `2:1: expected more indentation after ":" at 1:2, found "b"`,
		},
	} {
		assertWords(t, packrat.MustCompile(grammar), cases...)
	}
}

const ladder = `
Stmt   <- Name _ '=' _ Sum _ ';'
Sum    <- Term (_ [+\-] _ Term)*
Term   <- Atom (_ [*/] _ Atom)*
Atom   <- Number / Name / '(' _ Sum _ ')'
Name   <- [a-z]+
Number <- [0-9]+ ('.' [0-9]+)?
_      <- [ \n]*`

func TestExpectedHasWhatTheMessageSumsUp(t *testing.T) {
	e := syntaxError(t, ladder, "a = 1!")
	assert.Equal(t, `expected ";" or an operator, found "!"`, e.Message())
	assert.Equal(t, []string{`";"`, "an operator", `"*"`, `"/"`, `"+"`, `"-"`, "[0-9]", `"."`}, e.Expected)
	assert.Equal(t, []string{"an expression", "[0-9]", "[a-z]", `"("`}, syntaxError(t, ladder, "a = !").Expected)
}

func TestRelatedPlacesAndTheCall(t *testing.T) {
	e := syntaxError(t, ladder, "a = 2 * (1\n;", packrat.InputName("in"))
	assert.Equal(t, []packrat.Related{{
		Position: packrat.Position{File: "in", Offset: 8, Line: 1, Column: 9},
		Message:  `"(" is opened here`,
		Excerpt:  " 1 | a = 2 * (1\n   |         ^",
	}}, e.Related)
	assert.Equal(t, "Atom", e.Rule)
	assert.Equal(t, 8, e.RuleOffset)

	e = syntaxError(t, `E <- #\( Open E* Close ); Open <- '<' #\t=Name '>'; Close <- '</' #\t '>'; Name <- [a-z]+`, "<em></i>")
	assert.Equal(t, `1:7: expected "em" (to close "em" at 1:2), found "i"`, e.Error())
	assert.Equal(t, "Close", e.Rule)
	assert.Equal(t, 4, e.RuleOffset)
}

func TestMapPositions(t *testing.T) {
	e := syntaxError(t, ladder, "a = (1\n;", packrat.MapPositions(func(at packrat.Position) packrat.Position {
		at.File, at.Line = []string{"", "first", "second"}[at.Line], 70
		return at
	}))
	assert.Equal(t, `second:70:1: expected ")" (to close "(" at first:70:5) or an operator, found ";"`, e.Error())
	assert.Equal(t, " 70 | ;\n    | ^", e.Excerpt)
	assert.Equal(t, "first:70:5", e.Related[0].String())
}

func TestAnAuthorsMessageCostsValidInputNothing(t *testing.T) {
	steps := func(grammar string) int64 {
		var stats packrat.Stats
		_, err := packrat.MustCompile(grammar).Parse("a = (1 + b) * 2;", packrat.Statistics(&stats))
		require.NoError(t, err)
		return stats.Steps
	}
	assert.Equal(t, steps(ladder), steps(strings.NewReplacer("';'", `';'^"end it"`, "_ Term)", `_ Term^"go on")`).Replace(ladder)))
}

func TestAnErrorMadeElsewhereHasAMessage(t *testing.T) {
	e := &packrat.SyntaxError{Line: 1, Column: 2, Expected: []string{"a", "b"}, Found: "c", Reasons: []string{"d"}}
	assert.EqualError(t, e, "1:2: expected a or b, found c: d")
}
