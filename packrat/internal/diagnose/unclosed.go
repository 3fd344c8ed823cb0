package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
)

// strayCloser says if what was found closes a pair of which none is open.
func (w *wording) strayCloser() string {
	found := firstWord(w.input[w.Pos:])
	if found == "" && w.Pos < len(w.input) && strings.Contains(")]}", w.input[w.Pos:w.Pos+1]) {
		found = w.input[w.Pos : w.Pos+1]
	}
	closes := func(p *roles.Pair) bool { return !p.Stored && slices.Contains(p.Close, found) }
	for o := w.Open; o != nil; o = o.Outer {
		if closes(o.Pair) {
			return ""
		}
	}
	if w.cut || !slices.ContainsFunc(w.roles.Pairs(), closes) {
		return ""
	}
	return "there is nothing for it to close"
}

// unclosed points at an opener that the parse may have run on from.
func (w *wording) unclosed() string {
	if slices.ContainsFunc(w.Wanted, func(wanted Wanted) bool { return wanted.Closes != nil && wanted.Closes.Offset < w.lineStart(w.Pos) }) {
		return ""
	}
	o := w.Open
	for !w.atEnd() && o != nil && o.Offset >= w.lineStart(w.Pos) {
		o = o.Outer
	}
	if o == nil || o.Stored && len(w.Related) > 0 || w.cites(o.Offset) || w.atEnd() && len(w.Related) > 0 && w.Related[0].Offset >= o.Offset || !w.atEnd() && !o.Quote && !w.leftByIndentation(o) {
		return ""
	}
	return fmt.Sprintf("%s may be missing, %s", closerOf(o), w.toClose(o))
}

func closerOf(o *Opener) string {
	if o.Stored {
		return "an end"
	}
	return source.Quote(o.Close[0])
}

// leftByIndentation reports whether the error's line is indented as if a pair had ended.
func (r *Report) leftByIndentation(o *Opener) bool {
	line := r.input[r.lineStart(r.Pos):]
	text := line[indentOf(line):]
	closer := slices.ContainsFunc(o.Close, func(closer string) bool { return strings.HasPrefix(text, closer) })
	return !closer && indentOf(line) <= indentOf(r.input[r.lineStart(o.Offset):])
}
