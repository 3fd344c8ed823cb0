package syntax

import "slices"

// Walk visits e and the expressions within it, parents first.
func Walk(e *Expr, visit func(*Expr)) {
	visit(e)
	for _, sub := range e.Sub {
		Walk(sub, visit)
	}
}

// AppendItems appends the parts of a sequence, however it is bracketed.
func AppendItems(items []*Expr, e *Expr) []*Expr {
	if e.Op != OpSequence {
		return append(items, e)
	}
	for _, sub := range e.Sub {
		items = AppendItems(items, sub)
	}
	return items
}

// Equal reports whether two expressions are the same but for their place.
func Equal(a, b *Expr) bool {
	return a == b || a.Op == b.Op && a.Name == b.Name && a.Rule == b.Rule && a.Fold == b.Fold &&
		a.Min == b.Min && a.Max == b.Max && a.On == b.On && a.Kinds == b.Kinds && a.Message == b.Message &&
		(a.Text == b.Text || a.Op == OpClass) && slices.Equal(a.Class, b.Class) &&
		slices.EqualFunc(a.Transforms, b.Transforms, sameTransform) && slices.EqualFunc(a.Sub, b.Sub, Equal)
}

func sameTransform(a, b Transform) bool {
	return a.Name == b.Name && slices.Equal(a.Args, b.Args)
}
