package tree

import (
	"slices"
	"sort"
)

// A Piece is linked nodes in postorder. It never changes.
//
// It is either the top of a tree, or a part that other pieces have placeholders for.
// A part's offsets count from where its placeholder starts, and its root is no node
// of the tree: it only holds those that the placeholder stands for.
type Piece struct {
	chunks  []*[ChunkSize]Node
	tail    []Node // after the chunks
	Parts   []*Piece
	parents map[int32]int32 // of some children in each long row of them
	// Root is the index of the last node.
	Root int32
	// Count is the number of the tree's nodes in the piece and its parts.
	Count int32
}

// At returns a node.
func (p *Piece) At(i int32) *Node {
	if chunk := int(uint32(i) / ChunkSize); chunk < len(p.chunks) {
		return &p.chunks[chunk][uint32(i)%ChunkSize]
	}
	return &p.tail[uint32(i)%ChunkSize]
}

// EndingAfter returns the first node that ends after an offset, or else the root.
func (p *Piece) EndingAfter(offset int) int32 {
	return int32(sort.Search(int(p.Root), func(i int) bool { return int(p.At(int32(i)).End) > offset }))
}

// Parts is the pieces that a List has placeholders for.
type Parts []*Piece

// Place returns a placeholder for a part that begins at start.
func (parts *Parts) Place(p *Piece, start int32) Node {
	*parts = append(*parts, p)
	return Node{Name: part | int32(len(*parts)-1), Start: start, End: start + p.At(p.Root).End}
}

// Finish uses the list up to make the top of a tree. It must hold no references,
// and its last node is the root.
func (l *List) Finish(parts Parts) *Piece {
	full := l.Len / ChunkSize
	p := &Piece{Root: l.Len - 1, Count: l.Len}
	if full > 0 {
		p.chunks = slices.Clone(l.Chunks[:full])
	}
	if rest := l.Len % ChunkSize; rest > 0 {
		p.tail = slices.Clone(l.Chunks[full][:rest])
	}
	if len(parts) > 0 {
		for i := range l.Len {
			p.adopt(p.At(i), parts)
		}
	}
	p.link()
	return p
}

// Part copies the nodes from an index onwards, among which must be no references, into
// a part for the text from start to end. It is nil if there are none.
func (l *List) Part(from, start, end int32, parts Parts) *Piece {
	count := l.Len - from
	if count == 0 {
		return nil
	}
	nodes := make([]Node, count+1)
	for done := int32(0); done < count; {
		at := from + done
		done += int32(copy(nodes[done:count], l.Chunks[at/ChunkSize][at%ChunkSize:]))
	}
	nodes[count] = Node{Start: start, End: end, Link: count}
	p := &Piece{Root: count, Count: count}
	for i := range nodes {
		n := &nodes[i]
		n.Start, n.End = n.Start-start, n.End-start
		p.adopt(n, parts)
	}
	for ; len(nodes) >= ChunkSize; nodes = nodes[ChunkSize:] {
		p.chunks = append(p.chunks, (*[ChunkSize]Node)(nodes))
	}
	p.tail = nodes
	p.link()
	return p
}

// adopt makes n, if it is a placeholder, refer to the piece's own parts.
func (p *Piece) adopt(n *Node, parts Parts) {
	if n.IsPart() {
		inner := parts[n.NameIndex()]
		n.Name, p.Parts = part|int32(len(p.Parts)), append(p.Parts, inner)
		p.Count += inner.Count - 1
	}
}
