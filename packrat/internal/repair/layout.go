package repair

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/roles"
)

// People indent what they nest, whether or not the grammar cares. So the
// indentation tells where a bracket should have been closed, or opened.

// longestBlock bounds the text whose layout is studied, in bytes.
const longestBlock = 1 << 14

// closeByLayout closes the innermost opener where its line's block ends.
func (k *contest) closeByLayout() bool {
	if len(k.wanted.openers) == 0 {
		return true
	}
	o := k.wanted.openers[0]
	if o.quote || o.closer == "" || sameLine(k.Text, o.start, min(k.list[k.next].start, o.end+longestBlock)) {
		return true
	}
	list := k.tokens(nil, k.Text[:min(k.list[k.next].end, o.start+longestBlock)], o.start, longestBlock)
	if len(list) == 0 {
		return true
	}
	// As in "if f(x:", the closer belongs before what ends the line.
	last := 0
	for last+1 < len(list) && sameLine(k.Text, list[last].end, list[last+1].start) {
		last++
	}
	if word := k.Text[list[last].start:list[last].end]; last > 0 && list[last].end <= k.gap && (word == ":" || word == ";" || word == "{") &&
		!k.insert(list[last-1].end, []piece{literal(o.closer)}) {
		return false
	}
	// An opener within it that lacks its closer takes the next, and so on outwards.
	partners := k.partners(k.Text, list)
	for i, t := range list {
		if p := partners[i]; p >= 0 && p < i && k.closes(t, o.closer) && beginsLine(k.Text, t.start) &&
			len(indentation(k.Text, t.start)) < len(indentation(k.Text, list[p].start)) {
			if !k.closeBlock(list[p:i+1], o.closer) {
				return false
			}
			break
		}
	}
	return k.closeBlock(list, o.closer)
}

func (k *contest) closes(t token, closer string) bool { return k.Text[t.start:t.end] == closer }

// closeBlock tries a closer before the first lines that are no deeper than that of the first token.
func (k *contest) closeBlock(list []token, closer string) bool {
	depth, tries := len(indentation(k.Text, list[0].start)), 2
	for i := 1; i < len(list) && tries > 0; i++ {
		end, t := list[i-1].end, list[i]
		if sameLine(k.Text, end, t.start) || end > k.at {
			continue
		}
		if d := len(indentation(k.Text, t.start)); d < depth || d == depth && !k.isPaired(k.Text[t.start:t.end]) || d == depth && k.roles.IsKeyword(k.Text[t.start:t.end]) {
			if tries--; !k.insert(end, []piece{literal(closer)}) {
				return false
			}
		}
	}
	return true
}

// realign suspects the closers, before the error, that are out of line with
// their openers. Either one is too many, or its own opener is missing.
func (k *contest) realign() bool {
	list := k.tokens(nil, k.Text[:k.list[k.next].end], k.outsideStrings(max(k.gap-longestBlock, 0)), longestBlock)
	partners := k.partners(k.Text, list)
	var suspects []int
	for i, t := range list {
		if p := partners[i]; p >= 0 && p < i && !sameLine(k.Text, list[p].end, t.start) {
			own, openers := len(indentation(k.Text, t.start)), len(indentation(k.Text, list[p].start))
			if own > openers && (beginsLine(k.Text, t.start) || !sameLine(k.Text, list[p].end, list[p+1].start)) {
				suspects = append(suspects, i)
			}
		}
	}
	const most = 8
	suspects = suspects[max(len(suspects)-most, 0):]
	// One such slip puts all the closers around it out of line, so the innermost goes first.
	slices.SortFunc(suspects, func(a, b int) int { return partners[b] - partners[a] })
	for _, i := range suspects {
		if t := list[i]; beginsLine(k.Text, t.start) && !k.openBlock(list[:i+1]) || !k.enter(k.replace(t.start, t.end)) {
			return false
		}
	}
	return true
}

// openBlock gives the last token an opener, at the end of the line that it is in line with.
func (k *contest) openBlock(list []token) bool {
	closer := list[len(list)-1]
	depth := len(indentation(k.Text, closer.start))
	for i := len(list) - 2; i >= 0; i-- {
		if !sameLine(k.Text, list[i].end, list[i+1].start) && len(indentation(k.Text, list[i].start)) <= depth {
			return k.insert(list[i].end, []piece{literal(k.openerOf[k.Text[closer.start:closer.end]][0])})
		}
	}
	return true
}

// hasSurplus reports whether the text from the error on may have more of a closer than
// there are openers for. To open another, unless it has, only puts the error off.
func (h *site) hasSurplus(closer string) bool {
	const batch = 256 // tokens
	if known, ok := h.surplus[closer]; ok || roles.IsWord(closer) {
		return known || !ok
	}
	depth, text := 0, h.Text[:min(h.spot+4*longestBlock, len(h.Text))]
	for _, o := range h.wanted.openers {
		if o.closer == closer {
			depth++
		}
	}
	lowest := depth
	for list := h.tokens(nil, text, h.spot, batch); len(list) > 0 && lowest >= 0; list = h.tokens(list[:0], text, list[len(list)-1].end, batch) {
		for _, t := range list {
			if word := text[t.start:t.end]; word == closer {
				depth--
			} else if slices.Contains(h.openerOf[closer], word) {
				depth++
			}
			lowest = min(lowest, depth)
		}
	}
	if h.surplus == nil {
		h.surplus = map[string]bool{}
	}
	// What is open may be too long to tell.
	h.surplus[closer] = lowest < 0 || lowest > 0 && len(text) < len(h.Text)
	return h.surplus[closer]
}

// unbalanced reports whether a confirmed trial fails in a way that a wrong repair,
// long before, often does: with something left open, or closed once too often.
func (h *site) unbalanced(t *trial) bool {
	text, e := t.parsed.Text, t.parsed.Error
	next := h.tokens(nil, text, e.Pos, 1)
	if len(next) == 0 || slices.ContainsFunc(e.Wanted, func(w diagnose.Wanted) bool { return w.Closes != nil && w.Bound }) {
		return true
	}
	for o := e.Open; o != nil; o = o.Outer {
		// The repair made it, or left a string open.
		if was := t.before(o.Offset); was == t.start() || was < t.end() && (was > t.start() || o.Quote) {
			return true
		}
	}
	if e.Open != nil {
		return false
	}
	// Nothing is open, though the text looks as if something were.
	open := h.wanted.openers
	inBlock := len(open) > 0 && !sameLine(h.Text, open[len(open)-1].start, min(h.at, open[len(open)-1].start+longestLine))
	return h.openerOf[text[next[0].start:next[0].end]] != nil || inBlock && indentation(text, next[0].start) != ""
}
