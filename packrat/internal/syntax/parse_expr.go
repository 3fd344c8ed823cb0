package syntax

import (
	"strconv"

	"github.com/vpeg/vpeg/packrat/internal/charset"
)

// AnyCharacter is the Text of the class of everything.
const AnyCharacter = "any character"

// node completes e as the expression from start to the last token read.
func (p *parser) node(start int, e Expr, sub ...*Expr) *Expr {
	e.Span, e.Sub = Span{start, p.prevEnd}, sub
	return p.New(e)
}

func (p *parser) acceptBar() bool { return p.accept("/") || p.accept("|") }

func (p *parser) choice() *Expr {
	p.acceptBar()
	start := p.tok.Start
	alternatives := []*Expr{p.sequence()}
	for p.acceptBar() {
		alternatives = append(alternatives, p.sequence())
	}
	if len(alternatives) == 1 {
		return alternatives[0]
	}
	return p.node(start, Expr{Op: OpChoice}, alternatives...)
}

func (p *parser) sequence() *Expr {
	start := p.tok.Start
	items := []*Expr{p.prefix()}
	for p.atExpression() {
		items = append(items, p.prefix())
	}
	if len(items) == 1 {
		return items[0]
	}
	return p.node(start, Expr{Op: OpSequence}, items...)
}

func (p *parser) atExpression() bool {
	switch p.tok.kind {
	case tokenName:
		return !p.atHead()
	case tokenLiteral, tokenConstant, tokenClass, tokenBytes, tokenSigil:
		return true
	}
	return p.at("(") || p.at(".") || p.at("&") || p.at("!") || p.at("@") || p.at(Super)
}

func (p *parser) prefix() *Expr {
	if !p.atExpression() {
		p.unexpected("an expression")
	}
	p.Enter(p.tok.Span)
	defer p.Leave()
	start := p.tok.Start
	switch {
	case p.accept("&"):
		return p.node(start, Expr{Op: OpAnd}, p.prefix())
	case p.accept("!"):
		return p.node(start, Expr{Op: OpNot}, p.prefix())
	case p.tok.kind == tokenSigil:
		return p.sigilForm()
	case p.tok.kind == tokenName && p.peek().text == ":":
		return p.label()
	}
	return p.suffixes(start, p.primary())
}

func (p *parser) label() *Expr {
	name := p.next()
	p.next()
	operand := p.prefix()
	if isHidden(name.text) {
		return operand
	}
	return p.node(name.Start, Expr{Op: OpLabel, Name: name.text}, operand)
}

// suffixes applies the suffixes that follow e, which began at start.
func (p *parser) suffixes(start int, e *Expr) *Expr {
	for {
		var suffix Expr
		switch {
		case p.accept("*"):
			suffix = Expr{Op: OpRepeat, Max: Unbounded}
		case p.accept("+"):
			suffix = Expr{Op: OpRepeat, Min: 1, Max: Unbounded}
		case p.accept("?"):
			suffix = Expr{Op: OpRepeat, Max: 1}
		case p.accept("¹"):
			suffix = Expr{Op: OpBind, Name: MarkName}
		case p.accept("²"):
			suffix = Expr{Op: OpMatch, Name: MarkName}
		case p.tok.kind == tokenBounds:
			suffix.Op = OpRepeat
			suffix.Min, suffix.Max = p.Bounds(p.tok.Span, p.tok.text[1:len(p.tok.text)-1])
			p.next()
		case p.tok.kind == tokenCounts:
			e = p.counted(start, e)
			continue
		case p.at("^") && p.adjacent() && p.peek().kind == tokenLiteral:
			suffix = Expr{Op: OpSequence, Message: p.message()}
		default:
			return e
		}
		e = p.node(start, suffix, e)
	}
}

// message reads the suffix ^"text".
func (p *parser) message() string {
	p.next()
	tok := p.next()
	text := p.plainText(tok)
	if text == "" {
		p.Errorf(tok.Span, `the message is empty; to keep a rule out of errors, give it the display name ""`)
	}
	return text
}

func (p *parser) primary() *Expr {
	if p.at("(") {
		return p.group()
	}
	if p.at("@") {
		return p.value()
	}
	if p.at(Super) {
		return p.super()
	}
	tok := p.next()
	switch tok.kind {
	case tokenLiteral:
		text, fold := p.unquote(tok)
		p.rejectDottedRange(tok, text)
		return p.node(tok.Start, Expr{Op: OpLiteral, Text: text, Fold: fold})
	case tokenConstant:
		return p.node(tok.Start, Expr{Op: OpConstant, Text: p.plainText(tok)})
	case tokenClass:
		return p.node(tok.Start, Expr{Op: OpClass, Text: tok.text, Class: p.class(tok)})
	case tokenBytes:
		return p.node(tok.Start, p.bytes(tok))
	case tokenName:
		if form, ok := namedForms[tok.text]; ok && p.at("(") && p.adjacent() && !p.hides(tok.text) {
			return p.namedForm(tok, form)
		}
		return p.node(tok.Start, Expr{Op: OpCall, Name: tok.text}, p.arguments()...)
	}
	return p.node(tok.Start, Expr{Op: OpClass, Text: AnyCharacter, Class: charset.Any})
}

func (p *parser) group() *Expr {
	opener := p.expect("(")
	e := p.choice()
	if p.at(",") && nameBefore(p.src[:opener.Start]) {
		p.Failf(p.tok.Span, "a template's arguments stand in angle brackets, as in List<Item, ','>")
	}
	p.close(opener, ")")
	return e
}

func (p *parser) arguments() []*Expr {
	if !p.at("<") || !p.adjacent() {
		return nil
	}
	opener := p.next()
	args := []*Expr{p.argument()}
	for p.accept(",") {
		args = append(args, p.argument())
	}
	p.close(opener, ">")
	return args
}

// argument reads an expression, or the bare name of a bool. The names of other
// variables are expressions too.
func (p *parser) argument() *Expr {
	if p.at("#?") && p.atVariable() {
		if after := p.peekAfterVariable().text; after == "," || after == ">" {
			return p.node(p.next().Start, Expr{Op: OpFlagTest, Name: p.next().text})
		}
	}
	return p.choice()
}

func (p *parser) expect(symbol string) token {
	if !p.at(symbol) {
		p.unexpected(strconv.Quote(symbol))
	}
	return p.next()
}

func (p *parser) close(opener token, closer string) {
	if p.atEndOfRule() {
		p.Failf(opener.Span, "this %q is not closed: expected %q before the end of the rule", opener.text, closer)
	}
	p.expect(closer)
}

func (p *parser) atEndOfRule() bool {
	return p.tok.kind == tokenEnd || p.at(";") || p.atDirective() || p.atHead()
}
