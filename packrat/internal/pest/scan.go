package pest

import (
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

type tokenKind uint8

const (
	tokenEnd       tokenKind = iota
	tokenName                // ASCII letters, digits and _
	tokenTag                 // # and a name
	tokenNumber              // digits, perhaps after -
	tokenString              // "…", which may span lines
	tokenCharacter           // '…'
	tokenSymbol              // one of longSymbols, or any other character
	tokenUnclosed            // a string, character or comment with no end
)

// Only the first is pest's. The others are read whole so that errors can name them.
var longSymbols = []string{"..", "<-", "::=", ":=", `#\`, "#~", "#?"}

const (
	digits  = "0123456789"
	letters = "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

type token struct {
	kind tokenKind
	text string
	syntax.Span
}

// scanner is a position in the source, with the token that stands there. To
// look ahead, advance a copy.
type scanner struct {
	src       string
	tok, prev token
}

func newScanner(src string) scanner {
	s := scanner{src: src}
	s.tok.End = len(src) - len(strings.TrimPrefix(src, "\uFEFF"))
	s.next()
	return s
}

// next moves to the next token and returns the one it left.
func (s *scanner) next() token {
	s.prev = s.tok
	rest := skipBlanks(s.src[s.prev.End:])
	kind, size := scanToken(rest)
	start := len(s.src) - len(rest)
	s.tok = token{kind, rest[:size], syntax.Span{Start: start, End: start + size}}
	return s.prev
}

// at reports whether the token is the given symbol.
func (s *scanner) at(symbol string) bool { return s.tok.text == symbol }

// accept moves past the token if it is the given symbol.
func (s *scanner) accept(symbol string) bool {
	found := s.at(symbol)
	if found {
		s.next()
	}
	return found
}

// since returns the span from start to the end of the last token read.
func (s *scanner) since(start int) syntax.Span { return syntax.Span{Start: start, End: s.prev.End} }

// skipBlanks drops leading white space and comments, doc comments included.
func skipBlanks(rest string) string {
	for {
		rest = strings.TrimLeft(rest, " \t\r\n")
		if strings.HasPrefix(rest, "//") {
			_, rest, _ = strings.Cut(rest, "\n")
		} else if size := blockCommentSize(rest); size > 0 {
			rest = rest[size:]
		} else {
			return rest
		}
	}
}

// blockCommentSize returns 0 unless text starts with a comment that is closed.
func blockCommentSize(text string) int {
	if !strings.HasPrefix(text, "/*") {
		return 0
	}
	for i, depth := 2, 1; i+2 <= len(text); i++ {
		switch text[i : i+2] {
		case "/*":
			depth, i = depth+1, i+1
		case "*/":
			if depth, i = depth-1, i+1; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

func scanToken(rest string) (kind tokenKind, size int) {
	switch {
	case rest == "":
		return tokenEnd, 0
	case rest[0] == '"':
		return scanQuoted(rest, tokenString)
	case strings.HasPrefix(rest, "'''"):
		return tokenCharacter, 3
	case rest[0] == '\'':
		return scanQuoted(rest, tokenCharacter)
	case strings.HasPrefix(rest, "/*"):
		return tokenUnclosed, len(rest)
	case nameSize(rest) > 0:
		return tokenName, nameSize(rest)
	case rest[0] == '#' && nameSize(rest[1:]) > 0:
		return tokenTag, 1 + nameSize(rest[1:])
	}
	if unsigned := strings.TrimPrefix(rest, "-"); runOf(digits, unsigned) > 0 {
		return tokenNumber, len(rest) - len(unsigned) + runOf(digits, unsigned)
	}
	for _, symbol := range longSymbols {
		if strings.HasPrefix(rest, symbol) {
			return tokenSymbol, len(symbol)
		}
	}
	_, size = utf8.DecodeRuneInString(rest)
	return tokenSymbol, size
}

func scanQuoted(rest string, kind tokenKind) (tokenKind, int) {
	for i := 1; i < len(rest); i++ {
		switch c := rest[i]; {
		case c == rest[0]:
			return kind, i + 1
		case c == '\\':
			i++
		case c == '\n' && kind == tokenCharacter && !strings.HasPrefix(rest[i+1:], "'"):
			return tokenUnclosed, i
		}
	}
	return tokenUnclosed, len(rest)
}

func nameSize(text string) int {
	if text == "" || strings.IndexByte(letters, text[0]) < 0 {
		return 0
	}
	return runOf(letters+digits, text)
}

// runOf returns how many bytes at the start of text are among the given ones.
func runOf(among, text string) int { return len(text) - len(strings.TrimLeft(text, among)) }
