package pest

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// skipRule names the rule that matches implicit white space. A sequence that
// calls it is printed as pest writes it.
const skipRule = "~"

// defineSkip adds skipRule, if there is anything to skip. With both rules it is
//
//	WHITESPACE* (COMMENT WHITESPACE*)*
func (l *lowerer) defineSkip() {
	for _, name := range []string{whitespaceRule, commentRule} {
		if r := l.written[name]; r != nil {
			l.spacing = append(l.spacing, r)
		}
	}
	if len(l.spacing) == 0 {
		return
	}
	first := l.spacing[0].name
	b := l.at(first.Span)
	body := b.star(b.call(first.text))
	if len(l.spacing) > 1 {
		c := l.at(l.spacing[1].name.Span)
		body = b.sequence(body, c.star(c.sequence(c.call(commentRule), b.clone(body))))
	}
	l.addHelper(skipRule, skipRule, body).Spacing = true
}

func (b builder) spacedSequence(items []*syntax.Expr) *syntax.Expr {
	spaced := []*syntax.Expr{items[0]}
	for _, item := range items[1:] {
		spaced = append(spaced, b.call(skipRule), item)
	}
	return b.sequence(spaced...)
}

// spacedRepeat lowers a repetition that can match more than once. Pest writes
// all but e* out as a sequence: e+ is e ~ e*, and e{1,3} is e ~ e? ~ e?. So
// white space is skipped before an optional part even if that part is absent.
//
//	e*      (e (~ e)*)?
//	e{n,}   e (~ e){n-1} ~ (e (~ e)*)?
//	e{n}    e (~ e){n-1}
//	e{n,m}  e (~ e){n-1,m-2} ~ e?
//	e{,m}   e? (~ e){0,m-2} ~ e?
func (b builder) spacedRepeat(e *syntax.Expr, least, most int, star func(*syntax.Expr) *syntax.Expr) *syntax.Expr {
	another := func() *syntax.Expr { return b.sequence(b.call(skipRule), b.clone(e)) }
	zeroOrMore := func(first *syntax.Expr) *syntax.Expr { return b.optional(b.sequence(first, star(another()))) }
	if least == 0 && most == syntax.Unbounded {
		return zeroOrMore(e)
	}
	items := []*syntax.Expr{b.repeat(e, min(least, 1), 1)}
	middle := func(upTo int) {
		if upTo > 0 {
			items = append(items, b.repeat(another(), max(least-1, 0), upTo))
		}
	}
	switch most {
	case least:
		middle(least - 1)
	case syntax.Unbounded:
		middle(least - 1)
		items = append(items, b.call(skipRule), zeroOrMore(b.clone(e)))
	default:
		middle(most - 2)
		items = append(items, b.call(skipRule), b.optional(b.clone(e)))
	}
	return b.sequence(items...)
}
