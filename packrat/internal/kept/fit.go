package kept

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/state"
)

// A Query asks for a result at a place, in the present state of the run.
type Query struct {
	Point, Start int32
	Input        string
	// Horizon is an offset that it may not have looked at, nor beyond.
	Horizon int
	// NoSets rules out the results that involve a set, and Light those that take long to apply.
	NoSets, Light bool
}

// fit returns r, or what it would have been with the present sets, or nil if it does not hold.
func (t *Table) fit(r *Result, q *Query) *Result {
	t.meter.Spend(1)
	entries, sets := r.Effect.Size()
	switch {
	case int(q.Start)+int(r.Reach) > q.Horizon, sets && (q.NoSets || q.Light), entries > fewMembers && q.Light, !t.vars.Fits(r.Effect):
		return nil
	case !sets:
		return r
	}
	reach := int(r.Reach)
	effect, ok := t.vars.Rebase(r.Effect, func(id int32, was, now state.Set) ([]string, bool) {
		set := &t.grammar.sets[id]
		if set.computed {
			return nil, false
		}
		texts := t.differing(was, now, int(r.Reach))
		for _, text := range texts {
			end := int(r.Reach)
			if set.searched {
				end += len(text) // it could have begun at the last byte that was looked at
			}
			if reach = max(reach, end); slices.Contains(set.constants, text) || t.occurs(text, q.Input[q.Start:], end) {
				return nil, false
			}
		}
		return texts, texts != nil
	})
	switch {
	case !ok || int(q.Start)+reach > q.Horizon:
		return nil
	case effect == nil:
		return r
	}
	rebased := *r
	rebased.Effect, rebased.Reach = effect, int32(reach)
	t.meter.Keep(resultBytes)
	return &rebased
}

// occurs reports whether text is among the first bytes of input. If it is not, an evaluation
// that looked at just those cannot have asked a set about it, nor written it.
func (t *Table) occurs(text, input string, bytes int) bool {
	const bytesPerStep = 64
	input = input[:min(bytes, len(input))]
	at := strings.Index(input, text)
	if at >= 0 {
		input = input[:at]
	}
	t.meter.Charge(len(input) / bytesPerStep)
	return at >= 0
}

// A difference is how two sets differ. Their hashes are sums, so all the pairs that differ
// in the same way have hashes that are the same distance apart.
type difference struct {
	texts  []string
	known  bool
	wanted int // bytes of the results that it might have saved
}

const (
	fewMembers    = 64
	mostDiffering = 64
)

// differing returns the texts that are in just one of two sets, for the sake of a result
// of some size. It is nil if they are many, or not yet worth finding.
func (t *Table) differing(was, now state.Set, size int) []string {
	if max(was.Len()-now.Len(), now.Len()-was.Len()) > mostDiffering {
		return nil
	}
	lo, borrow := bits.Sub64(now.Hash().Lo, was.Hash().Lo, 0)
	distance := state.Hash{Hi: now.Hash().Hi - was.Hash().Hi - borrow, Lo: lo}
	d := t.differences[distance]
	if d == nil {
		if d = new(difference); t.differences == nil {
			t.differences = map[state.Hash]*difference{}
		}
		t.differences[distance] = d
		t.meter.Keep(resultBytes)
	}
	if d.wanted += size; !d.known && fewMembers+d.wanted >= was.Len()+now.Len() {
		if d.texts, d.known = t.vars.Differing(was, now), true; len(d.texts) > mostDiffering {
			d.texts = nil
		}
	}
	return d.texts
}
