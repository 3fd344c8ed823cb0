package repair

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A piece is a text that may be assumed, and the words for it.
type piece struct {
	text, what string
	glued      bool // it is part of a word, and gets no spaces around it
	closes     bool
	stored     bool
}

func literal(text string) piece { return piece{text: text, what: source.Quote(text)} }

// wanted is what a parse looked for where it failed, the likeliest first.
type wanted struct {
	required []piece // they would finish something that is open
	optional []piece
	// others are those that a piece above stands for: the keywords of a statement,
	// and all operators but one.
	others  []piece
	spacing []piece
	indents []string // the stored texts that are white space
	tests   []*syntax.Expr
	openers []opener // the innermost first
	// began is where the oldest construct began that a required piece is a part of.
	began int
	// anything is set within prose, such as a string or a comment.
	anything bool
	tag      bool // the first required piece is a stored text that closes
}

// An opener's closer is "" if that is not one fixed text.
type opener struct {
	token
	closer        string
	quote, stored bool
}

func (x *Lexicon) wantedBy(report *diagnose.Report) (w wanted) {
	w.began = report.Pos
	for o := report.Open; o != nil; o = o.Outer {
		w.openers = append(w.openers, opener{token{o.Offset, o.Offset + len(o.Text)}, closerOf(o), o.Quote, o.Stored})
	}
	for _, refusal := range report.Refusals {
		if refusal.Test.Op.TestsText() {
			w.tests = append(w.tests, refusal.Test)
		}
	}
	// What is tried last lies outermost, and finishes the most.
	for _, miss := range slices.Backward(report.Wanted) {
		if miss.Expr != nil {
			x.sort(&w, miss)
		}
		if !miss.Optional && !miss.Spacing {
			w.began = min(w.began, report.Began(miss))
		}
	}
	byUrgency := func(a, b piece) int { return x.urgency(b, w.openers) - x.urgency(a, w.openers) }
	slices.SortStableFunc(w.required, byUrgency)
	slices.SortStableFunc(w.optional, byUrgency)
	// "</" and ">" may look like quotes, but no prose comes before the name.
	w.tag = len(w.required) > 0 && w.required[0].closes && w.required[0].stored && (!w.openers[0].quote || w.openers[0].end == report.Pos)
	return w
}

func closerOf(o *diagnose.Opener) string {
	if o.Stored {
		return ""
	}
	return o.Close[max(slices.IndexFunc(o.Close, func(closer string) bool { return roles.Closes(o.Text, closer) }), 0)]
}

func (x *Lexicon) sort(w *wanted, miss diagnose.Wanted) {
	p := pieceFor(miss)
	if miss.Expr.Op == syntax.OpMatch && !miss.Spacing {
		w.tests = append(w.tests, miss.Expr)
	}
	list := &w.required
	if miss.Optional && !p.closes {
		list = &w.optional
	}
	name := miss.Name()
	if miss.ExtendsOperand() && roles.IsOperator(p.text) && p.text != "." || name == "an operator" {
		name = "an operator"
	}
	switch {
	case miss.Bound && isBlank(p.text):
		w.indents = addOnce(w.indents, p.text)
	case p.text == "", miss.Tail, x.commentLength(p.text+"\n") > 0 && miss.Spacing:
	case miss.Spacing:
		if p.text == " " || p.text == "\n" {
			w.spacing = addPiece(w.spacing, p)
		}
	case x.isQuote(p.text) && !p.closes && (name == "" || x.quoteOf(p.text) != p.text):
		// To begin a string would hide the errors after it.
	case name == "" || p.closes:
		*list = addPiece(*list, p)
	default:
		// One piece stands for all of a name.
		if miss.Text != "" {
			w.others = addPiece(w.others, p)
		}
		if quote := x.quoteOf(p.text); quote == p.text {
			p.text += quote
		}
		p.what = name
		if i := slices.IndexFunc(*list, func(q piece) bool { return q.what == name }); i < 0 {
			*list = append(*list, p)
		} else if plainness(p.text) >= plainness((*list)[i].text) {
			(*list)[i] = p
		}
	}
}

// plainness is how likely a text is to be the whole of what it begins.
func plainness(text string) int {
	return 1 + slices.Index([]string{`''`, `""`, "<", "+", "0", "1", "\n", "A", "a", "x"}, text)
}

func pieceFor(miss diagnose.Wanted) piece {
	p := literal(strings.Clone(miss.Text)) // it may lie in a probe's text
	if p.closes, p.stored = miss.Closes != nil, miss.Bound; p.text != "" {
		return p
	}
	switch e := miss.Expr; {
	case e.Op == syntax.OpClass && len(e.Class) > 0:
		p.text, p.what = string(e.Class[0].Lo), source.Plain(e.Text)
		if i := strings.IndexFunc("xaA10;,+ \n", e.Class.Contains); i >= 0 {
			p.text = "xaA10;,+ \n"[i : i+1]
		}
		if roles.Members(e.Class) != nil && utf8.ValidString(p.text) {
			p.what = source.Quote(p.text)
		}
	case e.Op == syntax.OpBytes:
		p = literal(cmp.Or(e.Text, string([]byte{byte(e.Min)})))
	}
	return p
}

// urgency puts first what is likely to end something, and last what begins something.
func (x *Lexicon) urgency(p piece, open []opener) int {
	switch {
	case p.closes && len(open) > 0 && p.text == open[0].closer: // of several spellings, the opener's twin
		return 4
	case p.closes:
		return 3
	case p.text == ";" || p.text == ",":
		return 2
	case x.closerOf[p.text] != nil:
		return -1
	case p.text == "x":
		return 1
	}
	return 0
}

func addPiece(pieces []piece, p piece) []piece {
	if slices.ContainsFunc(pieces, func(q piece) bool { return q.text == p.text }) {
		return pieces
	}
	return append(pieces, p)
}

// wantedAfter returns what could follow the start of the copy, with some edits at its
// end. If the parse does not get there, it is false, with what was wanted within the edits.
func (s *search) wantedAfter(c candidate, cut int) (w wanted, ok bool) {
	const poison = "\x01" // which little but prose takes
	w, ok = s.wantedAtEnd(c, cut, poison)
	if w.anything {
		// What would have ended the prose was tried before the poison, and is forgotten.
		w, ok = s.wantedAtEnd(c, cut, "")
		w.anything = true
	}
	return w, ok
}

func (s *search) wantedAtEnd(c candidate, cut int, tail string) (w wanted, ok bool) {
	s.effort -= explainingEffort * s.weight
	outcome, text := s.probe(c, cut, tail)
	if s.err != nil || !outcome.Matched && int(outcome.Failure.Pos) < cut {
		return w, false
	}
	if outcome.Matched {
		return wanted{began: cut, anything: outcome.End == len(text)}, outcome.End >= len(text)-len(tail)
	}
	w = s.wantedBy(outcome.Failure.Report(s.roles, text))
	w.anything = int(outcome.Failure.Pos) == len(text)
	return w, int(outcome.Failure.Pos) >= len(text)-len(tail)
}

// all returns every piece but white space and quotes.
func (x *Lexicon) all(w wanted) (pieces []piece) {
	for _, p := range slices.Concat(w.required, w.optional, w.others) {
		if !x.isQuote(p.text) && !isBlank(p.text) {
			pieces = addPiece(pieces, p)
		}
	}
	return pieces
}
