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

// hints guesses at the slip behind an error.
func (w *wording) hints(chosen []phrase) (hints []string) {
	add := func(hint string) {
		if hint != "" {
			hints = append(hints, hint)
		}
	}
	if w.indented && w.startsWhite() && !slices.ContainsFunc(chosen, func(p phrase) bool { return p.named && strings.Contains(p.words, "indent") }) {
		add("no open block is indented like this")
	}
	add(w.reservedWord(chosen))
	if guess := w.misspelling(); guess != "" || len(w.Reasons) > 0 {
		add(guess)
		return hints
	}
	for _, guess := range []func() string{w.runawayString, w.unmatched, w.ranOn, w.undeclared} {
		if hint := guess(); hint != "" {
			return append(hints, hint)
		}
	}
	if len(chosen) > 0 {
		add(w.unfinished(chosen[0]))
	}
	return hints
}

// reservedWord explains why a keyword will not do for a name.
func (w *wording) reservedWord(chosen []phrase) string {
	word := firstWord(w.input[w.Pos:])
	for _, p := range chosen {
		guarded := p.from.Expr != nil && p.from.Expr.Op == syntax.OpNot
		if guarded && p.named && p.rank == required && w.roles.Of(p.from.Call.Expr).Token() && w.roles.IsKeyword(word) {
			return source.Quote(word) + " is a keyword"
		}
	}
	return ""
}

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
		if !wanted.Spacing && !wanted.Tail && !wanted.Bound && roles.IsWord(wanted.Text) {
			words = append(words, wanted.Text)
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

// undeclared points at the word before a word, if a rule began there that would have
// taken it, had it been in a set. That is how a type's name is followed by a variable's.
func (w *wording) undeclared() string {
	word := lastWord(w.input[w.lineStart(w.After):w.After])
	at := w.After - len(word)
	if !roles.IsWord(word) || w.roles.IsKeyword(word) || !roles.IsWord(firstWord(w.input[w.Pos:])) || w.lineStart(w.Pos) > at {
		return ""
	}
	for _, call := range w.begun {
		if w.startOf(call) != at || w.roles.IsOperand(call.Expr.Rule) {
			continue
		}
		if test := w.roles.FirstTest(call.Expr); test != nil {
			return fmt.Sprintf("%s at %s may be missing from %s", source.Quote(word), w.cite(at, "this may be undeclared"), variable(test))
		}
	}
	return ""
}

// startOf returns where the first token of an open call stands.
func (r *Report) startOf(call Call) int {
	return r.After - len(strings.TrimLeftFunc(r.input[call.Start:r.After], roles.IsWhite))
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
			if e.Op == syntax.OpLiteral && e.Text == keyword {
				return true
			}
		}
	}
	return false
}
