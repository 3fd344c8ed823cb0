package repair

import (
	"slices"
	"sort"

	"github.com/vpeg/vpeg/packrat/internal/source"
)

// A Copy is the input as repaired: a list of parts, in order. It is never changed.
type Copy []part

// A part is so long in the copy, and stands for a range of the input. One of the
// two is empty, unless it was kept.
type part struct {
	from, to   int // in the copy
	start, end int // in the input
	// what describes an assumed part. White space that only keeps tokens apart, or
	// lines in line, has none.
	what string
	// unseen is skipped text that gets no node.
	unseen bool
}

func (p part) kept() bool    { return p.from < p.to && p.start < p.end }
func (p part) skipped() bool { return p.from == p.to }

// marked reports whether the part has a node of its own.
func (p part) marked() bool { return p.what != "" || p.skipped() && !p.unseen }

func copyOf(input string) Copy {
	if input == "" {
		return nil
	}
	return Copy{{to: len(input), end: len(input)}}
}

func (c Copy) partAt(offset int) int {
	return sort.Search(len(c), func(i int) bool { return c[i].to > offset })
}

// Place returns the offset in the input of what stands at an offset of the copy.
func (c Copy) Place(offset int) int {
	i := c.partAt(offset)
	switch {
	case len(c) == 0:
		return 0
	case i == len(c):
		return c[i-1].end
	}
	return min(c[i].start+offset-c[i].from, c[i].end)
}

// placeEnd is Place for the end of something, which stops short of skipped text.
func (c Copy) placeEnd(offset int) int {
	i := sort.Search(len(c), func(i int) bool { return c[i].to >= offset })
	if i == len(c) {
		return 0
	}
	return min(c[i].start+offset-c[i].from, c[i].end)
}

// undoing returns the changes that turn the copy back into the input.
func (c Copy) undoing() (changes source.Changes) {
	for _, p := range c {
		if !p.kept() {
			changes = addChange(changes, source.Change{Old: source.Range{Start: p.from, End: p.to}, New: source.Range{Start: p.start, End: p.end}})
		}
	}
	return changes
}

// with returns the copy after some edits, which are in order.
func (c Copy) with(edits ...edit) Copy {
	out, rest, shift := make(Copy, 0, len(c)+3*len(edits)), slices.Clone(c), 0
	place := 0
	add := func(p part, length int) {
		if last := len(out) - 1; length == 0 && last >= 0 && out[last].skipped() && out[last].unseen == p.unseen {
			out[last].end = p.end
		} else if length > 0 || p.start < p.end {
			p.from, p.to = shift, shift+length
			out = append(out, p)
		}
		place, shift = p.end, shift+length
	}
	// take removes the parts up to an offset of the old copy.
	take := func(offset int, use func(part)) {
		for ; len(rest) > 0 && rest[0].to <= offset; rest = rest[1:] {
			use(rest[0])
		}
		if len(rest) > 0 && rest[0].from < offset {
			head := rest[0]
			head.to, head.end = offset, min(head.start+offset-head.from, head.end)
			rest[0].from, rest[0].start = head.to, head.end
			use(head)
		}
	}
	keep := func(p part) { add(p, p.to-p.from) }
	for _, e := range edits {
		take(e.start, keep)
		if e.text != "" {
			add(part{start: place, end: place, what: e.what}, len(e.text))
		}
		take(e.end, func(p part) {
			if p.start < p.end {
				add(part{start: p.start, end: p.end, unseen: e.unseen && !p.marked()}, 0)
			}
		})
	}
	for _, p := range rest {
		keep(p)
	}
	return out
}
