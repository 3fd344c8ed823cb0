package optimize

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A group is a label with no name. It makes no node, but shows where the wraps within
// it begin. The machine closes it by looking at its last node alone, so if there are
// wraps that must be one.
func isGroup(e *syntax.Expr) bool { return e.Op == syntax.OpLabel && e.Name == "" }

func wrap(name string) *syntax.Expr { return &syntax.Expr{Op: syntax.OpWrap, Name: name} }

// A yield is the ways in which an expression may leave the list of nodes. It leaves
// out the wraps that belong to a label within the expression.
type yield uint8

const (
	noNodes    yield = 1 << iota
	plainNodes       // some, but no wrap
	wrapLast
	wrapThenNodes

	wraps = wrapLast | wrapThenNodes
)

func (y yield) then(next yield) (out yield) {
	if next&noNodes != 0 {
		out = y
	}
	if next&plainNodes != 0 && y&^wraps != 0 {
		out |= plainNodes
	}
	if next&plainNodes != 0 && y&wraps != 0 {
		out |= wrapThenNodes
	}
	return out | next&wraps
}

func (g *Grammar) yieldOf(e *syntax.Expr) (y yield) {
	switch e.Op {
	case syntax.OpWrap:
		return wrapLast
	case syntax.OpCall:
		return g.yields[e.Rule.ID]
	case syntax.OpAnd, syntax.OpNot, syntax.OpAhead:
		return noNodes
	case syntax.OpLabel:
		if isGroup(e) {
			return noNodes | plainNodes
		}
		return plainNodes
	case syntax.OpChoice:
		for _, alternative := range e.Sub {
			y |= g.yieldOf(alternative)
		}
		return y
	}
	y = noNodes
	for _, part := range e.Sub {
		y = y.then(g.yieldOf(part))
	}
	if e.Op == syntax.OpSequence || isPlus(e) && y&wraps == 0 {
		return y
	}
	if isOption(e) {
		return y | noNodes
	}
	if y |= y.then(y); !isPlus(e) {
		y |= noNodes
	}
	return y
}

// findYields finds the rules that make no node, such as white space.
func (g *Grammar) findYields() {
	g.yields = slices.Repeat([]yield{noNodes}, len(g.Bodies))
	callers := make([][]int, len(g.Bodies))
	var makers []int
	for id, body := range g.Bodies {
		if body == nil {
			continue
		}
		visitOutsidePredicates(body, func(e *syntax.Expr) {
			switch e.Op {
			case syntax.OpCall:
				callers[e.Rule.ID] = append(callers[e.Rule.ID], id)
			case syntax.OpLabel:
				makers = append(makers, id)
			}
		})
	}
	for i := 0; i < len(makers); i++ {
		if id := makers[i]; g.yields[id] == noNodes {
			g.yields[id], makers = noNodes|plainNodes, append(makers, callers[id]...)
		}
	}
}

func visitOutsidePredicates(e *syntax.Expr, visit func(*syntax.Expr)) {
	if visit(e); isNotPredicate(e) {
		for _, sub := range e.Sub {
			visitOutsidePredicates(sub, visit)
		}
	}
}

// grouped returns e with its wraps enclosed, or nil if a group cannot do that.
func (g *Grammar) grouped(e *syntax.Expr) *syntax.Expr {
	switch y := g.yieldOf(e); {
	case y&wrapThenNodes != 0:
		return nil
	case y&wrapLast != 0:
		return label("", e)
	}
	return e
}

// mergeGroups lets a label serve for the groups that it begins with.
//
//	A:(:(a x wrap(B)) y)   ⇒   A:(a x wrap(B) y)
//
// It is safe because they begin at the same place, with the same nodes before them.
func (g *Grammar) mergeGroups(e *syntax.Expr) *syntax.Expr {
	if e.Op != syntax.OpLabel {
		return e
	}
	return g.relabel(e, withoutLeadingGroups(e.Sub[0]))
}

// relabel returns the label e around another body. If that is more than a group can
// enclose, it returns e.
func (g *Grammar) relabel(e, body *syntax.Expr) *syntax.Expr {
	if body == e.Sub[0] || isGroup(e) && g.yieldOf(body)&wrapThenNodes != 0 {
		return e
	}
	return with(e, body)
}

func withoutLeadingGroups(e *syntax.Expr) *syntax.Expr {
	switch {
	case isGroup(e):
		return e.Sub[0]
	case e.Op == syntax.OpChoice:
		return mapOperands(e, withoutLeadingGroups)
	case e.Op == syntax.OpSequence && len(e.Sub) > 0:
		return withFirst(e, withoutLeadingGroups(e.Sub[0]))
	}
	return e
}

// withFirst returns a sequence with another first part.
func withFirst(e, first *syntax.Expr) *syntax.Expr {
	if first == e.Sub[0] {
		return e
	}
	return followedBy(first, e.Sub[1:]...)
}
