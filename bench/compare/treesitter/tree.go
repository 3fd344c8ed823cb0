package treesitter

// #include "api.h"
import "C"

import "iter"

// Tree is the result of a parse. It must be closed.
type Tree struct{ tree *C.TSTree }

// Close frees the tree.
func (t *Tree) Close() { C.ts_tree_delete(t.tree) }

// HasError reports whether any text was skipped or assumed.
func (t *Tree) HasError() bool { return bool(C.ts_node_has_error(C.ts_tree_root_node(t.tree))) }

// Node is a node of a tree, or a token.
type Node struct {
	Kind       string // "ERROR" for text that was skipped
	Start, End int
	Depth      int
	Missing    bool // it was assumed
}

// All yields the nodes, parents first.
func (t *Tree) All() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		cursor := C.ts_tree_cursor_new(C.ts_tree_root_node(t.tree))
		defer C.ts_tree_cursor_delete(&cursor)
		for depth := 0; yield(describe(C.ts_tree_cursor_current_node(&cursor), depth)); {
			if C.ts_tree_cursor_goto_first_child(&cursor) {
				depth++
				continue
			}
			for ; !C.ts_tree_cursor_goto_next_sibling(&cursor); depth-- {
				if !C.ts_tree_cursor_goto_parent(&cursor) {
					return
				}
			}
		}
	}
}

func describe(n C.TSNode, depth int) Node {
	return Node{
		Kind: C.GoString(C.ts_node_type(n)), Start: int(C.ts_node_start_byte(n)), End: int(C.ts_node_end_byte(n)),
		Depth: depth, Missing: bool(C.ts_node_is_missing(n)),
	}
}
