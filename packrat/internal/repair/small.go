package repair

import (
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/roles"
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
		k.insert(k.gap, w.optional) &&
		(sameLine(k.Text, k.gap, k.spot) || k.insert(k.spot, w.optional)) &&
		(doubled || k.drop(k.next)) && k.drop(k.next-1) &&
		k.substitute(k.next, w.required) &&
		(unfinished || k.finish(k.gap, k.gap)) &&
		k.substitute(k.next, w.optional) &&
		k.respell() && k.insert(k.at, w.spacing)
}

func (k *contest) insert(at int, pieces []piece) bool {
	for _, p := range pieces {
		if !k.enter(k.fit(at, at, p)) {
			return false
		}
	}
	return true
}

// fit is replace for a piece such as "then\n", whose white space may be there already.
func (k *contest) fit(start, end int, p piece) candidate {
	if bare := strings.TrimRightFunc(p.text, roles.IsWhite); bare != "" && strings.HasPrefix(k.Text[end:], p.text[len(bare):]) {
		p.text = bare
	}
	if bare := strings.TrimLeftFunc(p.text, roles.IsWhite); bare != "" && strings.HasSuffix(k.Text[:start], p.text[:len(p.text)-len(bare)]) {
		p.text = bare
	}
	return k.replace(start, end, p)
}

// respell repairs a token from within, by one character.
func (k *contest) respell() bool {
	_, size := utf8.DecodeRuneInString(k.Text[k.at:])
	inWord := k.spot < k.at || k.list[k.next].end > k.at+size
	if inWord && !k.enter(candidate{edits: []edit{{start: k.at, end: k.at + size}}}) {
		return false
	}
	for _, p := range k.within {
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
		if k.word(i) != "" && p.text != k.word(i) && !k.enter(k.fit(k.list[i].start, k.list[i].end, p)) {
			return false
		}
	}
	return true
}
