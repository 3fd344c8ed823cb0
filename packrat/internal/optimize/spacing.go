package optimize

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// hoistSpacing skips white space once, and not before each of the things that
// may follow it. The byte after it then decides between them.
//
//	(w x)* w   ⇒   w (x w)*
//	(w x)? w   ⇒   w (x w)?
//	w x? w     ⇒   w (x w)?   if w is a repetition
//
// It is safe for any w that cannot fail. When x fails, the first two forms undo
// w only to match it again in the same state. In the third, a repetition that
// has just ended matches nothing more.
func (g *Grammar) hoistSpacing(e *syntax.Expr) *syntax.Expr {
	if e.Op != syntax.OpSequence {
		return e
	}
	var out []*syntax.Expr
	for _, part := range e.Sub {
		out = g.appendSpacing(out, part)
	}
	if slices.Equal(out, e.Sub) {
		return e
	}
	return sequence(out...)
}

// appendSpacing appends w to parts, as far to the left as it can go.
func (g *Grammar) appendSpacing(parts []*syntax.Expr, w *syntax.Expr) []*syntax.Expr {
	last := len(parts) - 1
	if last < 0 || g.Facts.Of(w).Sure != analysis.Anything || Size(w) > smallRule {
		return append(parts, w)
	}
	repeat := parts[last]
	if g.isLoop(w) && syntax.Equal(repeat, w) {
		return parts
	}
	if !IsStar(repeat) && !isOption(repeat) {
		return append(parts, w)
	}
	thenSpacing := func(x []*syntax.Expr) *syntax.Expr {
		return with(repeat, sequence(g.appendSpacing(slices.Clone(x), w)...))
	}
	switch body := partsOf(repeat.Sub[0]); {
	case len(body) > 1 && syntax.Equal(body[0], w) && g.Facts.Of(sequence(body[1:]...)).Empty.None():
		return append(g.appendSpacing(parts[:last], w), thenSpacing(body[1:]))
	case isOption(repeat) && g.isLoop(w) && last > 0 && syntax.Equal(parts[last-1], w):
		return append(parts[:last], thenSpacing(body))
	}
	return append(parts, w)
}

// isLoop reports whether e is x*, or calls a rule that is.
func (g *Grammar) isLoop(e *syntax.Expr) bool {
	return IsStar(e) || e.Op == syntax.OpCall && g.Cycles[e.Rule.ID] == 0 && IsStar(g.Bodies[e.Rule.ID])
}
