package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// A result is an evaluation that can be made again without running it.
type result struct {
	end    int32 // or failed
	looked int32 // no less than the farthest place that it went back from
	nodes  tree.Run
	*extras
}

const failed = -1

// extras are the parts of a result that most do not have.
type extras struct {
	writes  live.Writes
	failure diagnose.Failure
}

const extrasBytes = 48

// capture returns the match since a frame, and takes its nodes off the list.
func (m *machine) capture(f frame) result {
	m.Spend(int(m.nodes.Len - f.nodes))
	r := result{end: int32(m.pos), nodes: m.nodes.Save(f.nodes, &m.memo.saved)}
	if writes := m.vars.Capture(f.trail); writes != nil {
		r.extras = &extras{writes: writes}
		m.Keep(extrasBytes)
	}
	return r
}

// reuse does what the evaluation of a stored result would do, and reports
// whether that matches.
func (m *machine) reuse(r result, reads live.Reads) bool {
	m.vars.Reread(reads)
	if r.extras != nil {
		if m.merge(r.failure); r.writes != nil {
			m.writable().Replay(r.writes, reads)
		}
	}
	if r.end == failed {
		return false
	}
	m.pos = int(r.end)
	m.nodes.Refer(r.nodes)
	return true
}
