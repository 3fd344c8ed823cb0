package grammars_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

// jsonWriter generates valid documents.
type jsonWriter struct{ mutator }

func newJSONWriter() jsonWriter {
	return jsonWriter{newMutator(
		"{", "}", "[", "]", ",", ":", `"`, "'", `\`, `\u`, "0", "1", "-", "+", ".", "e", "true", "NaN", "/**/",
		" ", "\t", "\n", "\f", "\x00", "\x1f", "\x7f", "\xff", "\u00a0", "\ufeff",
	)}
}

func (w jsonWriter) space() string { return w.oneOf("", "", "", " ", "\t", "\n", "\r\n", "\r") }

func (w jsonWriter) several(separator string, item func() string) string {
	items := make([]string, w.IntN(4))
	for i := range items {
		items[i] = item()
	}
	return strings.Join(items, separator)
}

func (w jsonWriter) quoted() string {
	return `"` + w.several("", func() string {
		return w.oneOf("a", " ", "é", "😀", "]", `\"`, `\\`, `\/`, `\b\f\n\r\t`, `\u00e9`, `\uD83D\uDE00`, `\ud800`)
	}) + `"`
}

func (w jsonWriter) value(depth int) string {
	inner := func() string { return w.value(depth - 1) }
	var text string
	switch kind := w.IntN(3 + 2*depth); {
	case kind == 0:
		text = w.oneOf("true", "false", "null")
	case kind == 1:
		text = w.oneOf("", "-") + w.oneOf("0", "7", "120") + w.oneOf("", ".0", ".25") + w.oneOf("", "e1", "E+02", "e-3")
	case kind == 2:
		text = w.quoted()
	case kind%2 == 0:
		text = "[" + w.several(",", inner) + w.space() + "]"
	default:
		member := func() string { return w.space() + w.quoted() + w.space() + ":" + inner() }
		text = "{" + w.several(",", member) + w.space() + "}"
	}
	return w.space() + text + w.space()
}

// jsonValue folds a tree into what json.Unmarshal gives.
func jsonValue(n packrat.Node, children []any) (value any, err error) {
	switch n.Name() {
	case "JSON":
		return children[0], nil
	case "Array", "Member":
		return append([]any{}, children...), nil
	case "Object":
		object := map[string]any{}
		for _, child := range children {
			member := child.([]any)
			object[member[0].(string)] = member[1]
		}
		return object, nil
	}
	err = json.Unmarshal([]byte(n.Text()), &value)
	return value, err
}

func TestJSONTreesHoldWhatUnmarshalFinds(t *testing.T) {
	g, w := load(t, "json"), newJSONWriter()
	for range 5000 {
		document := w.value(4)
		var want any
		require.NoError(t, json.Unmarshal([]byte(document), &want))
		tree, err := g.Parse(document)
		require.NoError(t, err, "%q", document)
		got, err := packrat.Fold(tree.Root(), jsonValue)
		require.NoError(t, err)
		require.Equal(t, want, got, "%q", document)
	}
}

func TestJSONAgreesWithValidOnDamagedDocuments(t *testing.T) {
	g, w := load(t, "json"), newJSONWriter()
	verdicts := map[bool]int{}
	for range w.copies(20000) {
		document := w.mutate(w.value(3))
		valid := json.Valid([]byte(document))
		require.Equal(t, valid, mismatch(t, g, document) == nil, "%q", document)
		verdicts[valid]++
	}
	t.Logf("%d valid, %d invalid", verdicts[true], verdicts[false])
	assert.Greater(t, min(verdicts[true], verdicts[false]), 1000)
}

func TestJSONAgreesWithValidOnEveryShortText(t *testing.T) {
	g := load(t, "json")
	var extend func(text string)
	extend = func(text string) {
		require.Equal(t, json.Valid([]byte(text)), mismatch(t, g, text) == nil, "%q", text)
		if len(text) < 4 {
			for _, c := range `{}[],:"\01-+.e ` {
				extend(text + string(c))
			}
		}
	}
	extend("")
}
