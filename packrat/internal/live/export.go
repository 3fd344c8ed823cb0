package live

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// exported is what Export can use again. A trace asks at every event.
type exported struct {
	foreign state.State // the initial variables that the grammar never names
	slots   []slot
	last    state.State
	stacks  map[*link]state.State // nil until the second call
}

const maxCachedStacks = 1 << 20

// Export returns the present state. It is no read.
func (s *State) Export() state.State {
	c := s.exported
	switch {
	case c == nil:
		c = &exported{foreign: s.foreign()}
		s.exported = c
	case slices.Equal(c.slots, s.slots):
		return c.last
	case c.stacks == nil || len(c.stacks) > maxCachedStacks+2*int(s.top().size()):
		c.stacks = map[*link]state.State{}
	}
	out := s.exportStack(c.stacks).RestoreBackrefs(c.foreign).RestoreSets(c.foreign)
	for name := range s.config.Initial.Bools() {
		out = out.WithBool(name, true)
	}
	for id, v := range s.config.Vars {
		switch now := &s.slots[id]; {
		case v.Kind == syntax.Backref && now.bound:
			out = out.WithBackref(v.Name, s.detached(now.text))
		case v.Kind == syntax.Bool:
			out = out.WithBool(v.Name, now.bound)
		case v.Kind == syntax.Set:
			out = out.WithSet(v.Name, s.build(now.id, now.set))
		}
	}
	c.slots, c.last = append(c.slots[:0], s.slots...), out
	return out
}

func (s *State) detached(text string) string {
	if !s.config.Detach {
		return text
	}
	s.meter.Keep(len(text))
	return strings.Clone(text)
}

func (s *State) foreign() (out state.State) {
	ours := map[syntax.Var]bool{}
	for _, v := range s.config.Vars {
		ours[v] = true
	}
	for name, text := range s.config.Initial.Backrefs() {
		if !ours[syntax.Var{Kind: syntax.Backref, Name: name}] {
			out = out.WithBackref(name, text)
		}
	}
	return out.RestoreSets(s.config.Initial)
}

// exportStack returns a state that holds just the stack. cache may be nil.
func (s *State) exportStack(cache map[*link]state.State) (out state.State) {
	var missing []*link
	for l, cached := s.top(), false; l != nil; l = l.below {
		if out, cached = cache[l]; cached {
			break
		}
		missing = append(missing, s.open(l))
	}
	for _, l := range slices.Backward(missing) {
		s.meter.Charge(1 + len(l.text))
		if out = out.Push(s.detached(l.text)); cache != nil {
			cache[l] = out
		}
	}
	return out
}
