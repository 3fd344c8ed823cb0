package lint

import (
	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// unpairedState reports each variable that is only read or only written, once.
func unpairedState(g *syntax.Grammar) []syntax.Error {
	reads, writes := make([]*syntax.Expr, len(g.Vars)), make([]*syntax.Expr, len(g.Vars))
	keepFirst := func(first []*syntax.Expr, v int, e *syntax.Expr) {
		if first[v] == nil || e.Span.Start < first[v].Span.Start {
			first[v] = e
		}
	}
	for _, r := range g.Rules {
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			switch e.Op {
			case syntax.OpBind, syntax.OpAppend, syntax.OpAdd, syntax.OpRemove, syntax.OpFlag, syntax.OpPush:
				keepFirst(writes, e.Var, e)
			case syntax.OpEach: // which may be there only to count the entries
				keepFirst(writes, e.Var, e)
				keepFirst(reads, e.Var, e)
				keepFirst(reads, syntax.StackVar, e)
			case syntax.OpBackref, syntax.OpValue, syntax.OpMatch, syntax.OpAbove, syntax.OpBelow, syntax.OpExists, syntax.OpLongest, syntax.OpFlagTest,
				syntax.OpPeek, syntax.OpPop, syntax.OpDrop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
				keepFirst(reads, e.Var, e)
			}
		})
	}
	var warnings []syntax.Error
	for i, v := range g.Vars {
		switch read, write := reads[i], writes[i]; {
		case read != nil && write == nil:
			warnings = append(warnings, warning(read.Span, "%s is read but never written", describe(v)))
		case read == nil && write != nil:
			warnings = append(warnings, warning(write.Span, "%s is written but never read", describe(v)))
		}
	}
	return warnings
}

func describe(v syntax.Var) string {
	switch {
	case v.Kind == syntax.Stack:
		return "the stack"
	case v.Kind == syntax.Set:
		return "set " + check.Brief(v.Name)
	case v.Kind == syntax.Bool:
		return "bool " + check.Brief(v.Name)
	case v.Name == syntax.MarkName:
		return "the mark"
	}
	return "backref " + check.Brief(v.Name)
}
