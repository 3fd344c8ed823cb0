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
	case compile.OpBackref:
		return branch(in, m.matchStored(m.stored(in.Expr)))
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
	}
	return in.Next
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

// operand returns the text that an instruction takes.
func (m *machine) operand(e *syntax.Expr) (b live.Binding) {
	if constant := e.Sub[0]; constant.Op == syntax.OpConstant {
		b = live.Binding{Text: constant.Text, At: int32(m.pos)}
	} else {
		b.At = m.pop().pos
		b.Text = m.input[b.At:m.pos]
	}
	if len(e.Transforms) > 0 {
		b.Text = m.transform(e, b.Text)
		if e.Op != syntax.OpMatch && e.Op != syntax.OpExists {
			m.Keep(len(b.Text)) // the state may keep it
		}
	}
	return b
}

func (m *machine) transform(e *syntax.Expr, text string) string {
	for i := range e.Transforms {
		t := &e.Transforms[i]
		if m.Charge(len(text)); t.Size != nil {
			m.Afford(t.Size(text))
		}
		text = m.apply(t, text)
	}
	m.Charge(len(text))
	return text
}

func (m *machine) apply(t *syntax.Transform, text string) string {
	defer func() {
		if cause := recover(); cause != nil {
			panic(&Stop{Reason: Panicked, Pos: m.pos, Transform: t.Name, Cause: cause})
		}
	}()
	return t.Apply(text)
}

// stored returns the text that a backref, PEEK or POP would match.
func (m *machine) stored(read *syntax.Expr) (b live.Binding, present bool) {
	if read.Op != syntax.OpBackref {
		return m.vars.Top()
	}
	if b, present = m.vars.Backref(int32(read.Var)); present && len(read.Transforms) > 0 {
		b.Text = m.transform(read, b.Text)
	}
	return b, present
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
	var text strings.Builder
	for _, b := range entries {
		m.Afford(int64(text.Len()) + int64(len(b.Text)))
		m.Charge(len(b.Text))
		text.WriteString(b.Text)
	}
	if !m.matchStored(live.Binding{Text: text.String(), At: -1}, present) {
		return false
	}
	if e.Op == syntax.OpPopAll {
		m.writable().DropAll()
	}
	return true
}
