package compile

import (
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func (c *compiler) literal(e *syntax.Expr, at context) *Inst {
	switch first := c.Facts.Of(e).Consumes; {
	case e.Text == "":
		return at.next
	case e.Fold != syntax.FoldNone:
		return c.folded(e, at)
	case len(e.Text) == 1:
		return c.branch(at.known, first, skip(1, at.next), c.missed(e, at.fail))
	}
	return &Inst{Op: OpLiteral, Text: e.Text, Next: at.next, Alt: c.missed(e, at.fail)}
}

func (c *compiler) folded(e *syntax.Expr, at context) *Inst {
	in := &Inst{Op: OpFolded, Expr: e, Next: at.next, Alt: c.missed(e, at.fail)}
	if strings.ContainsFunc(e.Text, func(c rune) bool { return c >= utf8.RuneSelf }) {
		return c.branch(at.known, c.Facts.Of(e).Consumes, in, in.Alt)
	}
	// Two letters have a third form: the Kelvin sign, and the long s.
	in.Text = strings.ToLower(e.Text)
	in.Wide = e.Fold == syntax.FoldSimple && strings.ContainsAny(in.Text, "ks")
	return in
}

func (c *compiler) class(e *syntax.Expr, at context) *Inst {
	may, fail := c.Facts.Of(e).Consumes, c.missed(e, at.fail)
	ascii := may.Minus(analysis.NonASCII)
	wide := c.branch(at.known.Minus(ascii), may, &Inst{Op: OpCharacter, Expr: e, Next: at.next, Alt: fail}, fail)
	return c.branch(at.known, ascii, skip(1, at.next), wide)
}

// span compiles a run of a class. If that holds all characters beyond ASCII or
// none, no byte needs decoding.
func (c *compiler) span(class *syntax.Expr, next *Inst) *Inst {
	facts := c.Facts.Of(class)
	next = c.missed(class, next)
	span := &Inst{Op: OpSpan, Set: c.sets.of(facts.Sure), Wide: facts.Consumes != facts.Sure, Expr: class, Next: next}
	if stop, ok := analysis.AnyByte.Minus(facts.Sure).Sole(); ok {
		span.Text = string([]byte{stop})
	}
	span.Arg = c.site(c.rule, false)
	return span
}

// test compiles an expression that is one instruction.
func (c *compiler) test(op Op, e *syntax.Expr, at context) *Inst {
	return &Inst{Op: op, Arg: int32(e.Var), Expr: e, Next: at.next, Alt: c.missed(e, at.fail)}
}

// missed goes to next, by way of noting that e failed if the program explains.
func (c *compiler) missed(e *syntax.Expr, next *Inst) *Inst {
	if !c.program.Explains {
		return next
	}
	return &Inst{Op: OpMissed, Expr: e, Next: next}
}

// branch goes to yes if the next byte is in set, and else to no.
func (c *compiler) branch(known, set analysis.Bytes, yes, no *Inst) *Inst {
	switch {
	case known.And(set).None():
		return no
	case known.Within(set):
		return yes
	}
	return c.sets.test(set, yes, no)
}

func skip(bytes int32, next *Inst) *Inst {
	if bytes == 0 {
		return next
	}
	return &Inst{Op: opSkip, Skip: bytes, Next: next}
}

// byteSets shares the tables of equal sets.
type byteSets struct {
	tables map[analysis.Bytes]*ByteSet
	bytes  map[*ByteSet]analysis.Bytes
}

func newByteSets() *byteSets {
	return &byteSets{map[analysis.Bytes]*ByteSet{}, map[*ByteSet]analysis.Bytes{}}
}

func (sets *byteSets) of(set analysis.Bytes) *ByteSet {
	table := sets.tables[set]
	if table == nil {
		table = new(ByteSet)
		for b := range set.All() {
			table[b] = true
		}
		sets.tables[set], sets.bytes[table] = table, set
	}
	return table
}

func (sets *byteSets) test(set analysis.Bytes, yes, no *Inst) *Inst {
	if b, ok := set.Sole(); ok {
		return &Inst{Op: OpByte, Byte: b, Next: yes, Alt: no}
	}
	if b, ok := set.Not().Sole(); ok {
		return &Inst{Op: OpByte, Byte: b, Next: no, Alt: yes}
	}
	return &Inst{Op: OpSet, Set: sets.of(set), Next: yes, Alt: no}
}
