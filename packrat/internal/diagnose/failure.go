// Package diagnose collects what failed at the farthest place that a parse
// reached, and puts it into words.
//
// A Failure is an immutable tree of misses, so that joining two costs the same
// however large they are, and a memo entry can hold one. Duplicates go when the
// tree is read, once, at the end.
package diagnose

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// A Miss is an expression that failed, and what it saw of the state. A call
// stands for its rule's display name, and nil for the end of the input.
type Miss struct {
	Expr *syntax.Expr
	Seen
}

// Seen is what a state operation looked at.
type Seen struct {
	Stored   string // the text in the state, if Bound
	Bound    bool
	BoundAt  int32  // the offset of that text in the input, or -1
	Received string // the operand's text, in a test
}

// Failure is the misses at one place. The zero value is no failure.
type Failure struct {
	Pos    int32
	misses *node
}

// NodeBytes is about what each Merge at one place, and each Missed, allocates.
const NodeBytes = 64

type node struct {
	miss        *Miss
	left, right *node
	hides       view // applies to all of the node
	loud        bool // it holds a miss that is neither quiet nor about state
	stateful    bool // it holds a miss about state
}

// A view says how the misses within a node are to be seen.
type view uint8

const (
	hushed    view = 1 << iota // worth a mention only if there is nothing else
	stateOnly                  // a display name stands for all but those about state
)

// Missed returns the failure of one expression.
func Missed(pos int32, miss Miss) Failure {
	n := &node{miss: &miss, stateful: aboutState(miss.Expr)}
	n.loud = !n.stateful
	if e := miss.Expr; n.loud && e != nil && e.Op == syntax.OpNot && !isEnd(e) {
		n.hides, n.loud = hushed, false // as in (!'"' .)*, it mostly guards the loop's end
	}
	return Failure{pos, n}
}

// Outruns reports whether a failure at pos would change nothing.
func (f Failure) Outruns(pos int32) bool { return f.Pos > pos }

// Merge returns the farther of two failures, or both if they are at one place.
func (f Failure) Merge(g Failure) Failure {
	switch {
	case g.misses == nil || f.Pos > g.Pos || f == g:
		return f
	case f.misses == nil || f.Pos < g.Pos:
		return g
	}
	a, b := f.misses, g.misses
	return Failure{f.Pos, &node{left: a, right: b, loud: a.loud || b.loud, stateful: a.stateful || b.stateful}}
}

// Hushed makes f quiet, if it is at the start of an optional iteration.
func (f Failure) Hushed(start int32) Failure {
	if f.misses == nil || f.Pos != start {
		return f
	}
	return Failure{f.Pos, &node{left: f.misses, hides: hushed, stateful: f.misses.stateful}}
}

// Named gives f the display name of the rule that call began at start, if f is there.
func (f Failure) Named(start int32, call *syntax.Expr) Failure {
	if f.misses == nil || f.Pos != start {
		return f
	}
	name := Missed(start, Miss{Expr: call})
	switch {
	case f.misses.stateful:
		return name.Merge(Failure{start, &node{left: f.misses, hides: stateOnly, stateful: true}})
	case !f.misses.loud && f.misses.onlySpacing():
		return name.Hushed(start)
	}
	return name
}

// onlySpacing tells quiet repetitions from quiet predicates. It errs towards no.
func (n *node) onlySpacing() bool {
	for n.right != nil {
		n = n.right
	}
	return n.miss == nil
}

// each visits the misses in the order in which they first happened.
func (f Failure) each(visit func(Miss, view)) {
	type item struct {
		node *node
		view view
	}
	seen := map[item]bool{}
	for todo := []item{{node: f.misses}}; len(todo) > 0; {
		it := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if it.node == nil || seen[it] || it.view&stateOnly != 0 && !it.node.stateful {
			continue
		}
		seen[it] = true
		if it.view |= it.node.hides; it.node.miss != nil {
			visit(*it.node.miss, it.view)
		}
		todo = append(todo, item{it.node.right, it.view}, item{it.node.left, it.view})
	}
}

func aboutState(e *syntax.Expr) bool {
	if e == nil {
		return false
	}
	switch e.Op {
	case syntax.OpLiteral, syntax.OpClass, syntax.OpCall, syntax.OpStart:
		return false
	case syntax.OpAnd, syntax.OpNot:
		op := behindCalls(e.Sub[0]).Op
		return op == syntax.OpExists || op == syntax.OpMatch || op == syntax.OpFlagTest
	}
	return true
}

// behindCalls looks through rules that are just another name for something.
func behindCalls(e *syntax.Expr) *syntax.Expr {
	for depth := 0; depth < 8 && e.Op == syntax.OpCall && e.Rule.Display == ""; depth++ {
		e = e.Rule.Body
	}
	return e
}

func isEnd(not *syntax.Expr) bool {
	e := behindCalls(not.Sub[0])
	return e.Op == syntax.OpClass && e.Text == syntax.AnyCharacter
}
