package machine

import (
	"math"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// loadState fills the slots from the initial state.
func (m *machine) loadState() {
	vars := m.program.Vars
	m.slots, m.notes, m.compactAt = make([]slot, len(vars)+1), make([]note, len(vars)+1), minTrail
	m.slots[len(vars)].id = int32(len(vars))
	for id, v := range vars {
		s := &m.slots[id]
		*s = slot{id: int32(id), kind: v.Kind, at: -1}
		switch v.Kind {
		case syntax.Backref:
			s.text, s.bound = m.Initial.Backref(v.Name)
		case syntax.Bool:
			s.bound = m.Initial.Bool(v.Name)
		case syntax.Set:
			m.loadSet(s, m.Initial.Set(v.Name))
		case syntax.Stack:
			if _, _, any := m.Initial.Pop(); any {
				for _, text := range slices.Backward(slices.Collect(m.Initial.Stack())) {
					s.stack = &link{text: text, at: -1, below: s.stack, height: s.stack.size() + 1}
				}
			}
		}
	}
}

func (m *machine) loadSet(s *slot, set state.Set) {
	if set.Len() == 0 {
		return
	}
	if m.program.Searched[s.id] {
		set = set.Indexed()
	}
	s.set, m.notes[s.id] = &version{set: set}, note{longest: math.MaxInt, largest: set.Len()}
}

// snapshots turns the slots into a state.State. A trace asks at every event, so
// it reuses what has not changed.
type snapshots struct {
	take    func() state.State
	foreign state.State // the initial variables that the grammar never names
	slots   []slot
	last    state.State
	stacks  map[*link]state.State
}

const maxCachedStacks = 1 << 20

func (m *machine) snapshotter() *snapshots {
	if m.snapshots == nil {
		m.snapshots = &snapshots{take: m.snapshot, foreign: m.foreignState(), stacks: map[*link]state.State{}}
	}
	return m.snapshots
}

func (m *machine) foreignState() (s state.State) {
	ours := map[syntax.Var]bool{}
	for _, v := range m.program.Vars {
		ours[v] = true
	}
	for name, text := range m.Initial.Backrefs() {
		if !ours[syntax.Var{Kind: syntax.Backref, Name: name}] {
			s = s.WithBackref(name, text)
		}
	}
	return s.RestoreSets(m.Initial)
}

func (m *machine) snapshot() state.State {
	c := m.snapshotter()
	if slices.Equal(c.slots, m.slots) {
		return c.last
	}
	s := m.stackState(m.slots[syntax.StackVar].stack).RestoreBackrefs(c.foreign).RestoreSets(c.foreign)
	for name := range m.Initial.Bools() {
		s = s.WithBool(name, true)
	}
	for id, v := range m.program.Vars {
		switch now := &m.slots[id]; {
		case v.Kind == syntax.Backref && now.bound:
			s = s.WithBackref(v.Name, now.text)
		case v.Kind == syntax.Bool:
			s = s.WithBool(v.Name, now.bound)
		case v.Kind == syntax.Set:
			s = s.WithSet(v.Name, m.build(now.id, now.set))
		}
	}
	c.slots, c.last = append(c.slots[:0], m.slots...), s
	return s
}

// stackState returns a state that holds just a stack.
func (m *machine) stackState(top *link) (s state.State) {
	cache := m.snapshots.stacks
	if len(cache) > maxCachedStacks+2*int(top.size()) {
		clear(cache)
	}
	var missing []*link
	for l, cached := top, false; l != nil; l = l.below {
		if s, cached = cache[l]; cached {
			break
		}
		missing = append(missing, m.open(l))
	}
	for _, l := range slices.Backward(missing) {
		if s = s.Push(l.text); m.Trace != nil {
			cache[l] = s
		}
	}
	return s
}
