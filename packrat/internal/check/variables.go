package check

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// kindOf returns the kind of variable that an operation works on, or 0.
func kindOf(op syntax.Op) syntax.Kind {
	switch op {
	case syntax.OpBind, syntax.OpBackref, syntax.OpMatch:
		return syntax.Backref
	case syntax.OpAdd, syntax.OpRemove, syntax.OpExists, syntax.OpLongest:
		return syntax.Set
	case syntax.OpFlag, syntax.OpFlagTest:
		return syntax.Bool
	case syntax.OpPush, syntax.OpPeek, syntax.OpPop, syntax.OpDrop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		return syntax.Stack
	}
	return 0
}

// numberVariables sets Expr.Var, in order of first use after the stack.
func numberVariables(rules []*syntax.Rule) []syntax.Var {
	vars := []syntax.Var{syntax.StackVar: {Kind: syntax.Stack}}
	index := map[syntax.Var]int{}
	for _, r := range rules {
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			v := syntax.Var{Kind: kindOf(e.Op), Name: e.Name}
			if v.Kind == 0 || v.Kind == syntax.Stack {
				return
			}
			if _, ok := index[v]; !ok {
				index[v] = len(vars)
				vars = append(vars, v)
			}
			e.Var = index[v]
		})
	}
	return vars
}
