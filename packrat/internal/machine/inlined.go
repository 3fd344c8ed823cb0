package machine

import (
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/compile"
)

// These are runFast's helpers. Each must stay small enough to be inlined.

// commonPrefix returns how many bytes of text stand at pos.
func commonPrefix(input string, pos int, text string) int {
	n := 0
	for n < len(text) && uint(pos+n) < uint(len(input)) && input[pos+n] == text[n] {
		n++
	}
	return n
}

// foldedPrefix is commonPrefix for a text in lower case, and an input in any case of ASCII.
func foldedPrefix(input string, pos int, text string) int {
	n := 0
	for n < len(text) && uint(pos+n) < uint(len(input)) && lowerCase[input[pos+n]] == text[n] {
		n++
	}
	return n
}

var lowerCase = func() (table [256]byte) {
	for b := range table {
		if table[b] = byte(b); 'A' <= b && b <= 'Z' {
			table[b] += 'a' - 'A'
		}
	}
	return table
}()

// start returns the place that an instruction's Back refers to.
func (m *machine) start(in *compile.Inst, pos int) int {
	if in.Held {
		pos = m.held
	}
	return pos - int(in.Back)
}

// mustDecode reports whether a span may go on at a byte that is not in its set. It has no branch.
func mustDecode(in *compile.Inst, next byte) bool {
	var wide byte
	if in.Wide {
		wide = 1
	}
	return next/utf8.RuneSelf&wide != 0
}

// scanShort looks over a span. It is done if it met a byte that is sure to end it.
func scanShort(input string, pos int, in *compile.Inst) (end int, next byte, done bool) {
	set := in.Set
	for input = input[:min(pos+shortSpan, len(input))]; uint(pos) < uint(len(input)); pos++ {
		if next = input[pos]; !set[next] {
			return pos, next, !mustDecode(in, next)
		}
	}
	return pos, 0, false
}

// pushFast is push, if the stack has room.
func (m *machine) pushFast(kind frameKind, in *compile.Inst, pos int) bool {
	n := len(m.frames)
	if n >= cap(m.frames) {
		return false
	}
	m.frames = m.frames[:n+1]
	m.frames[n] = frame{tag(kind, in.Index), int32(pos), m.nodes.Len, m.vars.Mark()}
	return true
}

// topFast is top, or nil if that is in another segment.
func (m *machine) topFast() *frame {
	if n := len(m.frames); n > 0 {
		return &m.frames[n-1]
	}
	return nil
}
