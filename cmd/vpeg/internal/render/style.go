// Package render prints trees of any depth, in space linear in their size.
package render

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Style says how to show text. The zero Style is plain.
type Style struct{ Colour bool }

// Tone is what a piece of text is to its reader.
type Tone string

// The tones, as the parameters of an ANSI escape sequence.
const (
	Strong  Tone = "1"
	Faint   Tone = "2"
	Bad     Tone = "31"
	Good    Tone = "32"
	Notable Tone = "33"
)

// Paint returns a text in a tone.
func (s Style) Paint(tone Tone, text string) string {
	if !s.Colour {
		return text
	}
	return "\x1b[" + string(tone) + "m" + text + "\x1b[0m"
}

const (
	deepestIndent = 40
	longestQuote  = 60 // bytes
)

var spaces = strings.Repeat("  ", deepestIndent)

// Indent returns what begins a line at a depth. Far down it gives the depth as a
// number, or else output would grow with the square of the depth.
func Indent(depth int) string {
	if depth <= deepestIndent {
		return spaces[:2*depth]
	}
	return spaces + "[" + strconv.Itoa(depth) + "] "
}

// Quote returns a text as a Go string, cut short if it is long.
func Quote(text string) string {
	if len(text) <= longestQuote {
		return strconv.Quote(text)
	}
	end := longestQuote
	for end > longestQuote-utf8.UTFMax && !utf8.RuneStart(text[end]) {
		end--
	}
	return strconv.Quote(text[:end]) + "…"
}

// Place returns "line:column".
func Place(line, column int) string { return strconv.Itoa(line) + ":" + strconv.Itoa(column) }
