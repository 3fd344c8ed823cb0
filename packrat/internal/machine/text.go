package machine

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// matchStretch runs a test that consumes an unknown number of bytes, and holds where they begin.
func (m *machine) matchStretch(in *compile.Inst) *compile.Inst {
	start, matched := m.pos, false
	switch in.Op {
	case compile.OpCharacter:
		matched = m.matchCharacter(in.Expr.Class)
	case compile.OpCharacters:
		matched = m.matchCharacters(in.Expr)
	case compile.OpFolded:
		matched = m.matchFolded(in.Expr)
	case compile.OpBackref:
		matched = m.matchStored(m.stored(in.Expr))
	}
	if matched {
		m.held = start
	}
	return branch(in, matched)
}

func (m *machine) matchCharacter(class charset.Set) bool {
	c, size := m.character(m.pos)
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
	if m.Spend(n); n < repeat.Min {
		m.look(m.pos)
		m.pos = start
	}
	return n >= repeat.Min
}

func (m *machine) matchFolded(literal *syntax.Expr) bool {
	end := m.pos
	for _, want := range literal.Text {
		m.Spend(1)
		have, size := m.character(end)
		if have == utf8.RuneError && size < 2 || have != want && !foldsTo(have, want, literal.Fold) {
			m.look(end)
			return false
		}
		end += size
	}
	m.pos = end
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
	m.Spend(m.pos - m.held)
	if farthest := &m.memo.farthest[in.Arg]; int32(m.pos) < *farthest {
		m.rescan(in)
	} else {
		m.scan(in, math.MaxInt)
		*farthest = int32(m.pos) | m.memo.forget
	}
	switch next := peek(m.input, m.pos); in.Op {
	case compile.OpSpanByte:
		return branch(in, next == int(in.Byte))
	case compile.OpSpanSwitch:
		return in.Table.At(next)
	}
	return in.Next
}

// scan consumes characters of a span for as long as they begin before limit.
func (m *machine) scan(in *compile.Inst, limit int) {
	for m.pos < limit && m.need(m.pos+1) {
		present := min(limit, len(m.input))
		if m.scanTo(in, present); m.pos < present {
			return
		}
	}
}

// scanTo is scan within the input that has been read.
func (m *machine) scanTo(in *compile.Inst, limit int) {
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
		} else if c, size := m.character(pos); in.Expr.Class.Contains(c) {
			pos += size
		} else {
			break
		}
	}
	m.Spend(pos - m.pos)
	m.pos = pos
}

// runTo consumes characters that cannot begin a text from the state. It stops at the
// end of a block, so that loops which start at different places meet there.
func (m *machine) runTo(in *compile.Inst) {
	stored, present := m.stored(in.Expr.Sub[1])
	stop, bits := -1, m.memo.blockBits+1
	if present && stored.Text == "" {
		return
	} else if present {
		stop = int(stored.Text[0])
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
	m.Spend(m.pos - start)
}
