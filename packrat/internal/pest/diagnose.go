package pest

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

const (
	vpegNotation = "this looks like vpeg's notation, not pest's; name the file .peg, or compile it with Compile"
	bnfNotation  = "::= and := are BNF; write a rule as name = { expression }"
	noBraces     = "pest puts a rule's expression in braces, as in name = { expression }; for vpeg's notation, name the file .peg, or compile it with Compile"
	singleQuotes = `single quotes hold one character of a range, as in 'a'..'z'; write a string in double quotes`
)

// foreignSymbols show that the whole file is in another notation.
var foreignSymbols = map[string]string{
	"<-": vpegNotation, "←": vpegNotation, `#\`: vpegNotation, "#~": vpegNotation, "#?": vpegNotation,
	"::=": bnfNotation, ":=": bnfNotation,
}

// symbolHints say what pest writes for the symbols of other tools.
var symbolHints = map[string]string{
	"/":  "unexpected /; pest writes a choice as a | b",
	".":  "unexpected .; pest writes ANY for any character",
	"[":  "unexpected [; pest has no classes, only ranges such as 'a'..'z', and choices of them",
	"..": "unexpected ..; the ends of a range stand in single quotes, as in 'a'..'z'",
	"#":  "unexpected #; a comment starts with //, and a tag is written #name = expression",
	";":  "unexpected ;, as nothing follows a rule's closing brace in pest",
	`\`:  `an escape can only stand between quotes, as in "\n"`,
}

// unexpected fails at the token, which is not what was wanted.
func (p *parser) unexpected(want string) {
	p.failWithCause()
	if p.atEndOfRule() {
		p.Failf(p.since(p.prev.End), "expected %s before the end of the rule", want)
	}
	p.Failf(p.tok.Span, "expected %s, found %s", want, syntax.Excerpt(p.tok.text))
}

// failWithCause fails if the token, or the one before, shows what went wrong.
func (p *parser) failWithCause() {
	tok := p.tok
	c, _ := utf8.DecodeRuneInString(tok.text)
	switch {
	case p.prev.kind == tokenString && strings.Contains(p.prev.text, "\n"):
		p.failUnclosed(p.prev) // it has run on to the next string's opening quote
	case tok.kind == tokenUnclosed:
		p.failUnclosed(tok)
	case tok.kind != tokenSymbol:
	case foreignSymbols[tok.text] != "":
		p.FailOnce(tok.Span, foreignSymbols[tok.text])
	case symbolHints[tok.text] != "":
		p.Failf(tok.Span, "%s", symbolHints[tok.text])
	case unicode.IsLetter(c):
		p.Failf(tok.Span, "unexpected %c; pest's names hold only ASCII letters, digits and _", c)
	default:
		p.RejectLookalike(tok.Span, tok.text)
	}
}

func (p *parser) failUnclosed(tok token) {
	if tok.text[0] == '/' {
		p.Failf(syntax.Span{Start: tok.Start, End: tok.Start + 2}, "this comment is not closed: expected a */ for each /*")
	}
	p.FailUnclosedLiteral(tok.Start, tok.text)
}

// failHead fails where a rule's name should be.
func (p *parser) failHead() {
	switch {
	case p.atCode():
		p.FailOnce(p.tok.Span, syntax.CodeAction)
	case p.at("<") && strings.Contains(syntax.Excerpt(p.src[p.tok.Start:]), "::="):
		p.FailOnce(p.tok.Span, bnfNotation)
	}
	p.unexpected("a rule, as in name = { expression }")
}

// atCode reports whether braces open here that hold neither a count nor, as in
// {n} or {n,m}, a name in place of one.
func (s *scanner) atCode() bool {
	if !s.at("{") {
		return false
	}
	ahead := *s
	ahead.next()
	return ahead.next().kind == tokenName && !ahead.at("}") && !ahead.at(",")
}

// failBraces fails where a rule's opening brace should be.
func (p *parser) failBraces() {
	if p.tok.kind == tokenSymbol {
		p.RejectLookalike(p.tok.Span, p.tok.text)
	}
	p.FailOnce(p.tok.Span, noBraces)
}

// failUnfinished fails after an expression, where its closer should be.
func (p *parser) failUnfinished(opener token, closer string) {
	p.failWithCause()
	switch {
	case p.atEndOfRule(), p.at("}"):
		p.Failf(opener.Span, "this %q is not closed: expected %q before the end of the rule", opener.text, closer)
	case p.at("i") && p.prev.kind == tokenString && p.prev.End == p.tok.Start:
		p.Failf(p.tok.Span, `to ignore case pest writes ^"text", not "text"i`)
	}
	p.unexpected("~, | or " + closer)
}
