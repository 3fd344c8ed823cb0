package repair

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Each of these methods enters candidates, the likeliest first, and reports
// whether the contest is still open.

// atTheError tries what the message itself suggests.
func (k *contest) atTheError() bool {
	w, doubled := k.wanted, k.next > 0 && k.word(k.next-1) == k.word(k.next)
	// What is half typed lacks its end. Elsewhere a stray token is likelier.
	unfinished := k.endsLine()
	return k.retag() && k.waive() && k.reindent() && k.closeByLayout() &&
		(!doubled || k.drop(k.next)) &&
		k.insert(k.gap, w.required) && (k.gap == k.spot || k.insert(k.spot, w.required)) &&
		(!unfinished || k.finish(k.gap, k.gap)) &&
		k.insert(k.gap, k.plain(w.optional)) &&
		(sameLine(k.Text, k.gap, k.spot) || k.insert(k.spot, k.plain(w.optional))) &&
		(doubled || k.drop(k.next)) && k.drop(k.next-1) &&
		k.substitute(k.next, w.required) &&
		(unfinished || k.finish(k.gap, k.gap)) &&
		k.substitute(k.next, k.plain(w.optional)) &&
		k.respell() && k.insert(k.at, w.spacing)
}

// plain leaves out the quotes, which could hide the next error in a string.
func (k *contest) plain(pieces []piece) []piece {
	return slices.DeleteFunc(slices.Clone(pieces), func(p piece) bool { return k.isQuote(p.text) })
}

func (k *contest) insert(at int, pieces []piece) bool {
	for _, p := range pieces {
		if !k.enter(k.replace(at, at, p)) {
			return false
		}
	}
	return true
}

// respell repairs a token from within, by one character.
func (k *contest) respell() bool {
	_, size := utf8.DecodeRuneInString(k.Text[k.at:])
	inWord := k.spot < k.at || k.list[k.next].end > k.at+size
	if inWord && !k.enter(candidate{edits: []edit{{start: k.at, end: k.at + size}}}) {
		return false
	}
	for _, p := range k.wanted.required {
		p.glued = true
		if (touch(k.Text[:k.at], p.text) || touch(p.text, k.Text[k.at:])) && !k.enter(k.replace(k.at, k.at, p)) ||
			inWord && !k.enter(k.replace(k.at, k.at+size, p)) {
			return false
		}
	}
	return true
}

func (k *contest) drop(i int) bool { return i < 0 || k.word(i) == "" || k.enter(k.remove(i, i)) }

func (k *contest) substitute(i int, pieces []piece) bool {
	for _, p := range pieces {
		if k.word(i) != "" && p.text != k.word(i) && !k.enter(k.replace(k.list[i].start, k.list[i].end, p)) {
			return false
		}
	}
	return true
}

const (
	// mostBack is how many tokens before an error are suspects, and nearBack how
	// many of them may be anything.
	mostBack = 40
	nearBack = 2
)

// beforeTheError looks for a slip that the parse got past.
func (k *contest) beforeTheError() bool {
	if k.effort <= 0 {
		return true
	}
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
	done := map[int]bool{}
	for _, i := range heads {
		if !done[i] && !k.vary(i, func(piece) bool { return true }) {
			return false
		}
		done[i] = true
	}
	for i := k.next - 2; i >= first; i-- {
		if !k.drop(i) {
			return false
		}
	}
	for i := k.next - 1; i >= first && !k.cleared(0); i-- {
		if !done[i] && !k.vary(i, func(p piece) bool { return k.isPaired(p.text) || p.text == "x" || p.text == "," }) {
			return false
		}
	}
	return true
}

// closeEarlier moves what the error asks for to the left, token by token.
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
func (k *contest) vary(i int, worthTrying func(piece) bool) bool {
	at := k.list[i].start
	w, ok := k.wantedAfter(candidate{}, at)
	var pieces []piece
	if ok && !w.anything {
		pieces = slices.DeleteFunc(k.all(w), func(p piece) bool { return !worthTrying(p) })
	}
	word := k.word(i)
	slices.SortStableFunc(pieces, func(a, b piece) int { return likeness(b.text, word) - likeness(a.text, word) })
	misspelt := 0
	for misspelt < len(pieces) && likeness(pieces[misspelt].text, word) > 0 {
		misspelt++
	}
	if !k.substitute(i, pieces[:misspelt]) || !k.insert(at, pieces) || !k.substitute(i, pieces[misspelt:]) {
		return false
	}
	// The line before may lack its end.
	if i > 0 && !sameLine(k.Text, k.list[i-1].end, at) {
		if w, ok := k.wantedAfter(candidate{}, k.list[i-1].end); ok {
			return k.insert(k.list[i-1].end, slices.DeleteFunc(k.all(w), func(p piece) bool { return !worthTrying(p) }))
		}
	}
	return true
}

// likeness is positive if a word may be a misspelling of a keyword.
func likeness(keyword, word string) int {
	if len(keyword) < 2 || len(word) > len(keyword)+1 || len(word) < len(keyword)-1 {
		return 0
	}
	shared := 0
	for _, c := range keyword {
		if strings.ContainsRune(word, c) {
			shared++
		}
	}
	if shared < max(len(keyword)-1, 2) {
		return 0
	}
	return shared
}
