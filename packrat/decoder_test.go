package packrat_test

import (
	"net/netip"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

type (
	Expr   interface{}
	Number int8
	Name   string
	Binary struct {
		Left  Expr   `peg:"left"`
		Op    string `peg:"op"`
		Right Expr   `peg:"right"`
	}
	Negation struct {
		Operand Expr `peg:"#1"`
	}
)

const arithmetic = `
	Sum      <- left:Sum op:[+\-] right:Product / Product
	Product  <- left:Atom (op:'*' right:Product)?
	Atom     <- Number / Name / Negation / '(' Sum ')'
	Negation <- '-' Atom
	Number   <- [0-9]+
	Name     <- [a-z]+`

var expressions = []packrat.DecoderOption{
	packrat.Union[Expr](Number(0), Name(""), &Negation{}),
	packrat.Member[Expr](Binary{}, "Sum", "Product"),
}

func compileEither(t testing.TB, src string) *packrat.Grammar {
	t.Helper()
	compile := packrat.Compile
	if strings.Contains(src, " = {") {
		compile = packrat.CompilePest
	}
	g, err := compile(src)
	require.NoError(t, err)
	return g
}

func tryDecode[T any](t testing.TB, src, input string, opts ...packrat.DecoderOption) (T, error) {
	t.Helper()
	g := compileEither(t, src)
	d, err := packrat.NewDecoder[T](g, opts...)
	require.NoError(t, err)
	tree, err := g.Parse(input)
	require.NoError(t, err)
	return d.Decode(tree.Root())
}

func decode[T any](t testing.TB, src, input string, opts ...packrat.DecoderOption) T {
	t.Helper()
	value, err := tryDecode[T](t, src, input, opts...)
	require.NoError(t, err)
	return value
}

func TestDecodeUnion(t *testing.T) {
	assert.Equal(t, Number(7), decode[Expr](t, arithmetic, "((7))", expressions...))
	assert.Equal(t,
		Binary{Binary{Number(1), "-", Binary{Name("x"), "*", &Negation{Number(2)}}}, "+", Number(3)},
		decode[Expr](t, arithmetic, "1-x*-2+3", expressions...))
}

func TestDecodeFields(t *testing.T) {
	type place struct{ At packrat.Position }
	type Param struct {
		place
		Name string  `peg:"Name"`
		Type *string `peg:"type"`
	}
	type Func struct {
		Self     packrat.Node
		Text     []byte           `peg:"."`
		Public   bool             `peg:"public"`
		Name     string           `peg:"name"`
		NameAt   packrat.Position `peg:"name"`
		Params   []Param          `peg:"params"`
		Notes    []*Name          `peg:"Note|Hint"`
		Last     string           `peg:"Note,last"`
		Ignored  int
		Excluded packrat.Node `peg:"-"`
	}
	const src = `
		File  <- ' '* Func
		Func  <- public:'pub '? name:Name '(' params:(Param (',' Param)*)? ')' (Note / Hint)*
		Param <- Name (':' type:Name)?
		Note  <- '!' [a-z]
		Hint  <- '?'
		Name  <- [a-z]+`
	at := func(offset int) packrat.Position {
		return packrat.Position{Offset: offset, Line: 1, Column: offset + 1}
	}
	integer, notes := "int", []Name{"!a", "?", "!b"}

	got := decode[Func](t, src, " pub f(a:int,b)!a?!b")
	assert.Equal(t, "Func", got.Self.Name())
	assert.Equal(t, Func{
		Self: got.Self, Text: []byte("pub f(a:int,b)!a?!b"), Public: true, Name: "f", NameAt: at(5),
		Params: []Param{{place{at(7)}, "a", &integer}, {place{at(13)}, "b", nil}},
		Notes:  []*Name{&notes[0], &notes[1], &notes[2]}, Last: "!b",
	}, got)

	got = decode[Func](t, src, "g()")
	assert.Equal(t, Func{Self: got.Self, Text: []byte("g()"), Name: "g", NameAt: at(0)}, got)
}

func TestDecodeOptionalLabels(t *testing.T) {
	type S struct {
		Flag    bool     `peg:"n"`
		Pointer *int     `peg:"n"`
		Number  int      `peg:"n"`
		Slice   []string `peg:"n"`
		Union   Expr     `peg:"n"`
	}
	one, numbers := 1, packrat.Union[Expr](Number(0))
	for _, src := range []string{`S <- n:Number?  Number <- '1'`, `S <- (n:Number)?  Number <- '1'`} {
		assert.Equal(t, S{}, decode[S](t, src, "", numbers), src)
		assert.Equal(t, S{true, &one, 1, []string{"1"}, Number(1)}, decode[S](t, src, "1", numbers), src)
	}
}

func TestDecodeByOrder(t *testing.T) {
	type Row struct {
		Key    string   `peg:"key"`
		First  string   `peg:"#1"`
		Second *string  `peg:"#2"`
		Rest   []string `peg:"*"`
		Count  int      `peg:"N#2"`
	}
	const src = `Row <- key:W ':' (N / W)+  W <- [a-z]  N <- [0-9]`
	second := "b"
	assert.Equal(t, Row{"k", "a", &second, []string{"c", "d"}, 2}, decode[Row](t, src, "k:1ab2c3d"))
	assert.Equal(t, Row{Key: "k", First: "a"}, decode[Row](t, src, "k:a"))
}

func TestDecodeByOrderChecksEachPlace(t *testing.T) {
	type Sum struct {
		Left  Expr   `peg:"#1"`
		Op    string `peg:"#2"`
		Right Expr   `peg:"#3"`
	}
	assert.Equal(t, Sum{Sum{Number(1), "+", Number(2)}, "-", Number(3)},
		decode[Expr](t, `Sum <- Sum Op Number / Number  Op <- [+\-]  Number <- [0-9]`, "1+2-3", packrat.Union[Expr](Sum{}, Number(0))))
}

func TestDecodeLists(t *testing.T) {
	type Wrapped []int
	type Block struct {
		Direct  []int   `peg:"N"`
		Held    []int   `peg:"held"`
		Wrapped Wrapped `peg:"wrapped"`
		Rows    [][]int `peg:"Row"`
		One     []Name  `peg:"one"`
	}
	const src = `Block <- N* ';' held:N* ';' wrapped:List Row* one:Name  List <- '[' N* ']'  Row <- '(' N+ ')'  N <- [0-9]  Name <- [a-z]`
	assert.Equal(t,
		Block{[]int{1, 2}, []int{3, 4}, Wrapped{5}, [][]int{{6, 7}, {8}}, []Name{"x"}},
		decode[Block](t, src, "12;34;[5](67)(8)x"))
	assert.Equal(t, []uint{1, 2}, decode[[]uint](t, `S <- L  L <- N+  N <- [0-9]`, "12"))
}

func TestDecodeReadyJSON(t *testing.T) {
	type (
		Value  interface{}
		String string
		Member struct {
			Key   String `peg:"#1"`
			Value Value  `peg:"#2"`
		}
		Object []Member
		Array  []Value
		Null   struct{}
	)
	src, err := grammars.Source("json")
	require.NoError(t, err)
	got := decode[Value](t, src, ` {"a\n": [1.5, true, false, null, "s", {}]} `,
		packrat.Union[Value](Object{}, Array{}, String(""), Null{}),
		packrat.Member[Value](0.0, "Number"), packrat.Member[Value](false, "True", "False"),
		packrat.Convert(func(n packrat.Node) (String, error) {
			text, err := strconv.Unquote(n.Text())
			return String(text), err
		}))
	assert.Equal(t, Object{{"a\n", Array{1.5, true, false, Null{}, String("s"), Object(nil)}}}, got)
}

func TestDecodePest(t *testing.T) {
	type LetStmt struct {
		Name  string `peg:"name"`
		Value Expr   `peg:"#1"`
	}
	type File struct {
		Statements []LetStmt `peg:"*"`
		Comments   []string  `peg:"COMMENT"`
	}
	const src = `
		file     = { SOI ~ let_stmt* ~ EOI }
		let_stmt = { "let" ~ name ~ "=" ~ expr ~ ";" }
		expr     = { binary | term }
		binary   = { #left = term ~ op ~ #right = expr }
		term     = _{ number | "(" ~ expr ~ ")" }
		op       = { "+" }
		name     = @{ ASCII_ALPHA+ }
		number   = @{ ASCII_DIGIT+ }
		WHITESPACE = _{ " " }
		COMMENT    = { "#" }`
	assert.Equal(t,
		File{[]LetStmt{{"x", Binary{Number(1), "+", Number(2)}}, {"y", Number(3)}}, []string{"#"}},
		decode[File](t, src, "let x = (# 1) + 2; # let y = # 3;", packrat.Union[Expr](Binary{}, Number(0))))
}

func TestDecodeScalars(t *testing.T) {
	const src = `S <- .*`
	assert.Equal(t, -10, decode[int](t, src, "-010 "))
	assert.Equal(t, uint16(0xFF), decode[uint16](t, src, "+0xFF"))
	assert.Equal(t, int64(1000), decode[int64](t, src, "0_1_000"))
	assert.Equal(t, float32(1.5e3), decode[float32](t, src, "1.5e3"))
	assert.Equal(t, netip.MustParseAddr("10.0.0.1"), decode[netip.Addr](t, src, "10.0.0.1"))

	_, err := tryDecode[uint](t, src, "-1")
	assert.EqualError(t, err, `1:1: cannot read "-1" as uint: invalid syntax`)
	_, err = tryDecode[float32](t, src, "1e39")
	assert.ErrorIs(t, err, strconv.ErrRange)
	_, err = tryDecode[netip.Addr](t, src, "ten")
	assert.ErrorContains(t, err, `1:1: ParseAddr("ten")`)
}
