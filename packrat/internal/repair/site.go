package repair

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/roles"
)

// A site is an error, and the tokens around it.
type site struct {
	*search
	at int
	// list has the tokens before the error and, from next on, some after it. The
	// last is empty if the text ends there.
	list []token
	next int
	// gap is where the token before the error ends, and spot where the error is,
	// or the start of its word.
	gap, spot int
	wanted    wanted
	within    []piece // required at the error itself, even within a word
	seen      []piece // by piecesAt
	chains    []*chain
	surplus   map[string]bool // for hasSurplus
}

const (
	lookBack    = 1024 // bytes
	tokensAhead = 16
)

func (s *search) survey() *site {
	const longestWord = 32
	h := &site{search: s, at: s.Error.Pos, gap: s.Error.After, spot: s.Error.Pos, wanted: s.wantedBy(s.Error.Report)}
	s.weight = h.weigh()
	h.within = h.wanted.required
	floor := h.at - longestWord
	if open := h.wanted.openers; len(open) > 0 {
		floor = max(floor, open[0].end)
	}
	for s.spaced && h.spot > max(floor, 0) && touch(s.Text[:h.spot], s.Text[h.spot:]) {
		_, size := utf8.DecodeLastRuneInString(s.Text[:h.spot])
		h.spot -= size
	}
	if h.spot < h.at {
		// The start of the word was taken for something else, which says little of what belongs there.
		h.gap = len(strings.TrimRightFunc(s.Text[:h.spot], roles.IsWhite))
		if w, ok := s.wantedAfter(candidate{}, h.spot); ok && !w.anything {
			w.tests, h.wanted = h.wanted.tests, w
		}
	}
	h.read(lookBack, tokensAhead)
	return h
}

// read fills the list with the tokens of so many bytes before the error, and so many tokens after it.
func (h *site) read(back, ahead int) {
	const reach = 1 << 14 // a comment or a string may be no longer
	h.list = h.tokens(make([]token, 0, back/4+ahead), h.Text[:h.gap], h.outsideStrings(max(h.gap-back, 0)), back+longestLine)
	h.next = len(h.list)
	end := min(h.spot+reach, len(h.Text))
	if h.list = h.tokens(h.list, h.Text[:end], h.spot, ahead); len(h.list) < h.next+ahead {
		h.list = append(h.list, token{end, end})
	}
}

func (h *site) word(i int) string { return h.Text[h.list[i].start:h.list[i].end] }

// lineHead returns the first token of the line that a token is on.
func (h *site) lineHead(i int) int {
	for i > 0 && sameLine(h.Text, h.list[i-1].end, h.list[i].start) {
		i--
	}
	return i
}

// tokenAt returns the first token that ends after an offset.
func (h *site) tokenAt(offset int) int {
	i, _ := slices.BinarySearchFunc(h.list, offset, func(t token, offset int) int { return t.end - offset - 1 })
	return min(i, len(h.list)-1)
}

// endsLine reports whether the error comes after the last token of a line.
func (h *site) endsLine() bool {
	next := h.list[h.next]
	return next.start == len(h.Text) || !sameLine(h.Text, h.gap, next.start)
}

// replace returns the edits that put pieces in the place of a range, with spaces
// where they would run together.
func (s *search) replace(start, end int, pieces ...piece) candidate {
	var edits []edit
	before := s.Text[:start]
	for _, p := range pieces {
		if s.spaced && !p.glued && s.fuse(before, p.text) {
			edits = append(edits, edit{start: start, end: start, text: " "})
		}
		edits, before = append(edits, edit{start: start, end: start, text: p.text, what: p.what}), p.text
	}
	if start < end {
		edits = append(edits, edit{start: start, end: end})
	}
	if s.spaced && s.fuse(before, s.Text[end:]) && (len(pieces) == 0 || !pieces[len(pieces)-1].glued) {
		edits = append(edits, edit{start: end, end: end, text: " "})
	}
	c := candidate{edits: edits}
	if last := len(pieces) - 1; last >= 0 && s.closerOf[pieces[last].text] != nil {
		c.needs = s.closerOf[pieces[last].text][0]
	}
	return c
}

// remove returns the edits that skip the tokens from first to last. What comes
// after them on the line takes their place, which keeps its indentation.
func (h *site) remove(first, last int) candidate {
	start, end := h.list[first].start, h.list[last].end
	if after := lineEnd(h.Text, end); isBlank(h.Text[end:after]) {
		return h.removeLines(start, end)
	}
	c := h.replace(start, end)
	if blanks := len(h.Text[end:]) - len(strings.TrimLeft(h.Text[end:], " \t")); blanks > 0 && start < end && beginsLine(h.Text, start) {
		c.edits = append(c.edits, edit{start: end, end: end + blanks, unseen: true})
	}
	return c
}

// removeLines returns the edits that skip a range and, if that leaves nothing of
// its lines, the lines.
func (s *search) removeLines(start, end int) candidate {
	after := lineEnd(s.Text, end)
	if !beginsLine(s.Text, start) || !isBlank(s.Text[end:after]) || after == len(s.Text) {
		return s.replace(start, end)
	}
	return candidate{edits: []edit{
		{start: len(strings.TrimRight(s.Text[:start], " \t")), end: start, unseen: true}, {start: start, end: end}, {start: end, end: after + 1, unseen: true},
	}}
}

// outsideStrings returns a place, near the start of an offset's line, from which the
// strings pair off as far as the error. A string may be long, or else its line.
func (h *site) outsideStrings(offset int) int {
	from := lineStart(h.Text, offset)
	if len(h.wanted.openers) > 0 && h.wanted.openers[0].quote {
		return from
	}
	for _, quote := range h.quotes {
		if before := h.Text[from:h.gap]; (len(quote) > 1 || quote == `"` && !beginsLine(h.Text, from)) && strings.Count(before, quote)%2 == 1 {
			from += strings.Index(before, quote) + len(quote)
		}
	}
	return from
}
