package syntax

// head is the part of a rule before its expression.
type head struct {
	name, display, arrow token
	params               []token
	parenthesis          token // in place of the "<" before them, which is a fault
	stray                token // an invisible character after the name, which is a fault
}

// scanHead moves past what has the shape of a head, if that stands here.
func (s *scanner) scanHead() (h head, ok bool) {
	if h.name = s.next(); h.name.kind != tokenName {
		return h, false
	}
	if s.tok.kind == tokenSymbol && IsInvisible(s.tok.text) {
		h.stray = s.next()
	}
	if s.at("<") {
		if h.params, ok = s.scanParams(">"); !ok {
			return h, false
		}
	} else if s.at("(") && s.adjacent() {
		h.parenthesis = s.tok
		if h.params, ok = s.scanParams(")"); !ok {
			return h, false
		}
	}
	if s.tok.kind == tokenLiteral {
		h.display = s.next()
	}
	switch s.tok.text {
	case "<-", "←", "=", ":", "::=", ":=":
		h.arrow = s.next()
		return h, true
	}
	return h, false
}

// scanParams moves past an opener, and the parameters up to closer. One that
// stands for a variable becomes one token with its sigil.
func (s *scanner) scanParams(closer string) (params []token, ok bool) {
	s.next()
	for more := true; more; more = s.accept(",") {
		if s.tok.kind != tokenName && !s.atVariable() {
			return nil, false
		}
		param := s.next()
		if param.kind == tokenSigil {
			param.End = s.next().End
			param.text = s.src[param.Start:param.End]
		}
		params = append(params, param)
	}
	return params, s.accept(closer)
}

// takenOperators finds the rules that hide operators, which may be used before
// they are defined.
func (p *parser) takenOperators() map[string]bool {
	taken := map[string]bool{}
	var first head
	for s, ok := p.scanner, false; !ok && s.tok.kind != tokenEnd && !p.Halted(); s.next() {
		ahead := s
		first, ok = ahead.scanHead()
	}
	for s, before := p.scanner, (token{}); s.tok.kind != tokenEnd && !p.Halted(); before = s.next() {
		if !hideable[s.tok.text] || before.kind == tokenSigil || before.text == "@" {
			continue
		}
		ahead := s
		h, ok := ahead.scanHead()
		if ok && (h.arrow.text != ":" || first.arrow.text == ":" && h.name.firstOnLine) {
			taken[h.name.text] = true
		}
	}
	return taken
}

// peekHead returns the head of the rule that starts here, if one does.
func (p *parser) peekHead() (head, bool) {
	if p.tok.kind != tokenName {
		return head{}, false
	}
	ahead := p.scanner
	h, ok := ahead.scanHead()
	isLabel := h.arrow.text == ":" && len(p.rules) > 0 && (!p.colonHeads || !h.name.firstOnLine)
	return h, ok && !isLabel
}

func (p *parser) atHead() bool {
	_, ok := p.peekHead()
	return ok
}
