package check

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// checkConstants runs after expansion, since a constant may be a template's argument.
func (c *checker) checkConstants(rules []*syntax.Rule) {
	refuse := func(e *syntax.Expr) {
		if e.Op == syntax.OpConstant {
			c.errorf(e.Span, "a constant in backticks can only be the text to bind, add, remove, test or push; to match text, put it in quotes")
		}
	}
	for _, r := range rules {
		refuse(r.Body)
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if !takesText(e.Op) {
				for _, sub := range e.Sub {
					refuse(sub)
				}
			}
		})
	}
}

func takesText(op syntax.Op) bool {
	switch op {
	case syntax.OpBind, syntax.OpMatch, syntax.OpAdd, syntax.OpRemove, syntax.OpExists, syntax.OpPush:
		return true
	}
	return false
}
