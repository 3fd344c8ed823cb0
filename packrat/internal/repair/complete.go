package repair

import "slices"

const (
	// The most pieces that are assumed in a row, within the text and at its end.
	longestChain = 12
	longestEnd   = 256
	// lastEffort is what may be spent on giving up.
	lastEffort = 1000
)

// finish skips a range, which may be empty, and assumes what is required there,
// piece by piece, until the text after it fits.
func (k *contest) finish(start, end int) bool {
	most := longestChain
	if len(k.tokens(nil, k.text, end, 1)) == 0 {
		most = longestEnd
	}
	open := true
	k.chain(start, most, func(pieces []piece) bool {
		if len(pieces) == 1 && start == end && start == k.gap && slices.Contains(k.wanted.required, pieces[0]) {
			return true // it has been tried
		}
		open = k.enter(k.replace(start, end, pieces...))
		return open && k.effort > -firstEffort
	})
	return open
}

// chain yields ever longer lists of pieces that could follow the text up to an
// offset, of which each brings its end nearer.
func (h *site) chain(at, most int, yield func([]piece) bool) {
	type step struct {
		text  string
		depth int
	}
	var pieces []piece
	taken := map[step]int{}
	w, ok := h.wantedAfter(candidate{}, at)
	for ok && len(pieces) < most {
		choices, depth := h.finishers(w), len(w.openers)
		// What did not help before, at this depth, may be going round in a circle.
		slices.SortStableFunc(choices, func(a, b piece) int { return taken[step{a.text, depth}] - taken[step{b.text, depth}] })
		ok = false
		for _, p := range choices {
			if taken[step{p.text, depth}] > 2 {
				break
			}
			longer := append(slices.Clip(pieces), p)
			if w, ok = h.wantedAfter(h.replace(at, at, longer...), at); ok {
				pieces = longer
				if len(w.openers) >= depth {
					taken[step{p.text, depth}]++
				}
				break
			}
		}
		if ok && !yield(pieces) {
			return
		}
	}
}

// finishers returns the pieces that may bring the end nearer, the likeliest first.
func (h *site) finishers(w wanted) []piece {
	pieces := slices.Clone(w.required)
	for _, indent := range w.indents {
		pieces = append(pieces, piece{text: "\n" + indent})
	}
	return append(pieces, w.spacing...)
}

// giveUp skips the rest of the text, from as late a place as can be made an end.
func (h *site) giveUp() *trial {
	cuts := []int{h.gap}
	for back := 1; back <= h.next; back += 1 + back/4 {
		cuts = append(cuts, h.list[h.next-back].start)
		if i := h.lineHead(h.next - back); i > 0 {
			cuts = append(cuts, h.list[i-1].end)
		}
	}
	for back := lookBack; back < h.gap; back *= 2 {
		cuts = append(cuts, lineStart(h.text, h.gap-back))
	}
	slices.Sort(cuts)
	h.effort = lastEffort
	for _, cut := range slices.Backward(slices.Compact(append([]int{0}, cuts...))) {
		var found *trial
		try := func(pieces []piece) bool {
			c := h.replace(cut, cut, pieces...)
			if outcome, _ := h.probe(c, cut, ""); outcome.Matched {
				c.edits = slices.DeleteFunc(c.edits, func(e edit) bool { return e.start > cut })
				found = &trial{candidate: candidate{edits: append(c.edits, edit{start: cut, end: len(h.text)})}}
			}
			return found == nil && h.effort > 0
		}
		if try(nil) {
			h.chain(cut, longestEnd, try)
		}
		if found != nil {
			if h.confirm(found); found.reach == matched {
				return found
			}
		}
	}
	return nil
}
