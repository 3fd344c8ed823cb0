package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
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
	for _, guess := range []func() string{w.runawayString, w.unmatched, w.ranOn, w.undeclared, w.lostComma, w.leadingDot} {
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

// undeclared points at the word before a word, if a rule began there that would have
// taken it, had it been in a set. That is how a type's name is followed by a variable's.
func (w *wording) undeclared() string {
	word := lastWord(w.input[w.lineStart(w.After):w.After])
	at, next := w.After-len(word), firstWord(w.input[w.Pos:])
	if !roles.IsWord(word) || w.roles.IsKeyword(word) || !roles.IsWord(next) || w.roles.IsKeyword(next) || w.lineStart(w.Pos) > at {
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

// lostComma suggests one between two items in brackets, if the second is not on a line
// that looks like the end of them.
func (w *wording) lostComma() string {
	token := w.foundToken()
	if !w.closing || w.Open == nil || len(w.Open.Text) != 1 || w.Open.Quote || token == "" || w.roles.IsKeyword(token) {
		return ""
	}
	line, openers := w.input[w.lineStart(w.Pos):], w.input[w.lineStart(w.Open.Offset):]
	if firstWord(token) == "" && !isQuote(token[:1]) || len(line) < len(openers) && indentOf(line) <= indentOf(openers) {
		return ""
	}
	if !slices.ContainsFunc(w.Wanted, func(wanted Wanted) bool { return slices.Contains(wanted.terms(), literal(",")) }) {
		return ""
	}
	return `"," may be missing before it`
}

// leadingDot explains why a digit is wanted where a member's name stands.
func (w *wording) leadingDot() string {
	before := w.input[w.lineStart(w.Pos):w.Pos]
	notDigit := func(wanted Wanted) bool {
		return wanted.Expr == nil || wanted.Expr.Op != syntax.OpClass || !wanted.Expr.Class.Contains('1')
	}
	if !strings.HasSuffix(before, ".") || lastWord(before[:len(before)-1]) != "" || !roles.IsWord(firstWord(w.input[w.Pos:])) || slices.ContainsFunc(w.Wanted, notDigit) {
		return ""
	}
	return `something may be missing before "." at ` + w.cite(w.Pos-1, "this is read as the start of a number")
}

// startOf returns where the first token of an open call stands.
func (r *Report) startOf(call Call) int {
	return r.After - len(strings.TrimLeftFunc(r.input[call.Start:r.After], roles.IsWhite))
}
