package pest

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func mustParse(t *testing.T, src string) *syntax.Grammar {
	t.Helper()
	g, errs := Parse(src, syntax.DefaultLimits)
	require.Empty(t, errs, src)
	return g
}

func body(t *testing.T, expression, otherRules string) *syntax.Expr {
	t.Helper()
	return mustParse(t, "s = { "+expression+" }\n"+otherRules).Rules[0].Body
}

func TestExpressions(t *testing.T) {
	for src, want := range map[string]string{
		`| a ~ b | !c* ~ &(| d | e)?`:               `a b / !c* &(d / e)?`,
		`a ~ (b ~ c) ~ d`:                           `a b c d`,
		`a{2}{ 3 , }{,4}{5, /* */ 6}`:               `a{2}{3,}{0,4}{5,6}`,
		`a{3,2}`:                                    `a{2}`,
		`#t = a ~ #u = !(#v = b)`:                   `a !b`,
		"a /* /* */ | */ ~ // | b\n /// doc\n c":    `a c`,
		`"\"\'\\\n\r\t\0\xE9\u{1F600}//" ~ ^ "k"`:   `'"\'\\\n\r\t\0é😀//' ^"k"`,
		"\"a\r\nb\nc\"":                             `'a\nb\nc'`,
		`'a' .. 'z' ~ '''..'\'' ~ '\x00'..'\u{7F}'`: `[a-z] ['] [\0-\u{7F}]`,
		`PUSH (a | b) ~ PUSH_LITERAL("c") ~ PUSHED`: "PUSH(a / b) PUSH(`c`) PUSHED",
		`PEEK ~ POP ~ DROP ~ PEEK_ALL ~ POP_ALL`:    `PEEK POP DROP PEEK_ALL POP_ALL`,
		`PEEK[..] ~ PEEK [ -2 .. ] ~ PEEK[..-1]`:    `PEEK[0..] PEEK[-2..] PEEK[0..-1]`,
		`PEEK[1..2147483647]`:                       `PEEK[1..2147483646]`,
		`SOI ~ ANY ~ NEWLINE ~ EOI`:                 `SOI . (NEWLINE) EOI:!.`,
		`x ~ (a ~ b ~ c)* ~ a`:                      `x a (b c a)*`,
		`(a ~ b)* ~ a ~ x | (a ~ b)+ ~ a | a* ~ a`:  `(a b)* a x / (a b)+ a / a* a`,
		`((a ~ b)* ~ a) ~ x | (a ~ b)* ~ b`:         `(a b)* a x / (a b)* b`,
		`(PUSH(a) ~ DROP)* ~ ("a" ~ DROP)+ ~ PEEK*`: `(PUSH(a) DROP)* ('a' DROP)+ PEEK*`,
	} {
		assert.Equal(t, want, body(t, src, "").String(), src)
	}
}

func TestRepetitionWithWhiteSpace(t *testing.T) {
	for suffix, want := range map[string]string{
		"?":          "a?",
		"*":          "(a (~ a)*)?",
		"+":          "a ~ (a (~ a)*)?",
		"{1}":        "a{1}",
		"{900000}":   "a (~ a){899999}",
		"{3,}":       "a (~ a){2} ~ (a (~ a)*)?",
		"{,2}":       "a? ~ a?",
		"{2,900000}": "a (~ a){1,899998} ~ a?",
	} {
		assert.Equal(t, want, body(t, "a"+suffix, `WHITESPACE = { " " }`).String(), suffix)
	}
}

func TestVariants(t *testing.T) {
	g := mustParse(t, `
		WHITESPACE = _{ " " }
		top = { word ~ token ~ pair }
		token = @{ word ~ EOI }
		pair = ${ word }
		word = { "a" ~ "b" }`)
	var rules []string
	for _, r := range g.Rules {
		rules = append(rules, fmt.Sprintf("%s (%s) hidden=%t derived=%t: %s", r.Name, r.Title, r.Hidden, r.Derived, r.Body))
	}
	assert.Equal(t, []string{
		"top (top) hidden=false derived=false: word ~ token ~ pair",
		"token (token) hidden=false derived=false: word@ !.",
		"pair (pair) hidden=false derived=false: word$",
		"word (word) hidden=false derived=false: 'a' ~ 'b'",
		"WHITESPACE (WHITESPACE) hidden=true derived=false: ' '",
		"word@ (word) hidden=true derived=true: 'a' 'b'",
		"word$ (word) hidden=false derived=true: 'a' 'b'",
		"~ (~) hidden=true derived=true: WHITESPACE*",
	}, rules)
	skip := g.Rules[len(g.Rules)-1]
	assert.True(t, skip.Helper && skip.Spacing)
}

func TestNestedRepetitionGrowsLinearly(t *testing.T) {
	const depth = 400
	g := mustParse(t, `WHITESPACE = { " " } s = { "a"`+strings.Repeat("+", depth)+" }")
	checked, errs := check.Check(g, nil, syntax.DefaultLimits)
	require.Empty(t, errs)
	assert.Less(t, checked.Weight, int64(40*depth))
}

func TestBuiltInClasses(t *testing.T) {
	for name, c := range map[string]struct{ in, out string }{
		"ASCII":               {"\x00\x7F", "\u0080"},
		"ASCII_DIGIT":         {"09", "/:٣"},
		"ASCII_NONZERO_DIGIT": {"19", "0:"},
		"ASCII_BIN_DIGIT":     {"01", "/2"},
		"ASCII_OCT_DIGIT":     {"07", "/8"},
		"ASCII_HEX_DIGIT":     {"09afAF", "gG@`"},
		"ASCII_ALPHA_LOWER":   {"az", "A`{"},
		"ASCII_ALPHA_UPPER":   {"AZ", "a@["},
		"ASCII_ALPHA":         {"azAZ", "0_é"},
		"ASCII_ALPHANUMERIC":  {"azAZ09", "_é"},
		"HEX_DIGIT":           {"fＦ", "g"},
		"OTHER_LETTER":        {"東", "a"},
		"SIGNWRITING":         {"\U0001D800", "a"},
		"'z'..'a'":            {"", "amz"},
	} {
		class := body(t, name, "").Class
		assert.Equal(t, charset.Of(class...), class, name)
		for _, r := range c.in + c.out {
			assert.Equal(t, strings.ContainsRune(c.in, r), class.Contains(r), "%s and %U", name, r)
		}
	}
}

func TestUnicodeRulesAreAsOldAsGo(t *testing.T) {
	const garay = '\U00010D50' // a letter since Unicode 16
	known := unicode.Version >= "16"
	assert.Equal(t, known, body(t, "LETTER", "").Class.Contains(garay))
	assert.Equal(t, !known, body(t, "UNASSIGNED", "").Class.Contains(garay))
}

func TestEveryScriptIsBuiltIn(t *testing.T) {
	for name := range unicode.Scripts {
		assert.NotEmpty(t, body(t, strings.ToUpper(name), "").Class, name)
	}
}

func TestARuleCanReplaceABuiltInOne(t *testing.T) {
	for _, name := range []string{"NEWLINE", "ASCII_DIGIT", "LETTER", "EMOJI"} {
		assert.Equal(t, syntax.OpCall, body(t, name, name+` = { "x" }`).Op, name)
	}
}
