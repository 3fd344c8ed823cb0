package repair

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/source"
)

// A trial is a candidate and what came of it.
type trial struct {
	candidate
	order int
	least int // reach that it must have
	// reach is where the parse fails, as an offset from before the edits. Until that has
	// been worked out, it is a bound.
	reach int
	// parsed is there once the trial is confirmed.
	parsed *Parsed
}

const (
	matched = math.MaxInt
	// A repair that gets through the window is good enough to end a stage, and one
	// that gets far ends it at once.
	window = 160
	far    = 1024
	// mostThrough is how many repairs that get through the window are compared.
	mostThrough = 12
)

// A contest finds the candidate for one error that reaches farthest. Of equals, that is the first.
//
// To find where a parse fails takes the explaining program, which is slow. The fast one
// gives a bound, by which most candidates lose. The bound varies with the optimiser and
// the store, so it only saves work: no choice may depend on it.
type contest struct {
	*site
	best *trial
	// pending may be better than best, but do not get through the window.
	pending          []*trial
	entered, through int
	stageStart       int // the count of those entered before it
	// least is how far beyond the error and its own edits a candidate must get.
	least int
}

// enter tries a candidate, and reports whether the contest is still open.
func (k *contest) enter(c candidate) bool {
	if c.empty() || k.spent() {
		return true
	}
	k.entered, k.effort = k.entered+1, k.effort-k.weight
	t := &trial{candidate: c, order: k.entered, least: k.leastReach(c)}
	goal := max(k.beyond(c)+window, t.least)
	if k.entered == 1 {
		// It is most often right, and then a glance is wasted.
		t.parsed, t.reach = k.match(c)
	} else {
		t.reach = k.glance(c, goal)
	}
	if !k.eligible(t) || c.needs != "" && !k.hasSurplus(c.needs) {
		return k.err == nil
	}
	if t.reach < goal {
		t.parsed, k.pending = nil, append(k.pending, t)
		return k.err == nil
	}
	if k.confirm(t); t.reach >= goal {
		k.through++
	}
	k.consider(t)
	return !k.decided()
}

func (h *site) beyond(c candidate) int { return max(h.at, c.end()) }

// leastReach asks more of a candidate that takes a quote away. That turns the text after
// it inside out, and so gets some way whatever is there.
func (k *contest) leastReach(c candidate) int {
	least := k.least
	if slices.ContainsFunc(c.edits, func(e edit) bool { return e.end-e.start <= len(`"""`) && k.isQuote(k.Text[e.start:e.end]) }) {
		least = max(least, 2*window)
	}
	return min(k.beyond(c)+least, len(k.Text))
}

// eligible holds for every repair that is made, which is why the search ends.
func (k *contest) eligible(t *trial) bool {
	return t.reach == matched || t.reach > k.at && t.reach >= t.least && k.copy.Place(t.reach) > k.copy.Place(k.at)
}

func (t *trial) beats(other *trial) bool {
	return other == nil || t.reach > other.reach || t.reach == other.reach && t.order < other.order
}

func (k *contest) consider(t *trial) {
	if k.eligible(t) && t.beats(k.best) && !k.swallowsRest(t) {
		k.best = t
	}
}

// swallowsRest reports whether a repair gets to the end only by beginning a string or a comment.
func (k *contest) swallowsRest(t *trial) bool {
	if t.reach != len(k.Text) {
		return false
	}
	if k.confirm(t); t.parsed.Error == nil {
		return false
	}
	o := t.parsed.Error.Open
	if o == nil || !o.Quote {
		return false
	}
	start, end := o.Offset, o.Offset+len(o.Text)
	if o.Stored { // the text is only the middle of the opener
		start, end = start-1, end+1
	}
	return slices.ContainsFunc(t.changes(), func(c source.Change) bool { return start < c.New.End && c.New.Start < end })
}

// leader returns the best so far, or nil.
func (k *contest) leader() *trial {
	slices.SortStableFunc(k.pending, func(a, b *trial) int { return cmp.Compare(b.reach, a.reach) })
	for _, t := range k.pending {
		if t.beats(k.best) {
			t.reach = k.reachOf(t.candidate)
			k.consider(t)
		}
	}
	k.pending = k.pending[:0]
	return k.best
}

func (k *contest) decided() bool {
	return k.err != nil || k.through >= mostThrough || k.cleared(far)
}

// cleared reports whether the best so far gets through the window and some way beyond,
// to the end or to an error that it is not likely to have caused.
func (k *contest) cleared(distance int) bool {
	t := k.best
	if t == nil || t.reach < max(k.beyond(t.candidate)+window, k.at+distance) || k.leader() != t {
		return false
	}
	return t.reach == matched || !k.unbalanced(t)
}

// suffices reports whether what fails after a repair is an error of its own.
func (h *site) suffices(t *trial) bool {
	enough, from := 3, h.beyond(t.candidate) // in tokens
	if t.waiver != nil {
		enough, from = 2, h.at
	}
	if t.reach == matched || t.reach-from >= window {
		return true
	}
	if t.reach <= from {
		return false
	}
	passed := h.tokens(nil, h.Text[:t.reach], from, enough)
	return len(passed) == enough || len(passed) > 0 && (!sameLine(h.Text, passed[0].end, min(t.reach+1, len(h.Text))) || t.reach == len(h.Text))
}

func (k *contest) sufficient() bool {
	t := k.leader()
	return t != nil && k.suffices(t)
}

// choose returns the best repair, confirmed, or nil if there is none.
func (h *site) choose() *trial {
	k := &contest{site: h}
	best := k.run()
	if best == nil || h.err != nil {
		return nil
	}
	h.confirm(best)
	return best
}

func (k *contest) run() *trial {
	if isBinary(k.Text[k.at:]) {
		k.effort, k.lost = min(k.effort, 0), max(k.lost, 2)
	}
	if k.lost > 1 {
		k.least = k.proof()
	}
	// Where errors are dense nothing is ever cleared, and the search would use all the effort up.
	if !k.atTheError() || k.cleared(0) || k.effort < firstEffort/2 && k.sufficient() {
		if k.cleared(far) {
			k.lost = 0
		}
		return k.leader()
	}
	// A bound is too coarse to rule out the many later candidates that get nowhere.
	if k.least = max(k.least, utf8.UTFMax); k.effort > 0 && !k.beforeTheError() || k.sufficient() {
		return k.leader()
	}
	// To skip is always to get farther, so a skip does not compete with smaller repairs.
	weak := k.best
	if k.best, k.stageStart = nil, k.entered; k.effort <= 0 {
		k.least, weak = k.proof(), nil
		k.lost++
	}
	if !k.skipTokens() || k.sufficient() {
		return k.leader()
	}
	if weak = cmp.Or(weak, k.best); weak != nil && k.streak < longestStreak {
		return weak
	}
	k.best, k.stageStart = nil, k.entered
	k.skipLines()
	return k.leader()
}
