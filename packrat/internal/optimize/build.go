package optimize

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// with returns a copy of e that has other operands.
func with(e *syntax.Expr, operands ...*syntax.Expr) *syntax.Expr {
	out := *e
	out.Sub = operands
	return &out
}

func sequence(parts ...*syntax.Expr) *syntax.Expr { return list(syntax.OpSequence, parts) }

func choice(alternatives ...*syntax.Expr) *syntax.Expr { return list(syntax.OpChoice, alternatives) }

// list builds a sequence or a choice that has none of its own kind within it.
func list(op syntax.Op, operands []*syntax.Expr) *syntax.Expr {
	var flat []*syntax.Expr
	for _, e := range operands {
		flat = append(flat, operandsOf(op, e)...)
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return &syntax.Expr{Op: op, Sub: flat}
}

// operandsOf sees any expression as a sequence, or as a choice.
func operandsOf(op syntax.Op, e *syntax.Expr) []*syntax.Expr {
	if e.Op == op {
		return e.Sub
	}
	return []*syntax.Expr{e}
}

// Alternatives sees any expression as a choice.
func Alternatives(e *syntax.Expr) []*syntax.Expr { return operandsOf(syntax.OpChoice, e) }

func partsOf(e *syntax.Expr) []*syntax.Expr { return operandsOf(syntax.OpSequence, e) }

func star(e *syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Op: syntax.OpRepeat, Sub: []*syntax.Expr{e}, Max: syntax.Unbounded}
}

// IsStar reports whether e is x*.
func IsStar(e *syntax.Expr) bool {
	return e.Op == syntax.OpRepeat && e.Min == 0 && e.Max == syntax.Unbounded
}

func isOption(e *syntax.Expr) bool { return e.Op == syntax.OpRepeat && e.Min == 0 && e.Max == 1 }

func not(e *syntax.Expr) *syntax.Expr { return &syntax.Expr{Op: syntax.OpNot, Sub: []*syntax.Expr{e}} }

func class(set charset.Set) *syntax.Expr { return &syntax.Expr{Op: syntax.OpClass, Class: set} }

// equal reports whether two expressions are the same but for their place.
func equal(a, b *syntax.Expr) bool {
	return a == b || a.Op == b.Op && a.Name == b.Name && a.Rule == b.Rule && a.Fold == b.Fold &&
		a.Min == b.Min && a.Max == b.Max && a.On == b.On && a.Kinds == b.Kinds &&
		(a.Text == b.Text || a.Op == syntax.OpClass) && slices.Equal(a.Class, b.Class) &&
		slices.EqualFunc(a.Transforms, b.Transforms, sameTransform) && slices.EqualFunc(a.Sub, b.Sub, equal)
}

func sameTransform(a, b syntax.Transform) bool {
	return a.Name == b.Name && slices.Equal(a.Args, b.Args)
}

// Size returns the number of expressions in e.
func Size(e *syntax.Expr) int {
	size := 1
	for _, sub := range e.Sub {
		size += Size(sub)
	}
	return size
}
