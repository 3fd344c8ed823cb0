package repair

import "slices"

const (
	// mostSkipped is how many tokens, or groups in brackets, are skipped on each
	// side of an error before whole lines are.
	mostSkipped = 10
	skipAhead   = 512 // tokens
)

// skipTokens gives up the least text around the error that lets the parse go on.
func (k *contest) skipTokens() bool {
	k.read(lookBack, skipAhead)
	partners := k.partners(k.Text, k.list)
	firsts, lasts := k.skipStarts(partners), k.skipEnds(partners)
	if k.effort <= 0 {
		firsts = firsts[:1]
	}
	for size := range len(firsts) + len(lasts) {
		for back, first := range firsts {
			if ahead := size - back; ahead >= 0 && ahead < len(lasts) && first < lasts[ahead] && !k.enter(k.remove(first, lasts[ahead])) {
				return false
			}
		}
		// What was open at the error may need finishing, as in "if (a @ {".
		if size > 0 && size < len(lasts) && !k.finish(k.list[k.next].start, k.list[lasts[size]].end) || k.cleared(0) {
			return false
		}
		if next, ok := k.nextSlip(); ok {
			lasts = slices.DeleteFunc(lasts, func(last int) bool { return last >= k.next && k.list[last].end > next })
		}
	}
	return k.behead()
}

// nextSlip returns where the best repair so far fails, if so much parses before that place
// that it must be a slip of its own. To skip over it would get farther, and hide it.
func (k *contest) nextSlip() (offset int, ok bool) {
	const enough = 8 // tokens
	t := k.leader()
	if t == nil || t.reach == matched {
		return 0, false
	}
	return t.reach, k.tokenAt(t.reach)-k.tokenAt(k.beyond(t.candidate)) >= enough
}

// skipStarts returns the token of the error and those before it, to the start of the line before.
func (h *site) skipStarts(partners []int) []int {
	firsts, head := []int{h.next}, h.lineHead(max(h.next-1, 0))
	for i := h.next - 1; i >= head && len(firsts) < mostSkipped; i-- {
		if 0 <= partners[i] && partners[i] < i {
			i = partners[i]
		}
		firsts = append(firsts, i)
	}
	if head < firsts[len(firsts)-1] {
		firsts = append(firsts, head)
	}
	return firsts
}

// skipEnds returns the token before the error and those after it, to the end of its line.
func (h *site) skipEnds(partners []int) []int {
	lasts := []int{h.next - 1}
	for i := h.next; i < len(h.list) && h.word(i) != ""; i++ {
		i = max(i, partners[i])
		endsLine := i+1 == len(h.list) || !sameLine(h.Text, h.list[i].end, h.list[i+1].start)
		if len(lasts) < mostSkipped || endsLine || h.word(i) == ";" && len(lasts) < 2*mostSkipped {
			lasts = append(lasts, i)
		}
		if endsLine {
			break
		}
	}
	return lasts
}

// behead skips a line, and brings the block under it out to that line's depth.
func (k *contest) behead() bool {
	head := k.list[k.lineHead(k.next)].start
	if k.endsLine() && k.next > 0 {
		head = k.list[k.lineHead(k.next-1)].start
	}
	own, last := indentation(k.Text, head), k.next
	for last < len(k.list) && (k.list[last].start <= head || sameLine(k.Text, head, k.list[last].start)) {
		last++
	}
	if last == len(k.list) {
		return true
	}
	first := k.list[last].start
	deeper := indentation(k.Text, first)
	if len(deeper) <= len(own) || !beginsLine(k.Text, first) || lineStart(k.Text, first) <= k.list[last-1].end {
		return true
	}
	c := k.shift(lineStart(k.Text, first), k.blockEnd(lineStart(k.Text, first), len(deeper)), deeper, own)
	for i := range c.edits {
		c.edits[i].unseen, c.edits[i].what = true, ""
	}
	c.edits = append(k.removeLines(head, k.list[last-1].end).edits, c.edits...)
	return k.enter(c)
}

// skipLines gives up the statement of the error, and as many lines after it as it must.
func (k *contest) skipLines() bool {
	const (
		everyLine = 64 // after so many, the steps grow
		rivals    = 3  // lines that are still tried when one has done
	)
	starts := []int{k.list[k.next].start, k.list[k.lineHead(k.next)].start, k.list[k.lineHead(max(k.next-1, 0))].start}
	for _, o := range k.wanted.openers[:min(len(k.wanted.openers), 3)] {
		if o.start >= k.list[0].start {
			starts = append(starts, k.list[k.lineHead(k.tokenAt(o.start))].start)
		}
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	left := rivals
	for n, end := 0, lineEnd(k.Text, k.list[k.next].start); end < len(k.Text) && left > 0 && !k.spent(); n++ {
		for _, start := range slices.Backward(starts) {
			if !k.enter(k.removeLines(start, end)) || k.cleared(0) {
				return false
			}
		}
		if n < rivals && !k.finish(starts[len(starts)-1], end) {
			return false
		}
		if k.sufficient() {
			left--
		} else {
			k.best = nil
		}
		stride := 1
		if n > everyLine || k.effort <= 0 {
			stride += (end - k.at) / 4
		}
		end = lineEnd(k.Text, min(end+stride, len(k.Text)))
	}
	return true
}
