// Package diagnose collects what failed at the farthest place that a parse
// reached, and puts it into words.
//
// A Failure is an immutable tree. Its leaves are the misses at that place, and its
// other nodes the constructs that were open around them. So joining two costs the
// same however large they are, a memo entry can hold one, and nothing is kept of
// the text that was parsed on the way. The tree is read once, at the end, into a
// Report, which is the same however much of the tree is shared.
package diagnose

import (
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// A Miss is an expression that failed, and what it saw of the state. A nil Expr
// stands for the end of the input.
type Miss struct {
	Expr *syntax.Expr
	Seen
}

// Seen is what a state operation looked at.
type Seen struct {
	Stored   string // the text in the state, if Bound
	Bound    bool
	BoundAt  int32      // the offset of that text in the input, or -1
	Received string     // the operand's text, in a test
	Members  *state.Set // of the set that lacks it
}

// Failure is the misses at one place. The zero value is no failure.
type Failure struct {
	Pos    int32
	misses *node
}

// NodeBytes is about what each of Missed, Within and a Merge at one place allocates.
const NodeBytes = 48

// A node is a miss, a construct around left, or else both left and right.
type node struct {
	miss        *Miss // itself, or the most telling of those within
	left, right *node
	watch       *syntax.Expr
	start, end  int32
	height      int32 // in constructs
	parents     uint8 // that were made for it, up to 2
}

func (n *node) adopted() *node {
	n.parents = min(n.parents+1, 2)
	return n
}

// Failed is the end of a construct that did not match.
const Failed = -1

// maxHeight is how many constructs are kept around a miss. Those farther out are
// at least some dozens of brackets away.
const maxHeight = 2000

// Missed returns the failure of one expression.
func Missed(pos int32, miss Miss) Failure { return Failure{pos, &node{miss: &miss}} }

// Outruns reports whether a failure at pos would change nothing.
func (f Failure) Outruns(pos int32) bool { return f.Pos > pos }

// Merge returns the farther of two failures, or both if they are at one place.
func (f Failure) Merge(g Failure) Failure {
	switch {
	case g.misses == nil || f.Pos > g.Pos || f == g:
		return f
	case f.misses == nil || f.Pos < g.Pos:
		return g
	case f.misses.height == maxHeight:
		return f // or the tree would grow with every level farther out
	}
	a, b := f.misses, g.misses
	return Failure{f.Pos, &node{miss: moreTelling(a.miss, b.miss), left: a.adopted(), right: b.adopted(), height: max(a.height, b.height)}}
}

// Within notes that f happened inside a watch of package roles, which matched
// from start to end, or Failed.
func (f Failure) Within(watch *syntax.Expr, start, end int32) Failure {
	if f.misses == nil || f.misses.height == maxHeight {
		return f
	}
	return Failure{f.Pos, &node{miss: f.misses.miss, left: f.misses.adopted(), watch: watch, start: start, end: end, height: f.misses.height + 1}}
}

// walk visits the constructs and misses of a failure in the order in which they
// were tried. A visit returns the view for what is within. Where ways meet, it goes on
// once for each key of a view.
func walk[V any, K comparable](f Failure, outermost V, key func(V) K, visit func(*node, V) V) {
	type step struct {
		node *node
		view V
	}
	type visited struct {
		node *node
		key  K
	}
	seen := map[visited]bool{}
	for todo := []step{{f.misses, outermost}}; len(todo) > 0; {
		s := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if s.node == nil {
			continue
		}
		if s.node.parents > 1 && s.node.left != nil {
			before := len(seen)
			if seen[visited{s.node, key(s.view)}] = true; len(seen) == before {
				continue
			}
		}
		if s.node.right != nil {
			todo = append(todo, step{s.node.right, s.view}, step{s.node.left, s.view})
		} else {
			todo = append(todo, step{s.node.left, visit(s.node, s.view)})
		}
	}
}

// each visits every construct once, and every miss.
func (f Failure) each(visit func(*node)) {
	type none struct{}
	walk(f, none{}, func(v none) none { return v }, func(n *node, v none) none {
		visit(n)
		return v
	})
}
