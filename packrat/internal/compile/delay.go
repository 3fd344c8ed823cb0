package compile

import "math"

// delayFrames moves each push of a frame past the tests that follow it. Most
// attempts are decided within a few bytes, and then no frame is pushed at all.
//
//	Try; '.'; [0-9]; Span; Commit   ⇒   '.'; [0-9] or go back one byte; Span
//
// It is safe because tests change nothing but the position, by an amount that is
// known here. So the frame can be made later, with Inst.Back, and a failure is a
// step back. Past a test that consumes an unknown amount the frame can no longer
// be made, so it moves only if no path needs it. A call that loses its frame is not
// memoized, but it is a bounded number of tests and spans.
func delayFrames(entry *Inst, calls int) {
	d := &delayer{done: map[*Inst]*Inst{}, effort: maxDelayEffort}
	d.testsPerCall = min(max(testsForCalls/calls, leastTestsPerCall), testsPerFrame)
	seen := map[*Inst]bool{entry: true}
	reached := []*Inst{entry}
	for i := 0; i < len(reached); i++ {
		// Copies are made of the code as it was, so nothing changes until the end.
		in := *reached[i]
		in.redirect(func(to *Inst) *Inst {
			if to = d.improved(to); !seen[to] {
				seen[to], reached = true, append(reached, to)
			}
			return to
		})
	}
	for _, in := range reached {
		in.redirect(d.improved)
	}
}

const (
	maxDelayEffort = 400_000 // instructions looked at, in all
	testsPerFrame  = 200
	// Each call copies tests from its rule, so calls share an allowance.
	testsForCalls     = 4000
	leastTestsPerCall = 16
	maxNesting        = 64 // of frames that wait for those within them

	// unknown is the distance to a frame that can no longer be pushed.
	unknown = math.MaxUint8 + 1
)

type delayer struct {
	done         map[*Inst]*Inst
	effort       int
	nesting      int
	testsPerCall int
}

// improved returns code that does what in does, with its frame delayed if it has one.
func (d *delayer) improved(in *Inst) *Inst {
	if in.Op != OpTry && in.Op != OpMark && in.Op != OpCall {
		return in
	}
	if out, ok := d.done[in]; ok {
		return out
	}
	if d.done[in] = in; d.nesting == maxNesting {
		return in
	}
	f := &lateFrame{delayer: d, push: in, tests: testsPerFrame, copies: map[edge]delayed{}}
	if in.Op == OpCall {
		f.tests = d.testsPerCall
	}
	d.nesting++
	if out := f.before(in.Next, 0); out.saves {
		d.done[in] = d.improved(out.code)
	}
	d.nesting--
	return d.done[in]
}

// A lateFrame is a frame that has not been pushed yet.
type lateFrame struct {
	*delayer
	push   *Inst
	tests  int // that it may still pass
	copies map[edge]delayed
}

type delayed struct {
	code  *Inst // nil if the frame is needed, and cannot be made
	saves bool  // some path does without the frame
}

// before returns code that runs as if the frame had been pushed back bytes ago, and then in.
func (f *lateFrame) before(in *Inst, back int32) delayed {
	for in.Op == opSkip && in.Skip == 0 { // the entry of a rule
		in = in.Next
	}
	in, back = f.improved(in), min(back, unknown)
	out, ok := f.copies[edge{in, back}]
	if ok {
		return out
	}
	if out.code = f.popped(in, back); out.code != nil {
		out.saves = true
	} else if out = f.past(in, back); !out.saves {
		out.code = f.pushed(in, back)
	}
	f.copies[edge{in, back}] = out
	return out
}

// popped returns where in leads, if all it does is to pop the frame.
func (f *lateFrame) popped(in *Inst, back int32) *Inst {
	switch isChoice := f.push.Op == OpTry; {
	case in.Op == OpFail && !isChoice:
		return in
	case in.Op == OpReturn:
		return f.push.Alt
	case in.Op == OpCommit:
		return in.Next
	case back == unknown:
		return nil
	case in.Op == OpProgress && back > 0:
		return in.Next
	case in.Op == OpFail:
		return skip(-back, f.push.Alt)
	case in.Op == OpRestore:
		return skip(-back, in.Next)
	}
	return nil
}

// past returns a copy of in with the frame delayed beyond it, if in is a test.
func (f *lateFrame) past(in *Inst, back int32) delayed {
	onNext, onAlt := back, back
	switch in.Op {
	case OpByte, OpSet:
	case opSkip:
		if back != unknown {
			onNext += in.Skip
		}
	case OpLiteral:
		onNext += int32(min(len(in.Text), unknown))
	case OpSpan, OpCharacter, OpCharacters, OpFolded:
		onNext = unknown
	case OpFlagTest, OpAhead:
		if f.push.Op == OpCall { // which must see what these read, if it is recorded
			onNext, onAlt = unknown, unknown
		}
	default:
		return delayed{}
	}
	if f.tests, f.effort = f.tests-1, f.effort-1; f.tests < 0 || f.effort < 0 {
		return delayed{}
	}
	test, next, alt := *in, f.before(in.Next, onNext), delayed{}
	if next.code == nil {
		return delayed{}
	}
	if in.Alt != nil {
		if alt = f.before(in.Alt, onAlt); alt.code == nil {
			return delayed{}
		}
	}
	test.Next, test.Alt = next.code, alt.code
	return delayed{&test, next.saves || alt.saves}
}

// pushed returns code that pushes the frame and goes to next, if it can.
func (f *lateFrame) pushed(next *Inst, back int32) *Inst {
	if back == unknown {
		return nil
	}
	push := *f.push
	push.Back, push.Next = uint8(back), next
	f.done[&push] = &push
	return &push
}
