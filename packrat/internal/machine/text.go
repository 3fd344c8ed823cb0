package machine

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func (m *machine) matchCharacter(class charset.Set) bool {
	c, size := utf8.DecodeRuneInString(m.input[m.pos:])
	if size == 0 || !class.Contains(c) {
		return false
	}
	m.pos += size
	return true
}

func (m *machine) matchCharacters(repeat *syntax.Expr) bool {
	start, n := m.pos, 0
	for n < repeat.Max && m.matchCharacter(repeat.Sub[0].Class) {
		n++
	}
	if m.fuel -= n; n < repeat.Min {
		m.pos = start
	}
	return n >= repeat.Min
}

func (m *machine) matchFolded(literal *syntax.Expr) bool {
	rest := m.input[m.pos:]
	for _, want := range literal.Text {
		m.fuel--
		have, size := utf8.DecodeRuneInString(rest)
		if have == utf8.RuneError && size < 2 || have != want && !foldsTo(have, want, literal.Fold) {
			return false
		}
		rest = rest[size:]
	}
	m.pos = len(m.input) - len(rest)
	return true
}

func foldsTo(c, other rune, fold syntax.Fold) bool {
	if max(c, other) < utf8.RuneSelf {
		return c^other == 'a'-'A' && 'a' <= max(c, other) && max(c, other) <= 'z'
	}
	for next := unicode.SimpleFold(c); fold == syntax.FoldSimple && next != c; next = unicode.SimpleFold(next) {
		if next == other {
			return true
		}
	}
	return false
}

// finishSpan scans the rest of a span, and makes the test that follows it.
func (m *machine) finishSpan(in *compile.Inst) *compile.Inst {
	if farthest := &m.farthest[in.Arg]; int32(m.pos) < *farthest {
		m.rescan(in)
	} else {
		m.scan(in, len(m.input))
		*farthest = int32(m.pos) | m.forget
	}
	switch next := peek(m.input, m.pos); in.Op {
	case compile.OpSpanByte:
		return branch(in, next == int(in.Byte))
	case compile.OpSpanSwitch:
		return in.Table[next]
	}
	return in.Next
}

// scan consumes characters of a span for as long as they begin before limit.
func (m *machine) scan(in *compile.Inst, limit int) {
	input, pos, set := m.input[:limit], m.pos, in.Set
	if in.Text != "" {
		// The one byte that ends it.
		if n := strings.IndexByte(input[pos:], in.Text[0]); n >= 0 {
			limit = pos + n
		}
		pos = limit
	}
	for pos < limit {
		if b := input[pos]; set[b] {
			pos++
		} else if b < utf8.RuneSelf || !in.Wide {
			break
		} else if c, size := utf8.DecodeRuneInString(m.input[pos:]); in.Expr.Class.Contains(c) {
			pos += size
		} else {
			break
		}
	}
	m.fuel -= pos - m.pos
	m.pos = pos
}

// runTo consumes characters that cannot begin a text from the state. It stops at the
// end of a block, so that loops which start at different places meet there.
func (m *machine) runTo(in *compile.Inst) {
	text, present := m.stored(in.Expr.Sub[1])
	stop, bits := -1, m.blockBits+1
	if present && text == "" {
		return
	} else if present {
		stop = int(text[0])
	}
	start := m.pos
	for limit := min((start>>bits+1)<<bits, len(m.input)); m.pos < limit; {
		if b := m.input[m.pos]; int(b) == stop {
			break
		} else if in.Set[b] {
			m.pos++
		} else if b < utf8.RuneSelf || !m.matchCharacter(in.Expr.Sub[0].Class) {
			break
		}
	}
	m.fuel -= m.pos - start
}

// stored returns the text that a backref, PEEK or POP would match.
func (m *machine) stored(read *syntax.Expr) (text string, present bool) {
	if read.Op != syntax.OpBackref {
		top := m.slots[syntax.StackVar].stack
		if m.reach(top.size() - 1); top == nil {
			return "", false
		}
		return m.open(top).text, true
	}
	s := m.read(int32(read.Var))
	if s.bound && len(read.Transforms) > 0 {
		return m.transform(read, s.text), true
	}
	return s.text, s.bound
}

// consume matches a text that came from the state.
func (m *machine) consume(text string) bool {
	if text == "" {
		m.noteEmptyRead()
		return true
	}
	rest := m.input[m.pos:]
	if len(rest) < len(text) || !m.same(rest[:len(text)], text) {
		return false
	}
	m.pos += len(text)
	return true
}

// same compares two texts, and charges for no more than it had to look at.
func (m *machine) same(a, b string) bool {
	const chunk = 64
	if len(a) != len(b) {
		return false
	}
	for ; len(a) > chunk && a[:chunk] == b[:chunk]; a, b = a[chunk:], b[chunk:] {
		m.fuel -= chunk
	}
	if a != b {
		return false
	}
	m.fuel -= len(a)
	return true
}

// operand returns the text that an instruction takes, and where it stands.
func (m *machine) operand(e *syntax.Expr) (text string, at int32) {
	if constant := e.Sub[0]; constant.Op == syntax.OpConstant {
		text, at = constant.Text, int32(m.pos)
	} else {
		at = m.pop().pos
		text = m.input[at:m.pos]
	}
	if len(e.Transforms) > 0 {
		text = m.transform(e, text)
		if e.Op != syntax.OpMatch && e.Op != syntax.OpExists {
			m.memory += int64(len(text)) // the state may keep it
		}
	}
	return text, at
}

func (m *machine) transform(e *syntax.Expr, text string) string {
	for i := range e.Transforms {
		t := &e.Transforms[i]
		if m.charge(len(text)); t.Size != nil {
			m.afford(t.Size(text))
		}
		text = m.apply(t, text)
	}
	m.charge(len(text))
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
