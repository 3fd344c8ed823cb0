package machine

import "github.com/vpeg/vpeg/packrat/internal/compile"

// A growth is a left-recursive rule under way. Its frame lies on that of its call.
type growth struct {
	site  int32
	pos   int32
	clock int64
	seed  result // what its own calls at pos give
	used  bool   // whether there were any
}

const growthBytes = 56

func (m *machine) callLeftRecursive(in *compile.Inst) *compile.Inst {
	for i := len(m.growing) - 1; i >= 0 && int(m.growing[i].pos) == m.pos; i-- {
		if m.fuel--; m.growing[i].site == in.Arg {
			return m.useSeed(&m.growing[i], in)
		}
	}
	if next, hit := m.enterOrReuse(in); hit {
		return next
	}
	m.push(frameGrowth, in.Index)
	m.growing = doubling(m.growing, growth{site: in.Arg, pos: int32(m.pos), clock: m.clock, seed: result{end: failed}})
	return in.Next
}

func (m *machine) useSeed(g *growth, in *compile.Inst) *compile.Inst {
	if m.slots[len(m.program.Vars)].stamp > g.clock {
		m.stop(Reentered)
	}
	if g.used = true; g.seed.end == failed {
		return m.fail()
	}
	m.replay(g.seed, true)
	return in.Alt
}

// noteEmptyRead marks a state read that consumed nothing. The checker took it to
// consume, so a left-recursive call after it may be in another state. The mark is
// a write to a slot of its own, so that failures undo it and hits replay it.
func (m *machine) noteEmptyRead() {
	if m.program.Grows {
		m.replace(int32(len(m.program.Vars)))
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
	m.squash(f.trail, 0)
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
	m.replay(seed, true)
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
