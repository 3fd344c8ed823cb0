package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
)

// What step leaves to runFast, once the frames that need more care are dealt with.
var (
	backtrack   = &compile.Inst{Op: compile.OpFail}
	plainReturn = &compile.Inst{Op: compile.OpReturn}
)

// step takes over an instruction that runFast left, and returns the next to run. If
// runFast lacked only fuel, room or input, step supplies that and hands it back.
func (m *machine) step(in *compile.Inst) *compile.Inst {
	switch {
	case m.Fuel < 0:
		m.Refuel()
		return m.again(in)
	case in.Op == compile.OpSpan, in.Op == compile.OpSpanByte, in.Op == compile.OpSpanSwitch:
		return m.finishSpan(in) // which has begun, and so cannot be handed back
	case len(m.frames) == 0 && len(m.segments.below) > 0:
		m.lowerSegment()
		return m.again(in)
	}
	switch in.Op {
	case compile.OpByte, compile.OpSet, compile.OpSwitch, compile.OpLiteral:
		m.need(len(m.input) + 1)
		return m.again(in)
	case compile.OpTry, compile.OpMark:
		m.growFrames()
		return m.again(in)
	case compile.OpRestore:
		m.undo(m.top().trail)
		return m.again(in)
	case compile.OpNode, compile.OpLeaf, compile.OpWrap:
		m.nodes.Grow()
		return m.again(in)
	case compile.OpProgress:
		return backtrack
	case compile.OpFail:
		return m.fail()

	case compile.OpCall:
		return m.call(in)
	case compile.OpSubroutine:
		m.enter(frameCall, in)
	case compile.OpGrow:
		return m.callLeftRecursive(in)
	case compile.OpReturn:
		return m.leave()
	case compile.OpGapReturn:
		m.rememberGap(in.Arg, m.top(), m.pos)
		return m.leave()
	case compile.OpNodeReturn:
		m.nodes.Append(m.top().node(in.Arg, m.pos, m.nodes.Len))
		return m.leave()
	case compile.OpCloseReturn:
		m.nodes.Close(m.top().nodes, m.top().pos)
		return m.leave()
	case compile.OpLoop:
		return m.iterate(in)
	case compile.OpLoopEnd:
		m.endLoop(in.Arg)
	case compile.OpClose:
		f := m.pop()
		m.nodes.Close(f.nodes, f.pos)

	case compile.OpCharacter, compile.OpCharacters, compile.OpFolded, compile.OpBackref:
		return m.matchStretch(in)
	case compile.OpAtStart:
		return branch(in, m.pos == 0)
	case compile.OpCounter:
		m.push(frameMark, in.Index)
		m.top().pos = 0
	case compile.OpCount:
		if int(m.top().pos) == in.Expr.Max {
			return in.Alt
		}
		m.push(frameChoice, in.Index)
	case compile.OpCounted:
		m.pop()
		m.top().pos++
	case compile.OpUncount:
		return branch(in, int(m.pop().pos) >= in.Expr.Min)
	case compile.OpTally:
		return branch(in, m.beginTally(in))
	case compile.OpTurn:
		return branch(in, m.beginTurn(in))
	case compile.OpTurned:
		m.endTurn(in.Expr)
	case compile.OpUntally:
		return branch(in, m.endTally(in.Expr))
	case compile.OpReturnTo:
		f := m.pop()
		m.look(m.pos)
		m.pos, m.nodes.Len = int(f.pos), f.nodes

	case compile.OpKeep:
		return m.keep(in)
	case compile.OpKeptLoop:
		return m.iterateKept(in)
	case compile.OpKept:
		m.endKept(true)

	case compile.OpEnter:
		m.traceEnter(in)
	case compile.OpLeave:
		m.traceLeave(m.pop(), Matched, m.pos)
	case compile.OpMissed:
		m.missed(in)
	case compile.OpWatch:
		m.watch(in)
	case compile.OpUnwatch:
		m.unwatch(m.pop(), m.pos)
	case compile.OpRejected:
		m.rejected(m.pop())
	default:
		return m.stepState(in)
	}
	return in.Next
}

// again takes back what runFast did on its way into an instruction.
func (m *machine) again(in *compile.Inst) *compile.Inst {
	m.pos, m.Fuel = m.pos-int(in.Skip), m.Fuel+1
	return in
}

func branch(in *compile.Inst, ok bool) *compile.Inst {
	if ok {
		return in.Next
	}
	return in.Alt
}

// enter pushes the frame of a call.
func (m *machine) enter(kind frameKind, in *compile.Inst) {
	if m.depth >= m.Limits.Depth {
		m.stop(TooDeep)
	}
	m.depth++
	m.push(kind, in.Index)
}

// leave ends the growth and the recording of a call that matched.
func (m *machine) leave() *compile.Inst {
	if m.top().kind() == frameGrowth {
		if body := m.grow(); body != nil {
			return body
		}
	}
	m.endCall(true)
	return plainReturn
}

// endCall makes the top frame that of a plain call.
func (m *machine) endCall(matched bool) {
	if f := m.top(); f.kind() == frameRecorded {
		m.endRecording(*f, matched)
		f.tag = tag(frameCall, f.tag>>kindBits)
	}
}

// fail does what a failure owes to the top frame, before runFast goes on with it.
func (m *machine) fail() *compile.Inst {
	switch f := m.top(); f.kind() {
	case frameChoice:
		m.undo(f.trail)
	case frameRecorded:
		m.endCall(false)
	case frameGrowth:
		if m.stopGrowing() {
			return m.leave()
		}
	case frameLoop:
		m.endRecording(m.pop(), false)
	case frameKept:
		m.endKept(false)
	case frameWatch:
		m.unwatch(m.pop(), diagnose.Failed)
	case frameTrace:
		reach := m.pos
		m.rewind(*f)
		m.traceLeave(m.pop(), Failed, reach)
	}
	return backtrack
}
