package lint

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/pest"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// load takes a grammar with no "<-" to be in pest's notation.
func load(t *testing.T, src string) (parsed, checked *syntax.Grammar) {
	t.Helper()
	read := pest.Parse
	if strings.Contains(src, "<-") {
		read = syntax.Parse
	}
	parsed, errs := read(src, syntax.DefaultLimits)
	require.Empty(t, errs, src)
	checked, errs = check.Check(parsed, nil, syntax.DefaultLimits)
	require.Empty(t, errs, src)
	return parsed, checked
}

// warnings lists each warning as the text it points at, and its message.
func warnings(t *testing.T, src string) []string {
	t.Helper()
	var list []string
	for _, w := range Warnings(load(t, src)) {
		list = append(list, src[w.Span.Start:w.Span.End]+": "+w.Message)
	}
	return list
}

func TestWarnings(t *testing.T) {
	forestalled := func(by string) string {
		return ": this alternative can never match: " + by + " matches first wherever this one would"
	}
	for _, c := range []struct{ src, want string }{
		{"S <- 'a'; T <- U T?; U <- 'u'", "T: rule T is never used"},
		{"S <- 'a'; L<x> <- x", "L: template L is never used"},
		{"S <- L<'a'>; L<T> <- T; T <- 't'", "T: rule T is never used"},
		{`s = { "a" } t = { "b" ~ "c" } WHITESPACE = _{ " " }`, "t: rule t is never used"},
		{"S <- 'a' / 'b' / 'ab'", "'ab'" + forestalled("'a'")},
		{"S <- 'a'i / 'Ab'", "'Ab'" + forestalled("'a'i")},
		{"S <- Name / If; Name <- [a-z]+; If <- 'if' S", "If" + forestalled("Name")},
		{"S <- T 'a' 'b'? / T 'a' 'c'; T <- '(' S ')'", "T 'a' 'c'" + forestalled("T 'a' 'b'?")},
		{"S <- 'a'* / 'b'", "'b': this alternative can never match: 'a'*, before it, never fails"},
		{"S <- L<'a'> L<'b'>; L<x> <- x / x 'c'", "x 'c'" + forestalled("'b'")},
		{`s = { "<" | "<=" }`, `"<="` + forestalled(`"<"`)},
		{`S <- #\v #\v`, `#\v: backref v is read but never written`},
		{`S <- #~s+=.`, `#~s+=.: set s is written but never read`},
		{`S <- #?f?`, `#?f?: bool f is read but never written`},
		{`S <- .¹`, `.¹: the mark is written but never read`},
		{`S <- PUSH(.)`, `PUSH(.): the stack is written but never read`},
	} {
		assert.Equal(t, []string{c.want}, warnings(t, c.src), c.src)
	}
}

func TestNoWarnings(t *testing.T) {
	for _, src := range []string{
		"S <- 'ab' / 'a'",
		"S <- 'a' / 'A'i",
		"S <- 'a' !'b' / 'ab'",
		"S <- 'a'+ 'a' / 'aa'",
		"S <- 'a'{2} / 'ab'",
		"S <- ('ab' / 'c') / 'a'",
		`S <- '\uFFFD' / [\uFFFD]`,
		"S <- #~s?[a-z] / #~s+=[a-z]",
		"S <- S 'a' / T; T <- S / ''",
		"S <- L<'a'> L<'b'>; L<x> <- x / 'ab'",
		"S <- L<'ab'>; L<x> <- x ('a' / 'c')",
		"S <- L<T>; L<x> <- 'a'; T <- 't'",
		"S <- PUSH(.) DROP",
		"Word <- [a-z]+; File <- Word !.",
		`WHITESPACE = _{ " " } COMMENT = _{ "#" } word = @{ letter+ } letter = { 'a'..'z' } file = { SOI ~ word* ~ NEWLINE ~ EOI }`,
		`s = ${ t ~ u } t = { "a" ~ "b" } u = !{ t ~ t } WHITESPACE = _{ " " }`,
		`s = { "a" ~ "b" | "ab" ~ "c" | "a" } WHITESPACE = _{ " " }`,
	} {
		assert.Empty(t, warnings(t, src), src)
	}
}

func usages(t *testing.T, src string) []string {
	t.Helper()
	names := func(vars []syntax.Var) (list []string) {
		for _, v := range vars {
			list = append(list, strings.Fields(describe(v))[1])
		}
		return list
	}
	_, checked := load(t, src)
	var list []string
	for _, u := range Rules(checked) {
		list = append(list, fmt.Sprint(u.Rule, " ", names(u.Reads), names(u.Writes)))
	}
	return list
}

func TestUsage(t *testing.T) {
	for body, want := range map[string]string{
		`#\v #~s+=.`:                   "[v] [s]",
		`#\v=. #\v`:                    "[] [v]",
		`#\v=#\v`:                      "[v] [v]",
		`(#\v=.)? #\v`:                 "[v] [v]",
		`(#\v='a' / #\v='b') #\v`:      "[] [v]",
		`#\(#\v=.) #\v`:                "[v] []",
		`#\('<' #\v=. S* #\v)`:         "[] []",
		`#~s+=. #~s`:                   "[s] [s]",
		`#\(#~s+=.)`:                   "[] [s]",
		`&(#\v=. #\w)`:                 "[w] []",
		`#?f+(#?f? #?g?)`:              "[g] []",
		`isolate(#\v PUSH(.))`:         "[] []",
		`PUSH(.) S* POP`:               "[] []",
		`PUSH(.)+ PEEK`:                "[] [stack]",
		`PUSH(.) POP POP`:              "[stack] [stack]",
		`PUSH(.) POP*`:                 "[stack] [stack]",
		`POP PUSH(.)`:                  "[stack] [stack]",
		`scope(POP)`:                   "[stack] []",
		`PUSH(.){20} POP{21}`:          "[stack] [stack]",
		`'(' S #\v / S #\w=. / #~s+=.`: "[v] [w s]",
	} {
		assert.Equal(t, []string{"S " + want}, usages(t, "S <- "+body), body)
	}
}

func TestUsageIsByWrittenRule(t *testing.T) {
	assert.Equal(t, []string{"L [v] [s]", "S [] [v s]", "T [v] []"}, usages(t, `L<x> <- x; S <- #\v=. L<T> L<#~s+=.>; T <- #\v`))
	assert.Equal(t, []string{"s [stack] []", "t [stack] []", "WHITESPACE [] []"}, usages(t, `s = @{ t } t = { "a" ~ PEEK } WHITESPACE = _{ " " }`))
}

// A pass that was quadratic in these would run into the test's timeout.
func TestLargeGrammar(t *testing.T) {
	const n = 30_000
	var src strings.Builder
	src.WriteString("S <- R0")
	for i := range n {
		fmt.Fprintf(&src, " / 'k%d;'", i)
	}
	for i := range n {
		fmt.Fprintf(&src, "\nR%d <- 'a' R%d", i, i+1)
	}
	fmt.Fprintf(&src, "\nR%d <- #\\v / 'b' S", n)
	parsed, checked := load(t, src.String())
	assert.Len(t, Warnings(parsed, checked), 1)
	assert.Equal(t, []syntax.Var{{Kind: syntax.Backref, Name: "v"}}, Rules(checked)[0].Reads)
}

func TestMisreadLeftRecursion(t *testing.T) {
	for src, want := range map[string]string{
		"E <- E '+' N; N <- [0-9]":                          "E: rule E can never match",
		"E <- _ E '+' T / T; T <- M; M <- T '*'; _ <- ' '*": "T: rule T can never match",
		`e = { e ~ "+" ~ "n" }`:                             "e: rule e can never match",
		"E <- '[' E ']' / E '=>' W / W; W <- [a-z]":         "'[' E ']': E never grows from this alternative",
		"E <- 'n' / Call; Call <- E '()'":                   "'n': E never grows from this alternative",
		"E <- E '-' E / E '+' E / 'n'":                      "E '-' E: E is both left- and right-recursive",
		"E <- Sum / 'n'; Sum <- l:E '-' r:E":                "l:E '-' r:E: Sum is both left- and right-recursive",
		"E <- E '-' T / T; T <- '(' E ')' / 'n'":            "",
		"E <- '-' E / E '!' / 'n'":                          "",
		"E <- E Op E / 'n'; Op <- '^'":                      "",
		"E <- F / E '!' / 'n'; F <- 'fn' E":                 "",
		"E <- E? 'n'":                                       "",
		"E <- E '[' E ']' / 'n'":                            "",
		`S <- #\in='' B; B <- 'a' / #\in B`:                 "",
	} {
		var got []string
		for _, w := range Misreadings(load(t, src)) {
			got = append(got, src[w.Span.Start:w.Span.End]+": "+w.Message)
		}
		if want == "" {
			assert.Empty(t, got, src)
		} else if assert.Len(t, got, 1, src) {
			assert.True(t, strings.HasPrefix(got[0], want), got[0])
		}
	}
}

func TestPestLoopGuardedAgainstTheEnd(t *testing.T) {
	assert.Empty(t, warnings(t, `s = { (!EOI ~ "a"* ~ (NEWLINE | EOI))* } WHITESPACE = _{ " " }`))
}
