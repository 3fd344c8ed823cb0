package optimize

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// climb makes each level of a ladder of operators begin with the operand itself, and not
// with the level below. What the levels do after their operands become shared rules.
//
//	Sum     <- Product ('+' Product)*   ⇒   Sum <- Atom Times? wrap(Product) Plus?
//	Product <- Atom ('*' Atom)*
//
// The compiler then makes one test of all the options, so an operand with no operator after
// it costs the same under any number of levels. It is safe because it only inlines calls.
func (g *Grammar) climb() {
	c := &climber{Grammar: g, above: g.findLadders()}
	hasBelow := make([]bool, len(c.above))
	for _, id := range c.above {
		if id != noLevel {
			hasBelow[id] = true
		}
	}
	for id, above := range c.above {
		if above != noLevel && !hasBelow[id] {
			c.ascend(id)
		}
	}
	g.prune()
}

const (
	noLevel     = -1
	maxLevels   = 24
	maxClimbed  = 300 // levels, in all
	maxPrefixes = 3   // alternatives, such as those of unary operators, before a level's operand
	maxUnshared = 4   // the size of what is copied from level to level
)

type climber struct {
	*Grammar
	above   []int // by rule, the level that it is written into
	climbed int
}

// findLadders chooses for each level, of those that begin with it, the one with the most above.
func (g *Grammar) findLadders() (above []int) {
	calls := make([][]int, len(g.Bodies))
	for id, body := range g.Bodies {
		if body != nil {
			calls[id] = analysis.Callees(body)
		}
	}
	// Operands hold expressions again, so all the levels can reach each other.
	cycles := graph.Cycles(calls)
	above = slices.Repeat([]int{noLevel}, len(g.Bodies))
	heights := make([]int, len(g.Bodies))
	for top, cycle := range cycles {
		for id, height := top, 1; cycle != 0 && g.mayUnfold(id) && height < maxLevels; height++ {
			operand, _ := g.operandOf(g.Bodies[id])
			if operand.Op != syntax.OpCall || cycles[operand.Rule.ID] != cycle || !g.mayUnfold(operand.Rule.ID) {
				break
			}
			if below := operand.Rule.ID; height > heights[below] {
				above[below], heights[below] = id, height
			}
			id = operand.Rule.ID
		}
	}
	return above
}

// operandOf sees e as a level. It returns what that begins with, unless it has a prefix,
// and whether anything follows.
func (g *Grammar) operandOf(e *syntax.Expr) (operand *syntax.Expr, hasTail bool) {
	for i := g.operandIndex(e); i >= 0; i = g.operandIndex(e) {
		e, hasTail = e.Sub[i], hasTail || e.Op == syntax.OpSequence
	}
	return e, hasTail
}

func (g *Grammar) operandIndex(e *syntax.Expr) int {
	switch {
	case isLabel(e), e.Op == syntax.OpSequence && len(e.Sub) > 0 && !slices.ContainsFunc(e.Sub[1:], g.mayFail):
		return 0
	case e.Op == syntax.OpChoice && len(e.Sub) <= maxPrefixes+1:
		return len(e.Sub) - 1
	}
	return -1
}

func (g *Grammar) mayFail(e *syntax.Expr) bool { return g.Facts.Of(e).Sure != analysis.Anything }

// ascend writes each level into the next, from the first that has operators after its operand.
func (c *climber) ascend(id int) {
	var lower *syntax.Expr
	for height := 0; id != noLevel && c.climbed < maxClimbed; id, height = c.above[id], height+1 {
		_, hasTail := c.operandOf(c.Bodies[id])
		if lower == nil && !hasTail {
			continue
		}
		c.climbed++
		c.Bodies[id] = c.level(c.Bodies[id], lower, c.Rules[id], c.above[id] != noLevel)
		if lower = c.Bodies[id]; height%maxLevels == maxLevels-1 {
			lower = nil
		}
	}
}

// level returns e with lower for its operand. If e is to be copied, most of it is shared.
func (c *climber) level(e, lower *syntax.Expr, owner *syntax.Rule, copied bool) *syntax.Expr {
	at := c.operandIndex(e)
	switch {
	case at < 0 && lower != nil:
		return lower
	case at < 0 && copied:
		return c.shared(e, owner)
	case at < 0:
		return e
	}
	operands := slices.Clone(e.Sub)
	for i, sub := range operands {
		if i == at {
			operands[i] = c.level(sub, lower, owner, copied)
		} else if copied {
			operands[i] = c.shared(sub, owner)
		}
	}
	if !isLabel(e) {
		return list(e.Op, operands)
	}
	e = with(e, operands...)
	return c.relabel(e, withWraps(operands[0], lower))
}

// withWraps turns the label of the lower level, with which e begins, into a wrap.
func withWraps(e, lower *syntax.Expr) *syntax.Expr {
	switch {
	case isGroup(e):
		return e.Sub[0]
	case isLabel(e) && lower != nil && e.Sub[0].Op != syntax.OpClass:
		return sequence(e.Sub[0], wrap(e.Name))
	case e.Op == syntax.OpSequence && len(e.Sub) > 0:
		return withFirst(e, withWraps(e.Sub[0], lower))
	case e.Op == syntax.OpChoice && len(e.Sub) > 0:
		last := len(e.Sub) - 1
		return choice(choice(e.Sub[:last]...), withWraps(e.Sub[last], lower))
	}
	return e
}

// shared returns e with the bulk of it in new rules, and the decision to call them outside.
func (c *climber) shared(e *syntax.Expr, owner *syntax.Rule) *syntax.Expr {
	switch {
	case Size(e) <= maxUnshared:
		return e
	case isOption(e):
		return option(c.outline(e.Sub[0], owner))
	case IsStar(e) && c.Facts.Of(e.Sub[0]).Empty.None():
		return option(c.outline(plus(e.Sub[0]), owner))
	case e.Op == syntax.OpChoice && !c.mayFail(e):
		last := len(e.Sub) - 1
		return choice(c.shared(choice(e.Sub[:last]...), owner), c.shared(e.Sub[last], owner))
	}
	return c.outline(e, owner)
}

// outline returns a call of a new rule, which goes by its owner's name.
func (g *Grammar) outline(body *syntax.Expr, owner *syntax.Rule) *syntax.Expr {
	rule := *owner
	rule.ID = len(g.Bodies)
	g.Rules, g.Bodies, g.Cycles = append(g.Rules, &rule), append(g.Bodies, body), append(g.Cycles, 0)
	g.yields = append(g.yields, g.yieldOf(body))
	g.Facts.AddRule(body)
	return &syntax.Expr{Op: syntax.OpCall, Rule: &rule}
}
