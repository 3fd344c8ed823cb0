package pest

import (
	"strconv"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

type parser struct {
	*syntax.Report
	scanner
	rules []*rule
}

// read returns the rules of src. A broken one has a body that never matches.
func read(src string, report *syntax.Report) []*rule {
	p := &parser{Report: report, scanner: newScanner(src)}
	for p.tok.kind != tokenEnd && !p.Halted() {
		start := p.tok.Start
		if p.Try(p.rule) {
			continue
		}
		for p.tok.Start == start || !p.atEndOfRule() {
			p.next()
		}
	}
	if len(p.rules) == 0 && len(p.Errors()) == 0 {
		p.Errorf(syntax.Span{}, "the grammar has no rules")
	}
	return p.rules
}

func (p *parser) rule() {
	if p.tok.kind != tokenName {
		p.failHead()
	}
	r := &rule{name: p.next()}
	r.body = p.node(r.name.Start, syntax.Expr{Op: syntax.OpChoice})
	if isKeyword(r.name.text) {
		p.Failf(r.name.Span, "%s is a keyword of pest, so no rule can have that name", r.name.text)
	}
	p.rules = append(p.rules, r)
	if !p.accept("=") {
		p.unexpected("= after the rule name " + syntax.Excerpt(r.name.text))
	}
	r.modifier = p.modifier()
	if !p.at("{") {
		p.failBraces()
	}
	body := p.enclosed("}")
	p.CheckNesting(body)
	p.CheckRepetition(body)
	r.regroup(body)
	r.body = body
}

func (s *scanner) modifier() string {
	if s.accept("_") || s.accept("@") || s.accept("$") || s.accept("!") {
		return s.prev.text
	}
	return ""
}

// atEndOfRule reports whether the source ends, or the next rule starts, here.
func (s *scanner) atEndOfRule() bool {
	if s.tok.kind != tokenName {
		return s.tok.kind == tokenEnd
	}
	ahead := *s
	if ahead.nextVisible(); !ahead.at("=") {
		return false
	}
	ahead.nextVisible()
	ahead.modifier()
	return ahead.at("{")
}

// nextVisible also passes no-break spaces and the like, so that the rule that
// has them is found, and they are reported.
func (s *scanner) nextVisible() {
	for s.next(); syntax.IsInvisible(s.tok.text); {
		s.next()
	}
}

// node completes e as the expression from start to the last token read.
func (p *parser) node(start int, e syntax.Expr, sub ...*syntax.Expr) *syntax.Expr {
	e.Span, e.Sub = p.since(start), sub
	return p.New(e)
}

// enclosed reads a bracket, an expression and the closer.
func (p *parser) enclosed(closer string) *syntax.Expr {
	opener := p.next()
	p.accept("|")
	e := p.list(syntax.OpChoice, "|", p.sequence)
	if !p.accept(closer) {
		p.failUnfinished(opener, closer)
	}
	return e
}

func (p *parser) sequence() *syntax.Expr { return p.list(syntax.OpSequence, "~", p.term) }

func (p *parser) list(op syntax.Op, separator string, item func() *syntax.Expr) *syntax.Expr {
	start := p.tok.Start
	items := []*syntax.Expr{item()}
	for p.accept(separator) {
		items = append(items, item())
	}
	if len(items) == 1 {
		return items[0]
	}
	return p.node(start, syntax.Expr{Op: op}, items...)
}

// term leaves a tag in the Text of the calls that it covers.
func (p *parser) term() *syntax.Expr {
	if p.tok.kind != tokenTag {
		return p.prefix()
	}
	tag := p.next().text[len("#"):]
	if !p.accept("=") {
		p.unexpected("= after the tag")
	}
	e := p.prefix()
	p.CheckNesting(e)
	setTag(e, tag)
	return e
}

func (p *parser) prefix() *syntax.Expr {
	p.Enter(p.tok.Span)
	defer p.Leave()
	start := p.tok.Start
	switch {
	case p.accept("&"):
		return p.node(start, syntax.Expr{Op: syntax.OpAnd}, p.prefix())
	case p.accept("!"):
		return p.node(start, syntax.Expr{Op: syntax.OpNot}, p.prefix())
	}
	return p.suffixes(start, p.primary())
}

// suffixes applies the suffixes that follow e, which began at start.
func (p *parser) suffixes(start int, e *syntax.Expr) *syntax.Expr {
	for {
		repeat := syntax.Expr{Op: syntax.OpRepeat, Max: syntax.Unbounded}
		switch {
		case p.accept("*"):
		case p.accept("+"):
			repeat.Min = 1
		case p.accept("?"):
			repeat.Max = 1
		case p.atCode():
			p.FailOnce(p.tok.Span, syntax.CodeAction)
		case p.at("{"):
			repeat.Min, repeat.Max = p.bounds()
		default:
			return e
		}
		e = p.node(start, repeat, e)
	}
}

func (p *parser) bounds() (least, most int) {
	start := p.next().Start
	least, hasLeast := p.count(0)
	most, hasMost := least, false
	if p.accept(",") {
		most, hasMost = p.count(syntax.Unbounded)
	}
	if !hasLeast && !hasMost || !p.accept("}") {
		p.failWithCause()
		p.Failf(p.since(start), "a repetition is written {n}, {n,}, {,m} or {n,m}")
	}
	switch most {
	case 0:
		p.Failf(p.since(start), "pest cannot repeat 0 times")
	case syntax.Unbounded:
		return least, most
	}
	return min(least, most), most // pest reads {3,2} as {2}
}

func (p *parser) count(absent int) (n int, present bool) {
	if p.tok.kind != tokenNumber {
		return absent, false
	}
	tok := p.next()
	n, _ = p.Bounds(tok.Span, tok.text)
	return n, true
}

func (p *parser) primary() *syntax.Expr {
	start := p.tok.Start
	switch {
	case p.at("("):
		return p.enclosed(")")
	case p.accept("^"):
		return p.node(start, syntax.Expr{Op: syntax.OpLiteral, Text: p.text(), Fold: syntax.FoldASCII})
	case p.tok.kind == tokenString:
		return p.node(start, syntax.Expr{Op: syntax.OpLiteral, Text: p.text()})
	case p.tok.kind == tokenCharacter:
		return p.characterRange()
	case p.tok.kind != tokenName || p.atEndOfRule():
		p.unexpected("an expression")
	}
	switch name := p.next().text; {
	case name == "PUSH":
		return p.push(start)
	case name == "PEEK" && p.accept("["):
		return p.peekSlice(start)
	case name == "PUSH_LITERAL":
		return p.pushLiteral(start)
	default:
		return p.node(start, syntax.Expr{Op: syntax.OpCall, Name: name})
	}
}

func (p *parser) push(start int) *syntax.Expr {
	if !p.at("(") {
		p.unexpected("( after PUSH")
	}
	return p.node(start, syntax.Expr{Op: syntax.OpPush}, p.enclosed(")"))
}

func (p *parser) pushLiteral(start int) *syntax.Expr {
	p.expect("(")
	textStart := p.tok.Start
	constant := p.node(textStart, syntax.Expr{Op: syntax.OpConstant, Text: p.text()})
	p.expect(")")
	return p.node(start, syntax.Expr{Op: syntax.OpPush}, constant)
}

func (p *parser) peekSlice(start int) *syntax.Expr {
	from := p.index(0)
	p.expect("..")
	to := p.index(syntax.SliceEnd)
	p.expect("]")
	return p.node(start, syntax.Expr{Op: syntax.OpPeekSlice, Min: from, Max: to})
}

func (p *parser) index(absent int) int {
	if p.tok.kind != tokenNumber {
		return absent
	}
	tok := p.next()
	n, err := strconv.ParseInt(tok.text, 10, 32)
	if err != nil {
		p.Failf(tok.Span, "an index into the stack must fit in 32 bits")
	}
	return int(min(n, syntax.SliceEnd-1)) // both are beyond any stack
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected(symbol)
	}
}
