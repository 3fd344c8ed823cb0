package packrat

import (
	"sync/atomic"

	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// A view is a piece at its place in one tree. Pieces are shared between trees and do not
// know where they are, so a tree makes a view of each when a Node first comes into it.
type view struct {
	*Tree
	nodes *tree.Piece
	base  int  // that the piece's offsets count from
	above Node // its placeholder, unless it is the top
	below []atomic.Pointer[view]
}

func (t *Tree) newView(nodes *tree.Piece, base int, above Node) view {
	return view{t, nodes, base, above, make([]atomic.Pointer[view], len(nodes.Parts))}
}

// isPart reports whether n is a placeholder. No such Node reaches the user.
func (n Node) isPart() bool { return len(n.tree.below) > 0 && n.data().IsPart() }

// partRoot returns what holds the nodes that a placeholder stands for.
func (n Node) partRoot() Node {
	index := n.data().NameIndex()
	slot := &n.tree.below[index]
	if slot.Load() == nil {
		v := n.tree.newView(n.tree.nodes.Parts[index], n.Start(), n)
		slot.CompareAndSwap(nil, &v)
	}
	v := slot.Load()
	return Node{v, v.nodes.Root}
}

// first returns n or, for a placeholder, the first of the siblings that it stands for.
func (n Node) first() Node {
	for n.isPart() {
		n = n.partRoot()
		n.index, _ = n.tree.nodes.FirstChild(n.index)
	}
	return n
}

func (n Node) firstChild() (Node, bool) {
	if n.tree == nil {
		return Node{}, false
	}
	index, ok := n.tree.nodes.FirstChild(n.index)
	if !ok {
		return Node{}, false
	}
	return Node{n.tree, index}.first(), true
}

// NextSibling returns the node that follows n in its parent, if there is one.
func (n Node) NextSibling() (sibling Node, ok bool) {
	for ; n.tree != nil; n = n.tree.above {
		if index, ok := n.tree.nodes.NextSibling(n.index); ok {
			return Node{n.tree, index}.first(), true
		} else if n.index+1 != n.tree.nodes.Root {
			break
		}
	}
	return Node{}, false
}

// PrevSibling returns the node that n follows in its parent, if there is one.
func (n Node) PrevSibling() (sibling Node, ok bool) {
	for ; n.tree != nil; n = n.tree.above {
		if index, ok := n.tree.nodes.PrevSibling(n.index); ok {
			for n.index = index; n.isPart(); n.index-- {
				n = n.partRoot()
			}
			return n, true
		} else if n.tree.above.tree == nil || n.tree.nodes.Parent(n.index) != n.tree.nodes.Root {
			break
		}
	}
	return Node{}, false
}

// Parent returns the node directly above n, unless n is the root.
func (n Node) Parent() (parent Node, ok bool) {
	if n.tree == nil || n == n.tree.Root() {
		return Node{}, false
	}
	for ; ; n = n.tree.above {
		if index := n.tree.nodes.Parent(n.index); index != n.tree.nodes.Root || n.tree.above.tree == nil {
			return Node{n.tree, index}, true
		}
	}
}

// NodeAt returns the deepest node that holds the byte at an offset, or the root if
// no other does. It takes logarithmic time, and a step for each level of the tree.
func (t *Tree) NodeAt(offset int) Node {
	n := t.Root()
	for {
		// Nodes end in the order in which they are stored, so it is this one or one above.
		if n.index = n.tree.nodes.EndingAfter(offset - n.tree.base); !n.isPart() || n.Start() > offset {
			break
		}
		n = n.partRoot()
	}
	if n.index == n.tree.nodes.Root && n.tree.above.tree != nil {
		n, _ = n.tree.above.Parent()
	}
	for n.Start() > offset && n != t.Root() {
		n, _ = n.Parent()
	}
	return n
}
