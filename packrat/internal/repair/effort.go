package repair

import (
	"unicode"
	"unicode/utf8"
)

// Effort bounds the search. It is counted in trials and not in steps, which would
// make the result depend on the optimiser and the store. Text that parses earns it,
// so a file with many slips has enough for each, and noise soon has none.
const (
	firstEffort   = 2000
	bytesPerTrial = 2
	// mostEarned is for one repair. What parses after it may be noise that looks like a string.
	mostEarned = 250
	// explainingEffort is that of a run of the explaining program.
	explainingEffort = 8
	// With no effort left, a stage makes only so many trials that are heavy.
	leastTrials = 12
	// deepestDebt is where the search gives up.
	deepestDebt = -100_000
	// lastEffort is what may be spent on giving up.
	lastEffort = 3000
)

// weigh returns the effort of a trial at the error. The store has no results for what is
// still open there, so each trial goes through all of a long string, or of a deep nest.
func (h *site) weigh() int {
	const nestBytes, stringBytes = 200, 1000 // that cost as much as a trial
	switch open := h.wanted.openers; {
	case h.Error.IsDeep():
		return 1 + h.at/nestBytes
	case len(open) > 0 && open[0].quote:
		return 1 + (h.at-open[0].start)/stringBytes
	}
	return 1
}

func (s *search) earn(bytes int) { s.effort += min(max(bytes, 0)/bytesPerTrial, mostEarned) }

// isBinary reports whether the start of a text is far from being text.
func isBinary(text string) bool {
	const sample, share = 256, 4
	odd := 0
	for _, c := range text[:min(len(text), sample)] {
		if c == utf8.RuneError || unicode.IsControl(c) && !unicode.IsSpace(c) {
			odd++
		}
	}
	return odd > sample/share
}

// proof is how far a repair must get in what seems to be noise. It grows each time
// that the last did not lead out of it.
func (s *search) proof() int { return window << (2 * min(s.lost, 8)) }

// spent reports whether the stage must pass over its remaining candidates.
func (k *contest) spent() bool {
	return k.effort < deepestDebt || k.effort <= 0 && k.weight > 1 && k.entered-k.stageStart >= leastTrials
}
