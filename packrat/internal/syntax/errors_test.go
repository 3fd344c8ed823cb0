package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// In each source, ‸ marks where the only error points.
var faults = []struct{ src, message string }{
	{"‸// nothing", "no rules"},
	{"S <- a /‸\nT <- b", "expected an expression"},
	{"S <-‸", "expected an expression"},
	{"S <- (‸)", "expected an expression"},
	{"S <- a ‸)", "found )"},
	{"S ‸.", "expected an arrow"},
	{"‸'a'", "expected a rule"},
	{"S <- a; T‸: b", "first on its line"},
	{"L<a, ‸a> <- a", "duplicate parameter a"},
	{"S <- L ‸<a>", "straight after its name"},

	{"S <- ‸'a\nT <- 'b'", "literal is not closed"},
	{"S <- ‸'a\\'\r", "literal is not closed"},
	{"S <- ‸[a", "class is not closed"},
	{"S <- ‸`a", "constant is not closed"},
	{"S <- a ‸/* b", "comment is not closed"},
	{"S <- ‸(a (b)\nT <- c", `"(" is not closed`},
	{"S <- PUSH‸(a;", `"(" is not closed`},
	{"S <- L‸<a", `"<" is not closed`},
	{`S <- #\v‸{lower`, `"{" is not closed`},

	{`S <- '‸\q'`, `unknown escape \q`},
	{`S <- '‸\d'`, "item of a class"},
	{`S <- '‸\x4'`, `\xHH`},
	{`S <- '‸\u{}'`, `\u{H…}`},
	{`S <- '‸\u{110000}'`, "beyond the last code point"},
	{`S <- '‸\uD83D\uDE00'`, "half of a UTF-16 pair"},
	{`S <- [‸\uD83D]`, "half of a UTF-16 pair"},
	{`S <- [a‸z-a]`, "z-a is reversed"},
	{`S <- [a-‸\d]`, "many characters"},
	{`S <- ‸[]`, "class is empty"},
	{`S <- ‸[[:alpha:]]`, "POSIX"},
	{`S <- [‸\p{Klingon}]`, `unknown Unicode property "Klingon"`},
	{`S <- [‸\pL]`, "with braces"},
	{`S <- a‸{3,2}`, "bounds are reversed"},
	{`S <- a‸{,}`, "a repetition is written"},
	{`S <- a‸{1,2,3}`, "a repetition is written"},
	{`S <- a‸{1 2}`, "a repetition is written"},
	{`S 'a'‸i <- a`, "ignore case"},

	{`S <- #~s{‸lower}`, "takes no transforms"},
	{"S <- ‸#~s?\nT <- a", "(#~s)?"},
	{`S <- #~s‸=a`, "+= or -="},
	{`S <- #\s‸-=a`, "write #~s"},
	{`S <- ‸#?f a`, "#?f+(e)"},
	{`S <- ‸#? what`, "expected a name"},
	{`S <- match(‸'a')`, "match(n, e)"},

	{"S <- ‸“a”", "curly quote"},
	{"S <- ‸'a’", "curly quote"},
	{"S‸\u00A0<- a", "no-break space"},
	{"S <- a‸\u200B", "zero-width space"},
	{"S <- a\n‸\uFEFFT <- b", "byte-order mark"},
	{"S <‸– a", "typographic dash"},
	{"S <- a‸\x1B", "U+001B"},
	{"S <- '‸\xE9' T <- \xE9", "invalid UTF-8"},
	{"S ‸::= a\nT ::= b", "BNF"},
	{"‸<s> ::= <t>\n<t> ::= 'b'", "BNF"},
	{"S = a ‸{\n  x = 1;\n  y := 2\n}\nT = b { return 1 }", "actions are not supported"},
	{"s = ‸{ \"a\" ~ t }\nt = _{ 'a'..'z' }\nu = @{ t }", "pest notation"},
	{"S <- ‸'a'..'z'+", "a range is written [a-z]"},
	{`S <- ‸"\0".."\u{7F}"`, "a range is written [a-z]"},
	{"S <- [_a‸–z]", "typographic dash"},
	{"S <- [0‸−9]", `\u{2212} for the dash itself`},
	{"S <- a ‸~ b", "~ is reserved"},
	{`S <- ‸^"a"`, "write 'text'i"},
	{"‸@memo S <- a", "no annotations"},
	{"S <- a ‸% b", "bytes are written"},

	{"package ‸main\n\nimport \"fmt\"\ntype Calc Peg {\n n int\n}\nS <- a", "package header"},
	{"‸%{\n#include <stdio.h>\nint n = 0;\n%}\nS = a", "%{ … %} header"},
	{"S <- ‸< [a-z]+ > b", "label:(e)"},
	{"S <- a ‸~b", "name the rule _rule"},
	{"S <- a\n‸~b <- c", "name the rule _rule"},
	{"S <- a\nList‸(x, y) <- x", "parameters stand in angle brackets"},
	{"List‸(x) = x", "parameters stand in angle brackets"},
	{"S <- List(a‸, ',')", "arguments stand in angle brackets"},
	{"S <- ‸$[a-z]+", "for $e write e"},
	{"S <- '(' ‸@x:a ')'", "Peggy's @"},
	{"S <- a|2..3|‸", "is written e{2,3}"},
	{"S <- a|..‸, b|", "(e (s e)*)?"},
	{`S <- '‸\177'`, "no octal escapes"},
	{"S <- 'a'‸{n}", "as in e{@n}"},
	{`S <- 'a'‸{1,#\n}`, "as in e{@n}"},
	{`‸import "a.peg"`, "%import"},
	{"S <- ‸@'a'", "Peggy's @"},

	{"‸%import\nS <- a", "an import is written"},
	{`‸%import A B from "x.peg"`, "an import is written"},
	{`‸%import A, from "x.peg"`, "an import is written"},
	{`%import ‸"x.peg`, "not closed"},
	{"S <- a /‸\n%import 'x.peg'", "expected an expression"},
	{"‸%override 'a'", "before a whole rule"},
	{"S <- a / ‸%super", "only stand in an %override"},
	{"‸%include 'x.peg'", "the directives are"},

	{`S <- a ‸^"m"`, "no space before it"},
	{`S <- a^‸""`, "message is empty"},
	{`S <- a‸{@n,x}`, "a repetition is written"},
	{`S <- a‸{1 2,@n}`, "a repetition is written"},
	{`S <- scope('a'‸, 'b')`, "only variables"},
	{`S <- isolate(#\a, #\b{lower}‸, c)`, "only variables"},
	{`S <- each(‸'a')`, "each(n, e)"},
	{`S <- each(n{‸lower}, a)`, "where n is read"},
	{`S <- ‸%x100`, "more than a byte"},
	{`S <- ‸%x`, "hexadecimal"},
	{`S <- ‸%x0D.0G`, "hexadecimal"},
	{`S <- ‸%x0D.0A-0F`, "hexadecimal"},
	{`S <- ‸%xFF-80`, "is reversed"},
}

func TestErrors(t *testing.T) {
	for _, c := range faults {
		_, errs := Parse(strings.Replace(c.src, "‸", "", 1), DefaultLimits)
		if assert.Len(t, errs, 1, c.src) {
			assert.Equal(t, strings.Index(c.src, "‸"), errs[0].Span.Start, c.src)
			assert.Contains(t, errs[0].Message, c.message, c.src)
			assert.Zero(t, errs[0].Limit, c.src)
		}
	}
}

func TestWhatOnlyResemblesARange(t *testing.T) {
	for _, body := range []string{`'a' .. 'z'`, `'<<'..'>'`, `'<'..'>>'`, `'a'...'z'`, `'a'..`, `[-–—]`, `[a-z–0-9]`, `[0-9–a-z]`, `[a\u{2013}z]`, `[a–]`} {
		_, errs := Parse("S <- "+body, DefaultLimits)
		assert.Empty(t, errs, body)
	}
}

func TestMisreadings(t *testing.T) {
	for src, message := range map[string]string{
		`'‸\033['`:                  `write \x1B`,
		`[a‸\011]`:                  `write \x09`,
		`'‸\0x41'`:                  `write \x41`,
		"a // #{\n ‸#{ n++ } b":     "pigeon",
		`'a'‸|..| 'b'`:              "Peggy",
		`[‸\uD800-\uDBFF]`:          "UTF-16",
		`.‸*? 'b'`:                  "not lazy",
		`'a'‸+?`:                    "not lazy",
		`('a'+)?`:                   "",
		`‸PEEK[..]`:                 "pest's slice",
		`‸PEEK[1..]`:                "pest's slice",
		`'\0' '3' [\0-9] '\08\\01'`: "",
		"a / .. / b # {\n/* #{ */":  "",
		`PEEK [..] PEEK[a.]`:        "",
		`[\u0080-\uFFFF] '#{|..|'`:  "",
	} {
		src = "S <- " + src
		g, errs := Parse(strings.Replace(src, "‸", "", 1), DefaultLimits)
		require.Empty(t, errs, src)
		if message == "" {
			assert.Empty(t, g.Misread, src)
		} else if assert.Len(t, g.Misread, 1, src) {
			assert.Equal(t, strings.Index(src, "‸"), g.Misread[0].Span.Start, src)
			assert.Contains(t, g.Misread[0].Message, message, src)
		}
	}
}

func TestBrokenRulesKeepTheirNames(t *testing.T) {
	g, errs := Parse("A <- (a\nB <- b ) C <- 'c\nD\u00A0<- d\nE <- e", DefaultLimits)
	assert.Len(t, errs, 4)
	assert.Equal(t, "A <- !''; B <- !''; C <- !''; D <- !''; E <- e", listRules(g.Rules))
}

func TestErrorsAreFewAndShort(t *testing.T) {
	long := strings.Repeat("x", 1000)
	_, errs := Parse(strings.Repeat(`S <- [\p{`+long+"}]\n", 200), DefaultLimits)
	require.Len(t, errs, maxErrors+1)
	assert.Less(t, len(errs[0].Message), 100)
	assert.Equal(t, "too many errors", errs[maxErrors].Message)
}

func TestLimits(t *testing.T) {
	const n = 100_000
	var distinct strings.Builder
	for c := range 10_000 {
		fmt.Fprintf(&distinct, `[\p{L}\u{%X}]`, 0xF0000+c)
	}
	for name, c := range map[string]struct {
		body  string
		limit Limit
	}{
		"bytes":       {strings.Repeat(" ", DefaultLimits.Size), LimitSize},
		"expressions": {strings.Repeat(".", DefaultLimits.Size/sourcePerExpr), LimitSize},
		"ranges":      {distinct.String(), LimitSize},
		"groups":      {strings.Repeat("(", n), LimitNesting},
		"prefixes":    {strings.Repeat("!", n) + "a", LimitNesting},
		"labels":      {strings.Repeat("_:", n) + "a", LimitNesting},
		"suffixes":    {"a" + strings.Repeat("?", n), LimitNesting},
		"arguments":   {strings.Repeat("L<", n), LimitNesting},
		"mixed":       {strings.Repeat("(", 100) + "a" + strings.Repeat(strings.Repeat("?", 100)+")", 100), LimitNesting},
		"count":       {"a{99999999999999999999}", LimitRepetition},
	} {
		_, errs := Parse("S <- "+c.body, DefaultLimits)
		if assert.Len(t, errs, 1, name) {
			assert.Equal(t, c.limit, errs[0].Limit, name)
		}
	}
}

func TestAGrammarAtItsLimitsFits(t *testing.T) {
	const src = `S <- !![\p{L}]i`
	_, errs := Parse(src, Limits{Size: len(src), Nesting: 3})
	assert.Empty(t, errs)
}

func TestEqualClassesShareTheirRanges(t *testing.T) {
	items := mustParse(t, "S <- "+strings.Repeat(`[\p{L}]i `, 50_000))[0].Body.Sub
	assert.Same(t, &items[0].Class[0], &items[len(items)-1].Class[0])
}
