package syntax

import "slices"

// namedForms are operators when "(" comes straight after the name.
var namedForms = map[string]Expr{
	"bind":    {Op: OpBind},
	"match":   {Op: OpMatch},
	"binde":   {Op: OpAdd},
	"exists":  {Op: OpExists},
	"scope":   {Op: OpScope, Kinds: AllKinds},
	"isolate": {Op: OpIsolate},
	"PUSH":    {Op: OpPush},
	"ahead":   {Op: OpAhead},
	"each":    {Op: OpEach},
	"above":   {Op: OpAbove},
	"below":   {Op: OpBelow},
	"where":   {Op: OpWhere},
}

// hideable are the named forms that give way to a rule or a parameter.
var hideable = map[string]bool{"ahead": true, "each": true, "above": true, "below": true, "where": true}

func (p *parser) hides(name string) bool {
	return p.taken[name] || hideable[name] && slices.Contains(p.rules[len(p.rules)-1].Params, name)
}

func (p *parser) namedForm(name token, form Expr) *Expr {
	opener := p.next()
	switch form.Op {
	case OpScope, OpIsolate:
		return p.scopeForm(name, opener, form)
	case OpBind, OpMatch, OpAdd, OpExists, OpEach, OpAbove, OpBelow, OpWhere:
		const usage = "%[1]s takes a name and an expression, as in %[1]s(n, e); to call a rule %[1]s, put a space before the \"(\""
		if p.tok.kind != tokenName {
			p.Failf(p.tok.Span, usage, name.text)
		}
		form.Name = p.next().text
		if form.Transforms = p.transforms(); form.Op == OpEach && form.Transforms != nil {
			p.Errorf(form.Transforms[0].Span, `each binds the entries as they are; put the transform where %s is read, as in #\%[1]s{…}`, Excerpt(form.Name))
		}
		if !p.accept(",") {
			p.Failf(p.tok.Span, usage, name.text)
		}
	}
	operand := p.choice()
	p.close(opener, ")")
	return p.node(name.Start, form, operand)
}

// scopeForm reads the rest of a scope or an isolate. If that lists variables, each
// gets an OpLocal of its own.
func (p *parser) scopeForm(name, opener token, form Expr) *Expr {
	var listed []Var
	for p.atVariable() && p.peekAfterVariable().text == "," {
		listed = append(listed, Var{KindOf(p.next().text), p.next().text})
		p.next()
	}
	e := p.choice()
	if p.at(",") {
		p.Failf(p.tok.Span, `only variables can stand before the last operand of %s, as in %[1]s(#\a, #~b, e)`, name.text)
	}
	p.close(opener, ")")
	if listed == nil {
		return p.node(name.Start, form, e)
	}
	for _, v := range slices.Backward(listed) {
		e = p.node(name.Start, Expr{Op: OpLocal, Name: v.Name, Kinds: v.Kind, On: form.Op == OpIsolate}, e)
	}
	return e
}

// atVariable reports whether a sigil and a name stand here.
func (s *scanner) atVariable() bool {
	return s.tok.kind == tokenSigil && s.peek().kind == tokenName && s.peek().Start == s.tok.End
}

func (s scanner) peekAfterVariable() token {
	s.next()
	return s.peek()
}

// Pluck is the message for an @ that is not a value in its place.
const Pluck = "Peggy's @ is not needed, as the tree holds every rule and label: drop the @, or write label:e"

// value reads @name, and its transforms.
func (p *parser) value() *Expr {
	at := p.next()
	if p.tok.kind != tokenName || !p.adjacent() || p.peek().text == ":" {
		p.Failf(at.Span, "@ is written before the name of a backref, as in @n; %s", Pluck)
	}
	form := Expr{Op: OpValue, Name: p.next().text}
	form.Transforms = p.transforms()
	return p.node(at.Start, form)
}

// sigilForm reads a form that starts with #\, #~ or #?. Some are prefixes and
// some primaries, so it also reads their suffixes.
func (p *parser) sigilForm() *Expr {
	sigil := p.next()
	kind := KindOf(sigil.text)
	if kind != Bool && p.at("(") && p.adjacent() {
		return p.suffixes(sigil.Start, p.node(sigil.Start, Expr{Op: OpScope, Kinds: kind}, p.group()))
	}
	if p.tok.kind != tokenName || !p.adjacent() {
		p.Failf(sigil.Span, "expected a name straight after %s; for a comment, put a space after the #", sigil.text)
	}
	form := Expr{Name: p.next().text}
	switch kind {
	case Backref:
		return p.backrefForm(sigil.Start, form)
	case Set:
		return p.setForm(sigil.Start, form)
	}
	return p.suffixes(sigil.Start, p.boolForm(sigil.Start, form))
}

func (p *parser) backrefForm(start int, form Expr) *Expr {
	form.Transforms = p.transforms()
	if p.accept("=") {
		form.Op = OpBind
		return p.node(start, form, p.prefix())
	}
	if p.accept("+=") {
		form.Op = OpAppend
		return p.node(start, form, p.prefix())
	}
	if p.at("-=") {
		p.Failf(p.tok.Span, `%s is for sets: write #~%s, not #\%[2]s`, p.tok.text, Excerpt(form.Name))
	}
	form.Op = OpBackref
	return p.suffixes(start, p.node(start, form))
}

func (p *parser) setForm(start int, form Expr) *Expr {
	form.Transforms = p.transforms()
	switch {
	case p.accept("+="):
		form.Op = OpAdd
	case p.accept("-="):
		form.Op = OpRemove
	case p.accept("?"):
		form.Op = OpExists
		if !p.atExpression() {
			p.Failf(Span{start, p.prevEnd}, "#~%[1]s? needs an expression to test; for an optional member, write (#~%[1]s)?", Excerpt(form.Name))
		}
	case p.at("="):
		p.Failf(p.tok.Span, "a set is changed with += or -=")
	default:
		if form.Transforms != nil {
			p.Errorf(form.Transforms[0].Span, "#~%s matches the longest member as it is, and takes no transforms", Excerpt(form.Name))
		}
		return p.suffixes(start, p.node(start, Expr{Op: OpLongest, Name: form.Name}))
	}
	return p.node(start, form, p.prefix())
}

func (p *parser) boolForm(start int, form Expr) *Expr {
	if p.accept("?") {
		form.Op = OpFlagTest
		return p.node(start, form)
	}
	form.Op, form.On = OpFlag, p.at("+")
	if !p.accept("+") && !p.accept("-") || !p.at("(") {
		p.Failf(Span{start, p.prevEnd}, "a bool is written #?%[1]s+(e), #?%[1]s-(e) or #?%[1]s?", Excerpt(form.Name))
	}
	return p.node(start, form, p.group())
}

// transforms reads the pipeline in braces straight after a name, if there is one.
func (p *parser) transforms() []Transform {
	if !p.at("{") || p.tok.kind == tokenCounts || !p.adjacent() {
		return nil
	}
	opener := p.next()
	pipeline := []Transform{p.transform()}
	for p.accept("|") {
		pipeline = append(pipeline, p.transform())
	}
	p.close(opener, "}")
	return pipeline
}

func (p *parser) transform() Transform {
	if p.tok.kind != tokenName || p.atHead() {
		p.unexpected("the name of a transform")
	}
	name := p.next()
	var args []string
	for p.tok.kind == tokenLiteral {
		args = append(args, p.plainText(p.next()))
	}
	return Transform{Name: name.text, Args: args, Span: Span{name.Start, p.prevEnd}}
}
