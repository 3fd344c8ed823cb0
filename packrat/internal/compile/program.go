package compile

import (
	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Program is bytecode for the machine. It is never changed once built.
type Program struct {
	Code  []Inst
	Entry int // of the OpTry that a run begins with
	Sites []Site
	Names []string // of nodes
	Vars  []syntax.Var
	// Searched marks the sets whose longest member is asked for.
	Searched []bool
	// Explains is whether the program notes what fails, as those for Explaining and Tracing do.
	Explains bool
	// Roles is what the failures of a program for Explaining are read by.
	Roles *roles.Roles
}

// From returns the program for the i-th of the start rules that it was compiled for.
func (p *Program) From(i int) *Program {
	from := *p
	from.Entry = i
	return &from
}

// A Site is something whose results are memoized: a rule, a loop or a span.
type Site struct {
	Rule   *syntax.Rule // itself, or the one whose code holds it
	IsRule bool
	Cycle  int // of left recursion, that Rule is on
}

// Inst is an instruction. It first consumes Skip bytes, which earlier tests
// have seen, or gives them back if Skip is negative. It ends by going to Next
// unless its Op says otherwise.
type Inst struct {
	Op    Op
	Byte  byte
	Wide  bool  // a span or a folded text must decode the characters beyond ASCII
	Back  uint8 // its frame or node begins so many bytes ago
	Held  bool  // Back counts from where the latest span, character, folded text or backref began
	holds bool  // something counts from where this one begins
	Skip  int32
	Arg   int32
	Index int32 // in Program.Code
	Next  *Inst
	Alt   *Inst
	Set   *ByteSet
	Table Table
	Text  string
	Gap   *Gap
	Sieve *Sieve
	Expr  *syntax.Expr
	note  *note
}

// Table says where to go for each byte. In a large program it does so in two steps, which
// takes a few cycles more and far less memory.
type Table struct {
	ways    *[analysis.End + 1]uint8 // or nil
	targets *[analysis.End + 1]*Inst
}

// At returns where to go for a byte, or for analysis.End.
func (t *Table) At(b int) *Inst {
	if t.ways == nil {
		return t.targets[b]
	}
	return t.targets[t.ways[b]]
}

// Gap is what an OpAhead knows of the byte after its run.
type Gap struct {
	More  *ByteSet // the gap may go on, in the rule at site Arg
	After *ByteSet // it leads to Next, and any other to Alt, until linking makes the table
}

// ByteSet is an analysis.Bytes that takes one load to test.
type ByteSet [analysis.End + 1]bool

// Op is the operation of an instruction.
type Op uint8

// "Else" means: go to Alt, with nothing changed. +x and -x push and pop a frame.
const (
	OpByte        Op = iota // is Byte next? Else
	OpSet                   // is one of Set next? Else
	OpSwitch                // go to Table[the next byte]
	OpLiteral               // consume Text. Else
	OpSieve                 // may the next bytes pass Sieve? Else
	OpAhead                 // go to Table[the byte after the gap that is next], or on if that is not known
	OpSpan                  // consume a run of Set, which is Expr's class; Arg is the site
	OpSpanByte              // OpSpan, then OpByte
	OpSpanSwitch            // OpSpan, then OpSwitch
	OpTry                   // +choice, which a failure resumes at Alt
	OpCommit                // -choice
	OpProgress              // -choice, but fail if nothing was consumed since
	OpRestore               // -choice, and undo all since
	OpFail                  // pop frames down to a choice, undo all since, and resume it
	OpRewind                // go Back
	OpCall                  // +call of the rule at site Arg, which returns to Alt
	OpSubroutine            // +call of code that is never memoized
	OpReturn                // -call
	OpGapReturn             // OpReturn from a gap, whose end OpAhead can then use
	OpLoop                  // begin an iteration of site Arg if one of Set is next. Else OpLoopEnd
	OpLoopEnd               // -all the recordings of the loop at site Arg
	OpMark                  // +mark
	OpNode                  // -mark, and make the node Names[Arg] of all since
	OpLeaf                  // make the node Names[Arg], with no children, of all since Back
	OpWrap                  // see syntax.OpWrap; Arg indexes Names
	OpClose                 // -mark, and give the wraps since their start
	OpNodeReturn            // OpNode and OpReturn, with the call for a mark
	OpCloseReturn           // OpClose and OpReturn, likewise

	OpCharacter  // consume a character of Expr's class. Else
	OpCharacters // consume as many as Expr repeats it. Else
	OpFolded     // consume Expr's text in any case. Else. If that is ASCII, Text is its lower case
	OpAtStart    // is this the start of the input? Else
	OpGrow       // OpCall of a left-recursive rule
	OpCounter    // +counter
	OpCount      // +choice for an iteration of Expr. Else, if it has its maximum
	OpCounted    // -choice, and count it
	OpUncount    // -counter; did Expr reach its minimum? Else
	OpTally      // +tally, for the counts or the entries that Expr reads. Else
	OpTurn       // +choice for an iteration of Expr. Else, if it has its maximum
	OpTurned     // -choice, and count it
	OpUntally    // -tally; did Expr reach its minimum? Else
	OpReturnTo   // -choice, and undo all since but the writes
	OpAccept     // end the run
	OpReject     // end the run

	// Those that take an operand's text pop its mark, unless it is a constant or a value.

	OpBind      // -mark; Arg is the variable, in this and those below
	OpAppend    // -mark
	OpChangeSet // -mark; add or remove, as Expr says
	OpPush      // -mark
	OpMatch     // -mark; is it the backref's text? Else
	OpExists    // -mark; is it a member? Else
	OpCompare   // -mark; is it above or below the backref, as Expr says? Else
	OpWhere     // -mark; does Expr's Test accept it? Else
	OpValue     // is the backref bound? Else
	OpBackref   // consume the backref's text. Else
	OpRunTo     // see syntax.OpRunTo; Set is the ASCII of its class
	OpLongest   // consume the longest member. Else
	OpReadStack // do what Expr says. Else
	OpFlagTest  // is the bool on? Else
	OpFlag      // +mark, and switch the bool as Expr says
	OpIsolate   // +mark, and empty all variables
	OpScope     // -mark, and restore the kinds in Arg
	OpEmpty     // +mark, and empty the variable
	OpLocal     // -mark, and restore the variable

	// Only in programs of a kept.Grammar. Expr is the point. Those that explain push nothing.

	OpKeep     // perhaps +kept. Else, with the result of the call, if that is kept
	OpKeptLoop // perhaps +kept, and OpLoop after the iterations that are kept
	OpKept     // -kept, if point Arg pushed one

	// Only in programs that trace.

	OpEnter // +trace of Expr's rule
	OpLeave // -trace

	// Only in programs that explain a failure, or trace.

	OpWorthTrying // is one of Set next, or could a miss here be part of the error? Else
	OpMissed      // Expr failed here
	OpWatch       // +watch, which collects the failures within Expr
	OpUnwatch     // -watch, and pass them on as its Expr requires
	OpNumber      // is the value a number? Else
	OpRejected    // -watch, whose Expr rejected its operand's text

	// opSkip only consumes its Skip. Linking removes it.
	opSkip
)
