package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
)

// strayCloser returns the pair whose closer was found, if none of its kind is open.
func (r *Report) strayCloser() (stray *roles.Pair) {
	found := firstWord(r.input[r.Pos:])
	if found == "" && r.Pos < len(r.input) && strings.Contains(")]}", r.input[r.Pos:r.Pos+1]) {
		found = r.input[r.Pos : r.Pos+1]
	}
	if r.cut || r.isOpen(found, r.Pos) || slices.ContainsFunc(r.Wanted, func(w Wanted) bool { return w.Text == found }) {
		return nil
	}
	for _, p := range r.roles.Pairs() {
		if !p.Stored && slices.Contains(p.Close, found) && (stray == nil || len(p.Open[0]) < len(stray.Open[0])) {
			stray = p
		}
	}
	return stray
}

// isOpen reports whether a pair with a closer is open, that began at or before an offset.
func (r *Report) isOpen(closer string, offset int) bool {
	for o := r.Open; o != nil; o = o.Outer {
		if !o.Stored && o.Offset <= offset && slices.Contains(o.Close, closer) {
			return true
		}
	}
	return false
}

// unmatched points at a pair that lacks one half, if there are signs of one.
func (w *wording) unmatched() string {
	o, stray := w.Open, w.stray
	for !w.atEnd() && o != nil && o.Offset >= w.lineStart(w.Pos) {
		o = o.Outer
	}
	if hint := w.byLayout(o, stray != nil); hint != "" {
		return hint
	}
	switch opener := w.wantedOpener(); {
	case opener != "" && stray == nil:
		return source.Quote(opener) + " may be missing before it"
	case stray != nil && roles.IsWord(stray.Open[0]):
		return "there is nothing for it to close"
	case stray != nil:
		return fmt.Sprintf("there is no %s for it to close", source.Quote(stray.Open[0]))
	case o == nil || len(w.Related) > 0 && w.Related[0].Offset >= o.Offset && w.closing || !w.atEnd() && !o.Quote && !w.keywordWithin(o):
		return ""
	case o.Stored:
		return "something is missing " + w.toClose(o)
	}
	return fmt.Sprintf("%s may be missing, %s", source.Quote(o.Close[0]), w.toClose(o))
}

// keywordWithin reports whether the error is at a keyword in parentheses, where statements have no place.
func (w *wording) keywordWithin(o *Opener) bool {
	return o == w.Open && isParenthesis(o.Text) && w.roles.IsKeyword(strings.Trim(w.Found, `"`))
}

// wantedOpener returns the bracket that was wanted, if its closer was found, and that
// is not for the innermost pair.
func (w *wording) wantedOpener() string {
	at := strings.Index(")]}", w.foundToken())
	if w.Pos == len(w.input) || at < 0 || w.Open == nil || slices.Contains(w.Open.Close, w.foundToken()) || w.closing {
		return ""
	}
	opener := "([{"[at : at+1]
	if slices.ContainsFunc(w.Wanted, func(wanted Wanted) bool { return wanted.Text == opener && !wanted.Optional }) {
		return opener
	}
	return ""
}

const (
	// A search of the layout begins at the opener around the error, but at most so far back.
	farthestLayout = 1 << 16
	// So near an opener, the search costs too little to ask first whether it is called for.
	nearLayout = 1 << 11
)

// byLayout words the first suspect within an opener, which is on an earlier line or is nil.
func (w *wording) byLayout(o *Opener, stray bool) string {
	from := 0
	if o != nil {
		from = o.Offset
	}
	if o == nil && w.roles.Indents() || o != nil && (o.Quote || o.Stored) || w.Pos-from > nearLayout && !stray && w.indentedAsExpected(o) {
		return ""
	}
	lines := w.skimmer().lines(w.lineStart(max(from, w.Pos-farthestLayout)), w.Pos+len(w.foundToken()))
	s, found := firstSuspect(w.input, lines, w.isOpen)
	switch {
	case !found:
		return ""
	case s.present.pair == nil:
		return "an opening bracket may be missing at " + w.cite(s.at, "the lines after this are indented")
	case !s.present.opens:
		opener := source.Quote(s.present.pair.Open[0])
		if roles.IsWord(s.present.text) {
			opener = "a keyword"
		}
		at := w.cite(s.at, "the lines after this are indented")
		return fmt.Sprintf("%s may be missing at %s, for %s to close", opener, at, source.Quote(s.present.text))
	case w.cites(s.present.offset) && (s.line == len(lines)-1 || isParenthesis(s.present.text)):
		return ""
	}
	closer, opener := source.Quote(s.present.pair.Close[0]), &Opener{Offset: s.present.offset, Text: s.present.text}
	if w.cites(s.present.offset) {
		return fmt.Sprintf("the %s may belong at %s", closer, w.cite(s.at, "the indented lines end here"))
	}
	if toClose := w.toClose(opener); w.lineStart(s.at) > opener.Offset {
		return fmt.Sprintf("%s may be missing at %s, %s", closer, w.cite(s.at, "the indented lines end here"), toClose)
	}
	return fmt.Sprintf("%s may be missing, %s", closer, w.toClose(opener))
}

// indentedAsExpected reports whether the error's line is level with the first within an opener.
func (w *wording) indentedAsExpected(o *Opener) bool {
	from := w.lineStart(w.Pos)
	here := w.skimmer().lines(from, w.Pos+len(w.foundToken()))
	if w.atEnd() || len(here) == 0 {
		return false
	}
	if o == nil {
		return here[0].indent == 0
	}
	within := w.skimmer().lines(w.lineStart(o.Offset), min(o.Offset+nearLayout, from))
	if here[0].beginsWithCloser() || here[0].divides(o.Text) {
		return len(within) > 0 && here[0].indent == within[0].indent
	}
	return len(within) > 1 && here[0].indent == within[1].indent
}

func (w *wording) skimmer() *skimmer {
	if w.skims == nil {
		w.skims = w.newSkimmer()
	}
	return w.skims
}

func (w *wording) foundToken() string {
	if w.Pos == len(w.input) {
		return ""
	}
	return w.skimmer().token(w.input[w.Pos:min(w.Pos+longestLine, len(w.input))])
}
