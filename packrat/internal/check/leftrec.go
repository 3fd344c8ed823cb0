package check

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A leftCall is a call that can be reached with nothing consumed.
type leftCall struct {
	caller *syntax.Rule
	call   *syntax.Expr
	change string // how the state may have changed on the way, if it may
}

const (
	afterWrite    = "after a write that consumed nothing"
	insideFlag    = "while a bool is switched"
	insideIsolate = "inside isolate( )"
	insideEach    = "inside each( )"
)

// A leftFinder collects left calls, erring towards too many.
type leftFinder struct {
	empty  facts
	writes func(*syntax.Expr) bool // whether one can change the state and consume nothing
	rule   *syntax.Rule
	calls  []leftCall
	edges  [][]int // by rule
}

func findLeftCalls(rules []*syntax.Rule, empty facts, writes func(*syntax.Expr) bool) ([]leftCall, [][]int) {
	f := &leftFinder{empty: empty, writes: writes, edges: make([][]int, len(rules))}
	for _, f.rule = range rules {
		f.visit(f.rule.Body, "")
	}
	return f.calls, f.edges
}

func (f *leftFinder) visit(e *syntax.Expr, change string) {
	switch e.Op {
	case syntax.OpCall:
		f.calls = append(f.calls, leftCall{f.rule, e, change})
		f.edges[f.rule.ID] = append(f.edges[f.rule.ID], e.Rule.ID)
	case syntax.OpFlag:
		change = insideFlag
	case syntax.OpIsolate:
		change = insideIsolate
	case syntax.OpLocal:
		if e.On {
			change = insideIsolate
		}
	case syntax.OpEach:
		change = insideEach
	case syntax.OpRepeat, syntax.OpCounted:
		if (e.Op == syntax.OpCounted || e.Max > 1 || e.Max == syntax.Unbounded) && f.writes(e.Sub[0]) {
			change = afterWrite // of the iteration before
		}
	}
	for _, sub := range e.Sub {
		f.visit(sub, change)
		if e.Op == syntax.OpSequence {
			if !f.empty.holds(sub) {
				return
			}
			if f.writes(sub) {
				change = afterWrite
			}
		}
	}
}

// emptyWrites finds the kinds of state that an expression can leave changed
// when it has consumed nothing.
func (f *flow) emptyWrites(empty facts) facts {
	own := func(e *syntax.Expr) uint8 {
		switch e.Op {
		case syntax.OpAhead:
			return uint8(syntax.AllKinds)
		case syntax.OpBind, syntax.OpAppend, syntax.OpAdd, syntax.OpRemove, syntax.OpPush, syntax.OpDrop:
			return when(empty.holds(e), uint8(e.Variable().Kind))
		}
		return 0
	}
	return f.solve(own, func(user int, kinds uint8) uint8 {
		e := f.exprs[user]
		switch e.Op {
		case syntax.OpAnd, syntax.OpNot, syntax.OpIsolate:
			return 0
		case syntax.OpScope:
			return kinds &^ uint8(e.Kinds)
		}
		return when(empty.holds(e), kinds)
	})
}

// checkLeftRecursion refuses a cycle along which the state changes, since a
// seed grows from one state.
func (c *checker) checkLeftRecursion(f *flow, empty facts) {
	calls, edges := findLeftCalls(f.rules, empty, f.emptyWrites(empty).holds)
	cycle := graph.Cycles(edges)
	reported := map[syntax.Span]bool{}
	for _, left := range calls {
		from, to := left.caller.ID, left.call.Rule.ID
		if left.change == "" || cycle[from] == 0 || cycle[from] != cycle[to] || reported[left.call.Span] {
			continue
		}
		reported[left.call.Span] = true
		chain := ""
		if len(reported) <= explained {
			chain = " (" + describeChain(f.rules, append([]int{from}, shortestPath(edges, to, from)...)) + ")"
		}
		c.errorf(left.call.Span, "left recursion through a state change%s: %s is called %s", chain, Brief(left.call.Rule.Title), left.change)
	}
}

// markCycles sets Rule.Cycle.
func markCycles(f *flow) {
	_, edges := findLeftCalls(f.rules, f.nullable(readsMayBeEmpty), func(*syntax.Expr) bool { return false })
	for id, cycle := range graph.Cycles(edges) {
		f.rules[id].Cycle = cycle
	}
}

// shortestPath returns the vertices on a path that is known to exist, with both ends.
func shortestPath(edges [][]int, from, to int) []int {
	previous := map[int]int{from: from}
	for queue := []int{from}; queue[0] != to; queue = queue[1:] {
		for _, next := range edges[queue[0]] {
			if _, seen := previous[next]; !seen {
				previous[next] = queue[0]
				queue = append(queue, next)
			}
		}
	}
	path := []int{to}
	for v := to; v != from; v = previous[v] {
		path = append(path, previous[v])
	}
	slices.Reverse(path)
	return path
}

func describeChain(rules []*syntax.Rule, ids []int) string {
	const ends = 5 // rules shown at each end of a long chain
	var titles []string
	for _, id := range ids {
		if !rules[id].Helper {
			titles = append(titles, Brief(rules[id].Title))
		}
	}
	if len(titles) > 2*ends+1 {
		titles = slices.Replace(titles, ends, len(titles)-ends, "…")
	}
	return strings.Join(titles, " → ")
}
