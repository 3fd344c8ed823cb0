package vtest

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/source"
)

// Tree is a list of nodes, parents first. Either every node has a span, or none
// does and every leaf has a text.
type Tree []Node

// Node is a node of an expected tree.
type Node struct {
	Name  string
	Depth int
	// Detail is "START END", a quoted text, or empty.
	Detail string
}

// Span returns the detail for a node's offsets.
func Span(start, end int) string { return fmt.Sprintf("%d %d", start, end) }

// HasSpans reports whether the tree gives spans rather than texts.
func (t Tree) HasSpans() bool { return len(t) > 0 && t[0].Detail != "" && t[0].Detail[0] != '"' }

// String returns the tree on one line.
func (t Tree) String() string { return strings.Join(t.parts(), " ") }

// parts returns the text of each node, with the parentheses that close after it.
func (t Tree) parts() []string {
	parts := make([]string, len(t))
	for i, n := range t {
		nextDepth := 0
		if i+1 < len(t) {
			nextDepth = t[i+1].Depth
		}
		parts[i] = strings.TrimSuffix("("+n.Name+" "+n.Detail, " ") + strings.Repeat(")", n.Depth+1-nextDepth)
	}
	return parts
}

// lines lays a small tree out on one line, and any other with a line for each node.
func (t Tree) lines() []string {
	const (
		width         = 72
		deepestIndent = 40 // or the size would be the square of the depth
	)
	if line := t.String(); len(line) <= width {
		return []string{line}
	}
	lines := t.parts()
	for i, n := range t {
		lines[i] = strings.Repeat("  ", min(n.Depth, deepestIndent)) + lines[i]
	}
	return lines
}

// A treeReader reads a tree a line at a time.
type treeReader struct {
	tree  *Tree
	depth int
}

func (r *treeReader) open() bool { return r.depth > 0 }

var nodeHead = regexp.MustCompile(`^\([ \t]*([^\s()"]+)(?:[ \t]+(\d+)[ \t]+(\d+)|[ \t]*("(?:[^"\\]|\\.)*"))?`)

func (r *treeReader) read(line string) error {
	for ; line != ""; line = strings.TrimLeft(line, blanks) {
		if !r.open() && len(*r.tree) > 0 {
			return fmt.Errorf("%s stands after the end of the tree", source.Quote(line))
		}
		if line[0] == ')' {
			line, r.depth = line[1:], r.depth-1
			continue
		}
		head := nodeHead.FindStringSubmatch(line)
		if head == nil {
			return fmt.Errorf(`expected a node such as (Name "text") or (Name 0 4), found %s`, source.Quote(line))
		}
		node := Node{Name: head[1], Depth: r.depth}
		if head[2] != "" {
			node.Detail = head[2] + " " + head[3]
		} else if head[4] != "" {
			text, err := strconv.Unquote(head[4])
			if err != nil {
				return errors.New("a text in the tree has an escape that Go does not")
			}
			node.Detail = strconv.Quote(text)
		}
		*r.tree = append(*r.tree, node)
		line, r.depth = line[len(head[0]):], r.depth+1
	}
	return nil
}
