package syntax

import (
	"slices"
	"strings"
)

// LexemeKind is what a piece of a grammar's source is, whatever stands around it.
type LexemeKind uint8

// The kinds of lexeme, in both notations.
const (
	LexSymbol LexemeKind = iota
	LexComment
	LexName
	LexKeyword // a name that is an operator if nothing hides it, or a directive
	LexString
	LexClass
	LexNumber // also raw bytes, and bounds in braces
	LexSigil  // of a variable or a scope
	LexTag    // pest's #name
)

// A Lexeme is a token or a comment.
type Lexeme struct {
	Kind LexemeKind
	Span
}

var lexemeKinds = map[tokenKind]LexemeKind{
	tokenName: LexName, tokenLiteral: LexString, tokenConstant: LexString, tokenUnclosed: LexString,
	tokenClass: LexClass, tokenBounds: LexNumber, tokenBytes: LexNumber, tokenSigil: LexSigil,
}

// Lex returns all that is not white space in src, however broken that is.
func Lex(src string) (lexemes []Lexeme) {
	for s := newScanner(src, 0); ; s.next() {
		for rest := src[s.prevEnd:s.tok.Start]; rest != ""; {
			after := skipBlank(rest)
			if text := strings.TrimRight(rest[:len(rest)-len(after)], " \t\r\n\f\v"); text != "" {
				start := s.tok.Start - len(rest)
				lexemes = append(lexemes, Lexeme{LexComment, Span{start, start + len(text)}})
			}
			rest = after
		}
		kind := lexemeKinds[s.tok.kind]
		_, isForm := namedForms[s.tok.text]
		_, isStack := stackOperators[s.tok.text]
		switch {
		case s.tok.kind == tokenEnd:
			return lexemes
		case isForm && strings.HasPrefix(src[s.tok.End:], "("), isStack, slices.Contains(directives, s.tok.text):
			kind = LexKeyword
		case strings.HasPrefix(s.tok.text, "/*"):
			kind = LexComment
		}
		lexemes = append(lexemes, Lexeme{kind, s.tok.Span})
	}
}

// IsHideable reports whether a rule or a parameter with the name of a keyword hides it.
func IsHideable(keyword string) bool {
	_, isStack := stackOperators[keyword]
	return isStack || hideable[keyword]
}
