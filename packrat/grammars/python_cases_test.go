package grammars_test

import "testing"

func TestPythonEdgeCases(t *testing.T) {
	checkEdgeCases(t, "python", pythonValid, pythonInvalid, pythonJudge)
}

var pythonValid = []string{
	// Lines
	"", "\n", "  # only a comment", "\uFEFFa", "a\rb\r", "a;", "a\n   ", "a = 1 + \\\n  2", "(a, # one\n\tb)",
	"if a:\n  b\n\n # aside\n  c", "if a:\n\f  b\n  \f  c", "if a:\n  \\\n b\n  c", "if a: b; c\nelse: d",
	"if a:\n if b:\n\t\tc\n d", "if a:\n        \tb\n\t        c",
	// Statements
	"try: a\nexcept* B as b: c\nelse: d\nfinally: e", "with (a as b, c as d,): e", "with (a, b) as c: d",
	"async def f():\n async with a: await b\n async for c in d: e", "@a[0].b\n@(c := d)\nclass E(*f, g=h): i",
	"from . import a", "from ...a.b import (c as d,)", "raise a from b", "return *a, b", "for a in *b, c: d",
	// Targets
	"a = b.c = d[0] = e", "*a, (b, [c]) = d", "() = [] = a", "a().b = 1", "(a) += 1", "(a): b = yield", "del (a), [b.c],",
	// Parameters and arguments
	"def f(a, b=1, /, c=2, *d: *E, f, g=3, **h,): i", "lambda *, a: 0", "lambda a, /: 0",
	"f(a, *b, c=1, *d, **e, f=2,)", "f(a for a in b)", "f(a := 1)", "a[*b]", "a[b:=1]", "a[::, 1:2]",
	// Type parameters
	"type A = b", "type A[B: (c, d) = e, *F = *g, **H = i,] = j", "def f[A](): b", "class A[B](C): d", "class A[B]: c",
	"type type = type", "type.a = type[b] = type(c)", "type [a] = b", "if a: type B = c; d",
	// Soft keywords and patterns
	"match = case = _ = 1", "match(a)", "match[a]: b", "match -a:\n case -1 + 2j | None as b if c: d",
	"match a, *b:\n case [c, *_] | {1: c, **d} | E(c, f=g.h): i",
	// Strings
	`'a' "b" f'{c}'`, `Rb'\x' bR"\u"`, `'''a''b'''`, `r'\''`, `'\N{DIGIT ONE}\U0010ffff\q'`, "'a\\\r\nb'", "b'a\\\r\nb'",
	`f'{{{a!r:>{b}}}}'`, `f'{a = }'`, `f"{a['b']}"`, `f'{a!=b}'`, `f'{a:=1}'`, `f'{(lambda: 0)}'`, "f'''{a\n}'''", `f'{"#"}'`,
	`f'{a['b']}'`, `f'{f'{f'{a}'}'}'`, `f'{"\n"}'`, `f'{a:{b:{c}}}'`, `f'{a:{f'{b:{c:{d}}}'}}'`, `f'{*a}'`, `f'{a!r :#x}'`,
	"f'{a # }'\n}'", "f'{a=\n!r\n:b\n}'", "f'{a\\\n}'", "f'{'''a\nb'''}'", "f'''{a:'\nb}'''", `f'\{a:\}\}}'`, `rf'\N{a}'`,
	// Numbers and names
	"0_0 + 0x_f + 0O7 + 0b1 + 1_0.e-1_0J + .5 + 01.0 + 01j", "1if a else 2", "1 .real", "größe = 名前", "a·b", "iffy = not_a",
}

var pythonInvalid = []string{
	// Lines
	" a", "a\n b", "if a:\nb", "if a:", "if a:\n  b\n c", "if a:\n\tb\n        c", "if a:\n    if b:\n\tc", "a = 1 +\n2",
	"a \\ \nb", "a\\\n", "a;;", ";", "a\x00", "a\vb", "a\n\uFEFFb", "(a]", "if a: if b: c", "if a: b\n else: c",
	// Statements
	"try: a", "try: a\nelse: b", "try: a\nexcept B: c\nexcept* D: e", "try: a\nexcept*: b", "try: a\nexcept B, C: d",
	"with a as b,: c", "from a import b,", "from a import (*)", "import a.b as c.d", "print a", "@a\nb",
	// Type parameters
	"type A", "type A[] = b", "type A = b, c", "type A = *b", "type A[*B: c] = d", "type A[**B: c] = d", "type A[B = *c] = d",
	"type A.b = c", "def f[](): a", "class A(B)[C]: d", "lambda[A]: b",
	// Targets
	"a() = 1", "1 = a", "a + b = c", "None = 1", "a, b += 1", "a, b: c", "(a).b: c", "del *a", "del a()", "for a() in b: c",
	"a := 1", "(a.b := 1)", "(*a)", "[*a for a in b]", "with a as b(): c",
	// Parameters and arguments
	"def f(a=1, b): c", "def f(a=1, /, b): c", "def f(/): a", "def f(*): a", "def f(*, **a): b", "def f(**a, b): c",
	"def f(*a, *b): c", "def f(*a=1): b", "lambda a: b: c", "f(a=1, b)", "f(**a, *b)", "f(a.b=1)", "f(,)",
	"f(a for a in b, c)", "class A(b for b in c): d", "a[]", "{a: b, c}",
	// Patterns
	"match a:\n b", "match a: case b: c", "match a:\n case 1 + 2: b", "match a:\n case b as _: c",
	"match a:\n case B(c=1, d): e", "match a:\n case {**b, 1: c}: d", "match a:\n case {b: c}: d",
	// Strings
	`'a`, "'a\nb'", `'''a''`, `'a' b'c'`, `b'é'`, `ur'a'`, `'\x1'`, `'\U00110000'`, `r'\'`,
	`f'{}'`, `f'{a'`, `f'}'`, `f'{a!x}'`, `f'{a! r}'`, `f'{a!ra}'`, `f'{a#}'`, `f'{a:'}'`, `f'{a:{b:{c:{d}}}}'`, `f'\}'`,
	`f'{lambda: 0}'`, `(f'{a if b else lambda: {0}}')`, "f'{a:b\nc}'", "f'''{'a\nb'}'''", "f'{a}\n'",
	// Numbers, names and operators
	"01", "1_", "1__0", "0x", "0b2", "1e", "1a", "1.real", "€ = 1", "·a", "class = 1", "a <> b", "a if b", "a == not b",
}
