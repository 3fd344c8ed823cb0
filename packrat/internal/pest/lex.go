package pest

import (
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

var lexemeKinds = map[tokenKind]syntax.LexemeKind{
	tokenName: syntax.LexName, tokenTag: syntax.LexTag, tokenNumber: syntax.LexNumber,
	tokenString: syntax.LexString, tokenCharacter: syntax.LexString, tokenUnclosed: syntax.LexString,
}

// Lex is syntax.Lex for pest's notation. It also returns the names of the rules.
func Lex(src string) (lexemes []syntax.Lexeme, heads []syntax.Span) {
	for _, r := range read(src, syntax.NewReport(src, syntax.DefaultLimits)) {
		heads = append(heads, r.name.Span)
	}
	for s := newScanner(src); ; s.next() {
		for rest := src[s.prev.End:s.tok.Start]; strings.TrimSpace(rest) != ""; {
			rest = strings.TrimLeft(rest, " \t\r\n")
			size := blockCommentSize(rest)
			if size == 0 {
				line, _, _ := strings.Cut(rest, "\n")
				size = len(strings.TrimRight(line, " \t\r"))
			}
			start := s.tok.Start - len(rest)
			lexemes = append(lexemes, syntax.Lexeme{Kind: syntax.LexComment, Span: syntax.Span{Start: start, End: start + size}})
			rest = rest[size:]
		}
		kind := lexemeKinds[s.tok.kind]
		switch {
		case s.tok.kind == tokenEnd:
			return lexemes, heads
		case s.at("_"):
			kind = syntax.LexSymbol
		case kind == syntax.LexName && isBuiltin(s.tok.text):
			kind = syntax.LexKeyword
		case strings.HasPrefix(s.tok.text, "/*"):
			kind = syntax.LexComment
		}
		lexemes = append(lexemes, syntax.Lexeme{Kind: kind, Span: s.tok.Span})
	}
}

func isBuiltin(name string) bool {
	return isKeyword(name) || name == "NEWLINE" || asciiClasses[name] != "" || properties()[name]
}
