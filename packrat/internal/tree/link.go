package tree

// Link replaces the counts of descendants by links between siblings, in place.
// The list must hold no references. Its last node is the root.
func (l *List) Link() {
	for i := range l.Len {
		if n := l.At(i); n.Link > 0 {
			l.linkChildren(n, i)
		}
	}
}

// linkChildren goes from the last child to the first. Their own children are
// linked already, and their counts have not been touched.
func (l *List) linkChildren(n *Node, index int32) {
	lowest := index - n.Link
	n.Name |= parent
	last, following := l.At(index-1), int32(0)
	for i := index - 1; i >= lowest; {
		child := l.At(i)
		below := child.Link
		child.Link, following = following, i
		i -= below + 1
		if child.Name&Wrap != 0 {
			// It is the first child, and those that remain are its own.
			child.Name, child.Start = child.Name&^Wrap, n.Start
			if i >= lowest {
				child.Name |= parent
				last.Link, last = following, l.At(i)
			}
		}
	}
	last.Link = following
}

// NameIndex returns the name of a linked node.
func (n *Node) NameIndex() int32 { return n.Name &^ parent }

// FirstChild returns the first child of a node of a linked list.
func (l *List) FirstChild(node int32) (child int32, ok bool) {
	if l.At(node).Name&parent == 0 {
		return 0, false
	}
	return l.At(node - 1).Link, true
}

// NextSibling returns the node that follows child in its parent.
func (l *List) NextSibling(child int32) (sibling int32, ok bool) {
	next := l.At(child).Link
	return next, next > child
}
