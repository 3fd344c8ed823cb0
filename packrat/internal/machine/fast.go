package machine

import (
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/tree"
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
		if in.Skip != 0 {
			if pos++; in.Skip != 1 {
				m.look(pos - 1)
				pos += int(in.Skip) - 1
			}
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
				in = in.Table.At(int(input[pos]))
			} else if m.open {
				break run
			} else {
				in = in.Table.At(analysis.End)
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

		case compile.OpFolded:
			n := foldedPrefix(input, pos, in.Text)
			if n == len(in.Text) && n > 0 {
				m.held, pos, in = pos, pos+n, in.Next
			} else if in.Text == "" || uint(pos+n) >= uint(len(input)) || in.Wide && input[pos+n] >= utf8.RuneSelf {
				break run
			} else {
				m.look(pos + n)
				in = in.Alt
			}
			fuel -= n

		case compile.OpSieve:
			if len(input)-pos < compile.SieveWidth || in.Sieve.Passes(input[pos:]) {
				in = in.Next
			} else {
				in = in.Alt
			}

		case compile.OpBackref:
			b, bound := m.vars.Backref(in.Arg)
			if len(in.Expr.Transforms) > 0 || m.program.Explains || len(b.Text) > min(shortSpan, len(input)-pos) {
				break run
			}
			n := commonPrefix(input, pos, b.Text)
			if fuel -= n; bound && n == len(b.Text) {
				m.held, pos, in = pos, pos+n, in.Next
			} else {
				m.look(pos + n)
				in = in.Alt
			}

		case compile.OpAhead:
			end, b, done := scanShort(input, pos, in)
			next := int(b)
			if fuel -= end - pos; in.Gap.More[next] {
				next, done = peek(input, int(m.gap.to)), done && m.gap.site == in.Arg && int(m.gap.from) == end
			}
			if m.look(end); done {
				in = in.Table.At(next)
			} else {
				in = in.Next
			}

		// Each kind of span has its loop written out. With scanShort, JSON takes 5% longer.
		case compile.OpSpan:
			start, set, next := pos, in.Set, byte(0)
			m.held, _ = pos, set[0] // one check for nil
			for near := input[:min(pos+shortSpan, len(input))]; ; pos++ {
				if uint(pos) >= uint(len(near)) {
					break run
				} else if next = near[pos]; !set[next] {
					break
				}
			}
			if mustDecode(in, next) {
				break run
			}
			fuel -= pos - start
			in = in.Next

		case compile.OpSpanByte:
			start, set, next := pos, in.Set, byte(0)
			m.held, _ = pos, set[0]
			for near := input[:min(pos+shortSpan, len(input))]; ; pos++ {
				if uint(pos) >= uint(len(near)) {
					break run
				} else if next = near[pos]; !set[next] {
					break
				}
			}
			if mustDecode(in, next) {
				break run
			}
			fuel -= pos - start
			if next == in.Byte {
				in = in.Next
			} else {
				in = in.Alt
			}

		case compile.OpSpanSwitch:
			start, set, next := pos, in.Set, byte(0)
			m.held, _ = pos, set[0]
			for near := input[:min(pos+shortSpan, len(input))]; ; pos++ {
				if uint(pos) >= uint(len(near)) {
					break run
				} else if next = near[pos]; !set[next] {
					break
				}
			}
			if mustDecode(in, next) {
				break run
			}
			fuel -= pos - start
			in = in.Table.At(int(next))

		case compile.OpTry:
			if !m.pushFast(frameChoice, in, m.start(in, pos)) {
				break run
			}
			in = in.Next

		case compile.OpMark:
			if !m.pushFast(frameMark, in, m.start(in, pos)) {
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

		case compile.OpRewind:
			m.look(pos)
			pos, in = m.start(in, pos), in.Next

		case compile.OpFail:
			f := m.topFast()
			for ; f != nil && (f.kind() == frameCall || f.kind() == frameMark); f = m.topFast() {
				if m.frames = m.frames[:len(m.frames)-1]; f.kind() == frameCall {
					m.depth--
				}
			}
			if f == nil || f.kind() != frameChoice || f.trail != m.vars.Mark() {
				break run
			}
			m.look(pos)
			pos, m.nodes.Len, in = int(f.pos), f.nodes, m.code[f.tag>>kindBits].Alt
			m.frames = m.frames[:len(m.frames)-1]

		case compile.OpCall:
			start := int32(m.start(in, pos))
			if m.gap.from == start && m.gap.site == in.Arg {
				pos, in = int(m.gap.to), in.Alt
				continue
			}
			if m.depth >= m.Limits.Depth || len(m.frames) == cap(m.frames) || !m.memo.skips(in.Arg, start) {
				break run
			}
			m.pushFast(frameCall, in, int(start))
			m.depth++
			in = in.Next

		case compile.OpCloseReturn:
			if f := m.topFast(); f == nil || f.kind() != frameCall || !m.nodes.CloseInPlace(f.nodes, f.pos) {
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

		case compile.OpKeep:
			if pos >= m.due {
				break run
			}
			in = in.Next

		case compile.OpKept:
			if f := m.topFast(); f == nil || f.tag == tag(frameKept, in.Arg) {
				break run
			}
			in = in.Next

		case compile.OpKeptLoop:
			if pos >= m.due {
				break run
			}
			fallthrough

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
			if !m.memo.skips(in.Arg, int32(pos)) {
				break run
			}
			in = in.Next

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

		case compile.OpLeaf:
			if m.nodes.Full() {
				break run
			}
			*m.nodes.At(m.nodes.Len) = tree.Node{Name: in.Arg, Start: int32(m.start(in, pos)), End: int32(pos)}
			m.nodes.Len++
			in = in.Next

		case compile.OpWrap:
			if m.nodes.Full() {
				break run
			}
			*m.nodes.At(m.nodes.Len) = tree.Node{Name: in.Arg | tree.Wrap, End: int32(pos)}
			m.nodes.Len++
			in = in.Next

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
			if f := m.topFast(); f == nil || !m.nodes.CloseInPlace(f.nodes, f.pos) {
				break run
			}
			m.frames, in = m.frames[:len(m.frames)-1], in.Next

		case compile.OpScope:
			if f := m.topFast(); f == nil || f.trail != m.vars.Mark() {
				break run
			}
			m.frames, in = m.frames[:len(m.frames)-1], in.Next

		case compile.OpFlagTest:
			if m.vars.On(in.Arg) {
				in = in.Next
			} else {
				in = in.Alt
			}

		case compile.OpWorthTrying:
			// Near the end, the attempt may find that a character is cut off.
			if pos >= m.Horizon || pos+utf8.UTFMax > len(input) || in.Set[input[pos]] {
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
