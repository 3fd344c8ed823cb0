package lsp

import (
	"sort"
	"strings"
	"unicode/utf16"
)

// A text converts between byte offsets and the protocol's positions, in which a
// carriage return alone also ends a line.
type text struct {
	src    string
	starts []int // of the lines
	// last is the latest conversion, from which the next on a long line goes on.
	last struct {
		offset int
		position
	}
}

func newText(src string) *text {
	t := &text{src: src, starts: make([]int, 1, strings.Count(src, "\n")+1)}
	for i := range len(src) {
		if c := src[i]; c <= '\r' && (c == '\n' || c == '\r' && !strings.HasPrefix(src[i+1:], "\n")) {
			t.starts = append(t.starts, i+1)
		}
	}
	return t
}

func (t *text) line(offset int) int { return sort.SearchInts(t.starts, offset+1) - 1 }

// lineEnd returns the offset at which a line's own text ends.
func (t *text) lineEnd(line int) int {
	if line+1 == len(t.starts) {
		return len(t.src)
	}
	return t.starts[line] + len(strings.TrimRight(t.src[t.starts[line]:t.starts[line+1]], "\r\n"))
}

func (t *text) position(offset int) position {
	line := t.line(max(offset, 0))
	offset = max(min(offset, t.lineEnd(line)), 0)
	if t.last.Line != line || t.last.offset > offset {
		t.last.offset, t.last.position = t.starts[line], position{Line: line}
	}
	for _, c := range t.src[t.last.offset:offset] {
		t.last.Character += utf16.RuneLen(c)
	}
	t.last.offset = offset
	return t.last.position
}

func (t *text) span(start, end int) span { return span{t.position(start), t.position(end)} }

// offset takes a position beyond the end of its line, or of the text, to be at that end.
func (t *text) offset(p position) int {
	if p.Line < 0 {
		return 0
	} else if p.Line >= len(t.starts) {
		return len(t.src)
	}
	start, end := t.starts[p.Line], t.lineEnd(p.Line)
	for i, c := range t.src[start:end] {
		if p.Character -= utf16.RuneLen(c); p.Character < 0 {
			return start + i
		}
	}
	return end
}
