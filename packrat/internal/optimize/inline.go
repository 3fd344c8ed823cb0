package optimize

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// The sizes, in expressions, up to which a rule is inlined.
const (
	tinyRule       = 10
	smallRule      = 48
	smallGrowth    = 600 // that the copies of a small rule may add up to
	ruleCalledOnce = 2000
	maxGrowth      = 100_000 // of the whole grammar
)

// inline writes a rule's body in place of its calls, if it is small or has only one.
//
// It is safe because a call does nothing but match the body, unless the rule is
// left-recursive. An inlined rule is not memoized, but every cycle of calls
// keeps one that is, and so does every loop. The work between them is bounded
// by the size of the code.
func (g *Grammar) inline() {
	order, recursive := g.reach()
	calls := g.callCounts()
	inlined := make([]bool, len(g.Bodies))
	growth := 0
	expand := func(e *syntax.Expr) *syntax.Expr {
		if e.Op == syntax.OpCall && inlined[e.Rule.ID] {
			return g.Bodies[e.Rule.ID]
		}
		return e
	}
	for _, id := range order {
		g.Bodies[id] = bottomUp(g.Bodies[id], expand, simplify, g.idioms)
		size := Size(g.Bodies[id])
		added := size * (calls[id] - 1)
		worthIt := size <= tinyRule || size <= smallRule && added <= smallGrowth || calls[id] == 1 && size <= ruleCalledOnce
		// The compiler does better with a call of white space that has comments.
		isGap := calls[id] > 2 && IsStar(g.Bodies[id]) && g.Bodies[id].Sub[0].Op != syntax.OpClass
		isShared := calls[id] > 1 && id >= g.written
		if worthIt && !isGap && !isShared && !recursive[id] && g.mayUnfold(id) && added <= maxGrowth-growth {
			inlined[id] = true
			growth += added
		}
	}
	g.prune()
}

// mayUnfold reports whether a rule's body may be written in place of a call.
func (g *Grammar) mayUnfold(id int) bool { return g.Cycles[id] == 0 }
