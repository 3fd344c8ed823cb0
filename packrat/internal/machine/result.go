package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// A result is an evaluation that can be made again without running it.
type result struct {
	end   int32 // or failed
	stack int32 // with vars, a shape
	vars  varSet
	nodes tree.Run
	*extras
}

const failed = -1

// extras are the parts of a result that most do not have.
type extras struct {
	writes  []write
	failure diagnose.Failure
}

// A write is how a variable had changed when an evaluation ended.
type write struct {
	to        slot
	fromSet   *version
	fromStack *link
}

const (
	extrasBytes = 48
	writeBytes  = 80
)

func (r result) shape() shape { return shape{r.vars, r.stack} }

// capture returns the match since a frame, and takes its nodes off the list. The
// trail must have been squashed.
func (m *machine) capture(f frame) result {
	m.fuel -= int(m.nodes.Len - f.nodes)
	r := result{end: int32(m.pos), nodes: m.nodes.Save(f.nodes, &m.saved)}
	var writes []write
	for _, old := range m.trail[f.trail:] {
		now := m.slots[old.id]
		if now.stamp != old.stamp || now.set != old.set || now.stack != old.stack {
			writes = append(writes, write{now, old.set, old.stack})
		}
	}
	if writes != nil {
		r.extras = &extras{writes: writes}
		m.memory += extrasBytes + writeBytes*int64(len(writes))
	}
	return r
}

// reuse does what the evaluation of a stored result would do, and reports
// whether that matches.
func (m *machine) reuse(r result) bool {
	m.readShape(r.shape())
	if r.extras != nil {
		m.merge(r.failure)
	}
	if r.end == failed {
		return false
	}
	m.replay(r, false)
	return true
}

// replay makes a match again. Its writes are changes to the present state, not
// the state that they once led to, unless it is known to start from the same.
func (m *machine) replay(r result, sameState bool) {
	m.pos = int(r.end)
	m.nodes.Refer(r.nodes)
	if r.extras == nil {
		return
	}
	m.fuel -= len(r.writes)
	for i := range r.writes {
		w := &r.writes[i]
		switch id, now := w.to.id, &m.slots[w.to.id]; {
		case w.to.kind == syntax.Set && sameState:
			m.modify(id).set = w.to.set
		case w.to.kind == syntax.Set:
			m.replaySet(id, history{w.fromSet, w.to.set})
		case w.to.kind != syntax.Stack:
			now = m.replace(id)
			now.text, now.at, now.bound = w.to.text, w.to.at, w.to.bound
		case sameState || r.stack == wholeStack || now.stack == w.fromStack:
			m.modify(id).stack = w.to.stack
		default:
			untouched := w.fromStack.size() - r.stack
			m.replayStack(now.stack.size()-r.stack, w.to.stack, w.to.stack.size()-untouched)
		}
	}
}
