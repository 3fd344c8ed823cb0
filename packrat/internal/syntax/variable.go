package syntax

import "strings"

// Kind is a kind of state or, as a bit mask, several.
type Kind uint8

// The kinds of state.
const (
	Backref Kind = 1 << iota
	Set
	Bool
	Stack
	AllKinds = Backref | Set | Bool | Stack
)

// Var is a state variable.
type Var struct {
	Kind Kind
	Name string
}

// StackVar is the index of the stack in Grammar.Vars.
const StackVar = 0

var sigils = map[Kind]string{Backref: `#\`, Set: "#~", Bool: "#?"}

// String spells the variable as a grammar does, and the stack as "stack".
func (v Var) String() string {
	if v.Kind == Stack {
		return "stack"
	}
	return sigils[v.Kind] + v.Name
}

// KindOf returns the kind that the sigil at the start of text stands for, or 0.
func KindOf(text string) Kind {
	for kind, sigil := range sigils {
		if strings.HasPrefix(text, sigil) {
			return kind
		}
	}
	return 0
}

// Variable returns the one variable that e works on. Its Kind is 0 if there is none.
func (e *Expr) Variable() Var {
	switch e.Op {
	case OpBind, OpAppend, OpBackref, OpValue, OpMatch, OpAbove, OpBelow, OpEach:
		return Var{Backref, e.Name}
	case OpAdd, OpRemove, OpExists, OpLongest:
		return Var{Set, e.Name}
	case OpFlag, OpFlagTest:
		return Var{Bool, e.Name}
	case OpLocal:
		return Var{e.Kinds, e.Name}
	case OpPush, OpPeek, OpPop, OpDrop, OpPeekSlice, OpPeekAll, OpPopAll:
		return Var{Kind: Stack}
	}
	return Var{}
}

// TakesText reports whether an operation stores or tests the text of its operand.
func (op Op) TakesText() bool {
	return op == OpBind || op == OpAppend || op == OpAdd || op == OpRemove || op == OpPush || op.TestsText()
}

// TestsText reports whether an operation may reject the text of its operand.
func (op Op) TestsText() bool {
	return op == OpMatch || op == OpExists || op == OpAbove || op == OpBelow || op == OpWhere
}
