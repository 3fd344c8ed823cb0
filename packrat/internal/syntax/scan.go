package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEnd      tokenKind = iota
	tokenName               // letters, digits and _
	tokenLiteral            // '…' or "…", perhaps with i
	tokenConstant           // `…`
	tokenClass              // […], perhaps with i
	tokenBounds             // braces around only digits, commas and blanks
	tokenCounts             // the brace that opens bounds, of which one is a value
	tokenBytes              // %x, and the letters, digits, dots and dashes after it
	tokenSigil              // #\, #~ or #?
	tokenSymbol             // one of longSymbols or directives, or any other character
	tokenUnclosed           // a literal, constant, class or comment with no end
)

var longSymbols = []string{"<-", "+=", "-=", "::=", ":="}

type token struct {
	kind tokenKind
	text string
	Span
	firstOnLine bool
}

// scanner is a position in the source, with the token that stands there. To
// look ahead, advance a copy.
type scanner struct {
	src     string
	tok     token
	prevEnd int // of the token before
}

func newScanner(src string, start int) scanner {
	s := scanner{src: src}
	if s.tok.End = start; strings.HasPrefix(src[start:], byteOrderMark) {
		s.tok.End += len(byteOrderMark)
	}
	s.next()
	s.tok.firstOnLine = true
	return s
}

// next moves to the next token and returns the one it left.
func (s *scanner) next() token {
	left := s.tok
	s.prevEnd = left.End
	start := len(s.src) - len(skipBlanks(s.src[left.End:]))
	kind, size := scanToken(s.src[start:])
	s.tok = token{
		kind:        kind,
		text:        s.src[start : start+size],
		Span:        Span{start, start + size},
		firstOnLine: strings.ContainsAny(s.src[left.End:start], "\r\n"),
	}
	return left
}

// peek returns the token after this one.
func (s scanner) peek() token {
	s.next()
	return s.tok
}

// at reports whether the token is the given symbol.
func (s *scanner) at(symbol string) bool { return s.tok.text == symbol }

// accept moves past the token if it is the given symbol.
func (s *scanner) accept(symbol string) bool {
	if !s.at(symbol) {
		return false
	}
	s.next()
	return true
}

// adjacent reports whether the token comes straight after the one before.
func (s *scanner) adjacent() bool { return s.tok.Start == s.prevEnd }

// skipBlanks drops leading white space and comments.
func skipBlanks(rest string) string {
	for {
		after := skipBlank(rest)
		if len(after) == len(rest) {
			return rest
		}
		rest = after
	}
}

// skipBlank drops one comment or one run of white space, if rest starts with either.
func skipBlank(rest string) string {
	switch {
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "#") && !hasSigil(rest):
		return rest[len(firstLine(rest)):]
	case strings.HasPrefix(rest, "/*"):
		if _, after, closed := strings.Cut(rest[2:], "*/"); closed {
			return after
		}
	}
	return strings.TrimLeft(rest, " \t\r\n\f\v")
}

func firstLine(text string) string {
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		return text[:end]
	}
	return text
}

func hasSigil(rest string) bool {
	return len(rest) >= 2 && rest[0] == '#' && strings.IndexByte(`\~?`, rest[1]) >= 0
}

func scanToken(rest string) (kind tokenKind, size int) {
	if rest == "" {
		return tokenEnd, 0
	}
	switch rest[0] {
	case '\'', '"':
		return scanDelimited(rest, tokenLiteral, rest[0])
	case '`':
		return scanDelimited(rest, tokenConstant, '`')
	case '[':
		return scanDelimited(rest, tokenClass, ']')
	case '#':
		return tokenSigil, 2
	case '/':
		if strings.HasPrefix(rest, "/*") {
			return tokenUnclosed, len(rest)
		}
	case '{':
		if after := strings.TrimLeft(rest[1:], "0123456789, \t"); strings.HasPrefix(after, "}") {
			return tokenBounds, len(rest) - len(after) + 1
		} else if strings.HasPrefix(after, "@") {
			return tokenCounts, 1
		}
	case '%':
		if size := bytesSize(rest); size > 0 {
			return tokenBytes, size
		} else if size := 1 + nameSize(rest[1:]); slices.Contains(directives, rest[:size]) {
			return tokenSymbol, size
		}
	}
	if size := nameSize(rest); size > 0 {
		return tokenName, size
	}
	for _, symbol := range longSymbols {
		if strings.HasPrefix(rest, symbol) {
			return tokenSymbol, len(symbol)
		}
	}
	_, size = utf8.DecodeRuneInString(rest)
	return tokenSymbol, size
}

func scanDelimited(rest string, kind tokenKind, closer byte) (tokenKind, int) {
	escaped := false
	for i := 1; i < len(rest); i++ {
		switch c := rest[i]; {
		case c == '\r' || c == '\n':
			return tokenUnclosed, i
		case c == closer && !escaped:
			if after := rest[i+1:]; kind != tokenConstant && after[:nameSize(after)] == "i" {
				i++
			}
			return kind, i + 1
		default:
			escaped = c == '\\' && !escaped
		}
	}
	return tokenUnclosed, len(rest)
}

// nameSize returns the length of the name at the start of text. Combining marks
// belong to the letter before them; many scripts cannot write a word without.
func nameSize(text string) int {
	for i, c := range text {
		if c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c) && (i == 0 || !unicode.IsMark(c)) {
			return i
		}
	}
	return len(text)
}
