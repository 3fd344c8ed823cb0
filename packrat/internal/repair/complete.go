package repair

import (
	"slices"
	"strings"
)

const (
	// The most pieces that are assumed in a row, within the text and at its end.
	longestChain = 12
	longestEnd   = 256
)

// finish skips a range, which may be empty, and assumes what is required there,
// piece by piece, until the text after it fits.
func (k *contest) finish(start, end int) bool {
	most := longestChain
	if len(k.tokens(nil, k.Text, end, 1)) == 0 {
		most = longestEnd
	}
	for n, chain := 1, k.chainAt(start); n <= most && k.effort > 0 && k.extend(chain, n); n++ {
		pieces := chain.pieces[:n]
		if n == 1 && start == end && slices.Contains(k.wanted.required, pieces[0]) {
			continue // it has a trial of its own
		}
		c := k.replace(start, end, pieces...)
		if k.wanted.tag && start == end && most != longestEnd {
			c = k.wholeTags(start, pieces)
		}
		if !k.enter(c) {
			return false
		}
	}
	return true
}

// wholeTags turns the "b", ">" and "</" that could follow a "</" into a "</b>" before it.
// It has no edits if the pieces do not come round so.
func (k *contest) wholeTags(start int, pieces []piece) candidate {
	last := pieces[len(pieces)-1].text
	if len(pieces) == 1 || !strings.HasSuffix(k.Text[:start], last) {
		return candidate{}
	}
	var whole []piece
	text := last
	for _, p := range pieces {
		if p.text == last {
			whole, text = append(whole, literal(text)), ""
		}
		text += p.text
	}
	return k.replace(start-len(last), start-len(last), whole...)
}

// A chain is pieces that could follow the text up to an offset. Each brings its end nearer.
type chain struct {
	at     int
	pieces []piece
	next   wanted
	stuck  bool
	// fewest is the least number of openers so far, oldest the earliest construct that has
	// been reached, and since the number of pieces after either last fell.
	fewest, oldest, since int
	// taken counts the pieces that closed nothing, which may be going round in a circle.
	taken map[link]int
}

// A link is a piece, the number of openers around it, and the start of its construct.
type link struct {
	text         string
	depth, began int
}

func (h *site) chainAt(at int) *chain {
	for _, c := range h.chains {
		if c.at == at {
			return c
		}
	}
	next, ok := h.wantedAfter(candidate{}, at)
	c := &chain{at: at, next: next, stuck: !ok, fewest: len(next.openers), oldest: next.began, taken: map[link]int{}}
	h.chains = append(h.chains, c)
	return c
}

// extend reports whether a chain can be made so long.
func (h *site) extend(c *chain, length int) bool {
	const mostRepeats = 2
	for len(c.pieces) < length && !c.stuck && c.since < longestChain {
		choices, depth, began := h.finishers(c), len(c.next.openers), min(c.next.began, c.at)
		taken := func(p piece) int { return c.taken[link{p.text, depth, began}] }
		slices.SortStableFunc(choices, func(a, b piece) int { return taken(a) - taken(b) })
		c.stuck = true
		for i := 0; i < len(choices) && c.stuck && taken(choices[i]) <= mostRepeats; i++ {
			longer := append(slices.Clip(c.pieces), choices[i])
			next, ok := h.wantedAfter(h.replace(c.at, c.at, longer...), c.at)
			if ok {
				if c.since++; len(next.openers) < c.fewest || next.began < c.oldest {
					c.fewest, c.oldest, c.since = min(c.fewest, len(next.openers)), min(c.oldest, next.began), 0
				}
				c.pieces, c.next, c.stuck = longer, next, false
				if len(next.openers) >= depth && !choices[i].closes {
					c.taken[link{choices[i].text, depth, began}]++
				}
			} else if next.tag && !slices.Contains(choices, next.required[0]) {
				// A test of the state says what it wants only when it has refused something.
				choices = slices.Insert(choices, i+1, next.required[0])
			}
		}
	}
	return len(c.pieces) >= length
}

// finishers returns the pieces that may bring the end nearer, the likeliest first.
func (h *site) finishers(c *chain) []piece {
	w := c.next
	pieces := append(h.fenced(c), w.required...)
	for _, indent := range w.indents {
		pieces = append(pieces, piece{text: "\n" + indent})
	}
	return append(pieces, w.spacing...)
}

// fenced guesses the end of a raw string, such as "## for r##". The parse cannot say, since
// it tries the fence only in a lookahead, and then takes a bare quote for more of the string.
func (h *site) fenced(c *chain) []piece {
	const signs = "#=*%$~-+!@^"
	w, text := c.next, h.Text[:c.at]
	if !w.anything || len(w.required) == 0 || w.required[0].stored ||
		!slices.ContainsFunc(w.openers[:min(len(w.openers), 2)], func(o opener) bool { return o.stored }) {
		return nil
	}
	// The innermost opener is the fence, or the quote after it.
	at := min(w.openers[0].start, len(text))
	fence := text[len(strings.TrimRight(text[:at], signs)) : len(text)-len(strings.TrimLeft(text[at:], signs))]
	if quotes := text[at : len(text)-len(strings.TrimLeft(text[at:], "\"'`"))]; len(quotes) > 2 {
		fence = quotes
	}
	if fence == "" {
		return nil
	}
	return []piece{literal(w.required[0].text + fence)}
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
		cuts = append(cuts, lineStart(h.Text, h.gap-back))
	}
	slices.Sort(cuts)
	h.effort = lastEffort
	for _, cut := range slices.Backward(slices.Compact(append([]int{0}, cuts...))) {
		if h.effort <= 0 && h.weight > 1 && cut > lookBack {
			continue
		}
		if end := h.endAt(cut); end != nil {
			return end
		}
	}
	return nil
}

func (h *site) endAt(cut int) *trial {
	for n := 0; n == 0 || n <= longestEnd && h.effort > 0 && h.extend(h.chainAt(cut), n); n++ {
		var c candidate
		if n > 0 {
			c = h.replace(cut, cut, h.chainAt(cut).pieces[:n]...)
		}
		if h.effort -= h.weight; h.matchUpTo(c, cut).Matched {
			t := &trial{candidate: candidate{edits: append(c.edits, edit{start: cut, end: len(h.Text)})}}
			if h.confirm(t); t.reach == matched {
				return t
			}
		}
	}
	return nil
}
