package syntax

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Messages for faults of a whole file.
const (
	invalidUTF8  = "invalid UTF-8; save the grammar as UTF-8"
	pestNotation = "this looks like pest notation; name the file .pest, or compile it with CompilePest"
	bnfNotation  = "::= and := are BNF; write a rule as Name <- expression"
)

// CodeAction is the message for the actions of a parser generator, in either notation.
const CodeAction = "{ code } actions are not supported; remove them, and work on the tree after the parse"

// symbolHints explain the symbols that are reserved, or that other tools use.
var symbolHints = map[string]string{
	"~":  "~ is reserved; to match one thing after another write a b, not pest's a ~ b",
	"^":  `^ gives a message, with no space before it: e^"message"; to ignore case write 'text'i, not pest's ^"text"`,
	"@":  "unexpected @; rules take no annotations, and @n is the text of a backref",
	"%":  "unexpected %; bytes are written in hexadecimal, as in %x0D.0A, and the directives are %import, %override and %super",
	"\\": `an escape can only stand in a literal or a class, as in '\n' or [\d]`,
	"$":  "unexpected $; every node has its text, so for $e write e or label:e; for the end of the input write !.",
	"<":  "unexpected <; for the capture < e > write label:(e), whose node has the text; a template's arguments come straight after its name, and the arrow is <-",
	"³":  "unexpected ³; the only superscripts are ¹ (mark) and ² (check)",
}

// unexpected fails at the token, which is not what was wanted.
func (p *parser) unexpected(want string) {
	tok := p.tok
	hint := ""
	if peggyRepetition.MatchString(p.src[max(p.prevEnd-40, 0):p.prevEnd]) {
		hint = "; Peggy's e|2..3| is written e{2,3}, and e|.., s| is (e (s e)*)?"
	}
	if p.atEndOfRule() {
		p.Failf(Span{p.prevEnd, p.prevEnd}, "expected %s before the end of the rule%s", want, hint)
	}
	p.failWithCause()
	p.Failf(tok.Span, "expected %s, found %s%s", want, Excerpt(tok.text), hint)
}

var peggyRepetition = regexp.MustCompile(`\| *(\d* *\.\. *\d*|\d+) *\|?$`)

// namedCount is a repetition with a name for a bound, such as {n} or {1,#\n}.
var namedCount = regexp.MustCompile(`^\{(\d*, ?)?(#\\)?\w+(, ?(#\\)?\w*)?\}`)

// failWithCause fails if the token itself shows what went wrong.
func (p *parser) failWithCause() {
	switch tok := p.tok; {
	case tok.kind == tokenUnclosed:
		p.failUnclosed(tok)
	case p.at("%") && strings.HasPrefix(p.src[tok.End:], "{"):
		p.FailOnce(tok.Span, "a %{ … %} header is code for a parser generator; remove it, as a grammar holds only rules")
	case p.at("~") && p.peek().Start == tok.End && (tok.firstOnLine || !p.adjacent()):
		p.Failf(tok.Span, "~ is reserved; for ~rule, which makes no node, name the rule _rule; for a negation write !e, and for a sequence a b")
	case p.at("{") && p.adjacent() && p.prevEnd > 0 && namedCount.MatchString(Excerpt(p.src[tok.Start:])):
		p.Failf(tok.Span, "a count is a number, or the value of a backref, as in e{@n}; a template takes that backref's name, as in T<#\\n>")
	case p.at("{"):
		p.FailOnce(tok.Span, CodeAction)
	case p.at("::="), p.at(":="):
		p.FailOnce(tok.Span, bnfNotation)
	case symbolHints[tok.text] != "":
		p.Failf(tok.Span, "%s", symbolHints[tok.text])
	case tok.kind == tokenSymbol:
		p.RejectLookalike(tok.Span, tok.text)
	}
}

func (p *parser) failUnclosed(tok token) {
	opener := Span{tok.Start, tok.Start + 1}
	switch tok.text[0] {
	case '/':
		p.Failf(Span{tok.Start, tok.Start + 2}, "this comment is not closed: expected */")
	case '[':
		p.Failf(opener, "this class is not closed: expected ] before the end of the line")
	case '`':
		p.Failf(opener, "this constant is not closed: expected ` before the end of the line")
	}
	p.FailUnclosedLiteral(tok.Start, tok.text)
}

// FailUnclosedLiteral fails at the quote that opens text, which stands at start.
func (r *Report) FailUnclosedLiteral(start int, text string) {
	opener := Span{start, start + 1}
	if strings.ContainsAny(firstLine(text), curlyQuotes) {
		r.Failf(opener, "this literal is not closed: a curly quote does not close it, only a straight %c", text[0])
	}
	r.Failf(opener, "this literal is not closed: expected %c before the end of the line", text[0])
}

const curlyQuotes = "‘’‚‛“”„‟"

// RejectLookalike fails if text starts with a character that is invisible, or
// that a word processor puts in place of a plain one.
func (r *Report) RejectLookalike(at Span, text string) {
	switch c, size := utf8.DecodeRuneInString(text); {
	case size == 0:
	case c == utf8.RuneError && size == 1:
		r.FailOnce(at, invalidUTF8)
	case c == 0:
		r.FailOnce(at, "NUL character: the grammar is binary, or in an encoding other than UTF-8 and UTF-16")
	case strings.ContainsRune(curlyQuotes, c):
		r.Failf(at, `curly quote %c (%U); use a straight quote, ' or "`, c, c)
	case c == '\u00A0' || c == '\u202F' || c == '\u2007':
		r.Failf(at, "no-break space (%U); use an ordinary space", c)
	case c == '\uFEFF':
		r.Failf(at, "byte-order mark or zero-width no-break space (%U) inside the grammar; delete it", c)
	case c == '\u200B' || c == '\u2060':
		r.Failf(at, "zero-width space (%U); delete it", c)
	case unicode.IsSpace(c):
		r.Failf(at, "unusual white space (%U); use an ordinary space or line end", c)
	case unicode.In(c, unicode.Cf, unicode.Cc):
		r.Failf(at, "invisible character (%U); delete it", c)
	case c != '-' && unicode.Is(unicode.Dash, c):
		r.Failf(at, "typographic dash %c (%U); use a plain -", c, c)
	}
}

// IsInvisible reports whether text starts with a character that leaves no mark.
func IsInvisible(text string) bool {
	c, _ := utf8.DecodeRuneInString(text)
	return unicode.In(c, unicode.White_Space, unicode.Cf, unicode.Cc)
}

// failHead fails where a rule should start and does not.
func (p *parser) failHead() {
	if p.tok.kind != tokenName {
		if p.at("<") && strings.Contains(Excerpt(p.src[p.tok.Start:]), "::=") {
			p.FailOnce(p.tok.Span, bnfNotation)
		}
		p.failWithCause()
		p.Failf(p.tok.Span, "expected a rule, as in Name <- expression, found %s", Excerpt(p.tok.text))
	}
	if p.at("package") && p.peek().kind == tokenName {
		p.Failf(p.peek().Span, "a package header is for a parser generator; remove it, and the imports and types after it, as a grammar holds only rules")
	}
	keyword := p.tok
	h, isLabel := p.scanHead()
	if p.declare(h); (keyword.text == "import" || keyword.text == "include") && !isLabel {
		p.Failf(keyword.Span, `an import is written %%import "file.peg"`)
	}
	p.RejectLookalike(h.stray.Span, h.stray.text)
	if isLabel {
		p.Failf(h.arrow.Span, `":" starts a rule only if the name is first on its line and the first rule uses ":" too`)
	}
	if p.at("<") {
		p.next() // of an arrow whose dash is the fault
	}
	p.failWithCause()
	p.Failf(p.tok.Span, "expected an arrow (<-, ←, = or :) after the rule name %s", Excerpt(h.name.text))
}

// rejectForeignRule fails at the start of a body that is in another notation.
func (p *parser) rejectForeignRule(arrow token) {
	switch arrow.text {
	case "::=", ":=":
		p.FailOnce(arrow.Span, bnfNotation)
	case "=":
		hasModifier := p.at("_") || p.at("@") || p.at("$") || p.at("!")
		if p.at("{") || hasModifier && p.peek().text == "{" {
			p.FailOnce(p.tok.Span, pestNotation)
		}
	}
}

// nameBefore reports whether text ends in a name.
func nameBefore(text string) bool {
	_, size := utf8.DecodeLastRuneInString(text)
	return nameSize(text[len(text)-size:]) > 0
}

// Quote returns the source of a span, on one line and fit for a message.
func (g *Grammar) Quote(at Span) string {
	const plenty = 400
	text := g.Source[at.Start:min(at.End, at.Start+plenty)]
	return Excerpt(strings.Join(strings.FieldsFunc(text, func(c rune) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }), " "))
}

// Excerpt makes source text fit for a message: short, and with nothing unprintable.
func Excerpt(text string) string {
	const maxSize = 60
	var out strings.Builder
	for i, c := range text {
		switch {
		case i >= maxSize:
			return out.String() + "…"
		case strconv.IsPrint(c):
			out.WriteRune(c)
		default:
			fmt.Fprintf(&out, `\u{%X}`, c)
		}
	}
	return out.String()
}
