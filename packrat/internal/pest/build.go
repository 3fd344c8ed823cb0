package pest

import (
	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A builder makes the expressions that stand for one written expression. They
// all have its place in the source.
type builder struct {
	report *syntax.Report
	span   syntax.Span
}

func (b builder) node(e syntax.Expr, sub ...*syntax.Expr) *syntax.Expr {
	e.Span, e.Sub = b.span, sub
	return b.report.New(e)
}

func (b builder) literal(text string) *syntax.Expr {
	return b.node(syntax.Expr{Op: syntax.OpLiteral, Text: text})
}

func (b builder) class(name string, set charset.Set) *syntax.Expr {
	return b.node(syntax.Expr{Op: syntax.OpClass, Text: name, Class: set})
}

func (b builder) anyCharacter() *syntax.Expr { return b.class(syntax.AnyCharacter, charset.Any) }

func (b builder) endOfInput() *syntax.Expr {
	return b.node(syntax.Expr{Op: syntax.OpNot}, b.anyCharacter())
}

func (b builder) call(name string) *syntax.Expr {
	return b.node(syntax.Expr{Op: syntax.OpCall, Name: name})
}

func (b builder) sequence(items ...*syntax.Expr) *syntax.Expr {
	if len(items) == 1 {
		return items[0]
	}
	return b.node(syntax.Expr{Op: syntax.OpSequence}, items...)
}

func (b builder) repeat(e *syntax.Expr, least, most int) *syntax.Expr {
	if least == 1 && most == 1 {
		return e
	}
	return b.node(syntax.Expr{Op: syntax.OpRepeat, Min: least, Max: most}, e)
}

func (b builder) optional(e *syntax.Expr) *syntax.Expr { return b.repeat(e, 0, 1) }

func (b builder) star(e *syntax.Expr) *syntax.Expr { return b.repeat(e, 0, syntax.Unbounded) }

// clone copies e, which keeps its own places. No expression may have two parents.
func (b builder) clone(e *syntax.Expr) *syntax.Expr {
	out := b.report.New(*e)
	out.Sub = nil
	for _, sub := range e.Sub {
		out.Sub = append(out.Sub, b.clone(sub))
	}
	return out
}
