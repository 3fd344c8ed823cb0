package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// step runs an instruction that runFast left, and returns the next.
func (m *machine) step(in *compile.Inst) *compile.Inst {
	if m.fuel < 0 {
		m.refuel()
		if in.Op <= compile.OpAhead {
			m.pos, m.fuel = m.pos-int(in.Skip), m.fuel+1
			return in
		}
	}
	switch in.Op {
	case compile.OpSpan, compile.OpSpanByte, compile.OpSpanSwitch:
		return m.finishSpan(in)
	case compile.OpTry:
		m.push(frameChoice, in.Index)
		m.top().pos -= int32(in.Back)
	case compile.OpMark:
		m.push(frameMark, in.Index)
		m.top().pos -= int32(in.Back)
	case compile.OpCommit:
		m.pop()
	case compile.OpProgress:
		if int(m.top().pos) == m.pos {
			return m.fail()
		}
		m.pop()
	case compile.OpRestore:
		m.rewind(m.pop())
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
	case compile.OpLoop:
		return m.iterate(in)
	case compile.OpLoopEnd:
		m.endLoop(in.Arg)
	case compile.OpNode:
		m.makeNode(in.Arg, m.pop())
	case compile.OpNodeReturn:
		m.makeNode(in.Arg, *m.top())
		return m.leave()
	case compile.OpWrap:
		m.nodes.Append(tree.Node{Name: in.Arg | tree.Wrap, End: int32(m.pos)})
	case compile.OpClose:
		f := m.pop()
		m.nodes.Close(f.nodes, f.pos)
	case compile.OpCloseReturn:
		m.nodes.Close(m.top().nodes, m.top().pos)
		return m.leave()

	case compile.OpCharacter:
		return branch(in, m.matchCharacter(in.Expr.Class))
	case compile.OpCharacters:
		return branch(in, m.matchCharacters(in.Expr))
	case compile.OpFolded:
		return branch(in, m.matchFolded(in.Expr))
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

	case compile.OpBind:
		m.bind(in)
	case compile.OpChangeSet:
		m.changeSet(in)
	case compile.OpPush:
		m.pushText(in)
	case compile.OpMatch:
		return branch(in, m.equalsBackref(in))
	case compile.OpExists:
		return branch(in, m.isMember(in))
	case compile.OpBackref:
		return branch(in, m.matchBackref(in))
	case compile.OpRunTo:
		m.runTo(in)
	case compile.OpLongest:
		return branch(in, m.matchLongest(in))
	case compile.OpReadStack:
		return branch(in, m.readStack(in.Expr))
	case compile.OpFlagTest:
		return branch(in, m.read(in.Arg).bound)
	case compile.OpFlag:
		m.push(frameMark, in.Index)
		m.replace(in.Arg).bound = in.Expr.On
	case compile.OpIsolate:
		m.push(frameMark, in.Index)
		m.isolate()
	case compile.OpScope:
		m.squash(m.pop().trail, syntax.Kind(in.Arg))
		m.forgetGap()

	case compile.OpEnter:
		m.traceEnter(in)
	case compile.OpLeave:
		m.traceLeave(m.pop(), Matched, m.pos)
	case compile.OpMissed:
		m.missed(in)
	case compile.OpWatch:
		m.push(frameWatch, in.Index)
		m.collect()
	case compile.OpUnwatch:
		m.unwatch(m.pop())
	case compile.OpRejected:
		m.rejected(m.pop())
	}
	return in.Next
}

func branch(in *compile.Inst, ok bool) *compile.Inst {
	if ok {
		return in.Next
	}
	return in.Alt
}

func (m *machine) makeNode(name int32, mark frame) {
	m.nodes.Append(tree.Node{Name: name, Start: mark.pos, End: int32(m.pos), Link: m.nodes.Len - mark.nodes})
}

// enter pushes the frame of a call.
func (m *machine) enter(kind frameKind, in *compile.Inst) {
	if m.depth >= m.Limits.Depth {
		m.stop(TooDeep)
	}
	m.depth++
	m.push(kind, in.Index)
}

// leave returns from a call that matched.
func (m *machine) leave() *compile.Inst {
	if m.top().kind() == frameGrowth {
		if again := m.grow(); again != nil {
			return again
		}
	}
	f := m.pop()
	if m.depth--; f.kind() == frameRecorded {
		m.endRecording(f, true)
	}
	return m.pusher(f).Alt
}

// fail backtracks to the latest choice.
func (m *machine) fail() *compile.Inst {
	for {
		m.fuel--
		if m.top().kind() == frameGrowth {
			if m.stopGrowing() {
				return m.leave()
			}
			continue
		}
		switch f := m.pop(); f.kind() {
		case frameChoice:
			m.rewind(f)
			return m.pusher(f).Alt
		case frameCall:
			m.depth--
		case frameRecorded:
			m.depth--
			m.endRecording(f, false)
		case frameLoop:
			m.endRecording(f, false)
		case frameWatch:
			m.unwatch(f)
		case frameTrace:
			reach := m.pos
			m.rewind(f)
			m.traceLeave(f, Failed, reach)
		}
	}
}
