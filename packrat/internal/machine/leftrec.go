package machine

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/meter"
)

// A growth is a left-recursive rule under way. Its frame lies on that of its call.
type growth struct {
	site   int32
	pos    int32
	height int    // of the stack below its frame
	seed   result // what its own calls at pos give
	used   bool   // whether there were any
}

const growthBytes = 48

func (m *machine) callLeftRecursive(in *compile.Inst) *compile.Inst {
	for i := len(m.growing) - 1; i >= 0 && int(m.growing[i].pos) == m.pos; i-- {
		if m.Spend(1); m.growing[i].site == in.Arg {
			return m.useSeed(&m.growing[i], in)
		}
	}
	if next, hit := m.enterOrReuse(in); hit {
		return next
	}
	m.growing = meter.Append(m.growing, growth{site: in.Arg, pos: int32(m.pos), height: m.height(), seed: result{end: failed}})
	m.push(frameGrowth, in.Index)
	return in.Next
}

func (m *machine) useSeed(g *growth, in *compile.Inst) *compile.Inst {
	if g.used = true; g.seed.end == failed {
		return backtrack
	}
	// Past a read of an empty text the state may have changed. The seed brings its own.
	if f := m.frameAt(g.height); f.trail != m.vars.Mark() {
		vars := m.writable()
		vars.Revert(f.trail)
	}
	m.redo(g.seed)
	return in.Alt
}

// redo makes a match again, from the state that it began with.
func (m *machine) redo(seed result) {
	m.pos = int(seed.end)
	if m.nodes.Refer(seed.nodes); seed.extras != nil {
		m.writable().Redo(seed.writes)
	}
}

// grow follows a match of a left-recursive rule's body. It returns the body if
// that is to be matched again, and otherwise ends the growth with the best match.
func (m *machine) grow() *compile.Inst {
	g, f := &m.growing[len(m.growing)-1], *m.top()
	switch {
	case !g.used:
		m.pop()
		m.growing = m.growing[:len(m.growing)-1]
		return nil
	case int32(m.pos) <= g.seed.end:
		m.stopGrowing()
		return nil
	}
	g.seed = m.capture(f)
	m.rewind(f)
	return m.pusher(f).Next
}

// stopGrowing ends a growth with its seed, and reports whether that is a match.
func (m *machine) stopGrowing() bool {
	seed := m.growing[len(m.growing)-1].seed
	m.growing = m.growing[:len(m.growing)-1]
	if m.rewind(m.pop()); seed.end == failed {
		return false
	}
	m.redo(seed)
	return true
}

// barred reports whether a site's result here may depend on a seed, so that it
// must neither use nor fill the table.
func (m *machine) barred(site int32) bool {
	if len(m.growing) == 0 {
		return false
	}
	g, sites := &m.growing[len(m.growing)-1], m.program.Sites
	return int(g.pos) == m.pos && sites[g.site].Cycle == sites[site].Cycle
}
