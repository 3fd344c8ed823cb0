// Package tree stores the nodes of a parse.
//
// The machine appends a node when it ends, so nodes stand in postorder, and
// backtracking just shortens the list. A memoized result moves its nodes to a
// second list and leaves one reference behind, which is all that a hit copies.
// When the parse has succeeded, Expand resolves the references, and the list
// becomes a Piece, in which each node can find its children.
//
// An ordinary tree is one piece. A tree that is to be reparsed is many, nested in
// each other with relative offsets, so that the next tree can share them.
package tree

// Node is a node, or a placeholder for some. It takes 16 bytes.
type Node struct {
	// Name is an index of the program's names, with the flags below.
	Name       int32
	Start, End int32
	// Link is the number of descendants until the list is linked. Then it is the
	// next sibling or, in the last child, the first.
	Link int32
}

const (
	// Wrap marks a node that adopts all that its parent has before it.
	Wrap = 1 << 29
	// parent marks a linked node that has children. The last is just before it.
	parent = 1 << 30
	// part marks a placeholder for the nodes of a Piece. The rest of Name is its index.
	part = 1 << 28
	// posted marks a child whose parent is in Piece.parents.
	posted   = 1 << 27
	nameMask = posted - 1
	// reference is the Name of a placeholder for the saved nodes from Start to End.
	reference = -1
	// closing is the Name of a placeholder for a call of Close, which must wait
	// until the reference before it is resolved.
	closing = -2

	// NodeBytes is the size of a Node.
	NodeBytes = 16
	// ChunkSize is the number of nodes that are allocated together. The list
	// never moves, so a tree costs little more than its nodes.
	ChunkSize = 256
)

// List is a sequence of nodes.
type List struct {
	Chunks []*[ChunkSize]Node
	Len    int32
	spare  *[ChunkSize]Node // to be the first
}

// Recycled returns an empty list, which has l's chunk if that is one that Finish only copies.
func (l *List) Recycled() List {
	switch {
	case len(l.Chunks) == 0:
		return *l
	case len(l.Chunks) == 1 && l.Len < ChunkSize:
		return List{Chunks: l.Chunks[:0], spare: l.Chunks[0]}
	}
	return List{}
}

// At returns a node.
func (l *List) At(i int32) *Node { return &l.Chunks[uint32(i)/ChunkSize][uint32(i)%ChunkSize] }

// Full reports whether the list must grow before it takes another node.
func (l *List) Full() bool { return int(uint32(l.Len)/ChunkSize) >= len(l.Chunks) }

// Grow makes room for more nodes.
func (l *List) Grow() {
	if l.spare != nil {
		l.Chunks, l.spare = append(l.Chunks, l.spare), nil
		return
	}
	block := make([][ChunkSize]Node, min(1+len(l.Chunks)/8, 64))
	for i := range block {
		l.Chunks = append(l.Chunks, &block[i])
	}
}

// Bytes returns the memory that the list takes.
func (l *List) Bytes() int64 { return int64(len(l.Chunks)) * ChunkSize * NodeBytes }

// Append adds a node.
func (l *List) Append(n Node) {
	if l.Full() {
		l.Grow()
	}
	*l.At(l.Len) = n
	l.Len++
}

// Close stands in for the parent of the nodes from an index onwards, which begin
// at start. If there are wraps among them the last node is one, and it becomes
// the parent of the rest.
func (l *List) Close(from, start int32) {
	if !l.NeedsClose(from) {
		return
	}
	if last := l.At(l.Len - 1); last.Name == reference {
		l.Append(Node{Name: closing, Start: start, Link: l.Len - from})
	} else if last.Name != closing {
		last.Name, last.Start, last.Link = last.Name&^Wrap, start, l.Len-1-from
	}
}

// NeedsClose reports whether Close might do anything.
func (l *List) NeedsClose(from int32) bool { return l.Len > from && l.At(l.Len-1).Name&Wrap != 0 }

// A Run is a range of saved nodes.
type Run struct{ From, To int32 }

// Save moves the nodes from an index onwards to saved, and returns where they are.
func (l *List) Save(from int32, saved *List) Run {
	if from == l.Len-1 && l.At(from).Name == reference {
		l.Len--
		return Run{l.At(from).Start, l.At(from).End}
	}
	run := Run{saved.Len, saved.Len + l.Len - from}
	for i := from; i < l.Len; i++ {
		saved.Append(*l.At(i))
	}
	l.Len = from
	return run
}

// Refer appends a placeholder for saved nodes.
func (l *List) Refer(run Run) {
	if run.From < run.To {
		l.Append(Node{Name: reference, Start: run.From, End: run.To})
	}
}

// Refers reports whether there is anything to Expand from an index onwards.
func (l *List) Refers(from int32) bool {
	for i := from; i < l.Len; i++ {
		if l.At(i).Name == reference {
			return true
		}
	}
	return false
}

// Expand appends the nodes from an index onwards to out, with the references
// resolved. Shared runs can make a great many, so it calls step for each, and gives up
// if that is false.
func (l *List) Expand(first int32, saved, out *List, step func() bool) bool {
	type cursor struct {
		Run
		base int // the length of starts on entry
	}
	var starts []int32 // for each node of the open runs, where it begins in out
	for open := []cursor{{Run: Run{first, l.Len}}}; len(open) > 0; {
		top, from := &open[len(open)-1], saved
		if len(open) == 1 {
			from = l
		}
		if top.From == top.To {
			starts, open = starts[:top.base], open[:len(open)-1]
			continue
		}
		if !step() {
			return false
		}
		n := *from.At(top.From)
		top.From++
		starts = append(starts, out.Len)
		switch first := starts[len(starts)-1-int(n.Link)]; n.Name {
		case reference:
			open = append(open, cursor{Run{n.Start, n.End}, len(starts)})
		case closing:
			out.Close(first, n.Start)
		default:
			n.Link = out.Len - first
			out.Append(n)
		}
	}
	return true
}
