package pest

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// regroup flattens the sequences in e, and makes the one rewrite of pest's
// optimiser that changes what matches. At the end of a sequence,
//
//	(a ~ b)* ~ a   becomes   a ~ (b ~ a)*
//
// which can stop before a last b, and puts white space in other places.
// Grammars are tested against pest, so they rely on that.
func (r *rule) regroup(e *syntax.Expr) {
	if e.Op == syntax.OpSequence {
		e.Sub = syntax.AppendItems(nil, e)
	}
	for _, sub := range e.Sub {
		r.regroup(sub)
	}
	items := r.itemsInPest(e)
	if len(items) < 2 {
		return
	}
	before, loop, last := items[:len(items)-2], items[len(items)-2], items[len(items)-1]
	if loop.Op != syntax.OpRepeat || loop.Min != 0 || loop.Max != syntax.Unbounded {
		return
	}
	round := loop.Sub[0]
	if parts := r.itemsInPest(round); len(parts) >= 2 && syntax.Equal(untagged(parts[0]), untagged(last)) {
		first := round.Sub[0]
		if !syntax.Equal(parts[0], last) {
			first = taggedByPlace(round, last)
			last = first
		}
		e.Sub = append(before, first, loop)
		round.Sub = append(round.Sub[1:], last)
	}
}

// itemsInPest returns the items of e, if it is a sequence, as that rewrite sees
// them. In an atomic rule, pest has by then joined the strings at its end.
func (r *rule) itemsInPest(e *syntax.Expr) []*syntax.Expr {
	if e.Op != syntax.OpSequence {
		return nil
	}
	last := *e.Sub[len(e.Sub)-1]
	if r.modifier != "@" || last.Op != syntax.OpLiteral {
		return e.Sub
	}
	first := len(e.Sub) - 1
	for first > 0 && e.Sub[first-1].Op == syntax.OpLiteral && e.Sub[first-1].Fold == last.Fold {
		first--
	}
	var text strings.Builder
	for _, literal := range e.Sub[first:] {
		text.WriteString(literal.Text)
	}
	last.Text, last.Span.Start = text.String(), e.Sub[first].Span.Start
	return append(slices.Clip(e.Sub[:first]), &last)
}
