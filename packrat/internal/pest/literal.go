package pest

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// text reads a string.
func (p *parser) text() string {
	if p.tok.kind != tokenString {
		p.unexpected("a string in double quotes")
	}
	return p.unquote(p.next())
}

// characterRange reads 'a'..'z'. As in pest, a reversed range matches nothing.
func (p *parser) characterRange() *syntax.Expr {
	first := p.tok
	lo := p.character()
	if !p.accept("..") {
		p.failWithCause()
		p.Failf(first.Span, singleQuotes)
	}
	last := p.tok
	class := syntax.Expr{Op: syntax.OpClass, Text: syntax.Excerpt(first.text + ".." + last.text)}
	if hi := p.character(); lo <= hi {
		class.Class = charset.Set{{Lo: lo, Hi: hi}}
	}
	return p.node(first.Start, class)
}

func (p *parser) character() rune {
	if p.tok.kind != tokenCharacter {
		p.unexpected("a character in single quotes")
	}
	tok := p.next()
	text := p.unquote(tok)
	if utf8.RuneCountInString(text) != 1 {
		p.Failf(tok.Span, singleQuotes)
	}
	c, _ := utf8.DecodeRuneInString(text)
	return c
}

// unquote returns the text of a string or character. A line end within it is a
// line feed, however the file was saved.
func (p *parser) unquote(tok token) string {
	var text strings.Builder
	for pos, end := tok.Start+1, tok.End-1; pos < end; {
		rest := p.src[pos:end]
		c, size := utf8.DecodeRuneInString(rest)
		switch {
		case c == '\\':
			c, size = p.escape(pos, rest)
		case c == utf8.RuneError && size == 1:
			p.RejectLookalike(syntax.Span{Start: pos, End: pos + 1}, rest)
		case strings.HasPrefix(rest, "\r\n"):
			c, size = '\n', 2
		}
		text.WriteRune(c)
		pos += size
	}
	return text.String()
}

// The one-letter escapes, and what each stands for.
const (
	escapeLetters = `nrt0\"'`
	escapedText   = "\n\r\t\x00\\\"'"
)

var hexEscape = regexp.MustCompile(`^\\(?:x[[:xdigit:]]{2}|u\{[[:xdigit:]]{2,6}\})`)

// escape decodes the escape at the start of rest, which stands at pos.
func (p *parser) escape(pos int, rest string) (c rune, size int) {
	letter, size := utf8.DecodeRuneInString(rest[1:])
	if i := strings.IndexRune(escapeLetters, letter); i >= 0 {
		return rune(escapedText[i]), 2
	}
	at := syntax.Span{Start: pos, End: pos + 1 + size}
	if letter != 'x' && letter != 'u' {
		p.Failf(at, `unknown escape \%s; write \\ for a backslash`, syntax.Excerpt(string(letter)))
	}
	escape := hexEscape.FindString(rest[:min(len(rest), len(`\u{10FFFF}`))])
	if escape == "" {
		p.Failf(at, `this escape is written \xHH, or \u{…} with two to six hexadecimal digits`)
	}
	code, _ := strconv.ParseInt(strings.Trim(escape, `\xu{}`), 16, 32)
	if at.End = pos + len(escape); !utf8.ValidRune(rune(code)) {
		p.Failf(at, "%U is not a character: it is half of a UTF-16 pair, or beyond U+10FFFF", code)
	}
	return rune(code), len(escape)
}
