package packrat_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

func faults[T any](t *testing.T, src string, opts ...packrat.DecoderOption) []string {
	t.Helper()
	_, err := packrat.NewDecoder[T](compileEither(t, src), opts...)
	require.Error(t, err)
	return strings.Split(err.Error(), "\n")
}

func TestNewDecoderChecksTags(t *testing.T) {
	type Call struct {
		Callee  string         `peg:"calee"`
		Space   string         `peg:"_"`
		Body    string         `peg:"Body"`
		Arg     string         `peg:"Arg"`
		Third   string         `peg:"Flag#3"`
		Rest    []string       `peg:"*"`
		Table   map[string]int `peg:"callee"`
		Any     fmt.Stringer   `peg:"callee"`
		Odd     string         `peg:"Arg#0"`
		Self    *Call          `peg:"."`
		private string         `peg:"Arg"`
	}
	_ = Call{}.private
	assert.ElementsMatch(t, []string{
		`Call.Callee: no child of Call is named calee; did you mean callee?`,
		`Call.Space: no child of Call is named _; a name that starts with _ makes no node`,
		`Call.Body: no child of Call is named Body; it can have Arg, Flag, callee`,
		`Call.Arg: Call can have several children that the tag "Arg" names; use a slice, a number as in "Arg#1", or "Arg,last"`,
		`Call.Third: no child of Call is left for the tag "Flag#3"`,
		`Call.Rest: no child of Call is left for the tag "*"`,
		`Call.Table: a map[string]int cannot be filled from a node; give a Convert option for it`,
		`Call.Any: the interface Stringer has no members; give a Union option for it`,
		`Call.Odd: the tag "Arg#0" is none of Name, A|B, Name#2, #2, * and . (with or without ",last")`,
		`Call.Self: the tag "." gives the node's own text, which cannot fill a *packrat_test.Call`,
		`Call.private: it has a tag, but is not exported`,
	}, faults[Call](t, `Call <- callee:[a-z] _ Arg* Flag{2}  Arg <- [0-9]  Flag <- '!'  _ <- ' '*`))
}

func TestNewDecoderChecksUnions(t *testing.T) {
	assert.ElementsMatch(t, []string{
		"union Expr: it lacks a member for Name, which has no children (needed by Binary.Left)",
		"union Expr: it lacks a member for Negation, which adds text of its own to its child (needed by Binary.Left)",
	}, faults[Expr](t, arithmetic, packrat.Union[Expr](Number(0)), expressions[1]))

	assert.Equal(t, []string{"union Expr: it lacks a member for Product, which can have several children (needed by Binary.Right)"},
		faults[Expr](t, strings.Replace(arithmetic, "/ Product", "/ Name", 1), expressions[0], packrat.Member[Expr](Binary{}, "Sum")))

	assert.Equal(t, []string{"union Expr: it lacks a member for S, which can be without a child (needed by the root)"},
		faults[Expr](t, `S <- Name / 'nil'  Name <- [a-z]`, packrat.Union[Expr](Name(""))))

	type Names string
	assert.Equal(t, []string{
		"union Expr: no node has the name of its member Names; did you mean Name?",
		"union Expr: no node has the name of its member Binary; name its nodes with a Member option",
		"union Expr: nil cannot be a member",
		"union Expr: string stands for Nam, but no node has that name; did you mean Name?",
		"union Expr: both Name and int stand for Name",
		"union Name: it is not an interface type",
	}, faults[Expr](t, `Name <- [a-z]`, packrat.Union[Expr](Name(""), Names(""), Binary{}, nil),
		packrat.Member[Expr]("", "Nam"), packrat.Member[Expr](0, "Name"), packrat.Union(Name(""))))
}

func TestNewDecoderTellsLabelsOfOneNameApart(t *testing.T) {
	type Pair struct {
		Key string `peg:"Name"`
	}
	type S struct {
		A struct {
			Value Pair `peg:"value"`
		} `peg:"A"`
		B struct {
			Value Expr `peg:"value"`
		} `peg:"B"`
	}
	const src = `S <- A B  A <- value:Pair  B <- value:Number  Pair <- Name '='  Name <- [a-z]  Number <- [0-9]`
	got := decode[S](t, src, "k=1", packrat.Union[Expr](Number(0)))
	assert.Equal(t, "k", got.A.Value.Key)
	assert.Equal(t, Number(1), got.B.Value)
}

func TestNewDecoderEndsOnTypesThatHoldThemselves(t *testing.T) {
	type (
		Pointer *Pointer
		Nest    []Nest
	)
	assert.Len(t, faults[Pointer](t, `S <- 'a'`), 1)
	assert.Equal(t, Nest{nil, {nil}}, decode[Nest](t, `S <- '(' S* ')'`, "(()(()))"))
}
