// Package source turns byte offsets into lines and columns, and shows text in
// messages.
package source

import (
	"strings"
	"unicode/utf8"
)

// stride is the distance between landmarks, and so the most that a lookup scans.
const stride = 256

// Index finds the line and column of any offset in constant time, however long
// the lines are. Lines end at line feeds, and columns count characters.
type Index struct {
	text      string
	landmarks []landmark
}

type landmark struct{ offset, line, column int }

// NewIndex reads text once.
func NewIndex(text string) *Index {
	x := &Index{text, make([]landmark, 1, len(text)/stride+1)}
	x.landmarks[0] = landmark{0, 1, 1}
	for offset := stride; offset <= len(text); offset += stride {
		x.landmarks = append(x.landmarks, x.landmarks[len(x.landmarks)-1].advance(text, characterStart(text, offset)))
	}
	return x
}

// Locate returns the line and column of an offset within the text, or at its end.
func (x *Index) Locate(offset int) (line, column int) {
	at := x.landmarks[offset/stride].advance(x.text, offset)
	return at.line, at.column
}

func (l landmark) advance(text string, offset int) landmark {
	between := text[l.offset:offset]
	if last := strings.LastIndexByte(between, '\n'); last >= 0 {
		l.line, l.column = l.line+strings.Count(between, "\n"), 1
		between = between[last+1:]
	}
	return landmark{offset, l.line, l.column + utf8.RuneCountInString(between)}
}

// characterStart moves an offset back to the start of the character that it is in.
func characterStart(text string, offset int) int {
	for start := offset - 1; start >= max(offset-utf8.UTFMax+1, 0); start-- {
		if _, size := utf8.DecodeRuneInString(text[start:]); start+size > offset {
			return start
		}
	}
	return offset
}
