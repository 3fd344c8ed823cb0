package live

import "math/bits"

// A bitset is an immutable set of small numbers. nil is the empty set.
//
// Each node holds one word of 64 numbers, and the number of a word fixes its place in
// the tree. So two sets can be merged node by node, and what they share costs nothing.
type bitset struct {
	word     uint64
	children [2]*bitset // of word i: odd and even words go to word (i-1)/2 of each
}

const bitsetBytes = 24

func single(n int32) *bitset { return singleAt(n/64, 1<<(n%64)) }

func singleAt(index int32, word uint64) *bitset {
	if index == 0 {
		return &bitset{word: word}
	}
	var b bitset
	b.children[(index-1)%2] = singleAt((index-1)/2, word)
	return &b
}

func (b *bitset) has(n int32) bool {
	for index := n / 64; b != nil; b, index = b.children[(index-1)%2], (index-1)/2 {
		if index == 0 {
			return b.word>>(n%64)&1 != 0
		}
	}
	return false
}

// A merger makes sets from sets, and counts the nodes that it visits and makes.
type merger struct{ visited, made int }

func (m *merger) union(a, b *bitset) *bitset {
	switch {
	case a == nil:
		return b
	case b == nil || a == b:
		return a
	}
	return m.node(bitset{a.word | b.word, [2]*bitset{m.union(a.children[0], b.children[0]), m.union(a.children[1], b.children[1])}}, a, b)
}

func (m *merger) minus(a, b *bitset) *bitset {
	switch {
	case a == nil || b == nil:
		return a
	case a == b:
		return nil
	}
	return m.node(bitset{a.word &^ b.word, [2]*bitset{m.minus(a.children[0], b.children[0]), m.minus(a.children[1], b.children[1])}}, a, b)
}

// node returns a pointer to n, which is a or b if it can be.
func (m *merger) node(n bitset, a, b *bitset) *bitset {
	switch m.visited++; n {
	case bitset{}:
		return nil
	case *a:
		return a
	case *b:
		return b
	}
	m.made++
	made := n
	return &made
}

// appendTo appends the members, but no more once the list is longer than most.
func (b *bitset) appendTo(list []int32, most int) []int32 { return b.appendFrom(list, most, 0, 1) }

// appendFrom is appendTo for a subtree whose word i is word first + i*stride of the whole.
func (b *bitset) appendFrom(list []int32, most int, first, stride int32) []int32 {
	if b == nil || len(list) > most {
		return list
	}
	for word := b.word; word != 0; word &= word - 1 {
		list = append(list, first*64+int32(bits.TrailingZeros64(word)))
	}
	list = b.children[0].appendFrom(list, most, first+stride, 2*stride)
	return b.children[1].appendFrom(list, most, first+2*stride, 2*stride)
}
