package syntax

import (
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/charset"
)

// Parse reads a grammar in vpeg's notation.
//
// After an error it reads on from the next rule, and the broken rule keeps its
// name with a body that never matches, so that package check can add its own
// errors. The grammar is never nil; it has no rules if it is too large.
func Parse(src string, limits Limits) (*Grammar, []Error) {
	report := NewReport(src, limits)
	return report.ParseFrom(src, 0), report.Errors()
}

// ParseFrom is Parse for the last of several files, which begins at start in src.
func (r *Report) ParseFrom(src string, start int) *Grammar {
	p := &parser{Report: r, scanner: newScanner(src, start), classes: map[string]charset.Set{}}
	p.taken = p.takenOperators()
	errs := len(p.errs)
	for p.tok.kind != tokenEnd && !p.Halted() {
		start := p.tok.Start
		if !p.Try(p.statement) {
			p.skipRule(start)
		}
	}
	if p.Halted() {
		return &Grammar{}
	}
	if len(p.rules)+len(p.imports) == 0 && len(p.errs) == errs {
		p.Errorf(Span{start, start}, "the grammar has no rules")
	}
	resolveStackOperators(p.rules)
	p.findMisreadings(start)
	return &Grammar{Rules: p.rules, Imports: p.imports, Source: src, Misread: p.misread}
}

type parser struct {
	*Report
	scanner
	rules      []*Rule
	imports    []Import
	taken      map[string]bool // the hideable operators whose names a rule has
	misread    []Error
	colonHeads bool                   // the first rule's arrow was a colon
	classes    map[string]charset.Set // by their source, so that repeats cost nothing
}

func (p *parser) statement() {
	switch {
	case p.at(importDirective):
		p.importStatement()
	case p.at(overrideDirective):
		p.override()
	case p.atHead():
		p.rule(false)
	default:
		p.failHead()
	}
}

func (p *parser) rule(override bool) {
	h, _ := p.scanHead()
	rule := p.declare(h)
	rule.Override = override
	p.RejectLookalike(h.stray.Span, h.stray.text)
	if h.parenthesis.text != "" {
		p.Failf(h.parenthesis.Span, "a template's parameters stand in angle brackets, as in List<item, separator> <- …")
	}
	p.rejectForeignRule(h.arrow)
	body := p.choice()
	p.CheckNesting(body)
	if !p.accept(";") && !p.atEndOfRule() {
		p.unexpected("an expression or the next rule")
	}
	rule.Body = body
}

// declare adds the rule of h, with a body that never matches.
func (p *parser) declare(h head) *Rule {
	if len(p.rules) == 0 {
		p.colonHeads = h.arrow.text == ":"
	}
	rule := &Rule{
		Name:   h.name.text,
		Title:  h.name.text,
		Span:   h.name.Span,
		Hidden: isHidden(h.name.text),
		Body:   p.New(Expr{Op: OpChoice, Span: h.name.Span}),
	}
	p.rules = append(p.rules, rule)
	seen := map[string]bool{}
	for _, param := range h.params {
		if seen[param.text] {
			p.Errorf(param.Span, "duplicate parameter %s", Excerpt(param.text))
		}
		seen[param.text] = true
		rule.Params = append(rule.Params, param.text)
	}
	if h.display.kind == tokenLiteral {
		rule.Display = p.plainText(h.display)
		rule.Muted = rule.Display == ""
	}
	return rule
}

func isHidden(name string) bool { return strings.HasPrefix(name, "_") }

// skipRule moves from an error in the rule at start to the next rule. What it
// passes may be program code, in which name = … starts no rule.
func (p *parser) skipRule(start int) {
	for braces := 0; p.tok.kind != tokenEnd; p.next() {
		if p.atDirective() && p.tok.Start > start {
			return
		}
		if h, ok := p.peekHead(); ok && p.tok.Start > start {
			unindented := p.tok.firstOnLine && strings.IndexByte("\r\n", p.src[p.tok.Start-1]) >= 0
			afterRule := p.tok.firstOnLine || p.src[p.prevEnd-1] == ';'
			if h.arrow.text == "<-" || h.arrow.text == "←" || unindented || afterRule && braces == 0 {
				return
			}
		}
		if p.at("{") {
			braces++
		} else if p.at("}") && braces > 0 {
			braces--
		}
	}
}

var stackOperators = map[string]Op{"PEEK": OpPeek, "POP": OpPop, "DROP": OpDrop}

// IsNamedForm reports whether a name is an operator when "(" comes straight after it.
func IsNamedForm(name string) bool {
	_, ok := namedForms[name]
	return ok
}

// StackOperator returns the name of PEEK, POP or DROP, and "" for any other operation.
func StackOperator(op Op) string {
	for name, named := range stackOperators {
		if named == op {
			return name
		}
	}
	return ""
}

// resolveStackOperators turns calls of PEEK, POP and DROP into operators, unless
// a rule or a parameter has the name.
func resolveStackOperators(rules []*Rule) {
	isRule := map[string]bool{}
	for _, rule := range rules {
		isRule[rule.Name] = true
	}
	for _, rule := range rules {
		isParam := map[string]bool{}
		for _, param := range rule.Params {
			isParam[param] = true
		}
		var resolve func(e *Expr)
		resolve = func(e *Expr) {
			op, ok := stackOperators[e.Name]
			if ok && e.Op == OpCall && len(e.Sub) == 0 && !isRule[e.Name] && !isParam[e.Name] {
				e.Op, e.Name = op, ""
			}
			for _, sub := range e.Sub {
				resolve(sub)
			}
		}
		resolve(rule.Body)
	}
}
