package packrat_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

func TestDecodeRecoveredTree(t *testing.T) {
	type (
		Bad struct {
			At   packrat.Position
			Text string `peg:"."`
		}
		Let struct {
			Name  *string `peg:"Name"`
			Value Expr    `peg:"value"`
		}
		Quoted string
		File   struct {
			Statements []any `peg:"*"`
		}
	)
	g := compileEither(t, `File <- Let*  Let <- Name '=' value:(Number / Quoted) ';'
		Name <- [a-z]  Number "a number" <- [0-9]  Quoted <- '<' [a-z] '>'`)
	tree, _ := g.Parse("a=1;b=;c=2;%d=3;e=<x;", packrat.Recover())
	require.Len(t, tree.Errors(), 3)
	name := func(s string) *string { return &s }
	bad := func(offset int, text string) Bad { return Bad{tree.Position(offset), text} }
	statements := func(opts ...packrat.DecoderOption) []any {
		d, err := packrat.NewDecoder[File](g, append(opts, packrat.Union[any](Let{}), packrat.Union[Expr](Number(0), Quoted("")))...)
		require.NoError(t, err)
		file, err := d.Decode(tree.Root())
		require.NoError(t, err)
		return file.Statements
	}
	a, c, d := Let{name("a"), Number(1)}, Let{name("c"), Number(2)}, Let{name("d"), Number(3)}
	assert.Equal(t, []any{a, Let{name("b"), nil}, c, d, Let{name("e"), nil}}, statements(), tree)
	assert.Equal(t, []any{a, Let{name("b"), bad(6, "")}, c, bad(11, "%"), d, Let{name("e"), bad(18, "<x")}},
		statements(packrat.Member[any](Bad{}, packrat.ErrorNode), packrat.Member[Expr](Bad{}, packrat.MissingNode)), tree)
}

func TestDecodeReportsTheFirstFault(t *testing.T) {
	deep := strings.Repeat("-", 1000)
	for input, offset := range map[string]int{"1+128*300": 2, deep + "200+300": len(deep)} {
		value, err := tryDecode[Expr](t, arithmetic, input, expressions...)
		var fault *packrat.NodeError
		require.ErrorAs(t, err, &fault)
		assert.Equal(t, offset, fault.Node.Start())
		assert.ErrorIs(t, err, strconv.ErrRange)
		assert.Nil(t, value)
	}
}

func TestDecodeDeepTree(t *testing.T) {
	const depth = 1_000_000
	value := decode[Expr](t, `Binary <- left:Binary op:'+' right:Number / Number  Number <- [0-9]`,
		"1"+strings.Repeat("+2", depth/2), packrat.Union[Expr](Binary{}, Number(0)))
	levels := 0
	for sum, ok := value.(Binary); ok && sum.Right == Number(2); sum, ok = value.(Binary) {
		value, levels = sum.Left, levels+2
	}
	assert.Equal(t, depth, levels)
	assert.Equal(t, Number(1), value)
}

func TestDecodeDeepBranches(t *testing.T) {
	type List []any
	branch := strings.Repeat("(", 450) + "1" + strings.Repeat(")", 450)
	value := decode[any](t, `List <- '(' (List / Number)* ')'  Number <- [0-9]`,
		strings.Repeat("("+branch, 300)+strings.Repeat(branch+")", 300), packrat.Union[any](List{}, Number(0)))
	var sum func(v any) int
	sum = func(v any) (total int) {
		list, ok := v.(List)
		if !ok {
			return int(v.(Number))
		}
		for _, item := range list {
			total += sum(item)
		}
		return total
	}
	assert.Equal(t, 600, sum(value))
}

func TestDecodeOtherNodes(t *testing.T) {
	g := compileEither(t, arithmetic)
	d, err := packrat.NewDecoder[Expr](g, expressions...)
	require.NoError(t, err)
	tree, err := g.Parse("x", packrat.StartAt("Atom"))
	require.NoError(t, err)
	value, err := d.Decode(tree.Root())
	require.NoError(t, err)
	assert.Equal(t, Name("x"), value)

	_, err = d.Decode(packrat.Node{})
	assert.ErrorContains(t, err, "found the zero Node")
	for src, want := range map[string]string{
		`Other <- 'x'`:               "1:1: expected a node of Sum, found one of Other",
		`Atom <- Other Other <- 'x'`: "1:1: Atom cannot have this Other in the decoder's grammar",
	} {
		tree, err = compileEither(t, src).Parse("x")
		require.NoError(t, err)
		_, err = d.Decode(tree.Root())
		assert.EqualError(t, err, want)
	}
}
