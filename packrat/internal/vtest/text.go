package vtest

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Text is the bytes of an input or a grammar, and where they were written.
type Text struct {
	pieces []piece
}

type piece struct {
	text   string
	at     Place
	quoted bool
}

// Place is a line and a column. The zero Place is no place.
type Place struct{ Line, Column int }

func (p Place) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

func (t Text) String() string {
	var all strings.Builder
	for _, p := range t.pieces {
		all.WriteString(p.text)
	}
	return all.String()
}

// Locate returns the place in the file at which a place in the text was written.
// Within a quoted piece, that is where the piece begins.
func (t Text) Locate(in Place) (at Place) {
	begins := Place{1, 1}
	for _, p := range t.pieces {
		if begins.Line > in.Line || begins.Line == in.Line && begins.Column > in.Column {
			break
		}
		if at = p.at; !p.quoted && begins.Line == in.Line {
			at.Column += in.Column - begins.Column
		}
		for _, c := range p.text {
			if begins.Column++; c == '\n' {
				begins = Place{begins.Line + 1, 1}
			}
		}
	}
	return at
}

func readPiece(line string, at Place) (piece, error) {
	if line[0] == '"' {
		text, err := strconv.Unquote(strings.TrimRight(line, blanks))
		if err != nil {
			return piece{}, errors.New(`a quoted text is one Go string, alone on its line, such as "say \"a\"\r\n"`)
		}
		return piece{text, at, true}, nil
	}
	if line != "|" && line[1] != ' ' {
		return piece{}, errors.New(`put a space after the "|"`)
	}
	if len(line) > 2 && strings.TrimRight(line, blanks) != line {
		return piece{}, errors.New("the line ends in white space, which an editor may trim; remove it, or write the line in quotes")
	}
	return piece{line[min(2, len(line)):] + "\n", Place{at.Line, at.Column + 2}, false}, nil
}
