package generate

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"

	"pgregory.net/rapid"
)

// Languages draws grammars of statements and expressions, as people write them: ladders of
// operators in every style, alternatives that begin alike, keywords, and white space with
// comments. Program makes input for them.
var Languages = rapid.Custom(func(t *rapid.T) Grammar {
	w, hand := &writer{t: t}, pegHand
	pest := w.pick(4) == 3
	if pest {
		hand = pestHand
	}
	w.shapes = hand.shapes
	levels := make([]string, 2+w.pick(4))
	for i := range levels {
		levels[i] = fmt.Sprint(w.oneOf(hand.prefixes...), "e", i)
	}
	var src strings.Builder
	write := func(text string, level int) {
		for placeholders.MatchString(text) {
			text = w.fill(text)
		}
		src.WriteString(strings.NewReplacer("THIS", levels[level], "NEXT", append(levels, "atom")[level+1], "TOP", levels[0],
			"SOME", w.oneOf(levels...), "NODE", fmt.Sprint("n", level)).Replace(text) + "\n")
	}
	write(hand.frame, 0)
	for level := range levels {
		write(w.oneOf(hand.levels...), level)
	}
	call := "atom"
	if defined := nodeRules.FindAllStringSubmatch(src.String(), -1); defined != nil {
		call = defined[w.pick(len(defined))][1]
	}
	return Grammar{Src: strings.ReplaceAll(src.String(), "CALL", call), Pest: pest, Rules: levels}
})

var nodeRules = regexp.MustCompile(`\n(n\d) <-`)

// fill replaces each placeholder by one of its shapes.
func (w *writer) fill(text string) string {
	return placeholders.ReplaceAllStringFunc(text, func(placeholder string) string { return w.oneOf(w.shapes[placeholder[1]]...) })
}

// A hand is the ways to write a language in one notation. THIS is a level of operators, NEXT
// the one below, TOP the first and SOME any. NODE is a name that the level may define,
// and CALL one of those.
type hand struct {
	prefixes []string // of the levels' names
	frame    string
	levels   []string
	shapes   shapes
}

var pegHand = hand{
	prefixes: []string{"_", "_", ""},
	frame: `start <- (_ ($Z) / .)*
atom <- $A
_statement <- $Y / $Y / $Y
name <- $N
_key<word> <- $K
_ <- $W
`,
	levels: []string{
		"THIS <- NODE / NEXT\nNODE <- NEXT ($P NEXT)+",
		"THIS <- NODE / NEXT\nNODE <- THIS $P NEXT",
		"THIS <- NODE / NEXT\nNODE <- NEXT $P THIS",
		"THIS <- x:(NEXT $P THIS) / y:(NEXT $P NEXT) / NEXT",
		"THIS <- x:(NEXT $P NEXT) z:'!'? / NEXT",
		"THIS <- x:(y:NEXT $P z:NEXT) / NEXT",
		"THIS <- x:(THIS $P NEXT) / y:(THIS $P NEXT) / NEXT",
		"THIS <- x:(y:THIS $P NEXT) _ / NEXT",
		"THIS <- THIS $P NEXT / NEXT",
		"THIS <- NEXT ($P NEXT)*",
		"THIS <- NEXT ($P NEXT)* _",
		"THIS <- NEXT _ ($O _ THIS)?",
		"THIS <- NEXT $P THIS / NEXT $P THIS / NEXT",
		"THIS <- x:(NEXT $P THIS) / y:NEXT",
		"THIS <- x:($O _ THIS) / NEXT",
		"THIS <- x:($O _ THIS) / y:(NEXT $P THIS) / NEXT",
		"THIS <- NODE / x:(THIS _ '.' name) / NEXT\nNODE <- THIS _ '(' #?f+(_ SOME? _) ')'",
		"THIS <- NEXT",
	},
	shapes: shapes{
		'Z': {`_statement`, `statement:_statement`, `x:($Y / $Y)`, `$Y / $Y`},
		'Y': {
			`TOP _ ';'`, `x:(TOP _ ';')`, `y:(SOME _ '=' _ TOP)`, `y:(TOP _ '=' _ TOP) _ ';'`, `z:(x:SOME _ ',' _ SOME)`, `SOME`,
			`x:(_key<'if'> _ TOP _ _key<'in'> _ TOP)`, `y:(_key<'if'> _ TOP)`, `x:(name _ '=')`, `y:(name _ '(')`, `';'`,
			`(TOP _ ',' _)* TOP _ ';'`, `x:((TOP _ y:',' _)* (TOP z:'!'?)? ')')`, `(TOP ',')* (TOP '!')? ';'`,
			`CALL _ ';'`, `x:(_key<$R> _ SOME)`, `x:('__' _key<$R>)`,
		},
		'A': {`$B / $B / $G`, `$G / $B / name`, `name / $B / $G`, `$B / $B / $B / name / $G`, `(name / $B / $G) _`},
		'G': {`'(' _ TOP _ ')'`, `x:('(' #?f+(_ TOP _) ')')`, `x:('(' _ TOP _ ',' _ TOP _ ')') / '(' _ TOP _ ')'`},
		'B': {`name`, `x:[0-9]+`, `x:([0-9]+ '.' [0-9]+) / y:[0-9]+`, `x:(name _ '.' _ name)`, `y:('"' [^"]* '"')`, `z:_key<'ink'i>`, `z:('i'i? ["é] [^"]* '"')`},
		'N': {`[a-z]+`, `!_key<$R> [\p{L}] [\p{L}0-9]*`, `!(_key<$R> / _key<$R>) [a-z]i+ _`},
		'R': {`'if' / 'in'`, `'ink' / 'if' / 'in' / 'is' / 'i'`, `'IF'i / 'ink'i / 'is'i / 'in' / 'inks'i`, `'sk'i / 'si'i / 'ski'i`},
		'K': {`word ![a-z]`, `!(word [\p{L}]) word`, `word ![\p{L}0-9] _`, `word`},
		'P': {`_ $O _`, `_ $O _`, `_ op:$O _`, `$O _`, `' '* $O`, `_ #\v=$O`},
		'O': {`'+'`, `'-'`, `'*'`, `'**'`, `[+\-]`, `('<=' / '<')`, `'='`, `'/'`, `('*' !'*')`, `_key<'in'>`, `_key<'is'i>`},
		'W': {
			`' '*`, `([ \n]+)?`, `(' ' / '#' [^\n]* / '\n')*`, `([ \n] / '/*' (!'*/' .)* '*/')*`, `(' ' / #?f? '\n')*`,
			`' '* (('#' [^\n]* / '\n') ' '*)*`, `(' ' / x:'#' / #\w='\n')*`, `(' ' / #\v)*`,
		},
	},
}

var pestHand = hand{
	prefixes: []string{""},
	frame: `start = { (statement | ANY)* }
statement = $M{ $Y | $Y | $Y }
assignment = { SOME ~ "=" ~ TOP }
call = { name ~ "(" ~ TOP ~ ")" }
atom = $M{ $B | $B | name | "(" ~ TOP ~ ")" }
name = @{ !(($R) ~ !LETTER) ~ LETTER+ }
number = @{ ASCII_DIGIT+ ~ "." ~ ASCII_DIGIT+ | ASCII_DIGIT+ }
operator = { $O }
$W
`,
	levels: []string{
		"THIS = $M{ NEXT ~ ($O ~ NEXT)* }",
		"THIS = { NEXT ~ (operator ~ NEXT)* }",
		"THIS = $M{ NEXT ~ ($O ~ THIS)? }",
		"THIS = $M{ $O* ~ NEXT }",
		"THIS = _{ NODE | NEXT }\nNODE = { NEXT ~ ($O ~ NEXT)+ }",
		"THIS = $M{ NEXT ~ $O ~ THIS | NEXT }",
		"THIS = $M{ $O ~ THIS | NEXT }",
	},
	shapes: shapes{
		'M': {``, ``, ``, `_`, `_`, `!`},
		'Y': {`TOP ~ ";"`, `assignment`, `assignment ~ ";"`, `call`, `SOME`, `^"if" ~ TOP`, `(TOP ~ ",")* ~ TOP? ~ ")"`},
		'B': {`number`, `call`, `^"ink"`},
		'R': {`"if" | "in"`, `^"if" | ^"ink" | ^"in" | ^"is"`},
		'O': {`"+"`, `"-"`, `("*" | "/")`, `"**"`, `("<=" | "<")`, `^"in"`},
		'W': {
			`WHITESPACE = _{ " " }`, `WHITESPACE = _{ " " | NEWLINE } COMMENT = _{ "#" ~ (!"\n" ~ ANY)* }`,
			`WHITESPACE = _{ " " | "\n" } COMMENT = { "/*" ~ (!"*/" ~ ANY)* ~ "*/" }`,
		},
	},
}

// Program makes input for Languages, of operands and operators that mostly alternate.
func Program(random *rand.Rand) string {
	var text strings.Builder
	write := func(words ...string) { text.WriteString(words[random.IntN(len(words))]) }
	space := func() { write("", "", "", "", " ", " ", " ", "  ", "\n", " #\n", "/**/ ") }
	for range 1 + random.IntN(8) {
		write("", "", "", "", "", "", "", "(", "-", "if ", "__")
		write("a", "b", "ab", "1", "12", "1.5", "i", "ink", "INK", "in\u212A", "\u017Fk", "inks", "ski", "é", "aé", `"é"`, "(a)", "(1 + b)")
		space()
		write("+", "+", "-", "*", "*", "**", "<", "<=", "=", "/", " in ", " IS ", ".", ",", "(", ")", ";", ";", "!", "")
		space()
	}
	write("a", "1", "b;", "")
	return text.String()
}
