package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/spelling"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// misspelling offers a near member of a set, or a near keyword.
func (w *wording) misspelling() string {
	for _, refusal := range w.Refusals {
		if refusal.Members != nil && !w.roles.IsKeyword(refusal.Received) {
			if guess := spelling.Nearest(refusal.Received, refusal.Members.All()); guess != "" {
				return didYouMean(guess)
			}
		}
	}
	var words []string
	for _, wanted := range w.Wanted {
		if !wanted.Spacing && !wanted.Tail && !wanted.Bound && roles.IsWord(firstWord(wanted.Text)) {
			words = append(words, firstWord(wanted.Text))
		}
		if wanted.Members != nil && wanted.Expr.Op == syntax.OpLongest {
			if guess := spelling.Nearest(firstWord(w.input[w.Pos:]), wanted.Members.All()); guess != "" {
				return didYouMean(guess)
			}
		}
	}
	if guess := w.nearKeyword(firstWord(w.input[w.Pos:]), words); guess != "" {
		return didYouMean(guess)
	}
	return w.earlierMisspelling()
}

func didYouMean(guess string) string { return fmt.Sprintf("did you mean %s?", source.Quote(guess)) }

// nearKeyword returns the keyword that a word may be a slip for, or "".
func (w *wording) nearKeyword(word string, keywords []string) string {
	if w.roles.IsKeyword(word) || slices.Contains(keywords, word) {
		return ""
	}
	for _, keyword := range keywords {
		if len(word) == 2 && len(keyword) == 2 && word[0] == keyword[1] && word[1] == keyword[0] {
			return keyword
		}
	}
	const long = 7 // enough to be known with two slips in it
	if guess := spelling.Nearest(word, slices.Values(keywords)); len(guess) >= long || oneSlip(word, guess) {
		return guess
	}
	return ""
}

// oneSlip reports whether two words differ in one letter, or in the order of two.
func oneSlip(a, b string) bool {
	a, b = strings.ToLower(a), strings.ToLower(b)
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

// earlierMisspelling looks for a keyword that was taken for a name: the word before
// the error, the first of its line, or the first of a rule that is open.
func (w *wording) earlierMisspelling() string {
	start := w.lineStart(w.After)
	line := w.input[start:w.After]
	last, first := w.After-len(lastWord(line)), start+indentOf(line)
	places := []int{last, first}
	for _, call := range w.begun {
		if at := w.startOf(call); at > first && !slices.Contains(places, at) {
			places = append(places, at)
		}
	}
	keywords := w.roles.Keywords()
	for _, at := range places {
		word := firstWord(w.input[at:w.After])
		keyword := w.nearKeyword(word, keywords)
		if keyword == "" || !w.roles.MayFollow(keyword, strings.TrimLeftFunc(w.input[at+len(word):], roles.IsWhite)) {
			continue
		}
		// Many short names are one letter away from a keyword.
		const long = 5
		likely := len(keyword) >= long || sameLetters(word, keyword)
		possible := likely || at == last && (len(keyword) == long-1 || len(word) != len(keyword))
		if at == first && likely || possible && w.couldBegin(keyword, at) {
			return fmt.Sprintf("did you mean %s for %s at %s?", source.Quote(keyword), source.Quote(word), w.cite(at, "this may be misspelt"))
		}
	}
	return ""
}

func sameLetters(a, b string) bool {
	x, y := []rune(strings.ToLower(a)), []rune(strings.ToLower(b))
	slices.Sort(x)
	slices.Sort(y)
	return slices.Equal(x, y)
}

// couldBegin reports whether an open rule that began at an offset can begin with a keyword.
func (r *Report) couldBegin(keyword string, at int) bool {
	for _, call := range r.begun {
		if r.startOf(call) != at {
			continue
		}
		for e := range r.roles.Terminals(call.Expr) {
			if e.Op == syntax.OpLiteral && strings.Trim(e.Text, " ") == keyword {
				return true
			}
		}
	}
	return false
}
