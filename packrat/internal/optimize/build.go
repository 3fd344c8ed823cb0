package optimize

import (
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
	if e.Op == op && e.Message == "" {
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

func plus(e *syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Op: syntax.OpRepeat, Sub: []*syntax.Expr{e}, Min: 1, Max: syntax.Unbounded}
}

func option(e *syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Op: syntax.OpRepeat, Sub: []*syntax.Expr{e}, Max: 1}
}

func isLabel(e *syntax.Expr) bool { return e.Op == syntax.OpLabel }

// IsStar reports whether e is x*.
func IsStar(e *syntax.Expr) bool {
	return e.Op == syntax.OpRepeat && e.Min == 0 && e.Max == syntax.Unbounded
}

func isOption(e *syntax.Expr) bool { return e.Op == syntax.OpRepeat && e.Min == 0 && e.Max == 1 }

func not(e *syntax.Expr) *syntax.Expr { return &syntax.Expr{Op: syntax.OpNot, Sub: []*syntax.Expr{e}} }

func class(set charset.Set) *syntax.Expr { return &syntax.Expr{Op: syntax.OpClass, Class: set} }

// Size returns the number of expressions in e.
func Size(e *syntax.Expr) int {
	size := 1
	for _, sub := range e.Sub {
		size += Size(sub)
	}
	return size
}
