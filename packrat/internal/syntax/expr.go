// Package syntax defines the expression tree and reads vpeg's notation into it.
//
// Both notations meet in this tree, and no later stage knows which one was
// used. Sigil and named forms of the same operation give the same node.
package syntax

import "github.com/vpeg/vpeg/packrat/internal/charset"

// Op is the operation of an expression.
type Op uint8

// The comments name the fields of Expr that each operation uses.
const (
	OpLiteral  Op = iota // Text, Fold
	OpClass              // Class; Text is how an error names it. "." is the class of everything
	OpBytes              // the bytes of Text or, if that is empty, one byte from Min to Max
	OpSequence           // Sub; matches the empty text if there is none. e^"…" is e alone, with a Message
	OpChoice             // Sub; fails if there is none
	OpRepeat             // Sub[0], Min, Max
	OpCounted            // Sub[0], as often as Counts says; Min is the least that is known
	OpAnd                // &Sub[0]
	OpNot                // !Sub[0]
	OpAhead              // ahead(Sub[0])
	OpLabel              // Name:Sub[0]
	OpCall               // Name<Sub...>; once checked, Rule, and no Sub

	OpConstant // `Text`; once checked, only as a count, or the operand of an operation that takes text
	OpValue    // @Name{Transforms}; stands where an OpConstant can
	OpBind     // #\Name{Transforms}=Sub[0]
	OpAppend   // #\Name{Transforms}+=Sub[0]
	OpBackref  // #\Name{Transforms}
	OpMatch    // match(Name{Transforms}, Sub[0])
	OpAbove    // above(Name{Transforms}, Sub[0])
	OpBelow    // below(Name{Transforms}, Sub[0])
	OpWhere    // where(Name{Transforms}, Sub[0]); once checked, Test
	OpAdd      // #~Name{Transforms}+=Sub[0]
	OpRemove   // #~Name{Transforms}-=Sub[0]
	OpExists   // #~Name{Transforms}?Sub[0]
	OpLongest  // #~Name
	OpFlag     // #?Name+(Sub[0]) if On, else #?Name-(Sub[0])
	OpFlagTest // #?Name?
	OpScope    // match Sub[0], then restore the Kinds
	OpIsolate  // isolate(Sub[0])
	OpLocal    // match Sub[0], then restore the variable Name of the kind Kinds; if On, it starts empty
	OpEach     // each(Name, Sub[0])
	OpPush     // PUSH(Sub[0])
	OpPeek     // PEEK
	OpPop      // POP
	OpDrop     // DROP

	// Only pest's notation can write these.
	OpPeekSlice // PEEK[Min..Max], bottom first; negative counts from the top; Max may be SliceEnd
	OpPeekAll   // the whole stack, top first
	OpPopAll    // OpPeekAll, then empty the stack
	OpStart     // SOI

	// OpKeep is Sub[0], as point number Min of package kept: a call or, if On, an iteration.
	OpKeep

	// Only the optimiser makes these.
	OpRunTo // consume some of the class Sub[0], but not the first byte of what Sub[1] reads
	OpWrap  // make a node Name of all that the enclosing OpLabel has matched so far
)

const (
	// Unbounded is the Max of a repetition with no upper bound.
	Unbounded = -1
	// SliceEnd is the Max of an OpPeekSlice that runs to the top of the stack.
	SliceEnd = 1<<31 - 1
	// MarkName names the backref of mark and check. No grammar can spell it.
	MarkName = "¹"
)

// Fold says how a literal ignores case.
type Fold uint8

// The ways to ignore case. Classes are folded when they are read.
const (
	FoldNone   Fold = iota
	FoldSimple      // Unicode simple case folding
	FoldASCII       // A to Z only, as in pest
)

// Span is a range of bytes in the grammar's source.
type Span struct{ Start, End int }

// Expr is a node of the expression tree.
type Expr struct {
	Op         Op
	Span       Span
	Sub        []*Expr
	Name       string
	Text       string
	Fold       Fold
	Class      charset.Set
	Min, Max   int
	On         bool
	Kinds      Kind
	Transforms []Transform
	// Message is what an error says if the expression fails, and the error is at its start.
	Message string

	// Package check fills in the rest.

	Rule *Rule
	Test func(text string) bool
	// Var indexes Grammar.Vars, in every operation on one variable or the stack.
	Var int
}

// Counts returns the bounds of an OpCounted, each an OpValue or an OpConstant.
// They are the same for an exact count, and most is nil if there is no upper one.
func (e *Expr) Counts() (least, most *Expr) {
	if e.Max == Unbounded {
		return e.Sub[1], nil
	}
	return e.Sub[1], e.Sub[len(e.Sub)-1]
}

// Transform is one step of a pipeline of text functions.
type Transform struct {
	Name string
	Args []string
	Span Span

	// Package check fills in the rest.

	Apply func(text string) string
	// Size gives the length of Apply's result without building it. It is nil
	// unless that can be many times the length of the text.
	Size func(text string) int64
}

// Rule is a rule or, if it has parameters, a template.
type Rule struct {
	// Name is unique in the grammar, and is what calls refer to.
	Name string
	// Title is the name as the author wrote it, for nodes, errors and traces.
	// The instances of a template share one, as do the variants of a pest rule.
	Title   string
	Display string
	Params  []string // those that stand for variables have their sigils
	Body    *Expr
	Span    Span // of the name
	// File names the imported file in which the rule is written, if it is in one.
	File string
	// Override marks a rule that replaces an imported one. Its body may call Super.
	Override bool
	// Muted rules have the display name "", and errors do not mention them.
	Muted bool
	// Hidden rules make no node.
	Hidden bool
	// Derived rules are instances or variants of a written rule, or private to an
	// imported file. No parse starts at one.
	Derived bool
	// Helper rules stand for no written rule, so traces and warnings leave
	// them out. They are also Hidden and Derived.
	Helper bool
	// Spacing rules are white space that the notation inserted.
	Spacing bool

	// Package check fills in the rest.

	ID int // index in Grammar.Rules
	// Cycle is non-zero if the rule can reach itself with nothing consumed,
	// where state reads may be empty. Rules that so reach each other share it.
	Cycle int
}

// Grammar is a list of rules. Once checked, it holds no templates.
type Grammar struct {
	Rules []*Rule
	// Imports are for package imports to follow.
	Imports []Import
	// Source is the text that spans refer to.
	Source string
	// Misread warns of text that means something else in another notation.
	Misread []Error

	// Package check fills in the rest.

	Start *Rule
	Vars  []Var
	// Weight is the number of expressions, with counted repetitions written out.
	Weight int64
}

// Error is a fault, or a warning, at a place in the grammar's source.
type Error struct {
	Span    Span
	Message string
	// Limit is non-zero if the fault is that a limit was exceeded.
	Limit Limit
}

// Limit identifies one of the Limits.
type Limit uint8

// One for each field of Limits.
const (
	LimitSize Limit = iota + 1
	LimitNesting
	LimitExpansion
	LimitRepetition
)

// Limits bound the work that a grammar can cause at compile time.
type Limits struct {
	Size       int // bytes of source
	Nesting    int // depth of an expression, as written and with templates expanded
	Expansion  int // expressions made by expanding templates
	Repetition int // product of the counts of repetitions nested in one rule
}

// DefaultLimits are far above what written grammars need.
var DefaultLimits = Limits{Size: 1 << 20, Nesting: 1000, Expansion: 200_000, Repetition: 1_000_000}
