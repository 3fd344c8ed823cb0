package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// explainer tracks the farthest failure, in a program that explains or traces.
type explainer struct {
	failure diagnose.Failure   // since the innermost watch or recording began
	outer   []diagnose.Failure // before each of them
	seen    diagnose.Seen      // by the last state operation that may have failed
	// doubts counts the open predicates and tests, within which a miss may come to nothing.
	doubts int
	sights sights

	constant map[int32]diagnose.Failure // by instruction, for misses that are always the same

	// Misses become garbage when a parse gets farther. Only those since count as memory.
	frontier    int32
	missesSince int64
}

func (e *explainer) missBytes() int64 {
	const failureBytes = 16
	return e.missesSince*diagnose.NodeBytes + int64(cap(e.outer))*failureBytes + int64(len(e.sights.first))*sightBytes
}

func (m *machine) merge(f diagnose.Failure) {
	if f.Pos > m.frontier {
		m.frontier, m.missesSince = f.Pos, 0
	}
	merged := m.failure.Merge(f)
	if f.Pos == m.frontier && merged != m.failure {
		m.missesSince++
	}
	m.failure = merged
}

// matters reports whether a miss at pos could be part of the error. If it is sure to
// count, the error does not lie before it. A trace wants the misses of every call.
func (m *machine) matters(pos int) bool {
	if pos > m.Horizon && m.doubts == 0 && m.Trace == nil {
		m.Horizon = pos
		m.sights.pass(pos)
	}
	return pos >= m.Horizon
}

// refundTrace keeps the step in hand out of a trace's count, which is of the grammar's work.
func (m *machine) refundTrace() {
	if m.Trace != nil {
		m.Fuel++
	}
}

func (m *machine) missed(in *compile.Inst) {
	pos := int32(m.pos)
	if m.refundTrace(); !m.matters(m.pos) {
		return
	}
	if op := in.Expr.Op; op != syntax.OpLiteral && op != syntax.OpClass && op != syntax.OpBytes {
		m.merge(diagnose.Missed(pos, diagnose.Miss{Expr: in.Expr, Seen: m.seenBy(in.Expr, pos)}))
		return
	}
	f, ok := m.constant[in.Index]
	if !ok {
		if f = diagnose.Missed(pos, diagnose.Miss{Expr: in.Expr}); m.constant == nil {
			m.constant = map[int32]diagnose.Failure{}
		}
		m.constant[in.Index] = f
	}
	f.Pos = pos
	m.merge(f)
}

// seenBy returns what an expression that has just failed at pos saw of the state.
func (m *machine) seenBy(e *syntax.Expr, pos int32) diagnose.Seen {
	switch {
	case e.Op == syntax.OpNot && e.Sub[0].Op.TestsText():
		return diagnose.Seen{Received: m.seen.Received}
	case isPredicate(e), e.Op == syntax.OpFlagTest, e.Op == syntax.OpStart:
		return diagnose.Seen{}
	case m.Trace != nil:
		return m.seen
	}
	return m.firstSight(e, pos)
}

func isPredicate(e *syntax.Expr) bool {
	return e.Op == syntax.OpAnd || e.Op == syntax.OpNot || e.Op == syntax.OpAhead
}

// collect sets the failures so far aside.
func (m *machine) collect() {
	m.outer, m.failure = meter.Append(m.outer, m.failure), diagnose.Failure{}
}

// collected brings them back, and returns those since.
func (m *machine) collected() diagnose.Failure {
	inner := m.failure
	m.outer, m.failure = m.outer[:len(m.outer)-1], m.outer[len(m.outer)-1]
	return inner
}

// watch begins a predicate, a test of a text, or else a watch of package roles.
func (m *machine) watch(in *compile.Inst) {
	m.refundTrace()
	m.push(frameWatch, in.Index)
	if m.collect(); in.Expr.Op != syntax.OpSequence {
		if m.doubts++; m.doubts == 1 {
			m.sights.pass(m.pos)
		}
	}
}

// unwatch ends it. end is where its match ends, or diagnose.Failed.
func (m *machine) unwatch(f frame, end int) {
	m.refundTrace()
	e, inner := m.pusher(f).Expr, m.collected()
	if e.Op != syntax.OpSequence {
		m.doubts--
	}
	switch {
	case int(inner.Pos) < m.Horizon, inner == diagnose.Failure{}, isPredicate(e), m.failure.Outruns(inner.Pos):
	case e.Op == syntax.OpSequence:
		m.merge(inner.Within(e, f.pos, int32(end)))
	default:
		m.matters(int(inner.Pos))
		m.merge(inner)
	}
}

func (m *machine) rejected(f frame) {
	m.collected()
	if m.doubts--; m.matters(int(f.pos)) {
		e := m.pusher(f).Expr
		m.merge(diagnose.Missed(f.pos, diagnose.Miss{Expr: e, Seen: m.seenBy(e, f.pos)}))
	}
}

// withFailure ends the collection for a recording, and adds it to the result.
func (m *machine) withFailure(r result, stored bool) result {
	inner := m.collected()
	if m.merge(inner); stored && inner != (diagnose.Failure{}) && int(inner.Pos) >= m.Horizon {
		if r.extras == nil {
			r.extras = &extras{}
		}
		r.failure = inner
		m.Keep(extrasBytes + diagnose.NodeBytes)
	}
	return r
}
