// Package source turns byte offsets into lines and columns, follows the changes
// to a text, and shows text in messages.
package source

import (
	"strings"
	"unicode/utf8"
)

const (
	// stride is the longest block, and so the most that a lookup scans.
	stride = 384
	// lopsided is how many times longer one half of a block may be than the other.
	lopsided = 8
)

// Index finds the line and column of any offset in logarithmic time, however long
// the lines are. Lines end at line feeds, and columns count characters.
type Index struct {
	// Origin is for those who report places. Locate counts from the start of the text.
	Origin Origin

	text string
	root *block
}

// A block is a stretch of the text. It knows nothing of where that is, so the index
// of an edited text can share it. A character counts in the block that holds its last byte.
type block struct {
	left, right *block // its halves, or nil
	bytes       int
	extent
}

// An extent is the line feeds in a text, and the characters after the last.
type extent struct{ lines, columns int }

func (e extent) then(next extent) extent {
	if next.lines > 0 {
		return extent{e.lines + next.lines, next.columns}
	}
	return extent{e.lines, e.columns + next.columns}
}

func measure(text string) extent {
	lines := strings.Count(text, "\n")
	if lines > 0 {
		text = text[strings.LastIndexByte(text, '\n')+1:]
	}
	return extent{lines, utf8.RuneCountInString(text)}
}

// Origin is how much of a stream lies before a text. The zero value is its start.
type Origin struct {
	Offset  int
	Lines   int // line feeds
	Columns int // characters since the last of them
}

// NewIndex reads text once.
func NewIndex(text string) *Index { return &Index{text: text, root: read(text, 0, len(text))} }

func read(text string, start, end int) *block {
	blocks := make([]block, 2*max((end-start+stride-1)/stride, 1)-1)
	fill(blocks, text, start, end)
	return &blocks[0]
}

// fill makes the first of some blocks that of a range, and the others those within it.
func fill(blocks []block, text string, start, end int) {
	leaves := (len(blocks) + 1) / 2
	if leaves == 1 {
		blocks[0] = block{bytes: end - start, extent: measure(text[CharacterStart(text, start):CharacterStart(text, end)])}
		return
	}
	middle, left, right := start+int(int64(end-start)*int64(leaves/2)/int64(leaves)), blocks[1:leaves/2*2], blocks[leaves/2*2:]
	fill(left, text, start, middle)
	fill(right, text, middle, end)
	blocks[0] = join(&left[0], &right[0])
}

func join(left, right *block) block {
	return block{left, right, left.bytes + right.bytes, left.then(right.extent)}
}

// Locate returns the line and column of an offset within the text, or at its end.
func (x *Index) Locate(offset int) (line, column int) {
	start, before := 0, extent{}
	for b := x.root; b.left != nil; {
		if offset < start+b.left.bytes {
			b = b.left
		} else {
			start, before, b = start+b.left.bytes, before.then(b.left.extent), b.right
		}
	}
	before = before.then(measure(x.text[CharacterStart(x.text, start):offset]))
	return before.lines + 1, before.columns + 1
}

// Edit returns the index of a text that differs from that of x by some changes. It
// reads only the blocks around them.
func (x *Index) Edit(text string, changes Changes) *Index {
	return &Index{text: text, root: x.root.edit(text, changes, 0, Range{0, len(text)})}
}

// edit returns a block for a range of the new text. b began at start in the old.
func (b *block) edit(text string, changes Changes, start int, now Range) *block {
	// Whether a byte ends a character depends on those around it.
	if !changes.Within(start-utf8.UTFMax, start+b.bytes+utf8.UTFMax) {
		return b
	}
	if b.left == nil || now.End-now.Start <= stride {
		return read(text, now.Start, now.End)
	}
	middle := changes.Map(start + b.left.bytes)
	if first, second := middle-now.Start, now.End-middle; min(first, second) < max(first, second)/lopsided {
		return read(text, now.Start, now.End)
	}
	edited := join(b.left.edit(text, changes, start, Range{now.Start, middle}), b.right.edit(text, changes, start+b.left.bytes, Range{middle, now.End}))
	return &edited
}

// CharacterStart moves an offset back to the start of the character that it is in.
func CharacterStart(text string, offset int) int {
	if offset == len(text) || utf8.RuneStart(text[offset]) {
		return offset
	}
	for start := offset - 1; start >= max(offset-utf8.UTFMax+1, 0); start-- {
		if _, size := utf8.DecodeRuneInString(text[start:]); start+size > offset {
			return start
		}
	}
	return offset
}
