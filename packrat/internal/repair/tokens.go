package repair

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/source"
)

type token struct{ start, end int }

// tokens appends at most so many tokens of the text, from an offset on.
func (x *Lexicon) tokens(list []token, text string, from, most int) []token {
	for i := from; i < len(text) && most > 0; {
		if b := text[i]; b == ' ' || '\t' <= b && b <= '\r' {
			i++
		} else if n := x.commentLength(text[i:]); n > 0 {
			i += n
		} else {
			n = x.tokenLength(text[i:])
			list, i, most = append(list, token{i, i + n}), i+n, most-1
		}
	}
	return list
}

// commentLength is 0 for a comment that does not end, which may be what is wrong.
func (x *Lexicon) commentLength(text string) int {
	for _, c := range x.comments {
		if text[0] != c.opener[0] || !strings.HasPrefix(text, c.opener) {
			continue
		}
		if n := strings.Index(text[len(c.opener):], c.closer); c.closer != "" && n >= 0 {
			return len(c.opener) + n + len(c.closer)
		} else if n = strings.IndexByte(text, '\n'); c.closer == "" && n >= 0 {
			return n
		} else if c.closer == "" {
			return len(text)
		}
	}
	return 0
}

func (x *Lexicon) tokenLength(text string) int {
	if n := wordLength(text); n > 0 {
		return n
	}
	first := text[0]
	if first >= utf8.RuneSelf {
		_, size := utf8.DecodeRuneInString(text)
		return size
	}
	if quote := x.quoteOf(text); quote != "" {
		return quotedLength(text, quote)
	}
	for _, symbol := range x.symbols[first] {
		if strings.HasPrefix(text, symbol) {
			return len(symbol)
		}
	}
	return 1
}

// quotedLength is that of the quote alone, if the string does not end. Only one
// in triple quotes may go on over a line's end.
func quotedLength(text, quote string) int {
	for i := len(quote); i < len(text) && (text[i] != '\n' || len(quote) > 1); i++ {
		if text[i] == '\\' {
			i++
		} else if text[i] == quote[0] && strings.HasPrefix(text[i:], quote) {
			return i + len(quote)
		}
	}
	return len(quote)
}

// partners returns, for each token that opens or closes, the index of the one
// that pairs with it. For the others it has -1.
func (x *Lexicon) partners(text string, list []token) []int {
	const mostSkipped = 4 // openers that a closer may leave unclosed
	partners := make([]int, len(list))
	var open []int
	for i, t := range list {
		word := text[t.start:t.end]
		partners[i] = -1
		if openers := x.openerOf[word]; openers != nil {
			for k := len(open) - 1; k >= max(len(open)-mostSkipped, 0); k-- {
				if o := list[open[k]]; slices.Contains(openers, text[o.start:o.end]) {
					partners[i], partners[open[k]], open = open[k], i, open[:k]
					break
				}
			}
		} else if x.closerOf[word] != nil {
			open = append(open, i)
		}
	}
	return partners
}

// longestLine bounds the search for the ends of a line.
const longestLine = 512

func lineStart(text string, at int) int {
	from := source.CharacterStart(text, max(at-longestLine, 0))
	return from + strings.LastIndexByte(text[from:at], '\n') + 1
}

// lineEnd returns the offset of the next line feed, or of the end of the text.
func lineEnd(text string, at int) int {
	to := source.CharacterStart(text, min(at+longestLine, len(text)))
	if n := strings.IndexByte(text[at:to], '\n'); n >= 0 {
		return at + n
	}
	return to
}

// indentation returns the white space that begins the line of an offset.
func indentation(text string, at int) string {
	line := text[lineStart(text, at):]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// beginsLine reports whether only indentation comes before an offset.
func beginsLine(text string, at int) bool {
	before := strings.TrimRight(text[:at], " \t")
	return before == "" || before[len(before)-1] == '\n'
}

func sameLine(text string, from, to int) bool { return strings.IndexByte(text[from:to], '\n') < 0 }
