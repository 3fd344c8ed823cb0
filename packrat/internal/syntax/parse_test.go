package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func mustParse(t *testing.T, src string) []*Rule {
	t.Helper()
	g, errs := Parse(src, DefaultLimits)
	require.Empty(t, errs, src)
	return g.Rules
}

// shape shows every operand in brackets, which String would not.
func shape(e *Expr) string {
	if len(e.Sub) == 0 {
		return e.String()
	}
	bare := *e
	bare.Sub = nil
	for _, sub := range e.Sub {
		bare.Sub = append(bare.Sub, &Expr{Op: OpCall, Name: "⟨" + shape(sub) + "⟩"})
	}
	return bare.String()
}

var expressions = []struct{ src, shape string }{
	{`| a b / c | d`, `⟨⟨a⟩ ⟨b⟩⟩ / ⟨c⟩ / ⟨d⟩`},
	{`!&a* b`, `⟨!⟨&⟨⟨a⟩*⟩⟩⟩ ⟨b⟩`},
	{`x:y : a+?`, `x:⟨y:⟨⟨⟨a⟩+⟩?⟩⟩`},
	{`_x:a`, `a`},
	{`a{2} {3,}{,4}{ 5 , 6 }`, `⟨⟨⟨⟨a⟩{2}⟩{3,}⟩{0,4}⟩{5,6}`},
	{`a*¹ b²`, `⟨⟨⟨a⟩*⟩¹⟩ ⟨⟨b⟩²⟩`},
	{`'a'i 'b'id 'c' i "d"i¹`, `⟨'a'i⟩ ⟨'b'⟩ ⟨id⟩ ⟨'c'⟩ ⟨i⟩ ⟨⟨'d'i⟩¹⟩`},
	{`"\n\r\t\f\v\0\'\"\\\/\xE9\u00e9\U0001F600\u{10FFFF}"`, `'\n\r\t\f\v\0\'"\\/éé😀\u{10FFFF}'`},
	{"#\\v = `\\n\\`` a", "⟨#\\v=⟨`\\n\\``⟩⟩ ⟨a⟩"},
	{`#\v{2} #\v{trim | replace 'a' "b"}{2}`, `⟨⟨#\v⟩{2}⟩ ⟨⟨#\v{trim | replace 'a' 'b'}⟩{2}⟩`},
	{`#~s+=a* #~s-=!a #~s{lower}?a`, `⟨#~s+=⟨⟨a⟩*⟩⟩ ⟨#~s-=⟨!⟨a⟩⟩⟩ ⟨#~s{lower}?⟨a⟩⟩`},
	{`#~s+ (#~s)? #~s{2}`, `⟨⟨#~s⟩+⟩ ⟨⟨#~s⟩?⟩ ⟨⟨#~s⟩{2}⟩`},
	{`#?f+(a)* #?f-(b) #?f??`, `⟨⟨#?f+(⟨a⟩)⟩*⟩ ⟨#?f-(⟨b⟩)⟩ ⟨⟨#?f?⟩?⟩`},
	{`#\(a)+ #~(b) scope(c) isolate(d)`, `⟨⟨#\(⟨a⟩)⟩+⟩ ⟨#~(⟨b⟩)⟩ ⟨scope(⟨c⟩)⟩ ⟨isolate(⟨d⟩)⟩`},
	{`bind(n, a) binde(n, b) exists(n, c) match(n{upper}, d)`, `⟨#\n=⟨a⟩⟩ ⟨#~n+=⟨b⟩⟩ ⟨#~n?⟨c⟩⟩ ⟨match(n{upper}, ⟨d⟩)⟩`},
	{`scope (a) PUSH(b)`, `⟨scope⟩ ⟨a⟩ ⟨PUSH(⟨b⟩)⟩`},
	{`L<a / b, M<.>>`, `L<⟨⟨a⟩ / ⟨b⟩⟩, ⟨M<⟨.⟩>⟩>`},
	{"a // b\n# c\n/* d */ e #", `⟨a⟩ ⟨e⟩`},
	{`#\a+=@b{trim} ahead(a)* each(n, b)`, `⟨#\a+=⟨@b{trim}⟩⟩ ⟨⟨ahead(⟨a⟩)⟩*⟩ ⟨each(n, ⟨b⟩)⟩`},
	{`above(n, a) below(n{hex}, b) where(p, c)`, `⟨above(n, ⟨a⟩)⟩ ⟨below(n{hex}, ⟨b⟩)⟩ ⟨where(p, ⟨c⟩)⟩`},
	{`scope(#\a, #~b, #\c) isolate(#?f, d)`, `⟨scope(#\a, ⟨scope(#~b, ⟨#\c⟩)⟩)⟩ ⟨isolate(#?f, ⟨d⟩)⟩`},
	{`%x89.50 %x80-bf* %x0D.0A %x30-39 %xA.`, `⟨%x89.50⟩ ⟨⟨%x80-BF⟩*⟩ ⟨'\r\n'⟩ ⟨%x30-39⟩ ⟨'\n'⟩ ⟨.⟩`},
	{`!a^"m"* (a b)^'n'`, `⟨!⟨⟨⟨a⟩^"m"⟩*⟩⟩ ⟨⟨⟨a⟩ ⟨b⟩⟩^"n"⟩`},
	{`L<#\a, #~b, #?c>`, `L<⟨#\a⟩, ⟨#~b⟩, ⟨#?c?⟩>`},
	{`नाम 名前 2nd`, `⟨नाम⟩ ⟨名前⟩ ⟨2nd⟩`},
}

func TestExpressions(t *testing.T) {
	for _, c := range expressions {
		assert.Equal(t, c.shape, shape(mustParse(t, "S <- "+c.src)[0].Body), c.src)
	}
}

func listRules(rules []*Rule) string {
	var lines []string
	for _, rule := range rules {
		lines = append(lines, fmt.Sprint(rule.Name, " <- ", rule.Body))
	}
	return strings.Join(lines, "; ")
}

var grammars = []struct{ src, rules string }{
	{"A<-a B←b; C = c", "A <- a; B <- b; C <- c"},
	{"A <- a\nb:c", "A <- a b:c"},
	{"A: a b:c\n  D 'd': e\nF <- g", "A <- a b:c; D <- e; F <- g"},
	{"A <- a 'x'\nB 'b' <- L<c>\nL<d> = d", "A <- a 'x'; B <- L<c>; L <- d"},
	{"\uFEFFA: a // x\rB: b # y\r\nC: c", "A <- a; B <- b; C <- c"},
}

func TestWhereRulesStart(t *testing.T) {
	for _, c := range grammars {
		assert.Equal(t, c.rules, listRules(mustParse(t, c.src)), c.src)
	}
}

func TestHead(t *testing.T) {
	rule := mustParse(t, ` _List<item, sep> "a list" <- item`)[0]
	want := &Rule{
		Name: "_List", Title: "_List", Display: "a list", Params: []string{"item", "sep"},
		Span: Span{1, 6}, Hidden: true, Body: &Expr{Op: OpCall, Name: "item", Span: Span{30, 34}},
	}
	assert.Equal(t, want, rule)
}

func TestSpans(t *testing.T) {
	const src = `S <- (a b)* !#\v=c // d`
	body := mustParse(t, src)[0].Body
	text := func(e *Expr) string { return src[e.Span.Start:e.Span.End] }
	assert.Equal(t, `(a b)* !#\v=c`, text(body))
	assert.Equal(t, `(a b)*`, text(body.Sub[0]))
	assert.Equal(t, `#\v=c`, text(body.Sub[1].Sub[0]))
}

func TestRulesAndParametersHideStackOperators(t *testing.T) {
	rules := mustParse(t, "S <- PEEK POP DROP\nT<DROP> <- PEEK POP DROP\nPOP <- 'p'")
	ops := func(e *Expr) []Op { return []Op{e.Sub[0].Op, e.Sub[1].Op, e.Sub[2].Op} }
	assert.Equal(t, []Op{OpPeek, OpCall, OpDrop}, ops(rules[0].Body))
	assert.Equal(t, []Op{OpPeek, OpCall, OpCall}, ops(rules[1].Body))
}

func TestCounts(t *testing.T) {
	const src = `a{@n} #\v{@n,} a{,@n} a{ 1, @n{hex} } a{@m,2}{3}`
	assert.Equal(t, `a{@n} #\v{@n,} a{0,@n} a{1,@n{hex}} a{@m,2}{3}`, mustParse(t, "S <- "+src)[0].Body.String())
}

func TestRulesAndParametersHideNamedForms(t *testing.T) {
	for src, hidden := range map[string]bool{
		"S <- ahead(a); ahead <- b":           true,
		"S: ahead(a)\nahead 'x': b":           true,
		"S<ahead> <- ahead(a)":                true,
		"S <- ahead(a); T<ahead> <- b":        false,
		"S <- ahead(a); T <-\nahead:b":        false,
		"S = ahead(a); T = #\\ahead = b":      false,
		"S = ahead(a); each = b // ahead = c": false,
	} {
		assert.Equal(t, hidden, mustParse(t, src)[0].Body.Op != OpAhead, src)
	}
}

func TestEmptyDisplayName(t *testing.T) {
	rules := mustParse(t, `A "" <- a; B <- b; C "c" <- c`)
	assert.Equal(t, []bool{true, false, false}, []bool{rules[0].Muted, rules[1].Muted, rules[2].Muted})
}

func TestClasses(t *testing.T) {
	const kelvin = "\u212A"
	for _, c := range []struct{ class, in, out string }{
		{`[a-c_]`, "abc_", "dA-"},
		{`[-a-]`, "-a", "b"},
		{`[\w-.]`, "a_9-.", "é/"},
		{`[\]\\^[]`, `]\^[`, "a"},
		{`[^\s\d]`, "a\u00A0٣", " \t\n\v\f\r7"},
		{`[\D]`, "a", "0"},
		{`[\p{Greek}\p{Nd}]`, "λ٣", "l"},
		{`[\P{L}]`, "1", "é"},
		{`[k]i`, "kK" + kelvin, "l"},
		{`[^k]i`, "l", "kK" + kelvin},
		{`[\W]i`, "-", "kKs" + kelvin},
		{`[\P{Lu}]i`, "1", "aA"},
		{`[^\uD800-\uDFFF]`, "a\uFFFD", ""},
	} {
		e := mustParse(t, "S <- "+c.class)[0].Body
		assert.Equal(t, c.class, e.Text)
		for _, r := range c.in + c.out {
			assert.Equal(t, strings.ContainsRune(c.in, r), e.Class.Contains(r), "%s and %q", c.class, r)
		}
	}
}

func TestStringSpellsOutClassesWithNoSource(t *testing.T) {
	for _, src := range []string{`[\0\-\]-\^a-z]`, `[^\n]`, `[^\0-\u{10FFFF}]`, `.`} {
		e := mustParse(t, "S <- "+src)[0].Body
		e.Text = ""
		assert.Equal(t, src, e.String())
	}
}

func TestStringPrefersTitles(t *testing.T) {
	assert.Equal(t, "List", (&Expr{Op: OpCall, Name: "List<1>", Rule: &Rule{Title: "List"}}).String())
}
