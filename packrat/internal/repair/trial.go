package repair

import (
	"math"
	"strings"
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/machine"
)

// An edit replaces a range of the copy. See part for what and unseen.
type edit struct {
	start, end int
	text, what string
	unseen     bool
}

// A candidate is a way to repair an error. Its edits are in order.
type candidate struct {
	edits  []edit
	waiver *machine.Waiver
}

func (c candidate) start() int {
	if c.waiver != nil {
		return c.waiver.Start
	}
	return c.edits[0].start
}

func (c candidate) end() int {
	if c.waiver != nil {
		return c.waiver.Start + 1
	}
	return c.edits[len(c.edits)-1].end
}

// before returns where an offset of the edited text was.
func (c candidate) before(offset int) int {
	for _, e := range c.edits {
		if offset < e.start+len(e.text) {
			return min(offset, e.start)
		}
		offset += e.end - e.start - len(e.text)
	}
	return offset
}

// A trial is a candidate and what came of it.
type trial struct {
	candidate
	// reach is where the parse failed, as an offset from before the edits.
	reach   int
	outcome Outcome
	// The rest is there once the whole text has been parsed.
	parser Parser
	text   string
	report *diagnose.Report // unless it matched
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

// scratch holds the text of the latest probe. Most of that is the start of the
// copy, which is not written again.
type scratch struct {
	bytes []byte
	valid int // so many bytes are the copy's
}

// probe parses the edited text up to an offset of the copy, and then a tail.
func (s *search) probe(c candidate, cut int, tail string) (outcome Outcome, text string) {
	same := cut
	if len(c.edits) > 0 || c.waiver != nil {
		same = c.start()
	}
	b := &s.scratch
	b.valid = min(b.valid, same)
	b.bytes = append(b.bytes[:b.valid], s.text[b.valid:same]...)
	b.bytes, b.valid = append(appendEdited(b.bytes, s.text[:cut], same, c.edits), tail...), same
	text = unsafe.String(unsafe.SliceData(b.bytes), len(b.bytes))
	if s.effort--; s.err == nil {
		outcome, s.err = s.parser.Probe(text, same, c.waiversAfter(s.waivers))
	}
	return outcome, text
}

func appendEdited(out []byte, text string, from int, edits []edit) []byte {
	for _, e := range edits {
		out, from = append(append(out, text[from:e.start]...), e.text...), e.end
	}
	return append(out, text[from:]...)
}

// glance tries a candidate within the window, and reports whether it got through.
func (h *site) glance(c candidate) (t *trial, survives bool) {
	goal := max(h.at, c.end()) + window
	cut := min(goal+windowSlack, len(h.text))
	if end := lineEnd(h.text, cut); end-cut < window {
		cut = end
	}
	t = &trial{candidate: c}
	t.outcome, _ = h.probe(c, cut, "")
	if t.reach = c.before(t.outcome.at()); t.outcome.Matched {
		t.reach = cut
	}
	return t, t.outcome.Matched || t.reach >= goal && cut < len(h.text)
}

// confirm parses the whole text of a trial.
func (s *search) confirm(t *trial) {
	if t.parser != nil || s.err != nil {
		return
	}
	var changes []Change
	if t.text = s.text; t.waiver != nil {
		changes = []Change{{t.start(), t.end(), 1}}
	} else {
		pieces, from := make([]string, 0, 2*len(t.edits)+1), 0
		for _, e := range t.edits {
			pieces, from = append(pieces, s.text[from:e.start], e.text), e.end
			if last := len(changes) - 1; last >= 0 && changes[last].End == e.start {
				changes[last].End, changes[last].Len = e.end, changes[last].Len+len(e.text)
			} else {
				changes = append(changes, Change{e.start, e.end, len(e.text)})
			}
		}
		t.text = strings.Join(append(pieces, s.text[from:]), "")
	}
	t.parser, t.outcome, s.err = s.parser.Parse(t.text, changes, t.waiversAfter(s.waivers))
	if t.reach = t.before(t.outcome.at()); t.outcome.Matched {
		t.reach = matched
	} else if s.err == nil {
		t.report = t.outcome.Failure.Report(s.roles, t.text)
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
	if len(c.edits) == 0 && c.waiver == nil {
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
	return t != nil && t.report != nil && t.reach-k.at >= distance && !k.unbalanced(t)
}

// advances holds for every repair that is made, which is why the search ends.
func (h *site) advances(t *trial) bool {
	return t.reach == matched || t.reach > h.at && h.copy.Place(t.reach) > h.copy.Place(h.at)
}

// suffices reports whether what fails after a repair is an error of its own.
func (h *site) suffices(t *trial) bool {
	const enough = 3 // tokens
	from := max(h.at, t.end())
	if t.reach == matched || t.waiver != nil || t.reach-from >= window {
		return true
	}
	if t.reach <= from {
		return false
	}
	passed := h.tokens(nil, h.text[:t.reach], from, enough)
	return len(passed) == enough || len(passed) > 0 && (!sameLine(h.text, passed[0].end, min(t.reach+1, len(h.text))) || t.reach == len(h.text))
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
