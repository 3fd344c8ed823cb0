package kept

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A survey is what Mark knows of each rule, by its ID.
type survey struct {
	facts *analysis.Analysis
	cycle []int // of calls of any kind, or 0
	// rank is lower for a rule that another may call at its start, and where it can be,
	// for one that it calls at all.
	rank       []int
	repeated   []bool // a parse may call it in a loop, or within itself
	structured []bool // it may make a node, or recurse
	operand    []int  // the next rule, if it has the shape "A (op A)*", or else -1
	level      []bool // it is the operand of such a rule
}

// calls sorts the calls of one rule.
type calls struct{ all, left, looped []int }

func newSurvey(g *syntax.Grammar, start *syntax.Rule) *survey {
	n := len(g.Rules)
	s := &survey{facts: analysis.New(g), repeated: make([]bool, n), structured: make([]bool, n)}
	made, all := make([]calls, n), make([][]int, n)
	for id, r := range g.Rules {
		s.sortCalls(r.Body, true, false, &made[id])
		all[id] = made[id].all
	}
	s.cycle = graph.Cycles(all)
	var order []int // callees first
	for _, group := range graph.Components(all) {
		slices.Reverse(group)
		for _, id := range group {
			r := g.Rules[id]
			s.structured[id] = s.cycle[id] != 0 || !r.Hidden || s.hasStructure(r.Body)
		}
		order = append(order, group...)
	}
	s.rankBy(order, made)
	s.findRepeated(order, made, start)
	s.findLevels(g, made)
	return s
}

func (s *survey) sortCalls(e *syntax.Expr, left, looped bool, into *calls) {
	if e.Op == syntax.OpCall {
		if into.all = append(into.all, e.Rule.ID); looped {
			into.looped = append(into.looped, e.Rule.ID)
		}
		if left {
			into.left = append(into.left, e.Rule.ID)
		}
	}
	for _, sub := range e.Sub {
		s.sortCalls(sub, left, looped || isLoop(e), into)
		left = left && (e.Op != syntax.OpSequence || !s.consumes(sub))
	}
}

func (s *survey) hasStructure(e *syntax.Expr) bool {
	switch e.Op {
	case syntax.OpCall:
		return s.structured[e.Rule.ID]
	case syntax.OpNot, syntax.OpAnd:
		return false
	}
	return e.Op == syntax.OpLabel && !strings.HasPrefix(e.Name, "_") || slices.ContainsFunc(e.Sub, s.hasStructure)
}

// rankBy keeps to an order of the rules as far as the calls at their starts allow.
func (s *survey) rankBy(order []int, made []calls) {
	index, left := make([]int, len(order)), make([][]int, len(order))
	for i, id := range order {
		index[id] = i
	}
	for i, id := range order {
		for _, callee := range made[id].left {
			left[i] = append(left[i], index[callee])
		}
	}
	s.rank = make([]int, len(order))
	for rank, group := range graph.Components(left) {
		for _, i := range group {
			s.rank[order[i]] = rank
		}
	}
}

// turnsBack reports whether a call closes a recursion. Each recursion that consumes has
// such a call, somewhere after the start of a rule.
func (s *survey) turnsBack(caller, callee *syntax.Rule) bool {
	return s.cycle[caller.ID] != 0 && s.cycle[caller.ID] == s.cycle[callee.ID] && s.rank[callee.ID] >= s.rank[caller.ID]
}

func (s *survey) findRepeated(order []int, made []calls, start *syntax.Rule) {
	reached := make([]bool, len(order))
	reached[start.ID] = true
	for _, id := range slices.Backward(order) {
		if !reached[id] && s.cycle[id] == 0 {
			continue
		}
		// A rule that only calls itself first is a loop.
		s.repeated[id] = s.repeated[id] || s.cycle[id] != 0 && !s.isOwnLoop(id, made)
		for _, callee := range made[id].all {
			if callee != id {
				reached[callee], s.repeated[callee] = true, s.repeated[callee] || s.repeated[id] || s.cycle[id] != 0
			}
		}
		for _, callee := range made[id].looped {
			s.repeated[callee] = true
		}
	}
}

func (s *survey) isOwnLoop(id int, made []calls) bool {
	return slices.Contains(made[id].left, id) &&
		!slices.ContainsFunc(made[id].all, func(callee int) bool { return callee != id && s.cycle[callee] == s.cycle[id] })
}

// findLevels finds the rules in a ladder of operators.
func (s *survey) findLevels(g *syntax.Grammar, made []calls) {
	s.operand, s.level = make([]int, len(made)), make([]bool, len(made))
	for id, m := range made {
		s.operand[id] = -1
		for _, first := range m.left {
			if first != id && s.cycle[id] != 0 && s.cycle[first] == s.cycle[id] && slices.Contains(m.all[slices.Index(m.all, first)+1:], first) {
				s.operand[id] = first
				break
			}
		}
	}
	for id, operand := range s.operand {
		if operand < 0 || !s.consumes(g.Rules[id].Body) {
			continue
		}
		s.level[operand] = true
		// "_Sum <- Sum / _Product" stands for Sum.
		if body := g.Rules[operand].Body; body.Op == syntax.OpChoice && len(body.Sub) == 2 && body.Sub[0].Op == syntax.OpCall {
			s.level[body.Sub[0].Rule.ID] = true
		} else if body.Op == syntax.OpCall {
			s.level[body.Rule.ID] = true
		}
	}
}

// isOperatorLevel reports whether a rule is a rung of a ladder, other than the top one.
// Every operand passes through all of them, and hardly any of their loops runs long.
func (s *survey) isOperatorLevel(r *syntax.Rule) bool { return s.level[r.ID] && s.operand[r.ID] >= 0 }
