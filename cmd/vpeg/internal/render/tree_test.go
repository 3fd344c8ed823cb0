package render

import (
	"bufio"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

var brackets = packrat.MustCompile(`List <- '[' (List / Word)* ']'; Word <- [^\[\] ]+ ' '?`)

type jsonNode struct {
	Name                     string
	Start, End, Line, Column int
	Text                     string
	Children                 []jsonNode
}

func TestJSONHoldsTheTree(t *testing.T) {
	for _, input := range []string{"[]", "[a b]", "[[[a]][b[]]c]", "[[[[]]]]", "[\"\\\n\x00 \xFF<é]"} {
		tree, err := brackets.Parse(input)
		require.NoError(t, err)
		want, err := packrat.Fold(tree.Root(), func(n packrat.Node, children []jsonNode) (jsonNode, error) {
			node := jsonNode{n.Name(), n.Start(), n.End(), n.Position().Line, n.Position().Column, "", children}
			if children == nil {
				node.Text = strings.ToValidUTF8(n.Text(), "\uFFFD")
			}
			return node, nil
		})
		require.NoError(t, err)

		var text strings.Builder
		out := bufio.NewWriter(&text)
		JSON(out, tree.Root())
		require.NoError(t, out.Flush())
		var got jsonNode
		require.NoError(t, json.Unmarshal([]byte(text.String()), &got), input)
		assert.Equal(t, want, got, input)
	}
}

type byteCounter int

func (c *byteCounter) Write(p []byte) (int, error) {
	*c += byteCounter(len(p))
	return len(p), nil
}

func TestDeepTreesPrintInLinearSpace(t *testing.T) {
	const depth = 2_000_000
	tree, err := brackets.Parse(strings.Repeat("[", depth) + strings.Repeat("]", depth))
	require.NoError(t, err)
	for name, show := range map[string]func(*bufio.Writer){
		"outline": func(out *bufio.Writer) { Outline(out, tree.Root(), Style{}) },
		"JSON":    func(out *bufio.Writer) { JSON(out, tree.Root()) },
	} {
		var size byteCounter
		show(bufio.NewWriter(&size))
		assert.InDelta(t, 90, int(size)/depth, 30, "bytes for each node of the %s", name)
	}
}

func TestIndentTurnsIntoANumber(t *testing.T) {
	assert.Equal(t, "    ", Indent(2))
	assert.Equal(t, strings.Repeat(" ", 80), Indent(40))
	assert.Equal(t, strings.Repeat(" ", 80)+"[41] ", Indent(41))
}

func TestQuoteCutsBetweenCharacters(t *testing.T) {
	assert.Equal(t, `"a\x1b\xff"`, Quote("a\x1b\xff"))
	assert.Equal(t, `"a`+strings.Repeat("é", 29)+`"…`, Quote("a"+strings.Repeat("é", 40)))
}
