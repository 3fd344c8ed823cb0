package packrat_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/packrattest"
)

func TestRecoveredTrees(t *testing.T) { packrattest.Runner{}.Run(t, "../testdata/recovery/*.vtest") }

var calls = packrat.MustCompile(`
	Program <- _ (_Statement _)*
	_Statement <- Block / Call _ ';'
	Block <- '{' _ (_Statement _)* '}'
	Call <- Name '(' _ (_Value (',' _ _Value)*)? _ ')'
	_Value "a value" <- Call / Name
	Name <- [a-z]+
	_ <- [ \n]*
`)

func nodesNamed(tree *packrat.Tree, name string) (nodes []packrat.Node) {
	for n := range tree.Root().All() {
		if n.Name() == name {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

func TestLaterErrorsAreWordedForTheInput(t *testing.T) {
	// The first repair shortens the line of the second error.
	tree, _ := calls.Parse("f()@@@@@; g(a,\nb;\nh(a,);\nk(", packrat.Recover(), packrat.InputName("in"))
	errs := tree.Errors()
	require.Len(t, errs, 4)
	_, alone := calls.Parse("f();      g(a,\nb;", packrat.InputName("in"))
	assert.Equal(t, alone.Error(), errs[1].Error())
	require.Len(t, errs[1].Related, 1)
	assert.Equal(t, "in:1:12", errs[1].Related[0].String())
	assert.Contains(t, errs[1].Related[0].Excerpt, "f()@@@@@; g(a,")
	assert.False(t, errs[2].Incomplete)
	assert.True(t, errs[3].Incomplete)

	var assumed []string
	for _, n := range nodesNamed(tree, packrat.MissingNode) {
		assumed = append(assumed, n.Missing())
	}
	assert.Equal(t, []string{`")"`, "a value", `")"`, `";"`}, assumed)
	assert.Empty(t, tree.Root().Missing())
	assert.Empty(t, packrat.Node{}.Missing())
}

func TestAnAssumedCloserIsSpeltLikeItsOpener(t *testing.T) {
	for _, closers := range []string{`('}' / '%>')`, `('%>' / '}')`} {
		g := packrat.MustCompile(`Block <- ('{' / '<%') (Block / 'a;')* ` + closers)
		tree, _ := g.Parse("{a;{a;", packrat.Recover())
		assumed := nodesNamed(tree, packrat.MissingNode)
		require.Len(t, assumed, 2, closers)
		for _, n := range assumed {
			assert.Equal(t, `"}"`, n.Missing(), closers)
		}
	}
}

func TestASkipDoesNotHideTheNextSlipOnItsLine(t *testing.T) {
	tree, _ := calls.Parse("f(@ %); g(a, b); h(c, d); k(@ %); m();", packrat.Recover())
	assert.Len(t, tree.Errors(), 2)
	assert.Len(t, nodesNamed(tree, "Call"), 5)
}

func TestMaxErrorsMakesTheRestOneError(t *testing.T) {
	const line = "f(a, b)\n"
	input := "{\n" + strings.Repeat(line, 120) + "}"
	for most, options := range map[int][]packrat.Option{100: nil, 3: {packrat.MaxErrors(3)}, 1: {packrat.MaxErrors(0)}} {
		tree, _ := calls.Parse(input, append(options, packrat.Recover())...)
		assert.Len(t, tree.Errors(), most)
		assert.Len(t, nodesNamed(tree, "Call"), most+1)
		skipped := nodesNamed(tree, packrat.ErrorNode)
		require.Len(t, skipped, 1)
		assert.Equal(t, input[1+len(line)*(most+1):], skipped[0].Text())
	}
	tree, _ := calls.Parse(input, packrat.Recover(), packrat.MaxErrors(120))
	assert.Len(t, tree.Errors(), 120)
	assert.Empty(t, nodesNamed(tree, packrat.ErrorNode))
}

func TestLimitsHoldDuringRecovery(t *testing.T) {
	input := "f(;" + strings.Repeat("{", 300) + strings.Repeat("f(a);", 5000) + strings.Repeat("}", 300)
	for name, limit := range map[string]packrat.Option{
		"MaxDepth": packrat.MaxDepth(100), "MaxSteps": packrat.MaxSteps(10_000), "MaxMemory": packrat.MaxMemory(50_000),
	} {
		tree, err := calls.Parse(input, packrat.Recover(), limit)
		assert.Nil(t, tree, name)
		assert.Empty(t, tree.Errors(), name)
		var reached *packrat.LimitError
		var first *packrat.SyntaxError
		require.ErrorAs(t, err, &reached, name)
		require.ErrorAs(t, err, &first, name)
		assert.Equal(t, name, reached.Limit)
		assert.Equal(t, 2, first.Offset, name)
	}
}

func TestRecoveryCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	g := packrat.MustCompile(`S <- ('a' ';' / #\n{stop}='b')*`, packrat.Transform("stop", func(text string) string {
		cancel()
		return text
	}))
	tree, err := g.Parse("aa;ba@", packrat.Recover(), packrat.Context(ctx))
	assert.Nil(t, tree)
	assert.ErrorIs(t, err, context.Canceled)
}

// A function may keep its argument, as the key of a cache.
func TestTextsGivenToFunctionsNeverChange(t *testing.T) {
	var given, copies []string
	keep := func(text string) string {
		given, copies = append(given, text), append(copies, strings.Clone(text))
		return text
	}
	g := packrat.MustCompile(`S <- (#\n{keep}=Name '=' where(kept, Name) ';')*
		Name <- [a-z]+`,
		packrat.Transform("keep", keep), packrat.Predicate("kept", func(text string) bool { return keep(text) != "" }))
	tree, _ := g.Parse(strings.Repeat("one=two;three==four;five=six;seven=;nine=ten;", 4), packrat.Recover())
	assert.Len(t, tree.Errors(), 8)
	assert.True(t, slices.Equal(copies, given))
}

func TestRecoveryEndsInADeepNest(t *testing.T) {
	input := strings.Repeat("{", 20_000) + "@ $"
	tree, _ := calls.Parse(input, packrat.Recover(), packrat.MaxSteps(100_000_000))
	require.Len(t, tree.Errors(), 1)
	assert.Equal(t, input, tree.Root().Text())
}

func TestRecoveryResumesAfterNoise(t *testing.T) {
	valid := strings.Repeat("f(a, b);\n", 100)
	tree, _ := calls.Parse(valid+strings.Repeat("@\x00)(\xff#\n", 40)+valid, packrat.Recover())
	assert.Len(t, tree.Errors(), 1)
	assert.Len(t, nodesNamed(tree, "Call"), 200)
}
