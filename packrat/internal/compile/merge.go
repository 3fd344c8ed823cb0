package compile

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
)

// A merger makes one switch of all the tests that look at the same byte, and lets a span
// take over the tests after it. The switch passes over what consumes nothing at that byte,
// such as white space that is not there, and does the wraps that it meets on each way out.
type merger struct {
	*delayer
	sets   *byteSets
	copies map[[3]*Inst]*Inst // of an instruction with another Next and Alt
	effort int
	small  bool // the program can afford a copy of a push for each way out of a switch
}

const (
	// maxMergeEffort bounds the tests followed in search of switches, and so their memory.
	maxMergeEffort = 2 << 20
	copyEffort     = 16
	fewCalls       = 400
	maxWays        = 256
	maxPushes      = 6 // that what is known of a byte is carried through
)

// A way is where a switch goes on some bytes.
type way struct {
	to    *Inst
	bytes analysis.Bytes
}

func addWay(ways []way, to *Inst, bytes analysis.Bytes) []way {
	if bytes.None() {
		return ways
	}
	for i, w := range ways {
		if w.to == to || w.to.Op == opSkip && to.Op == opSkip && w.to.Skip == to.Skip && w.to.Next == to.Next {
			ways[i].bytes = w.bytes.Or(bytes)
			return ways
		}
	}
	return append(ways, way{to, bytes})
}

// merge returns an instruction that does the work of in and the tests after it.
func (m *merger) merge(in *Inst) *Inst {
	in = m.resolve(in)
	if in.Op != OpSpan && in.Op != OpAhead && !in.isTest() {
		return in
	}
	n := in.notes()
	if n.merged != nil {
		return n.merged
	}
	switch n.merged = in; {
	case in.Op == OpSpan:
		n.merged = m.mergeSpan(in)
	case in.Op == OpAhead:
		n.merged = m.mergeAhead(in)
	case m.effort > 0 && (!in.isLiteral() || m.resolve(in.Alt).isTest()):
		n.merged = m.decide(m.split(nil, in, analysis.Anything, nil), in)
	}
	return n.merged
}

func (in *Inst) isTest() bool { return in.Op == OpByte || in.Op == OpSet || in.isLiteral() }

// settled marks an instruction as one that no more is to be merged into.
func settled(in *Inst) *Inst {
	in.notes().merged, in.note.delayed = in, in
	return in
}

// decide returns an instruction that takes the right way for the next byte, or otherwise.
func (m *merger) decide(ways []way, otherwise *Inst) *Inst {
	switch {
	case len(ways) == 1:
		return &Inst{Op: opSkip, Next: ways[0].to}
	case len(ways) == 2:
		return settled(m.sets.test(ways[0].bytes, ways[0].to, ways[1].to))
	case len(ways) > maxWays:
		return otherwise
	}
	return withWays(&Inst{Op: OpSwitch}, ways)
}

func withWays(in *Inst, ways []way) *Inst {
	// The first is the default, which costs nothing to write into the table.
	if i := slices.IndexFunc(ways, func(w way) bool { return w.bytes.Has(analysis.End) }); i > 0 {
		ways[0], ways[i] = ways[i], ways[0]
	}
	settled(in).note.ways = ways
	return in
}

func (m *merger) mergeSpan(span *Inst) *Inst {
	next := m.resolve(span.Next)
	if m.effort <= 0 || !next.isTest() && next.Op != OpWrap && next.Op != OpAhead && next.Op != OpSpan && !m.mayPass(next) {
		return span
	}
	ways := m.split(nil, next, m.sets.bytes[span.Set].Not(), nil)
	if len(ways) > maxWays {
		return span
	}
	out := settled(span.leadingTo(ways[0].to, nil))
	if len(ways) == 1 {
		return out
	}
	for i, w := range ways {
		if b, sole := w.bytes.Sole(); sole && len(ways) == 2 {
			out.Op, out.Byte, out.Next, out.Alt = OpSpanByte, b, w.to, ways[1-i].to
			return out
		}
	}
	out.Op, out.Next = OpSpanSwitch, nil
	return withWays(out, ways)
}

// mergeAhead gives an OpAhead its table, which also decides those after it for the same gap.
func (m *merger) mergeAhead(in *Inst) *Inst {
	after := m.sets.bytes[in.Gap.After]
	ways := m.split(m.split(nil, in.Next, after, in), in.Alt, after.Not(), in)
	if len(ways) > maxWays {
		ways = []way{{in.Next, after}, {in.Alt, after.Not()}}
	}
	return withWays(in.leadingTo(in.Next, nil), ways)
}

// split adds the ways that the code at in takes if one of bytes is next or, given an
// OpAhead, if one of them follows its gap.
func (m *merger) split(ways []way, in *Inst, bytes analysis.Bytes, ahead *Inst) []way {
	for ; !bytes.None() && m.effort > 0; m.effort-- {
		in = m.resolve(in)
		var yes, stays analysis.Bytes // those that go to Next, and those that in must deal with
		switch {
		case in.Op == OpWrap, ahead == nil && m.mayPass(in):
			for _, w := range m.split(nil, in.Next, bytes, ahead) {
				ways = addWay(ways, m.copy(in, w.to, in.Alt), w.bytes)
			}
			return ways
		case ahead != nil && in.Op == OpAhead && in.Arg == ahead.Arg && in.Set == ahead.Set:
			yes = m.sets.bytes[in.Gap.After]
		case ahead != nil:
			return addWay(ways, m.knowing(in, bytes.Or(m.sets.bytes[ahead.Gap.More]), maxPushes), bytes)
		case in.Op == OpByte, in.Op == OpSet:
			yes = m.tested(in)
		case in.isLiteral():
			first := bytes.And(in.byteAt(0))
			if !first.None() {
				ways = addWay(ways, m.literals(in, first), first)
			}
			bytes = bytes.Minus(first)
		case in.Op == OpAhead:
			stays, yes = m.sets.bytes[in.Gap.More], m.sets.bytes[in.Gap.After]
		case in.Op == OpSpan && !in.holds:
			if stays, yes = m.sets.bytes[in.Set], analysis.Anything; in.Wide {
				stays = stays.Or(analysis.NonASCII)
			}
		default:
			return addWay(ways, m.knowing(in, bytes, maxPushes), bytes)
		}
		ways, bytes = addWay(ways, in, bytes.And(stays)), bytes.Minus(stays)
		if bytes.Within(yes) {
			in = in.Next
		} else {
			ways, in, bytes = m.split(ways, in.Next, bytes.And(yes), ahead), in.Alt, bytes.Minus(yes)
		}
	}
	return addWay(ways, in, bytes)
}

// mayPass reports whether in pushes a frame, and the test after it is worth making before.
func (m *merger) mayPass(in *Inst) bool {
	return m.small && in.isPush() && m.resolve(in.Next).isTest()
}

func (in *Inst) isPush() bool { return in.Op == OpTry || in.Op == OpMark || in.Op == OpCall }

func (m *merger) tested(in *Inst) analysis.Bytes {
	if in.Op == OpByte {
		return analysis.Only(int(in.Byte))
	}
	return m.sets.bytes[in.Set]
}

// knowing returns code for in without the tests that all of bytes answer alike.
func (m *merger) knowing(in *Inst, bytes analysis.Bytes, pushes int) *Inst {
	for ; m.effort > 0; m.effort-- {
		switch in = m.resolve(in); {
		case (in.Op == OpByte || in.Op == OpSet) && bytes.Within(m.tested(in)):
			in = in.Next
		case (in.Op == OpByte || in.Op == OpSet) && bytes.And(m.tested(in)).None(),
			in.isLiteral() && bytes.And(in.byteAt(0)).None():
			in = in.Alt
		case in.Op == OpSieve && pushes > 0:
			return m.copy(in, m.knowing(in.Next, bytes, pushes-1), m.knowing(in.Alt, bytes, pushes/2))
		case in.isPush() && pushes > 0:
			if next := m.knowing(in.Next, bytes, pushes-1); next.Op != OpByte && next.Op != OpSet {
				return m.copy(in, next, in.Alt)
			}
			return in
		default:
			return in
		}
	}
	return in
}

// copy returns in, which is not merged with anything, with other successors.
func (m *merger) copy(in, next, alt *Inst) *Inst {
	if next == m.resolve(in.Next) && (alt == in.Alt || alt == m.resolve(in.Alt)) {
		return in
	}
	out := m.copies[[3]*Inst{in, next, alt}]
	if out == nil {
		out = settled(in.leadingTo(next, alt))
		m.copies[[3]*Inst{in, next, alt}], m.effort = out, m.effort-copyEffort
	}
	return out
}
