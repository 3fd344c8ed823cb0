package pest

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// A tag costs a node nothing, since it is part of the name that the tree stores.
// A label of that name makes the node, around a bare variant of the rule.

// setTag overrides the tags within e, as pest does.
func setTag(e *syntax.Expr, tag string) {
	syntax.Walk(e, func(e *syntax.Expr) {
		if e.Op == syntax.OpCall {
			e.Text = tag
		}
	})
}

func untagged(e *syntax.Expr) *syntax.Expr {
	out := *e
	if out.Sub = nil; e.Op == syntax.OpCall {
		out.Text = ""
	}
	for _, sub := range e.Sub {
		out.Sub = append(out.Sub, untagged(sub))
	}
	return &out
}

// unspaced is the Text of a sequence that has no white space between its parts.
const unspaced = "unspaced"

// mostCopied bounds the expressions that taggedByPlace copies, as nesting would multiply them.
const mostCopied = 100

// taggedByPlace returns the item of a list (#x = a ~ b)* ~ #y = a that is being regrouped.
// It looks ahead to tell whether it is the last. A very large one goes without its tags.
func taggedByPlace(round, last *syntax.Expr) *syntax.Expr {
	size := 0
	if syntax.Walk(round, func(*syntax.Expr) { size++ }); size > mostCopied {
		return untagged(last)
	}
	node := func(op syntax.Op, sub ...*syntax.Expr) *syntax.Expr {
		return &syntax.Expr{Op: op, Span: last.Span, Sub: sub}
	}
	goesOn := node(syntax.OpAnd, untagged(node(syntax.OpSequence, append(slices.Clone(round.Sub), last)...)))
	earlier := node(syntax.OpSequence, goesOn, round.Sub[0])
	earlier.Text = unspaced
	return node(syntax.OpChoice, earlier, last)
}

func (v variant) bared() variant {
	v.hidden, v.bare = true, true
	return v
}

// call lowers a call of v. A rule that grows has to meet itself, so all calls of
// it go to one variant, whatever their tags.
func (l *lowerer) call(e *syntax.Expr, v variant) *syntax.Expr {
	b, tag := l.at(e.Span), e.Text
	if l.current.tag != "" {
		tag = l.current.tag
	}
	switch grows := l.growing[v.rule]; {
	case l.untagged, v.hidden && grows:
	case v.hidden:
		v.tag = tag
	case tag != "" || grows:
		label := syntax.Expr{Op: syntax.OpLabel, Name: tree.TaggedName(v.rule.name.text, tag)}
		return b.node(label, b.call(l.need(v.bared())))
	}
	return b.call(l.need(v))
}

// findGrowing returns the left-recursive rules of a grammar that has tags.
func findGrowing(written []*rule) map[*rule]bool {
	if !slices.ContainsFunc(written, (*rule).hasTags) {
		return nil
	}
	limits := syntax.DefaultLimits
	l := newLowerer(written, syntax.NewReport("", limits))
	l.untagged = true
	var checked *syntax.Grammar
	l.report.Try(func() { checked, _ = check.Check(&syntax.Grammar{Rules: l.rules(written)}, nil, limits) })
	if checked == nil {
		return l.recursive
	}
	growing := map[*rule]bool{}
	for _, r := range checked.Rules {
		if r.Cycle != 0 {
			growing[l.written[r.Title]] = true
		}
	}
	return growing
}

func (r *rule) hasTags() (found bool) {
	syntax.Walk(r.body, func(e *syntax.Expr) { found = found || e.Op == syntax.OpCall && e.Text != "" })
	return found
}
