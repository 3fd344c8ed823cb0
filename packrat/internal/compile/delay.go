package compile

import "math"

// A delayer moves each push of a frame past the tests that follow it. Most
// attempts are decided within a token, and then no frame is pushed at all.
//
//	Try; '.'; [0-9]; Span; Commit   ⇒   '.'; [0-9] or go back one byte; Span
//	Mark; '"'; Span; '"'; Node      ⇒   '"'; Span; '"'; Leaf
//
// It is safe because tests change nothing but the position, so the frame can be made
// later, with Inst.Back, and a failure is a step back. The machine holds the place where
// the latest stretch of unknown length began, so the way back is known past one of those.
// Past a second, the frame moves only if no path needs it. A call that loses its frame
// is not memoized, but it is a bounded number of tests and spans.
type delayer struct {
	effort       int
	nesting      int
	frames       int // that have been looked at
	testsPerCall int
}

const (
	maxDelayEffort = 100_000 // tests looked at, in all
	testsPerFrame  = 200
	// Each call copies tests from its rule, so calls share an allowance.
	testsForCalls     = 4000
	leastTestsPerCall = 16
	mostTestsPerCall  = 400 // a test is copied for each distance at which it is reached
	maxNesting        = 64  // of frames that wait for those within them
)

func newDelayer(calls int) *delayer {
	return &delayer{effort: maxDelayEffort, testsPerCall: min(max(testsForCalls/calls, leastTestsPerCall), mostTestsPerCall)}
}

// resolve returns the first instruction of code that does what in does, with its frame delayed.
func (d *delayer) resolve(in *Inst) *Inst {
	for in.Op == opSkip && in.Skip == 0 { // the entry of a rule
		in = in.Next
	}
	if !in.isPush() || d.effort <= 0 && in.note == nil {
		return in
	}
	n := in.notes()
	if n.delayed != nil {
		return n.delayed
	}
	if n.delayed = in; d.nesting == maxNesting || in.Op == OpCall && in.Next.notes().tooLong {
		return in
	}
	d.frames++
	f := &lateFrame{delayer: d, push: in, number: d.frames, tests: testsPerFrame}
	if in.Op == OpCall {
		f.tests = d.testsPerCall
	}
	d.nesting++
	if out := f.before(in.Next, distance{}); in.Op == OpCall && f.tests < 0 && d.testsPerCall < testsPerFrame {
		in.Next.note.tooLong = true // the tests that did fit would be the wrong ones
	} else if out.saves {
		n.delayed = d.resolve(out.code)
	}
	d.nesting--
	return n.delayed
}

// A distance says where a frame belongs: so many bytes before the position, or before
// the place that the machine holds.
type distance struct {
	bytes int32
	held  bool
	lost  bool
}

func (d distance) plus(bytes int) distance {
	switch {
	case d.held || d.lost:
		return d
	case int(d.bytes)+bytes > math.MaxUint8:
		return distance{lost: true}
	}
	return distance{bytes: d.bytes + int32(bytes)}
}

func (d distance) pastStretch() distance {
	if d.held || d.lost {
		return distance{lost: true}
	}
	return distance{bytes: d.bytes, held: true}
}

// of returns a copy of in that refers to the place.
func (d distance) of(in Inst) *Inst {
	in.Back, in.Held, in.note = uint8(d.bytes), d.held, nil
	return &in
}

// goBack returns code that goes to the place, and then to next.
func (d distance) goBack(next *Inst) *Inst {
	if d.held {
		return d.of(Inst{Op: OpRewind, Next: next})
	}
	return skip(-d.bytes, next)
}

// A lateFrame is a frame that has not been pushed yet.
type lateFrame struct {
	*delayer
	push   *Inst
	number int
	tests  int // that it may still pass
}

type delayed struct {
	code  *Inst // nil if the frame is needed, and cannot be made
	saves bool  // some path does without the frame
	// fails is whether the first byte can fail a node or a call. That saves nothing: where it
	// is likely, the compiler has made the same test beforehand.
	fails bool
}

// A lateCopy is what an instruction became under a frame. The latest frames come first.
type lateCopy struct {
	frame int
	at    distance
	delayed
	next *lateCopy
}

// before returns code that runs as if the frame had been pushed at a distance, and then in.
func (f *lateFrame) before(in *Inst, at distance) delayed {
	in = f.resolve(in)
	if in.Op == OpFail && f.push.Op != OpTry {
		return delayed{code: in, saves: at != distance{}, fails: true}
	}
	for c := in.notes().copies; c != nil && c.frame >= f.number; c = c.next {
		if c.frame == f.number && c.at == at {
			return c.delayed
		}
	}
	out := delayed{code: f.popped(in, at), saves: true}
	if out.code == nil {
		out = f.past(in, at)
	}
	if !out.saves && !out.fails {
		out.code = f.pushed(in, at)
	}
	in.note.copies = &lateCopy{f.number, at, out, in.note.copies}
	return out
}

// popped returns code for in that needs no frame, if in is what ends the frame.
func (f *lateFrame) popped(in *Inst, at distance) *Inst {
	switch {
	case in.Op == OpReturn, in.Op == OpCloseReturn:
		return f.push.Alt
	case in.Op == OpCommit, in.Op == OpClose:
		return in.Next
	case at.lost:
		return nil
	case in.Op == OpProgress && at.bytes > 0:
		return in.Next
	case in.Op == OpFail:
		return at.goBack(f.push.Alt)
	case in.Op == OpRestore:
		return at.goBack(in.Next)
	case in.Op == OpNode:
		return at.of(Inst{Op: OpLeaf, Arg: in.Arg, Next: in.Next})
	case in.Op == OpNodeReturn:
		return at.of(Inst{Op: OpLeaf, Arg: in.Arg, Next: f.push.Alt})
	}
	return nil
}

// past returns a copy of in with the frame delayed beyond it, if in is a test.
func (f *lateFrame) past(in *Inst, at distance) delayed {
	if in.Op == OpLoopEnd { // of a loop that has not reached its head, and so has no recordings
		return f.before(in.Next, at)
	}
	onNext, onAlt, isTest := f.distances(in, at)
	if !isTest {
		return delayed{}
	}
	if f.tests, f.effort = f.tests-1, f.effort-1; f.tests < 0 || f.effort < 0 {
		return delayed{}
	}
	next, alt := f.before(in.Next, onNext), delayed{}
	if next.code == nil {
		return delayed{}
	}
	if in.Alt != nil {
		if alt = f.before(in.Alt, onAlt); alt.code == nil {
			return delayed{}
		}
	}
	out := delayed{saves: next.saves || alt.saves, fails: next.fails || alt.fails}
	if out.saves = out.saves || out.fails && in.Op != OpByte && in.Op != OpSet; out.saves || out.fails {
		out.code = in.leadingTo(next.code, alt.code)
		out.code.holds = in.holds || onNext.held
	}
	return out
}

// distances returns those to the frame on the two ways out of a test.
func (f *lateFrame) distances(in *Inst, at distance) (onNext, onAlt distance, isTest bool) {
	lost := distance{lost: true}
	switch in.Op {
	case OpByte, OpSet, OpSieve:
		return at, at, true
	case opSkip:
		return at.plus(int(in.Skip)), at, true
	case OpRewind:
		if !at.held {
			return lost, lost, true
		}
		return distance{bytes: at.bytes - int32(in.Back)}, at, true
	case OpLiteral:
		return at.plus(len(in.Text)), at, true
	case OpSpan, OpCharacter, OpCharacters, OpFolded:
		return at.pastStretch(), at, true
	case OpBackref:
		return at.pastStretch(), at, f.push.Op != OpCall
	case OpFlagTest, OpAhead:
		if f.push.Op == OpCall { // which must see what these read, if it is recorded
			return lost, lost, true
		}
		return at, at, true
	}
	return at, at, false
}

// pushed returns code that pushes the frame and goes to next, if it can.
func (f *lateFrame) pushed(next *Inst, at distance) *Inst {
	if at.lost {
		return nil
	}
	push := at.of(*f.push)
	push.Next, push.notes().delayed = next, push
	return push
}
