package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// inside returns the span between the delimiters of a literal, constant or
// class, and whether an i follows them.
func (t token) inside() (inner Span, fold bool) {
	text, fold := strings.CutSuffix(t.text, "i")
	return Span{t.Start + 1, t.Start + len(text) - 1}, fold
}

// unquote returns the text of a literal or constant.
func (p *parser) unquote(tok token) (string, Fold) {
	rest, fold := tok.inside()
	var text strings.Builder
	for rest.Start < rest.End {
		start := rest.Start
		c := p.character(&rest)
		p.rejectSurrogate(Span{start, rest.Start}, c)
		text.WriteRune(c)
	}
	if fold {
		return text.String(), FoldSimple
	}
	return text.String(), FoldNone
}

// plainText is unquote for text that is not matched against the input.
func (p *parser) plainText(tok token) string {
	text, fold := p.unquote(tok)
	if fold != FoldNone {
		p.Errorf(Span{tok.End - 1, tok.End}, "only a literal that is matched can ignore case")
	}
	return text
}

func (p *parser) rejectSurrogate(at Span, c rune) {
	if utf16.IsSurrogate(c) {
		p.Failf(at, `%U is half of a UTF-16 pair, not a character; write the whole code point, as in \u{1F600}`, c)
	}
}

// character takes one character, perhaps escaped, from the start of rest.
func (p *parser) character(rest *Span) rune {
	start := rest.Start
	c := p.rawCharacter(rest)
	if c != '\\' {
		return c
	}
	c = p.rawCharacter(rest)
	if c == '0' {
		p.warnOfOctal(start, *rest)
	}
	if i := strings.IndexRune(escapeLetters, c); i >= 0 {
		return rune(escapedControls[i])
	}
	switch {
	case c == 'x' || c == 'u' || c == 'U':
		return p.hexEscape(start, c, rest)
	case unicode.IsPunct(c) || unicode.IsSymbol(c):
		return c
	case '1' <= c && c <= '7':
		p.Failf(Span{start, rest.Start}, `unknown escape \%c; there are no octal escapes, so write \xHH, and an earlier text is matched with #\name`, c)
	case strings.ContainsRune("dswDSWpP", c):
		p.Failf(Span{start, rest.Start}, `\%c stands for many characters, so it can only be an item of a class […]`, c)
	}
	p.Failf(Span{start, rest.Start}, `unknown escape \%s; write \\ for a backslash`, Excerpt(string(c)))
	return 0
}

// The one-letter escapes, and what each stands for.
const (
	escapeLetters   = "nrtfv0"
	escapedControls = "\n\r\t\f\v\x00"
)

func (p *parser) rawCharacter(rest *Span) rune {
	text := p.src[rest.Start:rest.End]
	c, size := utf8.DecodeRuneInString(text)
	if c == utf8.RuneError && size == 1 {
		p.FailOnce(Span{rest.Start, rest.Start + 1}, invalidUTF8)
	}
	rest.Start += size
	return c
}

// hexEscape takes the digits of the escape that began at start.
func (p *parser) hexEscape(start int, letter rune, rest *Span) rune {
	text := p.src[rest.Start:rest.End]
	size, form := 2, `\xHH`
	switch letter {
	case 'u':
		size, form = 4, `\uHHHH or \u{H…}`
	case 'U':
		size, form = 8, `\UHHHHHHHH`
	}
	var digits string
	if end := closingBrace(text); letter == 'u' && end > 0 {
		digits, size = text[1:end], end+1
	} else if size <= len(text) {
		digits = text[:size]
	}
	if digits == "" || strings.Trim(digits, "0123456789abcdefABCDEF") != "" {
		p.Failf(Span{start, rest.Start}, "this escape is written %s, with hexadecimal digits", form)
	}
	rest.Start += size
	code, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || code > unicode.MaxRune {
		p.Failf(Span{start, rest.Start}, "this escape is beyond the last code point, U+10FFFF")
	}
	return rune(code)
}

// closingBrace returns the index of the } that closes the { at the start of text, or -1.
func closingBrace(text string) int {
	if !strings.HasPrefix(text, "{") {
		return -1
	}
	return strings.IndexByte(text, '}')
}
