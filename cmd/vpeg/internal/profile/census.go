package profile

import (
	"strings"

	"github.com/vpeg/vpeg/state"
)

// A census counts the distinct values of variables, by rule and position.
type census struct {
	seen   map[sighting]struct{}
	counts map[site]int32
}

type site struct {
	rule, offset int32
	variable     int32 // an index of the rule's reads, or allVariables
}

const allVariables = -1

type sighting struct {
	site
	value uint64
}

// mostSightings bounds the memory of a census. It starts afresh beyond that, so
// a count can then be too low, but never too high.
const mostSightings = 1 << 21

func (c *census) visit(t *tally, offset int, s state.State) {
	if c.seen == nil || len(c.seen) > mostSightings {
		*c = census{map[sighting]struct{}{}, map[site]int32{}}
	}
	var all state.Hash
	for _, variable := range t.reads {
		all = all.Then(hashOf(variable, s))
	}
	states, isNew := c.add(site{t.id, int32(offset), allVariables}, all)
	if !isNew {
		return
	}
	if states > t.States {
		t.States, t.Offset = states, offset
	}
	if len(t.reads) == 1 {
		t.values[0] = t.States
		return
	}
	for i, variable := range t.reads {
		values, _ := c.add(site{t.id, int32(offset), int32(i)}, hashOf(variable, s))
		t.values[i] = max(t.values[i], values)
	}
}

func (c *census) add(at site, value state.Hash) (distinct int, isNew bool) {
	before := len(c.seen)
	c.seen[sighting{at, value.Lo}] = struct{}{}
	if isNew = len(c.seen) > before; isNew {
		c.counts[at]++
	}
	return int(c.counts[at]), isNew
}

// hashOf hashes one variable, which is spelled as in [packrat.Rule].
func hashOf(variable string, s state.State) state.Hash {
	if name, ok := strings.CutPrefix(variable, `#\`); ok {
		if text, bound := s.Backref(name); bound {
			return state.HashOf(text)
		}
		return state.Hash{}
	}
	if name, ok := strings.CutPrefix(variable, "#~"); ok {
		return s.Set(name).Hash()
	}
	if name, ok := strings.CutPrefix(variable, "#?"); ok {
		return state.State{}.WithBool(name, s.Bool(name)).Hash()
	}
	stack := s.RestoreBackrefs(state.State{}).RestoreSets(state.State{})
	for name := range s.Bools() {
		stack = stack.WithBool(name, false)
	}
	return stack.Hash()
}
