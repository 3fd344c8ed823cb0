package syntax

import (
	"math"
	"strconv"
	"strings"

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
	case tokenLiteral, tokenConstant, tokenClass, tokenSigil:
		return true
	}
	return p.at("(") || p.at(".") || p.at("&") || p.at("!")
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
		default:
			return e
		}
		e = p.node(start, suffix, e)
	}
}

// Bounds reads what stands between the braces of a counted repetition.
func (r *Report) Bounds(at Span, text string) (least, most int) {
	low, high, hasComma := strings.Cut(text, ",")
	if !hasComma {
		high = low
	}
	low, high = strings.TrimSpace(low), strings.TrimSpace(high)
	if low+high == "" || strings.Trim(low+high, "0123456789") != "" {
		r.Failf(at, "a repetition is written {n}, {n,}, {,m} or {n,m}")
	}
	least, most = r.count(at, low, 0), r.count(at, high, Unbounded)
	if most != Unbounded && least > most {
		r.Errorf(at, "the bounds are reversed: at least %d, but at most %d", least, most)
		return most, least
	}
	return least, most
}

func (r *Report) count(at Span, digits string, absent int) int {
	if digits == "" {
		return absent
	}
	n, err := strconv.ParseInt(digits, 10, 32)
	if err != nil {
		r.Exceed(LimitRepetition, at, "the count of the repetition is more than %d", min(r.limits.Repetition, math.MaxInt32))
	}
	return int(n)
}

func (p *parser) primary() *Expr {
	if p.at("(") {
		return p.group()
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
	case tokenName:
		if form, ok := namedForms[tok.text]; ok && p.at("(") && p.adjacent() {
			return p.namedForm(tok, form)
		}
		return p.node(tok.Start, Expr{Op: OpCall, Name: tok.text}, p.arguments()...)
	}
	return p.node(tok.Start, Expr{Op: OpClass, Text: AnyCharacter, Class: charset.Any})
}

func (p *parser) group() *Expr {
	opener := p.expect("(")
	e := p.choice()
	p.close(opener, ")")
	return e
}

func (p *parser) arguments() []*Expr {
	if !p.at("<") || !p.adjacent() {
		return nil
	}
	opener := p.next()
	args := []*Expr{p.choice()}
	for p.accept(",") {
		args = append(args, p.choice())
	}
	p.close(opener, ">")
	return args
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

func (p *parser) atEndOfRule() bool { return p.tok.kind == tokenEnd || p.at(";") || p.atHead() }
