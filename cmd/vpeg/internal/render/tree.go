package render

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/vpeg/vpeg/packrat"
)

// Outline prints a line for each node: its name and place and, for a leaf, its text.
func Outline(out *bufio.Writer, root packrat.Node, style Style) {
	for node, depth := range root.All() {
		at := node.Position()
		line := Indent(depth) + node.Name() + " " + style.Paint(Faint, Place(at.Line, at.Column))
		switch {
		case node.Name() == packrat.MissingNode:
			line += " " + style.Paint(Bad, node.Missing())
		case node.Name() == packrat.ErrorNode:
			line += " " + style.Paint(Bad, Quote(node.Text()))
		case IsLeaf(node):
			line += " " + style.Paint(Good, Quote(node.Text()))
		}
		if _, err := fmt.Fprintln(out, line); err != nil {
			return
		}
	}
}

// JSON prints nested objects with a name, a span, a place, and either children or
// text. It cannot be left to encoding/json, which recurses.
func JSON(out *bufio.Writer, root packrat.Node) {
	open, afterLeaf := 0, false
	closeTo := func(depth int) {
		for ; open > depth; open-- {
			fmt.Fprint(out, "]}")
		}
	}
	for node, depth := range root.All() {
		if closeTo(depth); afterLeaf {
			fmt.Fprint(out, ",")
		}
		at := node.Position()
		// A name has nothing that needs an escape.
		fmt.Fprintf(out, `{"name":"%s","start":%d,"end":%d,"line":%d,"column":%d,`, node.Name(), node.Start(), node.End(), at.Line, at.Column)
		if what := node.Missing(); what != "" {
			fmt.Fprintf(out, `"missing":%s,`, JSONValue(what))
		}
		if afterLeaf = IsLeaf(node); afterLeaf {
			fmt.Fprintf(out, `"text":%s}`, JSONValue(node.Text()))
		} else {
			fmt.Fprint(out, `"children":[`)
			open++
		}
	}
	closeTo(0)
}

// JSONValue encodes strings, numbers, and slices and structs of them. Invalid
// UTF-8 becomes U+FFFD.
func JSONValue(value any) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // such values cannot fail
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}

// IsLeaf reports whether a node has no children.
func IsLeaf(node packrat.Node) bool {
	for range node.Children() {
		return false
	}
	return true
}
