package render

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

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
			out.WriteString("]}")
		}
	}
	for node, depth := range root.All() {
		if closeTo(depth); afterLeaf {
			out.WriteString(",")
		}
		at := node.Position()
		// A name has nothing that needs an escape.
		head := append(append(out.AvailableBuffer(), `{"name":"`...), node.Name()...)
		head = strconv.AppendInt(append(head, `","start":`...), int64(node.Start()), 10)
		head = strconv.AppendInt(append(head, `,"end":`...), int64(node.End()), 10)
		head = strconv.AppendInt(append(head, `,"line":`...), int64(at.Line), 10)
		head = strconv.AppendInt(append(head, `,"column":`...), int64(at.Column), 10)
		out.Write(append(head, ','))
		if what := node.Missing(); what != "" {
			fmt.Fprintf(out, `"missing":%s,`, JSONValue(what))
		}
		if afterLeaf = IsLeaf(node); afterLeaf {
			out.Write(append(appendJSONString(append(out.AvailableBuffer(), `"text":`...), node.Text()), '}'))
		} else {
			out.WriteString(`"children":[`)
			open++
		}
	}
	closeTo(0)
}

// appendJSONString is [JSONValue] for a string, and much faster for printable ASCII.
func appendJSONString(to []byte, text string) []byte {
	if strings.ContainsFunc(text, func(c rune) bool { return c < ' ' || c > '~' }) {
		return append(to, JSONValue(text)...)
	}
	return strconv.AppendQuote(to, text) // Go and JSON agree on these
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
