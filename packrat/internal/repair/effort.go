package repair

// Effort bounds the search. It is counted in trials and not in steps, which would
// make the result depend on the optimiser and the store. Text that parses earns it,
// so a file with many slips has enough for each, and noise soon has none.
const (
	firstEffort   = 2000
	bytesPerTrial = 2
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

// spent reports whether the stage must pass over its remaining candidates.
func (k *contest) spent() bool {
	return k.effort < deepestDebt || k.effort <= 0 && k.weight > 1 && k.entered-k.stageStart >= leastTrials
}
