package diagnose

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// An Account is a report in words.
type Account struct {
	Message, Found    string
	Expected, Reasons []string
	Related           []Related
	// Call is the one that the message is mostly about.
	Call Call
}

// Related is a place that a message cites, and what stands there.
type Related struct {
	Offset int
	Note   string
}

// A wording is an account in the making.
type wording struct {
	*Report
	Account
	place    func(offset int) string
	stray    *roles.Pair // see strayCloser
	skims    *skimmer
	closing  bool // the message names a closer
	indented bool // the error is in the indentation of a line, and that has a meaning
}

// Words words a report. place is how to cite an offset of the input, such as "3:14".
func (r *Report) Words(place func(offset int) string) Account {
	w := &wording{Report: r, place: place, stray: r.strayCloser()}
	w.indented = r.roles.Indents() && w.lineSoFarIsWhite()
	w.Found = w.found()
	all := w.phrases()
	chosen := choose(all)
	if needed := count(chosen, func(p phrase) bool { return p.rank <= required }); needed > 0 && (w.stray != nil || w.atEnd() && w.After < w.Pos && chosen[0].rank == closing) {
		chosen = chosen[:needed] // the slip is not that something could have gone on
	}
	if word := w.splitWord(chosen); word != "" {
		chosen, w.Found = nil, source.Quote(word)
	}
	items := make([]string, len(chosen))
	for i, p := range chosen {
		items[i] = w.withPlace(p)
	}
	w.listExpected(items, chosen, all)
	w.listReasons(len(chosen) == 0)

	w.Message = "unexpected " + strings.TrimPrefix(w.Found, "the ")
	if len(chosen) > 0 {
		w.Call = chosen[0].from.Call
		kept := count(chosen, func(p phrase) bool { return p.rank <= required })
		w.Message = fmt.Sprintf("expected %s%s, found %s", enumerate(items, kept), w.afterToken(chosen), w.Found)
	} else if excluded := w.excluded(); excluded != "" {
		w.Expected = []string{"anything but " + excluded}
		w.Message = fmt.Sprintf("expected %s, found %s", w.Expected[0], w.Found)
	}
	const mostReasons = 3
	if remarks := slices.Concat(w.Reasons[:min(len(w.Reasons), mostReasons)], w.hints(chosen)); len(remarks) > 0 {
		w.Message += ": " + strings.Join(remarks, "; ")
	}
	if r.message != "" {
		w.Message = r.message
	}
	return w.Account
}

func (w *wording) found() string {
	// What a test turned down may be more than a word.
	const longest = 200
	rest, least := w.input[w.Pos:], 0
	for _, wanted := range w.Wanted {
		least = max(least, prefixLength(rest, wanted.Received, longest))
	}
	for _, refusal := range w.Refusals {
		least = max(least, prefixLength(rest, refusal.Received, longest))
	}
	switch line := w.input[w.lineStart(w.Pos):]; {
	case w.indented && w.startsWhite():
		return indentation(line[:indentOf(line)])
	case least == 0 && strings.HasPrefix(rest, "\n"):
		return endOfLine
	}
	return source.Found(w.input, w.Pos, least)
}

// splitWord returns the word that the error is in the middle of, as when the r of
// "return" was taken for the start of a raw string. What would follow that is beside the point.
func (w *wording) splitWord(chosen []phrase) string {
	before, after := lastWord(w.input[w.lineStart(w.Pos):w.Pos]), firstWord(w.input[w.Pos:])
	quotes := count(chosen, func(p phrase) bool { return p.rank == required && isQuote(p.text) })
	if before != "" && after != "" && (w.roles.IsKeyword(before+after) || quotes > 0 && quotes == len(chosen)) {
		return before + after
	}
	return ""
}

func prefixLength(text, prefix string, longest int) int {
	if len(prefix) <= longest && strings.HasPrefix(text, prefix) {
		return len(prefix)
	}
	return 0
}

// withPlace cites the opener that a phrase would close, or where its text was stored.
func (w *wording) withPlace(p phrase) string {
	switch from := p.from; {
	case p.rank == closing && from.Closes != nil:
		w.closing = true
		return fmt.Sprintf("%s (%s)", p.words, w.toClose(from.Closes))
	case from.Bound && from.BoundAt >= 0 && !p.named:
		return fmt.Sprintf("%s (as at %s)", p.words, w.cite(int(from.BoundAt), "the text to match is here"))
	}
	return p.words
}

func (w *wording) toClose(o *Opener) string {
	text := source.Quote(o.Text)
	return fmt.Sprintf("to close %s at %s", text, w.cite(o.Offset, text+" is opened here"))
}

func (w *wording) cite(offset int, note string) string {
	if !w.cites(offset) {
		w.Related = append(w.Related, Related{offset, note})
	}
	return w.place(offset)
}

func (w *wording) cites(offset int) bool {
	return slices.ContainsFunc(w.Related, func(r Related) bool { return r.Offset == offset })
}

// listExpected has what the message names, and then all that it sums up.
func (w *wording) listExpected(items []string, chosen, all []phrase) {
	w.Expected = slices.Clone(items)
	listed := map[string]bool{}
	for _, p := range chosen {
		listed[p.words] = true
	}
	for _, p := range all {
		if !listed[p.words] && p.rank < spacing {
			w.Expected = append(w.Expected, p.words)
		}
	}
	if len(w.Expected) == 0 {
		w.Expected = []string{"something else"}
	}
}

// listReasons gives those that decided the matter. That a variable was empty is
// one only if there is nothing else to say.
func (w *wording) listReasons(nothingElse bool) {
	add := func(reason string) {
		if reason != "" && !slices.Contains(w.Reasons, reason) {
			w.Reasons = append(w.Reasons, reason)
		}
	}
	for _, refusal := range w.Refusals {
		// No declaration could have made a name of a keyword.
		if refusal.Test.Op != syntax.OpExists || refusal.Negated || !w.roles.IsKeyword(refusal.Received) {
			add(refusal.words(w.Found))
		}
	}
	for _, wanted := range w.Wanted {
		if wanted.Expr != nil && (nothingElse || !wanted.Optional && (wanted.Bound || wanted.Expr.Op == syntax.OpCounted)) {
			add(wanted.lack())
		}
		if e := wanted.Expr; nothingElse && e != nil && (e.Op == syntax.OpAnd || e.Op == syntax.OpAhead) {
			add("what follows does not match " + source.Plain(e.Sub[0].String()))
		}
	}
}

// excluded names the rule that a "!" met, if it has a name that users know.
func (w *wording) excluded() string {
	for _, wanted := range w.Wanted {
		if e := wanted.Expr; e != nil && e.Op == syntax.OpNot && e.Sub[0].Op == syntax.OpCall && len(w.Reasons) == 0 {
			return w.nameOf(e.Sub[0])
		}
	}
	return ""
}

// afterToken cites the end of the token before, if that is on an earlier line.
// What is missing most likely belongs there.
func (w *wording) afterToken(chosen []phrase) string {
	start := w.lineStart(w.After)
	if w.After == 0 || !strings.Contains(w.input[w.After:w.Pos], "\n") || len(w.Related) > 0 && (w.indented && w.startsWhite() || w.atEnd()) {
		return ""
	}
	if slices.ContainsFunc(w.Related, func(r Related) bool { return r.Offset >= start }) {
		return ""
	}
	if !slices.ContainsFunc(chosen, func(p phrase) bool { return p.rank <= optionalSign || p.rank == operating }) {
		return ""
	}
	token := lastToken(w.input[start:w.After])
	return fmt.Sprintf(" after %s at %s", source.Quote(token), w.cite(w.After-len(token), "the text before ends here"))
}

func lastToken(text string) string {
	if word := lastWord(text); word != "" {
		return word
	}
	_, size := utf8.DecodeLastRuneInString(text)
	return text[len(text)-size:]
}

// longestLine bounds the search for the start of one.
const longestLine = 1 << 12

func (r *Report) lineStart(offset int) int {
	from := max(offset-longestLine, 0)
	return from + strings.LastIndexByte(r.input[from:offset], '\n') + 1
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

func (r *Report) lineSoFarIsWhite() bool {
	line := r.input[r.lineStart(r.Pos):r.Pos]
	return indentOf(line) == len(line)
}

func (r *Report) startsWhite() bool {
	return r.Pos < len(r.input) && (r.input[r.Pos] == ' ' || r.input[r.Pos] == '\t')
}

func (r *Report) atEnd() bool { return strings.TrimLeftFunc(r.input[r.Pos:], roles.IsWhite) == "" }
