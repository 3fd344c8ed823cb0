package packrat

import (
	"fmt"
	"iter"
)

// Walk calls visit for n and the nodes below it, parents first. It leaves out
// the children of a node for which visit returns false.
func (n Node) Walk(visit func(Node) bool) {
	n.traverse(func(node Node, _ int) action {
		if visit(node) {
			return descend
		}
		return prune
	}, nil)
}

// All yields n and the nodes below it, parents first, each with its depth below n.
func (n Node) All() iter.Seq2[Node, int] {
	return func(yield func(Node, int) bool) {
		n.traverse(func(node Node, depth int) action {
			if yield(node, depth) {
				return descend
			}
			return halt
		}, nil)
	}
}

// Fold turns a tree into a value. It calls combine for each node, children
// first, with the values of the node's children. combine may keep that slice.
// The first error ends the fold, and comes back within a [*NodeError].
func Fold[T any](n Node, combine func(n Node, children []T) (T, error)) (T, error) {
	var (
		values []T
		firsts []int // where the children of each open node begin in values
		err    error
	)
	n.traverse(func(Node, int) action {
		firsts = append(firsts, len(values))
		return descend
	}, func(node Node) bool {
		first := firsts[len(firsts)-1]
		var value T
		if value, err = combine(node, append([]T(nil), values[first:]...)); err != nil {
			err = &NodeError{node, err}
		}
		values, firsts = append(values[:first], value), firsts[:len(firsts)-1]
		return err == nil
	})
	if err != nil {
		var zero T
		return zero, err
	}
	return values[0], nil
}

// NodeError is an error about a node.
type NodeError struct {
	Node Node
	Err  error
}

// Error returns "file:line:column: " and the text of Err.
func (e *NodeError) Error() string { return fmt.Sprintf("%s: %v", e.Node.Position(), e.Err) }

// Unwrap returns Err.
func (e *NodeError) Unwrap() error { return e.Err }

type action uint8

const (
	descend action = iota
	prune
	halt
)

// traverse visits a tree of any depth, since it does not recurse. leave may be
// nil, and halts by returning false.
func (n Node) traverse(enter func(node Node, depth int) action, leave func(Node) bool) {
	var ancestors []Node
	for {
		next := enter(n, len(ancestors))
		if next == halt {
			return
		}
		if child, ok := n.firstChild(); ok && next == descend {
			ancestors, n = append(ancestors, n), child
			continue
		}
		for {
			if leave != nil && !leave(n) || len(ancestors) == 0 {
				return
			}
			if sibling, ok := n.NextSibling(); ok {
				n = sibling
				break
			}
			ancestors, n = ancestors[:len(ancestors)-1], ancestors[len(ancestors)-1]
		}
	}
}
