package check

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// checkConstants runs after expansion, since a constant or a value may be a template's argument.
func (c *checker) checkConstants(rules []*syntax.Rule) {
	refuse := func(e *syntax.Expr) {
		switch e.Op {
		case syntax.OpValue:
			c.errorf(e.Span, `@%s is the text of a backref, and can only be a count or the text to bind, add, remove, test or push; to match it, write #\%[1]s. %s`, Brief(e.Name), syntax.Pluck)
		case syntax.OpConstant:
			c.errorf(e.Span, "a constant in backticks can only be the text to bind, add, remove, test or push; to match text, put it in quotes")
		}
	}
	for _, r := range rules {
		refuse(r.Body)
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if e.Op == syntax.OpCounted {
				refuse(e.Sub[0])
			} else if !e.Op.TakesText() {
				for _, sub := range e.Sub {
					refuse(sub)
				}
			}
		})
	}
}
