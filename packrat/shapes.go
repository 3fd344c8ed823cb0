package packrat

import "github.com/vpeg/vpeg/packrat/internal/shape"

// Shape describes the nodes of a rule, or of a label in it.
type Shape struct {
	// Name is that of the rule, followed for a label by its own: "Call.args".
	Name string
	// Children are the nodes that can stand directly below, each with how many
	// there can be, as a grammar would say it: "callee", "Type?", "Statement+",
	// "Expr{2}". One of pest's tags is shown as "#left=sum".
	Children []string
}

// Shapes returns the shapes of the labels, and of the rules that make nodes, in
// source order. That of a template covers all its uses.
func (g *Grammar) Shapes() []Shape {
	var shapes []Shape
	for _, w := range shape.Of(g.checked).Written() {
		s := Shape{Name: w.Rule}
		if w.Label {
			s.Name += "." + w.Name
		}
		for _, c := range w.Children() {
			s.Children = append(s.Children, c.Stored+w.Count(func(other shape.Child) bool { return other == c }).String())
		}
		shapes = append(shapes, s)
	}
	return shapes
}
