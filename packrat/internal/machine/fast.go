package machine

import (
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/compile"
)

// shortSpan is the longest run that is scanned with no thought of the memo table.
const shortSpan = 48

// runFast runs instructions up to one that step must take over, and returns
// that one, with its Skip consumed. It must call nothing that is not inlined: a
// single call makes the Go compiler keep pos and fuel in memory.
func (m *machine) runFast(in *compile.Inst) *compile.Inst {
	input, pos, fuel := m.input, m.pos, m.Fuel
run:
	for {
		// A branch, unlike a plain addition, lets the processor guess pos and read on.
		if in.Skip == 1 {
			pos++
		} else if in.Skip != 0 {
			m.look(pos)
			pos += int(in.Skip)
		}
		if fuel--; fuel < 0 {
			break
		}
		switch in.Op {
		case compile.OpByte:
			if uint(pos) >= uint(len(input)) {
				if m.open {
					break run
				}
				in = in.Alt
			} else if input[pos] == in.Byte {
				in = in.Next
			} else {
				in = in.Alt
			}

		case compile.OpSet:
			next := analysis.End
			if uint(pos) < uint(len(input)) {
				next = int(input[pos])
			} else if m.open {
				break run
			}
			if in.Set[next] {
				in = in.Next
			} else {
				in = in.Alt
			}

		case compile.OpSwitch:
			if uint(pos) < uint(len(input)) {
				in = in.Table[input[pos]]
			} else if m.open {
				break run
			} else {
				in = in.Table[analysis.End]
			}

		case compile.OpLiteral:
			n := commonPrefix(input, pos, in.Text)
			if fuel -= n; n == len(in.Text) {
				pos, in = pos+n, in.Next
			} else if m.look(pos + n); pos+n == len(input) && m.open {
				fuel += n
				break run
			} else {
				in = in.Alt
			}

		case compile.OpAhead:
			end, b, done := scanShort(input, pos, in)
			next := int(b)
			if fuel -= end - pos; in.Gap.More[next] {
				next, done = peek(input, int(m.gap.to)), done && m.gap.site == in.Arg && int(m.gap.from) == end
			}
			if done && !in.Gap.After[next] {
				m.look(end)
				in = in.Alt
			} else {
				in = in.Next
			}

		case compile.OpSpan:
			end, _, done := scanShort(input, pos, in)
			if fuel, pos = fuel-(end-pos), end; !done {
				break run
			}
			in = in.Next

		case compile.OpSpanByte:
			end, next, done := scanShort(input, pos, in)
			if fuel, pos = fuel-(end-pos), end; !done {
				break run
			}
			if next == in.Byte {
				in = in.Next
			} else {
				in = in.Alt
			}

		case compile.OpSpanSwitch:
			end, next, done := scanShort(input, pos, in)
			if fuel, pos = fuel-(end-pos), end; !done {
				break run
			}
			in = in.Table[next]

		case compile.OpTry:
			if !m.pushFast(frameChoice, in, pos) {
				break run
			}
			in = in.Next

		case compile.OpMark:
			if !m.pushFast(frameMark, in, pos) {
				break run
			}
			in = in.Next

		case compile.OpCommit:
			if len(m.frames) == 0 {
				break run
			}
			m.frames, in = m.frames[:len(m.frames)-1], in.Next

		case compile.OpProgress:
			if f := m.topFast(); f == nil || int(f.pos) == pos {
				break run
			}
			m.frames, in = m.frames[:len(m.frames)-1], in.Next

		case compile.OpRestore:
			f := m.topFast()
			if f == nil || f.trail != m.vars.Mark() {
				break run
			}
			m.look(pos)
			pos, m.nodes.Len = int(f.pos), f.nodes
			m.frames, in = m.frames[:len(m.frames)-1], in.Next

		case compile.OpFail:
			switch f := m.topFast(); {
			case f == nil:
				break run
			case f.kind() == frameChoice && f.trail == m.vars.Mark():
				m.look(pos)
				pos, m.nodes.Len, in = int(f.pos), f.nodes, m.code[f.tag>>kindBits].Alt
			case f.kind() == frameCall:
				m.depth--
			case f.kind() != frameMark:
				break run
			}
			m.frames = m.frames[:len(m.frames)-1]

		case compile.OpCall:
			farthest, start := &m.memo.farthest[in.Arg], int32(pos)-int32(in.Back)
			if start <= *farthest && m.gap.site == in.Arg && m.gap.from == start {
				pos, in = int(m.gap.to), in.Alt
				continue
			}
			if start <= *farthest || m.depth >= m.Limits.Depth || !m.pushFast(frameCall, in, pos) {
				break run
			}
			*farthest = start | m.memo.forget
			m.depth++
			in = in.Next

		case compile.OpCloseReturn:
			if f := m.topFast(); f == nil || m.nodes.NeedsClose(f.nodes) {
				break run
			}
			fallthrough

		case compile.OpReturn:
			f := m.topFast()
			if f == nil || f.kind() != frameCall {
				break run
			}
			m.depth--
			m.frames, in = m.frames[:len(m.frames)-1], m.code[f.tag>>kindBits].Alt

		case compile.OpGapReturn:
			f := m.topFast()
			if f == nil || f.kind() != frameCall {
				break run
			}
			m.rememberGap(in.Arg, f, pos)
			m.depth--
			m.frames, in = m.frames[:len(m.frames)-1], m.code[f.tag>>kindBits].Alt

		case compile.OpLoop:
			next := analysis.End
			if uint(pos) < uint(len(input)) {
				next = int(input[pos])
			} else if m.open {
				break run
			}
			if !in.Set[next] {
				if f := m.topFast(); f == nil || f.kind() == frameLoop {
					break run
				}
				in = in.Alt
				continue
			}
			farthest := &m.memo.farthest[in.Arg]
			if int32(pos) < *farthest {
				break run
			}
			*farthest, in = int32(pos)|m.memo.forget, in.Next

		case compile.OpLoopEnd:
			if f := m.topFast(); f == nil || f.kind() == frameLoop {
				break run
			}
			in = in.Next

		case compile.OpNode:
			f := m.topFast()
			if f == nil || m.nodes.Full() {
				break run
			}
			*m.nodes.At(m.nodes.Len) = f.node(in.Arg, pos, m.nodes.Len)
			m.nodes.Len++
			m.frames, in = m.frames[:len(m.frames)-1], in.Next

		case compile.OpNodeReturn:
			f := m.topFast()
			if f == nil || f.kind() != frameCall || m.nodes.Full() {
				break run
			}
			*m.nodes.At(m.nodes.Len) = f.node(in.Arg, pos, m.nodes.Len)
			m.nodes.Len++
			m.depth--
			m.frames, in = m.frames[:len(m.frames)-1], m.code[f.tag>>kindBits].Alt

		case compile.OpClose:
			if f := m.topFast(); f == nil || m.nodes.NeedsClose(f.nodes) {
				break run
			}
			m.frames, in = m.frames[:len(m.frames)-1], in.Next

		case compile.OpFlagTest:
			if m.vars.On(in.Arg) {
				in = in.Next
			} else {
				in = in.Alt
			}

		case compile.OpMissed:
			if pos >= m.Horizon {
				break run
			}
			in = in.Next

		default:
			break run
		}
	}
	m.pos, m.Fuel = pos, fuel
	return in
}

// commonPrefix returns how many bytes of text stand at pos.
func commonPrefix(input string, pos int, text string) int {
	n := 0
	for n < len(text) && uint(pos+n) < uint(len(input)) && input[pos+n] == text[n] {
		n++
	}
	return n
}

// scanShort scans a span. It is done if it met a byte that is sure to end it.
func scanShort(input string, pos int, in *compile.Inst) (end int, next byte, done bool) {
	set := in.Set
	for input = input[:min(pos+shortSpan, len(input))]; uint(pos) < uint(len(input)); pos++ {
		if next = input[pos]; !set[next] {
			return pos, next, next < utf8.RuneSelf || !in.Wide
		}
	}
	return pos, 0, false
}

// pushFast is push, if the stack has room.
func (m *machine) pushFast(kind frameKind, in *compile.Inst, pos int) bool {
	n := len(m.frames)
	if n >= cap(m.frames) {
		return false
	}
	m.frames = m.frames[:n+1]
	m.frames[n] = frame{tag(kind, in.Index), int32(pos) - int32(in.Back), m.nodes.Len, m.vars.Mark()}
	return true
}

// topFast is top, or nil if that is in another segment.
func (m *machine) topFast() *frame {
	if n := len(m.frames); n > 0 {
		return &m.frames[n-1]
	}
	return nil
}
