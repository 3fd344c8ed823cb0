package tree

// postSpacing is the most siblings that Parent has to pass.
const postSpacing = 128

// link replaces the counts of descendants by links between siblings, in place.
func (p *Piece) link() {
	first := int32(0)
	for _, chunk := range p.chunks {
		p.linkParents(chunk[:], first)
		first += ChunkSize
	}
	p.linkParents(p.tail, first)
}

func (p *Piece) linkParents(nodes []Node, first int32) {
	for i := range nodes {
		if n := &nodes[i]; n.Link > 0 {
			p.linkChildren(n, first+int32(i))
		}
	}
}

// linkChildren goes from the last child to the first. Their own children are
// linked already, and their counts have not been touched.
func (p *Piece) linkChildren(n *Node, index int32) {
	lowest := index - n.Link
	n.Name |= parent
	last, following, passed := p.At(index-1), int32(0), 0
	for i := index - 1; i >= lowest; {
		child := p.At(i)
		below := child.Link
		child.Link, following = following, i
		i -= below + 1
		if passed++; passed == postSpacing {
			p.post(following, index)
			passed = 0
		}
		if child.Name&Wrap != 0 {
			// It is the first child, and those that remain are its own.
			child.Name, child.Start = child.Name&^Wrap, n.Start
			if i >= lowest {
				child.Name |= parent
				last.Link, last, index, passed = following, p.At(i), following, 0
			}
		}
	}
	last.Link = following
}

func (p *Piece) post(child, parent int32) {
	if p.parents == nil {
		p.parents = map[int32]int32{}
	}
	p.At(child).Name |= posted
	p.parents[child] = parent
}

// NameIndex returns the name of a linked node or, if it IsPart, the index of the part.
func (n *Node) NameIndex() int32 { return n.Name & nameMask }

// IsPart reports whether a linked node is a placeholder for one of its piece's Parts.
func (n *Node) IsPart() bool { return n.Name&part != 0 }

// FirstChild returns the first child of a node.
func (p *Piece) FirstChild(node int32) (child int32, ok bool) {
	if p.At(node).Name&parent == 0 {
		return 0, false
	}
	return p.At(node - 1).Link, true
}

// NextSibling returns the node that follows child in its parent. If there is
// none, the parent is at the next index.
func (p *Piece) NextSibling(child int32) (sibling int32, ok bool) {
	next := p.At(child).Link
	return next, next > child
}

// PrevSibling returns the node that child follows in its parent.
func (p *Piece) PrevSibling(child int32) (sibling int32, ok bool) {
	lowest := child
	for below, more := child, true; more; below, more = p.FirstChild(below) {
		lowest = below
	}
	return lowest - 1, lowest > 0 && p.At(lowest-1).Link == child
}

// Parent returns the parent of a node other than the root.
func (p *Piece) Parent(child int32) int32 {
	for {
		n := p.At(child)
		if n.Name&posted != 0 {
			return p.parents[child]
		} else if n.Link <= child {
			return child + 1
		}
		child = n.Link
	}
}
