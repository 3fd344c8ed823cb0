package machine

import (
	"strings"
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// operand returns the text that an instruction takes.
func (m *machine) operand(e *syntax.Expr) (b live.Binding) {
	given := e.Sub[0]
	if given.Op == syntax.OpConstant || given.Op == syntax.OpValue {
		b, _ = m.value(given)
	} else {
		b.At = m.pop().pos
		b.Text = m.input[b.At:m.pos]
	}
	if len(e.Transforms) > 0 {
		b.Text = m.transform(e, b.Text)
	}
	if len(e.Transforms)+len(given.Transforms) > 0 && !e.Op.TestsText() && e.Op != syntax.OpAppend {
		m.Keep(len(b.Text)) // the state may keep it
	}
	return b
}

// value returns the text of a constant, or of a backref with its transforms.
func (m *machine) value(e *syntax.Expr) (b live.Binding, bound bool) {
	if e.Op == syntax.OpConstant {
		return live.Binding{Text: e.Text, At: int32(m.pos)}, true
	}
	if b, bound = m.vars.Backref(int32(e.Var)); bound && len(e.Transforms) > 0 {
		b.Text = m.transform(e, b.Text)
	}
	return b, bound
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
	defer m.blamePanic("transform", t.Name)
	return t.Apply(m.lasting(text))
}

func (m *machine) satisfies(where *syntax.Expr) bool {
	text := m.operand(where).Text
	m.seen = diagnose.Seen{Received: text}
	m.Charge(len(text))
	defer m.blamePanic("predicate", where.Name)
	return where.Test(m.lasting(text))
}

// lasting returns a text that a program's function may keep.
func (m *machine) lasting(text string) string {
	if m.Borrowed {
		return strings.Clone(text)
	}
	return text
}

// blamePanic must be deferred, just before the call of a program's function.
func (m *machine) blamePanic(kind, name string) {
	if cause := recover(); cause != nil {
		panic(&Stop{Reason: Panicked, Pos: m.pos, Function: kind + " " + name, Cause: cause})
	}
}

// extend adds a text to the end of a backref. Each backref has a buffer that its text
// is mostly the start of, so that the old part need not be copied.
func (m *machine) extend(id int32, more live.Binding) {
	b, bound := m.vars.Backref(id)
	if !bound {
		b = live.Binding{At: more.At}
	}
	if m.buffers == nil {
		m.buffers = make([]strings.Builder, len(m.program.Vars))
	}
	buffer := &m.buffers[id]
	have, end, room := buffer.String(), len(b.Text)+len(more.Text), buffer.Cap()
	m.Charge(len(more.Text))
	switch isStart := m.startsWith(have, b.Text); {
	case isStart && strings.HasPrefix(have[len(b.Text):], more.Text): // as a retry or a sibling left it
	case isStart && len(have) == len(b.Text):
		m.Afford(int64(end - room))
		buffer.WriteString(more.Text)
		m.Keep(buffer.Cap() - room)
	default:
		m.Charge(end)
		m.Afford(int64(end))
		buffer.Reset()
		buffer.Grow(end)
		buffer.WriteString(b.Text)
		buffer.WriteString(more.Text)
		m.Keep(end)
	}
	b.Text = buffer.String()[:end]
	m.writable().Bind(id, b)
}

// isBuffered reports whether a backref's text lies in its buffer, and so in no input.
func (m *machine) isBuffered(id int32, text string) bool {
	return m.buffers != nil && unsafe.StringData(text) == unsafe.StringData(m.buffers[id].String())
}

// startsWith costs nothing if start was cut from text.
func (m *machine) startsWith(text, start string) bool {
	return len(start) <= len(text) && (unsafe.StringData(text) == unsafe.StringData(start) || m.shared(text, start) == len(start))
}
