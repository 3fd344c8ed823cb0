package repair

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/spelling"
)

const (
	// mostBack is how many tokens before an error are suspects, and nearBack how
	// many of them may be anything.
	mostBack = 40
	nearBack = 2
)

// beforeTheError looks for a slip that the parse got past.
func (k *contest) beforeTheError() bool {
	first := max(k.next-mostBack, 0)
	// Where a statement begins, a keyword may be missing or misspelt.
	heads := []int{k.lineHead(k.next), k.lineHead(max(k.next-1, 0))}
	for _, o := range k.wanted.openers[:min(len(k.wanted.openers), 2)] {
		heads = append(heads, k.lineHead(k.tokenAt(o.start)))
	}
	for back := range nearBack + 1 {
		heads = append(heads, max(k.next-back, 0))
	}
	if !k.closeEarlier(first) || !k.realign() {
		return false
	}
	for n, i := range heads {
		if !slices.Contains(heads[:n], i) && !k.vary(i) {
			return false
		}
	}
	for i := k.next - 2; i >= first; i-- {
		if closer := k.word(i); (k.openerOf[closer] == nil || k.hasSurplus(closer)) && !k.drop(i) {
			return false
		}
	}
	common := k.commonPieces()
	for i := k.next - 1; i >= first && !k.cleared(0); i-- {
		if !slices.Contains(heads, i) && (!k.insert(k.list[i].start, common) || !k.substitute(i, common)) {
			return false
		}
	}
	return true
}

// closeEarlier moves the closer that the error asks for to the left, token by token.
func (k *contest) closeEarlier(first int) bool {
	if len(k.wanted.openers) == 0 || k.wanted.openers[0].closer == "" {
		return true
	}
	o := k.wanted.openers[0]
	for i := k.next - 2; i >= first && k.list[i].end >= o.end; i-- {
		if !k.insert(k.list[i].end, []piece{literal(o.closer)}) {
			return false
		}
	}
	return true
}

// vary puts before a token, and then in its place, what could stand there.
func (k *contest) vary(i int) bool {
	at, word := k.list[i].start, k.word(i)
	if k.isAjar(at) && !k.insert(at-1, k.piecesAt(at-1)) {
		return false
	}
	pieces := k.piecesAt(at)
	meant := spelling.Nearest(word, func(yield func(string) bool) {
		for _, p := range pieces {
			if k.roles.IsKeyword(p.text) && !yield(p.text) {
				return
			}
		}
	})
	if meant != "" && !k.substitute(i, []piece{literal(meant)}) || !k.insert(at, pieces) || !k.substitute(i, pieces) {
		return false
	}
	if i == 0 || k.list[i-1].end == at {
		return true
	}
	// The line before may lack its end, and a sign may be allowed only straight after a token.
	end := k.list[i-1].end
	return k.insert(end, slices.DeleteFunc(k.piecesAt(end), func(p piece) bool { return sameLine(k.Text, end, at) && slices.Contains(pieces, p) }))
}

// isAjar reports whether a line is indented by one space too many, as when its first word has gone.
func (h *site) isAjar(at int) bool {
	if at == 0 || h.Text[at-1] != ' ' || !beginsLine(h.Text, at) {
		return false
	}
	own := indentation(h.Text, at)
	return (len(own)-len(strings.TrimRight(own, " ")))%2 == 1 || slices.Contains(h.outerIndentations(), strings.TrimSuffix(own, " "))
}

func (h *site) piecesAt(at int) []piece {
	if h.effort <= 0 && h.weight > 1 {
		return nil
	}
	w, ok := h.wantedAfter(candidate{}, at)
	if !ok || w.anything {
		return nil
	}
	pieces := h.all(w)
	for _, p := range pieces {
		h.seen = addPiece(h.seen, p)
	}
	return pieces
}

// commonPieces returns those that are worth trying anywhere: the brackets, the comma and
// the name among the ones that have been seen nearby.
func (h *site) commonPieces() []piece {
	return slices.DeleteFunc(slices.Clone(h.seen), func(p piece) bool {
		return !h.isPaired(p.text) && p.text != "x" && p.text != ","
	})
}
