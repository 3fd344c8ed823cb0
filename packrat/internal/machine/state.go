package machine

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// stepState runs an instruction that reads or writes the state.
func (m *machine) stepState(in *compile.Inst) *compile.Inst {
	switch in.Op {
	case compile.OpBind:
		b := m.operand(in.Expr)
		m.writable().Bind(in.Arg, b)
	case compile.OpAppend:
		m.extend(in.Arg, m.operand(in.Expr))
	case compile.OpChangeSet:
		if b := m.operand(in.Expr); in.Expr.Op == syntax.OpRemove {
			m.writable().Remove(in.Arg, b.Text)
		} else {
			m.writable().Add(in.Arg, b.Text)
		}
	case compile.OpPush:
		b := m.operand(in.Expr)
		m.writable().Push(b)
	case compile.OpMatch:
		return branch(in, m.waived(in.Expr) != m.equalsBackref(in))
	case compile.OpExists:
		return branch(in, m.waived(in.Expr) != m.isMember(in))
	case compile.OpCompare:
		return branch(in, m.waived(in.Expr) != m.compares(in))
	case compile.OpWhere:
		return branch(in, m.waived(in.Expr) != m.satisfies(in.Expr))
	case compile.OpValue:
		_, bound := m.vars.Backref(in.Arg)
		m.seen = diagnose.Seen{}
		return branch(in, bound)
	case compile.OpNumber:
		b, bound := m.value(in.Expr)
		m.seen = diagnose.Seen{Stored: b.Text, Bound: bound, BoundAt: b.At}
		return branch(in, bound && m.number(b.Text) != "")
	case compile.OpRunTo:
		m.runTo(in)
	case compile.OpLongest:
		return branch(in, m.matchLongest(in))
	case compile.OpReadStack:
		return branch(in, m.readStack(in.Expr))
	case compile.OpFlag:
		m.push(frameMark, in.Index)
		m.writable().Switch(in.Arg, in.Expr.On)
	case compile.OpIsolate:
		m.push(frameMark, in.Index)
		m.writable().Isolate(live.Selection{Kinds: syntax.AllKinds})
	case compile.OpScope:
		m.vars.EndScope(m.pop().trail, live.Selection{Kinds: syntax.Kind(in.Arg)})
		m.forgetGap()
	case compile.OpEmpty:
		m.push(frameMark, in.Index)
		m.writable().Isolate(live.Selection{Vars: []int{int(in.Arg)}})
	case compile.OpLocal:
		m.restore(int(in.Arg))
	}
	return in.Next
}

// restore ends the scope of one variable.
func (m *machine) restore(id int) {
	m.vars.EndScope(m.pop().trail, live.Selection{Vars: []int{id}})
	m.forgetGap()
}

// writable returns the state, for a write. It may change the marks in the frames, so a
// copy of a frame must not be kept across it.
func (m *machine) writable() *live.State {
	if m.vars.Crowded() {
		m.vars.Compact(m.marks)
	}
	m.forgetGap()
	return &m.vars
}

func (m *machine) marks(yield func(*live.Mark) bool) {
	for f := range m.allFrames() {
		if !yield(&f.trail) {
			return
		}
	}
}

func (m *machine) undo(mark live.Mark) {
	if mark != m.vars.Mark() {
		m.vars.Undo(mark)
		m.forgetGap()
	}
}

// stored returns the text that a backref, PEEK or POP would match.
func (m *machine) stored(read *syntax.Expr) (b live.Binding, present bool) {
	if read.Op != syntax.OpBackref {
		return m.vars.Top()
	}
	return m.value(read)
}

func (m *machine) matchStored(b live.Binding, present bool) bool {
	if present && m.consume(b.Text) {
		return true
	}
	m.seen = diagnose.Seen{Stored: b.Text, Bound: present, BoundAt: b.At}
	return false
}

func (m *machine) equalsBackref(in *compile.Inst) bool {
	text := m.operand(in.Expr).Text
	b, bound := m.vars.Backref(in.Arg)
	if m.program.Explains {
		m.seen = diagnose.Seen{Stored: b.Text, Bound: bound, BoundAt: b.At, Received: text}
	}
	return bound && len(text) == len(b.Text) && m.shared(text, b.Text) == len(text)
}

func (m *machine) isMember(in *compile.Inst) bool {
	text := m.operand(in.Expr).Text
	if m.program.Explains {
		m.seen = diagnose.Seen{Received: text}
	}
	return m.vars.Has(in.Arg, text)
}

func (m *machine) matchLongest(in *compile.Inst) bool {
	m.seen = diagnose.Seen{}
	for m.open && m.vars.HasLonger(in.Arg, m.input[m.pos:]) {
		m.need(len(m.input) + 1)
	}
	m.look(m.pos + min(m.vars.LongestEver(in.Arg), len(m.input)-m.pos))
	member, ok := m.vars.Longest(in.Arg, m.input[m.pos:])
	return ok && m.consume(member)
}

func (m *machine) readStack(e *syntax.Expr) bool {
	if e.Op == syntax.OpPeekSlice || e.Op == syntax.OpPeekAll || e.Op == syntax.OpPopAll {
		return m.readStackSlice(e)
	}
	top, present := m.vars.Top()
	if e.Op == syntax.OpDrop {
		top.Text = ""
	}
	if !m.matchStored(top, present) {
		return false
	}
	if e.Op != syntax.OpPeek {
		m.writable().Drop()
	}
	return true
}

func (m *machine) readStackSlice(e *syntax.Expr) bool {
	from, to := 0, syntax.SliceEnd
	if e.Op == syntax.OpPeekSlice {
		from, to = e.Min, e.Max
	}
	entries, present := m.vars.Slice(from, to)
	if e.Op != syntax.OpPeekSlice {
		slices.Reverse(entries)
	}
	start, matched := m.pos, present
	for i := 0; matched && i < len(entries); i++ {
		matched = m.consume(entries[i].Text)
	}
	if !matched {
		m.look(m.pos)
		if m.pos = start; m.program.Explains {
			m.seen = diagnose.Seen{Stored: m.joined(entries), Bound: present, BoundAt: -1}
		}
		return false
	}
	if e.Op == syntax.OpPopAll {
		m.writable().DropAll()
	}
	return true
}

func (m *machine) joined(entries []live.Binding) string {
	var text strings.Builder
	for _, b := range entries {
		m.Afford(int64(text.Len()) + int64(len(b.Text)))
		m.Charge(len(b.Text))
		text.WriteString(b.Text)
	}
	return text.String()
}
