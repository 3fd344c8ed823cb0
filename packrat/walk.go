package packrat

import (
	"fmt"
	"iter"
)

// Walk calls visit for n and the nodes below it, parents first. It leaves out
// the children of a node for which visit returns false.
func (n Node) Walk(visit func(Node) bool) {
	for depth := 0; depth >= 0; {
		n, depth = n.following(depth, visit(n))
	}
}

// All yields n and the nodes below it, parents first, each with its depth below n.
func (n Node) All() iter.Seq2[Node, int] {
	return func(yield func(Node, int) bool) {
		for node, depth := n, 0; depth >= 0 && yield(node, depth); {
			node, depth = node.following(depth, true)
		}
	}
}

// Fold turns a tree into a value. It calls combine for each node, children
// first, with the values of the node's children. combine may keep that slice.
// The first error ends the fold, and comes back within a [*NodeError].
func Fold[T any](n Node, combine func(n Node, children []T) (T, error)) (T, error) {
	var values, spare []T // the slices are cut from blocks, and never used again
	for node, block := n.firstLeaf(), firstBlock; ; node = node.nextChildFirst() {
		var children []T
		if count := node.childCount(); count > 0 {
			if len(spare) < count {
				spare, block = make([]T, max(block, count)), min(2*block, largestBlock)
			}
			first := len(values) - count
			children, spare = spare[:count:count], spare[count:]
			copy(children, values[first:])
			values = values[:first]
		}
		value, err := combine(node, children)
		if err != nil {
			var zero T
			return zero, &NodeError{node, err}
		} else if node == n {
			return value, nil
		}
		values = append(values, value)
	}
}

// The sizes of Fold's blocks, in values.
const firstBlock, largestBlock = 8, 512

// NodeError is an error about a node.
type NodeError struct {
	Node Node
	Err  error
}

// Error returns "file:line:column: " and the text of Err.
func (e *NodeError) Error() string { return fmt.Sprintf("%s: %v", e.Node.Position(), e.Err) }

// Unwrap returns Err.
func (e *NodeError) Unwrap() error { return e.Err }

// isFlat reports whether the piece that holds n has no placeholders.
func (n Node) isFlat() bool { return n.tree != nil && len(n.tree.below) == 0 }

// following returns the node after n, parents first, in a walk that began so many levels
// above n. The depth is negative if there is none.
func (n Node) following(depth int, descend bool) (Node, int) {
	if n.isFlat() && depth > 0 {
		nodes := n.tree.nodes
		if child, ok := nodes.FirstChild(n.index); ok && descend {
			return Node{n.tree, child}, depth + 1
		}
		// The last child comes just before its parent.
		for ; depth > 0 && n.index+1 < nodes.Root; n.index, depth = n.index+1, depth-1 {
			if sibling, ok := nodes.NextSibling(n.index); ok {
				return Node{n.tree, sibling}, depth
			}
		}
	} else if child, ok := n.firstChild(); ok && descend {
		return child, depth + 1
	}
	for ; depth > 0; depth-- {
		if sibling, ok := n.NextSibling(); ok {
			return sibling, depth
		}
		n, _ = n.Parent()
	}
	return Node{}, -1
}

// nextChildFirst returns the node after n, children first.
func (n Node) nextChildFirst() Node {
	if n.isFlat() && n.index+1 < n.tree.nodes.Root {
		return Node{n.tree, n.index + 1}
	}
	if sibling, ok := n.NextSibling(); ok {
		return sibling.firstLeaf()
	}
	n, _ = n.Parent()
	return n
}

func (n Node) firstLeaf() Node {
	for child, ok := n, true; ok; child, ok = child.firstChild() {
		n = child
	}
	return n
}

func (n Node) childCount() (count int) {
	if n.isFlat() {
		nodes := n.tree.nodes
		for child, ok := nodes.FirstChild(n.index); ok; child, ok = nodes.NextSibling(child) {
			count++
		}
		return count
	}
	for range n.Children() {
		count++
	}
	return count
}
