package repair

import "math"

// A trial is a candidate and what came of it.
type trial struct {
	candidate
	// reach is where the parse failed, as an offset from before the edits.
	reach int
	// parsed is there once the trial is confirmed.
	parsed *Parsed
}

const (
	matched = math.MaxInt
	// window is how far a probe reads beyond an error and its repair. The text is
	// cut a little after that, so that what fails for the cut does so outside.
	window      = 160
	windowSlack = 48
	// poison ends a text at a place where the question is what may come next.
	poison = "\x01"
)

// glance tries a candidate within the window, and reports whether it got through.
func (h *site) glance(c candidate) (t *trial, survives bool) {
	goal := max(h.at, c.end()) + window
	cut := min(goal+windowSlack, len(h.Text))
	if end := lineEnd(h.Text, cut); end-cut < window {
		cut = end
	}
	result, _ := h.probe(c, cut, "")
	if result.Matched {
		return &trial{candidate: c, reach: cut}, true
	}
	t = &trial{candidate: c, reach: c.before(int(result.Failure.Pos))}
	return t, t.reach >= goal && cut < len(h.Text)
}

// confirm parses the whole text of a trial.
func (s *search) confirm(t *trial) {
	if t.parsed != nil {
		return
	}
	if t.parsed, t.reach = s.parse(t.candidate), matched; t.parsed.Error != nil {
		t.reach = t.before(t.parsed.Error.Pos)
	}
}

// A contest keeps the best of the candidates for one error. Of equals, that is the first.
type contest struct {
	*site
	best      *trial
	confirmed int
}

const (
	// far is a distance at which the next error is taken to be another matter.
	far = 1024
	// mostConfirmed bounds the parses of the whole text, for one error.
	mostConfirmed = 6
)

// enter tries a candidate, and reports whether the contest is still open.
func (k *contest) enter(c candidate) bool {
	if c.empty() {
		return true
	}
	t, survives := k.glance(c)
	if survives {
		k.confirm(t)
		k.confirmed++
	}
	if k.advances(t) && (k.best == nil || t.reach > k.best.reach) {
		k.best = t
	}
	return !k.decided()
}

func (k *contest) decided() bool {
	return k.err != nil || k.best != nil && (k.best.reach == matched || k.confirmed >= mostConfirmed || k.cleared(far))
}

// cleared reports whether the best so far gets some way, to an error that it
// is not likely to have caused.
func (k *contest) cleared(distance int) bool {
	t := k.best
	return t != nil && t.parsed != nil && t.parsed.Error != nil && t.reach-k.at >= distance && !k.unbalanced(t)
}

// advances holds for every repair that is made, which is why the search ends.
func (h *site) advances(t *trial) bool {
	return t.reach == matched || t.reach > h.at && h.copy.Place(t.reach) > h.copy.Place(h.at)
}

// suffices reports whether what fails after a repair is an error of its own.
func (h *site) suffices(t *trial) bool {
	enough, from := 3, max(h.at, t.end()) // in tokens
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

// choose returns the best repair, confirmed, or nil if there is none.
func (h *site) choose() *trial {
	stages := []func(*contest) bool{(*contest).atTheError, (*contest).beforeTheError, (*contest).skipTokens, (*contest).skipLines}
	const firstSkip = 2
	k := &contest{site: h}
	var weak *trial
	for i, stage := range stages {
		if i >= firstSkip && k.best != nil {
			if h.suffices(k.best) {
				break
			}
			// To skip is always to get farther, so a skip does not compete with smaller repairs.
			if weak == nil {
				weak = k.best
			}
			if k.best = nil; i > firstSkip && h.streak < longestStreak {
				break
			}
		}
		if !stage(k) || k.decided() || k.cleared(0) {
			break
		}
	}
	best := k.best
	if best == nil && h.streak < longestStreak {
		best = weak
	}
	if best == nil {
		return nil
	}
	if h.confirm(best); h.err != nil || !h.advances(best) {
		return nil
	}
	return best
}
