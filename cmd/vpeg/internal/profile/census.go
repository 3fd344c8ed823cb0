package profile

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/state"
)

// A census counts the distinct values of variables, by rule and position.
//
// Most calls are a rule's first at their position, and go on a list. Only a
// position that is visited again in another state costs entries in the maps.
type census struct {
	firsts map[*tally]*firstVisits
	listed int
	seen   map[sighting]struct{}
	counts map[site]int32
}

// firstVisits are the calls of a rule that began beyond all its earlier ones.
type firstVisits struct {
	offsets []int32
	values  []uint64 // for each offset, a hash for each of the rule's reads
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

// These bound the memory of a census. It starts afresh beyond them, so a count
// can then be too low, but never too high.
const (
	mostListed    = 1 << 24
	mostSightings = 1 << 21
)

func (c *census) visit(t *tally, offset int, s state.State) {
	if c.seen == nil || c.listed > mostListed || len(c.seen) > mostSightings {
		*c = census{firsts: map[*tally]*firstVisits{}, seen: map[sighting]struct{}{}, counts: map[site]int32{}}
	}
	if c.firsts[t] == nil {
		c.firsts[t] = &firstVisits{}
	}
	values := make([]uint64, len(t.reads))
	for i, variable := range t.reads {
		values[i] = hashOf(variable, s).Lo
	}
	firsts := c.firsts[t]
	i, found := slices.BinarySearch(firsts.offsets, int32(offset))
	if i == len(firsts.offsets) {
		firsts.offsets, firsts.values = append(firsts.offsets, int32(offset)), append(firsts.values, values...)
		c.listed += len(values)
		return
	}
	if found {
		first := firsts.values[i*len(values):][:len(values)]
		if slices.Equal(first, values) {
			return
		}
		c.count(t, offset, first)
	}
	c.count(t, offset, values)
}

func (c *census) count(t *tally, offset int, values []uint64) {
	var all state.Hash
	for _, value := range values {
		all = all.Then(state.Hash{Lo: value})
	}
	states, isNew := c.add(site{t.id, int32(offset), allVariables}, all.Lo)
	if !isNew {
		return
	}
	if states > t.States {
		t.States, t.Offset = states, offset
	}
	if len(values) == 1 {
		t.values[0] = t.States
		return
	}
	for i, value := range values {
		distinct, _ := c.add(site{t.id, int32(offset), int32(i)}, value)
		t.values[i] = max(t.values[i], distinct)
	}
}

func (c *census) add(at site, value uint64) (distinct int, isNew bool) {
	before := len(c.seen)
	c.seen[sighting{at, value}] = struct{}{}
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
