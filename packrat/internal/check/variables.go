package check

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// numberVariables sets Expr.Var, in order of first use after the stack.
func numberVariables(rules []*syntax.Rule) []syntax.Var {
	vars := []syntax.Var{syntax.StackVar: {Kind: syntax.Stack}}
	index := map[syntax.Var]int{}
	for _, r := range rules {
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			v := e.Variable()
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
