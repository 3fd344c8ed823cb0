package pest

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

type lowerer struct {
	report    *syntax.Report
	written   map[string]*rule
	recursive map[*rule]bool
	drains    map[*syntax.Expr]bool
	growing   map[*rule]bool // the left-recursive rules, if the grammar has tags
	untagged  bool           // tags are to be ignored
	spacing   []*rule        // WHITESPACE and COMMENT, in that order, as far as they are defined

	variants []variant // in the order in which they were first needed
	needed   map[variant]bool
	current  variant
	helpers  []*syntax.Rule
	newline  *syntax.Rule // the helper for NEWLINE, once it is needed
	faulty   map[*syntax.Expr]bool
}

func newLowerer(written []*rule, report *syntax.Report) *lowerer {
	l := &lowerer{
		report:    report,
		written:   map[string]*rule{},
		recursive: map[*rule]bool{},
		needed:    map[variant]bool{},
		faulty:    map[*syntax.Expr]bool{},
	}
	for _, r := range slices.Backward(written) { // package check reports duplicates
		l.written[r.name.text] = r
	}
	calls := callGraph(written)
	for i, cycle := range graph.Cycles(calls) {
		l.recursive[written[i]] = cycle != 0
	}
	var calleesFirst []*rule
	for _, i := range slices.Concat(graph.Components(calls)...) {
		calleesFirst = append(calleesFirst, written[i])
	}
	l.drains = findDrains(calleesFirst)
	return l
}

// lower returns the rules that the written ones stand for.
func lower(written []*rule, report *syntax.Report) []*syntax.Rule {
	l := newLowerer(written, report)
	l.growing = findGrowing(written)
	return l.rules(written)
}

func (l *lowerer) rules(written []*rule) []*syntax.Rule {
	// The first rule is the default start, and many grammars open with WHITESPACE.
	for _, spacing := range []bool{false, true} {
		for _, r := range written {
			if r.isSpacing() == spacing {
				l.need(r.calledIn(nonAtomic))
			}
		}
	}
	l.defineSkip()
	var rules []*syntax.Rule
	for i := 0; i < len(l.variants); i++ {
		rules = append(rules, l.rule(l.variants[i]))
	}
	return append(rules, l.helpers...)
}

// callGraph returns, for each rule, the indices of those that it calls.
func callGraph(rules []*rule) [][]int {
	index := map[string]int{}
	for i, r := range rules {
		index[r.name.text] = i
	}
	edges := make([][]int, len(rules))
	for i, r := range rules {
		syntax.Walk(r.body, func(e *syntax.Expr) {
			if callee, ok := index[e.Name]; ok {
				edges[i] = append(edges[i], callee)
			}
		})
	}
	return edges
}

// need returns the name of v, and sees to it that v is lowered.
func (l *lowerer) need(v variant) string {
	if !l.needed[v] {
		l.needed[v] = true
		l.variants = append(l.variants, v)
	}
	return v.name()
}

func (l *lowerer) rule(v variant) *syntax.Rule {
	l.current = v
	name := v.rule.name
	out := &syntax.Rule{Name: v.name(), Title: name.text, Span: name.Span, Hidden: v.hidden, Derived: v.derived()}
	// An atomic rule calls itself as its hidden twin. If that is left recursion,
	// the twin takes all there is, so it has to be the whole of the match.
	if l.growing[v.rule] && !v.hidden {
		out.Body = l.at(v.rule.body.Span).call(l.need(v.bared()))
	} else if twin := v.rule.calledIn(atomic); l.recursive[v.rule] && v.inside == atomic && twin != v {
		out.Body = l.at(v.rule.body.Span).call(l.need(twin))
	} else {
		out.Body = l.expr(v.rule.body, v.inside)
	}
	return out
}

func (l *lowerer) expr(e *syntax.Expr, m mode) *syntax.Expr {
	if m == compound && len(l.spacing) == 0 {
		m = nonAtomic // which is then the same, and needs no more variants
	}
	b := l.at(e.Span)
	if e.Op == syntax.OpCall {
		if callee := l.written[e.Name]; callee != nil {
			return l.call(e, callee.calledIn(m))
		}
		return l.builtin(e, m)
	}
	var sub []*syntax.Expr
	for _, operand := range e.Sub {
		sub = append(sub, l.expr(operand, m))
	}
	switch skips := m == nonAtomic && len(l.spacing) > 0; {
	case skips && e.Op == syntax.OpSequence && e.Text != unspaced:
		return b.spacedSequence(sub)
	case e.Op == syntax.OpRepeat:
		return l.repeat(e, sub[0], skips)
	}
	return b.node(*e, sub...)
}

// repeat lowers the repetition e, whose operand is already lowered.
func (l *lowerer) repeat(e, operand *syntax.Expr, skips bool) *syntax.Expr {
	b := l.at(e.Span)
	star := b.star
	if l.drains[e] {
		star = l.drain
	}
	switch {
	case skips && e.Max != 1:
		return b.spacedRepeat(l.fitToCopy(operand), e.Min, e.Max, star)
	case !l.drains[e]:
		return b.node(*e, operand)
	case e.Min == 0:
		return star(operand)
	}
	operand = l.fitToCopy(operand)
	return b.sequence(b.repeat(operand, e.Min, e.Min), star(b.clone(operand)))
}

func (l *lowerer) at(span syntax.Span) builder { return builder{l.report, span} }

// errorOnce reports a fault in a written expression, however many variants have it.
func (l *lowerer) errorOnce(e *syntax.Expr, format string, args ...any) {
	if !l.faulty[e] {
		l.faulty[e] = true
		l.report.Errorf(e.Span, format, args...)
	}
}
