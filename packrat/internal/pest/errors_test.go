package pest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// allErrors returns the errors of the reader and, if it found rules, the checker.
func allErrors(src string) []syntax.Error {
	g, errs := Parse(src, syntax.DefaultLimits)
	if len(g.Rules) == 0 {
		return errs
	}
	_, more := check.Check(g, nil, syntax.DefaultLimits)
	return check.Sorted(slices.Concat(errs, more))
}

// In each source, ‸ marks where the only error points.
var faults = []struct{ src, message string }{
	{"‸//! nothing", "no rules"},
	{`‸"a"`, "expected a rule"},
	{`a ‸{ "a" }`, "expected = after the rule name a"},
	{`a = { ‸}`, "expected an expression, found }"},
	{"a = { b ~‸\nb = { a }", "expected an expression before the end of the rule"},
	{`a = { "a" ‸"b" }`, `expected ~, | or }, found "b"`},
	{"a = ‸{ b\nb = _{ \"b\" }", `"{" is not closed`},
	{`a = { ‸("a" }`, `"(" is not closed`},
	{`a = { "a" ‸/* /* */ }`, "comment is not closed"},
	{`a = { ‸"a }`, "literal is not closed"},
	{"a = { ‸\"a }\nb = { \"b\" }", "literal is not closed"},
	{"a = { ‸'a }\nb = { 'b'..'c' }", "literal is not closed"},
	{`a = { #t ‸"a" }`, "= after the tag"},
	{`a = { ^‸'a' }`, "string in double quotes"},
	{`a = { 'a'..‸"z" }`, "character in single quotes"},
	{`a = { PUSH ‸"a" }`, "( after PUSH"},
	{`a = { PUSH_LITERAL(‸a) }`, "string in double quotes"},
	{`a = { PEEK[1‸] }`, "expected .."},
	{`a = { PEEK[‸2147483648..] }`, "32 bits"},
	{`a = { "a"‸{0} }`, "0 times"},
	{`a = { "a"‸{,} }`, "a repetition is written"},
	{`a = { "a"{‸-1} }`, "a repetition is written"},
	{`a = { "‸\d" }`, `unknown escape \d`},
	{`a = { "‸\u0041" }`, "two to six hexadecimal digits"},
	{`a = { "‸\u{D800}" }`, "U+D800 is not a character"},
	{`a = { "‸\u{110000}" }`, "U+110000 is not a character"},
	{`‸ANY = { "a" }`, "ANY is a keyword"},

	{`a = @{ b } b = { ‸EMOJI }`, "EMOJI is not in Go's tables"},
	{`a = @{ b } b = { ‸wrd } word = { "w" }`, "undefined rule wrd; did you mean word?"},
	{`a = { ‸DIGIT }`, "undefined rule DIGIT; did you mean ASCII_DIGIT?"},
	{`a = { ‸DIGIT } digit = { "0" }`, "did you mean digit?"},
	{`a = @{ b } b = { ‸ASCII_DIGITS }`, "did you mean ASCII_DIGIT?"},
	{`a = { ‸numbers } number = { "0" }`, "did you mean number?"},
	{`a = { ‸EOF }`, "did you mean EOI?"},
	{`a = { ‸eoi }`, "did you mean EOI?"},
	{`a = { ‸newline }`, "did you mean NEWLINE?"},
	{`a = { ‸Letter }`, "undefined rule Letter; did you mean LETTER?"},
	{`a = @{ a } ‸a = { "b" }`, "rule a is already defined"},
	{`a = { ‸b* } b = { "b"? }`, "b can match without consuming"},
	{`a = { ‸(PUSH("") ~ DROP)* }`, "would never end"},
	{`a = { ‸(DROP | EOI)* }`, "would never end"},
	{`a = { "a" } ‸WHITESPACE = _{ " "* }`, "WHITESPACE can match without consuming"},
	{`a = { "a" } WHITESPACE = _{ " " } ‸COMMENT = _{ "#"? }`, "would never end"},
	{`a = { PUSH("") ~ ‸a }`, "left recursion through a state change (a → a)"},

	{"S ‸<- A 'b'\nA <- [a-z]", "vpeg's notation"},
	{"S = ‸A 'b'\nA = [a-z]", "name the file .peg"},
	{`a = { ‸#\t=b }`, "vpeg's notation"},
	{"a ‸::= b\nb ::= c", "BNF"},
	{"‸<a> ::= <b>\n<b> ::= <c>", "BNF"},
	{"a = { b ‸{ return 1 } }\nb = { ANY } { x = 2; }", "actions are not supported"},
	{`a = { "a"‸{n} }`, "a repetition is written"},
	{`a = { "a" ‸/ "b" }`, "a | b"},
	{`a = { ‸[a-z] }`, "no classes"},
	{`a = { ‸. }`, "ANY"},
	{`a = { ‸'a' }`, "double quotes"},
	{`a = { ‸'ab'..'c' }`, "double quotes"},
	{`a = { "a"‸.."z" }`, "single quotes"},
	{`a = { "a"‸i }`, `^"text"`},
	{`a = { "a" }‸;`, "closing brace"},
	{"‸# comment\na = { \"a\" }", "a comment starts with //"},
	{`a = { ‸élan }`, "only ASCII letters"},
	{`a = { ‸“a” }`, "curly quote"},
	{`a = { ‸"a” }`, "curly quote"},
	{"a = { b }\nb‸\u00A0= { \"b\" }", "no-break space"},
	{"a =‸\u00A0{ \"a\" }", "no-break space"},
	{"a = { \"a\"{1,‸\u00A02} }", "no-break space"},
	{"a = { \"‸\xE9\" } b = { \xE9 }", "invalid UTF-8"},
}

func TestErrors(t *testing.T) {
	for _, c := range faults {
		before, after, _ := strings.Cut(c.src, "‸")
		if errs := allErrors(before + after); assert.Len(t, errs, 1, c.src) {
			assert.Equal(t, len(before), errs[0].Span.Start, c.src)
			assert.Contains(t, errs[0].Message, c.message, c.src)
		}
	}
}

func TestBrokenRulesKeepTheirNames(t *testing.T) {
	errs := allErrors("a = { b ~ c ~ d }\nb = { ( }\nc = { ~ }\nd\u00A0=\u00A0{ a }")
	require.Len(t, errs, 3)
	assert.Contains(t, errs[2].Message, "no-break space")
}

func TestLimits(t *testing.T) {
	const n = 100_000
	for name, c := range map[string]struct {
		body  string
		limit syntax.Limit
	}{
		"bytes":      {strings.Repeat(" ", syntax.DefaultLimits.Size), syntax.LimitSize},
		"lowered":    {strings.Repeat("s+~", 2*n) + "s", syntax.LimitSize},
		"groups":     {strings.Repeat("(", n), syntax.LimitNesting},
		"pushes":     {strings.Repeat("PUSH(", n), syntax.LimitNesting},
		"prefixes":   {strings.Repeat("!", n) + "s", syntax.LimitNesting},
		"suffixes":   {"s" + strings.Repeat("?", n), syntax.LimitNesting},
		"count":      {"s{99999999999999999999}", syntax.LimitRepetition},
		"product":    {`(("a"{1000}){1000}){1000000}`, syntax.LimitRepetition},
		"of nothing": {`((""{1000,}){,1000}){2}`, syntax.LimitRepetition},
	} {
		errs := allErrors(fmt.Sprintf(`s = { %s } WHITESPACE = { " " }`, c.body))
		if assert.Len(t, errs, 1, name) {
			assert.Equal(t, c.limit, errs[0].Limit, name)
		}
	}
}
