package packrat

import (
	"iter"
	"strconv"
	"sync"

	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// Tree is the result of a parse. It refers to the input, and is safe for
// concurrent use.
type Tree struct {
	input, file string
	names       []string
	top         view
	damage      *damage // nil unless it was recovered
	origin
	before source.Origin // the stream before the input, if that is a record

	indexOnce sync.Once
	index     *source.Index
}

func newTree(input, file string, names []string, nodes *tree.Piece) *Tree {
	t := &Tree{input: input, file: file, names: names}
	t.top = t.newView(nodes, 0, Node{})
	return t
}

// Root returns the node of the start rule.
func (t *Tree) Root() Node { return Node{&t.top, t.top.nodes.Root} }

// Len returns the number of nodes.
func (t *Tree) Len() int { return int(t.top.nodes.Count) }

// String returns the root as an S-expression.
func (t *Tree) String() string { return t.Root().String() }

// Position returns the place of an offset in the input, or of the nearer end if
// it is outside. It takes logarithmic time, but for the first call on a tree that is
// not [Incremental], which reads the input.
func (t *Tree) Position(offset int) Position {
	return locate(t.lines(), t.file, max(0, min(offset, t.before.Offset+len(t.input))-t.before.Offset))
}

func (t *Tree) lines() *source.Index {
	t.indexOnce.Do(func() {
		if t.index == nil {
			t.index = source.NewIndex(t.input)
			t.index.Origin = t.before
		}
	})
	return t.index
}

// Node is a match of a rule or a label. It is a small handle, to be passed by
// value and compared with ==. The zero Node has no name, text or children.
type Node struct {
	tree  *view
	index int32
}

func (n Node) data() *tree.Node { return n.tree.nodes.At(n.index) }

// Name returns the name of the rule or label.
func (n Node) Name() string {
	if n.tree == nil {
		return ""
	}
	name, _ := tree.SplitName(n.tree.names[n.data().NameIndex()])
	return name
}

// Tag returns the tag that a pest grammar gives the node, with #tag = e, or "".
func (n Node) Tag() string {
	if n.tree == nil {
		return ""
	}
	_, tag := tree.SplitName(n.tree.names[n.data().NameIndex()])
	return tag
}

// Start returns the offset at which the match begins.
func (n Node) Start() int {
	if n.tree == nil {
		return 0
	}
	return n.tree.base + int(n.data().Start)
}

// End returns the offset just after the match.
func (n Node) End() int {
	if n.tree == nil {
		return 0
	}
	return n.tree.base + int(n.data().End)
}

// Text returns the input from Start to End.
func (n Node) Text() string {
	if n.tree == nil {
		return ""
	}
	return n.tree.input[n.Start()-n.tree.before.Offset : n.End()-n.tree.before.Offset]
}

// Position returns the place at which the match begins.
func (n Node) Position() Position {
	if n.tree == nil {
		return Position{}
	}
	return n.tree.Position(n.Start())
}

// Children yields the nodes directly below n, in order.
func (n Node) Children() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for child, ok := n.firstChild(); ok && yield(child); {
			child, ok = child.NextSibling()
		}
	}
}

// ChildrenNamed yields the children that have a name.
func (n Node) ChildrenNamed(name string) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for child := range n.Children() {
			if child.Name() == name && !yield(child) {
				return
			}
		}
	}
}

// Child returns the first child that has a name, if there is one.
func (n Node) Child(name string) (child Node, ok bool) {
	for child := range n.ChildrenNamed(name) {
		return child, true
	}
	return Node{}, false
}

// String returns n and all below it as an S-expression: (Name start end child…).
func (n Node) String() string {
	var out []byte
	for depth := 0; depth >= 0; {
		if depth > 0 {
			out = append(out, ' ')
		}
		out = append(append(append(out, '('), n.Name()...), ' ')
		out = append(strconv.AppendInt(out, int64(n.Start()), 10), ' ')
		out = strconv.AppendInt(out, int64(n.End()), 10)
		open := depth + 1
		for n, depth = n.following(depth, true); open > max(depth, 0); open-- {
			out = append(out, ')')
		}
	}
	return string(out)
}
