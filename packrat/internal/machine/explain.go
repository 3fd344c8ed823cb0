package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// explainer tracks the farthest failure, in a program for compile.Explaining.
type explainer struct {
	failure diagnose.Failure   // since the innermost watch or recording began
	outer   []diagnose.Failure // before each of them
	seen    diagnose.Seen      // by the last state operation that may have failed

	constant []diagnose.Failure // by instruction, for misses that are always the same

	// Misses become garbage when a parse gets farther. Only those since count as memory.
	frontier    int32
	missesSince int64
}

func (e *explainer) bytes() int64 {
	const failureBytes = 16
	return e.missesSince*diagnose.NodeBytes + int64(cap(e.outer))*failureBytes
}

func (m *machine) merge(f diagnose.Failure) {
	if f.Pos > m.frontier {
		m.frontier, m.missesSince = f.Pos, 0
	}
	merged := m.failure.Merge(f)
	if f.Pos == m.frontier && merged != f && merged != m.failure {
		m.missesSince++
	}
	m.failure = merged
}

func (m *machine) missed(in *compile.Inst) {
	pos := int32(m.pos)
	if m.pos < m.Horizon || m.failure.Outruns(pos) {
		return
	}
	if op := in.Expr.Op; op != syntax.OpLiteral && op != syntax.OpClass && op != syntax.OpBytes {
		m.merge(diagnose.Missed(pos, diagnose.Miss{Expr: in.Expr, Seen: m.seenBy(in.Expr)}))
		return
	}
	if m.constant == nil {
		m.constant = make([]diagnose.Failure, len(m.code))
	}
	f := &m.constant[in.Index]
	if *f == (diagnose.Failure{}) {
		if *f = diagnose.Missed(pos, diagnose.Miss{Expr: in.Expr}); in.Arg != 0 {
			*f = f.Hushed(pos)
		}
	}
	f.Pos = pos
	m.merge(*f)
}

// reached returns the farthest place at which a site was entered.
func (m *machine) reached() (pos int) {
	for _, farthest := range m.memo.farthest {
		if int(farthest) <= len(m.input) {
			pos = max(pos, int(farthest))
		}
	}
	return pos
}

// seenBy returns what an expression that has just failed saw of the state.
func (m *machine) seenBy(e *syntax.Expr) diagnose.Seen {
	switch e.Op {
	case syntax.OpNot:
		return diagnose.Seen{Received: m.seen.Received}
	case syntax.OpAnd, syntax.OpAhead, syntax.OpFlagTest, syntax.OpStart:
		return diagnose.Seen{}
	}
	return m.seen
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

func (m *machine) unwatch(f frame) {
	switch e, inner := m.pusher(f).Expr, m.collected(); {
	case inner == diagnose.Failure{}, e.Op == syntax.OpAnd, e.Op == syntax.OpNot, e.Op == syntax.OpAhead, m.failure.Outruns(inner.Pos):
	case e.Op == syntax.OpCall:
		m.merge(inner.Named(f.pos, e))
	case e.Quiet:
		m.merge(inner.Hushed(f.pos))
	default:
		m.merge(inner)
	}
}

func (m *machine) rejected(f frame) {
	if m.collected(); !m.failure.Outruns(f.pos) {
		m.merge(diagnose.Missed(f.pos, diagnose.Miss{Expr: m.pusher(f).Expr, Seen: m.seen}))
	}
}

// withFailure ends the collection for a recording, and adds it to the result.
func (m *machine) withFailure(r result, stored bool) result {
	inner := m.collected()
	if m.merge(inner); stored {
		if r.extras == nil {
			r.extras = &extras{}
		}
		r.failure = inner
		m.Keep(extrasBytes + diagnose.NodeBytes)
	}
	return r
}
