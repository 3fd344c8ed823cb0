package check

import (
	"fmt"
	"iter"
	"maps"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/spelling"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// pestNames says what to write for the names that pest's notation builds in.
var pestNames = map[string]string{
	"ANY":                ".",
	"PEEK_ALL":           "the whole stack, from the top; each(n, #\\n) matches it from the bottom",
	"POP_ALL":            "POP* !DROP",
	"EOI":                "!.",
	"NEWLINE":            `('\r\n' / [\r\n])`,
	"ASCII_DIGIT":        "[0-9]",
	"ASCII_HEX_DIGIT":    "[0-9a-fA-F]",
	"ASCII_ALPHA":        "[a-zA-Z]",
	"ASCII_ALPHANUMERIC": "[a-zA-Z0-9]",
}

func (c *checker) declare(rules []*syntax.Rule) {
	c.written = make(map[string]*syntax.Rule, len(rules))
	for _, r := range rules {
		if c.written[r.Name] != nil {
			c.errorf(r.Span, "rule %s is already defined", Brief(r.Title))
			continue
		}
		c.written[r.Name] = r
	}
}

// parameters maps the names of r's parameters to their positions.
func parameters(r *syntax.Rule) map[string]int {
	if len(r.Params) == 0 {
		return nil
	}
	positions := make(map[string]int, len(r.Params))
	for i, name := range r.Params {
		positions[name] = i
	}
	return positions
}

// checkNames works on the rules as written, so it covers unused templates too.
func (c *checker) checkNames(rules []*syntax.Rule) {
	for _, r := range rules {
		params := parameters(r)
		for i, name := range r.Params {
			if params[name] != i {
				c.errorf(r.Span, "template %s has two parameters named %s", Brief(r.Title), Brief(name))
			}
		}
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if e.Op == syntax.OpCall {
				c.checkCall(e, params)
			}
		})
	}
}

func (c *checker) checkCall(call *syntax.Expr, params map[string]int) {
	_, isParam := params[call.Name]
	callee := c.written[call.Name]
	switch {
	case isParam:
		if len(call.Sub) > 0 {
			c.errorf(call.Span, "parameter %s takes no arguments", Brief(call.Name))
		}
	case callee == nil:
		c.errorf(call.Span, "undefined rule %s%s", Brief(call.Name), c.suggestRule(call.Name, params))
	case len(callee.Params) == len(call.Sub):
		if i := misfit(callee, call); i >= 0 {
			param := callee.Params[i]
			c.errorf(call.Sub[i].Span, "parameter %s of template %s takes the name of a variable, written %sname", Brief(param), Brief(callee.Title), param[:2])
		}
	case len(call.Sub) == 0:
		c.errorf(call.Span, "template %s takes %s, in angle brackets straight after its name: write %[1]s<…>", Brief(callee.Title), arguments(len(callee.Params)))
	case len(callee.Params) == 0:
		c.errorf(call.Span, "rule %s is not a template and takes no arguments", Brief(callee.Title))
	default:
		c.errorf(call.Span, "template %s takes %s, not %d", Brief(callee.Title), arguments(len(callee.Params)), len(call.Sub))
	}
}

// misfit returns the first argument that should name a variable and does not, or -1.
func misfit(callee *syntax.Rule, call *syntax.Expr) int {
	for i, param := range callee.Params {
		arg, kind := call.Sub[i], syntax.KindOf(param)
		isName := arg.Op == syntax.OpBackref && arg.Transforms == nil || arg.Op == syntax.OpLongest || arg.Op == syntax.OpFlagTest
		if kind != 0 && (!isName || arg.Variable().Kind != kind) {
			return i
		}
	}
	return -1
}

func (c *checker) suggestRule(name string, params map[string]int) string {
	if strings.Trim(name, "0123456789") == "" {
		return "; a repetition is written e{2,3}, not as Peggy's e|2..3|"
	}
	if syntax.IsNamedForm(name) {
		return fmt.Sprintf("; for the operator, write %s( with no space", name)
	}
	if ours, ok := pestNames[name]; ok {
		return "; that is pest's name for " + ours
	}
	return c.suggest(name, func(yield func(string) bool) {
		for _, r := range c.written {
			if !r.Derived && !yield(r.Title) {
				return
			}
		}
		maps.Keys(params)(yield)
	})
}

// target returns the rule that a call names, or nil if checkCall objects to it.
func (c *checker) target(call *syntax.Expr) *syntax.Rule {
	if r := c.written[call.Name]; r != nil && len(r.Params) == len(call.Sub) && misfit(r, call) < 0 {
		return r
	}
	return nil
}

func (c *checker) findStart(expanded []*syntax.Rule) *syntax.Rule {
	for _, r := range expanded {
		if !r.Derived {
			return r
		}
	}
	c.errorf(syntax.Span{}, "no start rule: a grammar needs a rule without parameters")
	return nil
}

// suggest returns the end of a message that offers the candidate nearest to
// name, or "" if none is near.
func (c *checker) suggest(name string, candidates iter.Seq[string]) string {
	if guess, ok := c.guesses[name]; ok || len(c.guesses) == explained {
		return guess
	}
	guess := spelling.Nearest(name, candidates)
	if guess != "" {
		guess = "; did you mean " + guess + "?"
	}
	c.guesses[name] = guess
	return guess
}
