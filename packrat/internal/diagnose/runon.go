package diagnose

import (
	"fmt"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/source"
)

// runawayString points at a string that began on an earlier line and ends just before the
// error, if what ended it looks like the opener of another.
func (w *wording) runawayString() string {
	start := w.lineStart(w.After)
	if w.After == 0 || w.After <= w.lineStart(w.Pos) || w.Open != nil && w.Open.Quote {
		return ""
	}
	quote := w.input[w.After-1 : w.After]
	rest, _, _ := strings.Cut(w.input[w.Pos:min(w.Pos+longestLine, len(w.input))], "\n")
	if !isQuote(quote) || !strings.Contains(w.skimmer().quotes, quote) || strings.Count(rest, quote)%2 == 0 {
		return ""
	}
	from := max(w.After-farthestLayout, 0)
	at := from + strings.LastIndex(w.input[from:w.After-1], quote)
	if at < from || at >= start {
		return ""
	}
	return fmt.Sprintf("%s may be missing, %s", source.Quote(quote), w.toClose(&Opener{Offset: at, Text: quote}))
}

// ranOn points at an operator that ends the line before, if the error's line looks
// like a new start but was taken for its operand.
func (w *wording) ranOn() string {
	start := w.lineStart(w.Pos)
	if w.After <= start || w.Open != nil && w.Open.Offset >= start || w.Open == nil && w.roles.Indents() {
		return ""
	}
	const context = 1 << 9
	lines := w.skimmer().lines(w.lineStart(max(start-context, 0)), w.Pos)
	dangles := func(back int) bool {
		at := len(lines) - 1 - back
		return at >= 0 && len(lines[at].last) == 1 && strings.Contains("=+-*/.&|", lines[at].last)
	}
	if !dangles(1) || dangles(2) || lines[len(lines)-1].indent > lines[len(lines)-2].indent {
		return ""
	}
	before := lines[len(lines)-2]
	sign := w.input[before.start:before.end]
	sign = sign[len(strings.TrimRight(sign, "=+-*/.&|<>!~")):]
	return fmt.Sprintf("something may be missing after %s at %s", source.Quote(sign), w.cite(before.end-len(sign), "the next line is read as part of this one"))
}

// unfinished names the construct that needed more, if it began lines ago.
func (w *wording) unfinished(leading phrase) string {
	call := leading.from.within
	if leading.rank == closing || leading.rank > required || call.Expr == nil || call.Start >= w.lineStart(w.After) {
		return ""
	}
	name := w.roles.Title(call.Expr.Rule)
	start := w.startOf(call)
	if word := firstWord(w.input[start:]); w.roles.IsKeyword(word) && strings.HasPrefix(name, word) {
		name = source.Quote(word)
	}
	return fmt.Sprintf("the %s at %s is unfinished", source.Plain(name), w.cite(start, "it begins here"))
}
