package repair

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A Lexicon is a guess at the tokens of a grammar, which has none. A wrong guess
// costs only the quality of a repair. It is never changed once built.
type Lexicon struct {
	roles    *roles.Roles
	symbols  [utf8.RuneSelf][]string // literals of several signs, by the first, longest first
	comments []comment
	quotes   []string            // longest first
	spaced   bool                // the grammar has white space
	closerOf map[string][]string // by opener
	openerOf map[string][]string
}

// A comment with no closer runs to the end of its line.
type comment struct{ opener, closer string }

var commentClosers = map[string]string{"/*": "*/", "(*": "*)", "{-": "-}", "<!--": "-->", "#|": "|#", "{#": "#}", "--[[": "]]"}

// NewLexicon studies a grammar.
func NewLexicon(grammar *roles.Roles) *Lexicon {
	x := &Lexicon{roles: grammar, closerOf: map[string][]string{}, openerOf: map[string][]string{}}
	for _, body := range grammar.Bodies {
		if body != nil {
			syntax.Walk(body, x.addTerminal)
		}
	}
	for _, opener := range grammar.Comments() {
		x.comments = append(x.comments, comment{opener, commentClosers[opener]})
	}
	for _, pair := range grammar.Pairs() {
		x.addPair(pair)
	}
	longestFirst := func(a, b string) int { return cmp.Compare(len(b), len(a)) }
	for _, symbols := range x.symbols {
		slices.SortStableFunc(symbols, longestFirst)
	}
	slices.SortStableFunc(x.quotes, longestFirst)
	slices.SortStableFunc(x.comments, func(a, b comment) int { return longestFirst(a.opener, b.opener) })
	return x
}

func (x *Lexicon) addTerminal(e *syntax.Expr) {
	switch e.Op {
	case syntax.OpLiteral:
		x.addLiteral(e.Text)
	case syntax.OpClass:
		x.spaced = x.spaced || e.Class.Contains(' ') && !e.Class.Contains('x')
		for _, c := range roles.Members(e.Class) {
			x.addLiteral(string(c))
		}
	}
}

func (x *Lexicon) addLiteral(text string) {
	x.spaced = x.spaced || strings.Contains(text, " ")
	switch {
	case slices.Contains([]string{`"`, `'`, "`", `"""`, `'''`}, text):
		x.quotes = addOnce(x.quotes, text)
	case len(text) > 1 && strings.Trim(text, `!#$%&*+-./:;<=>?@\^|~`) == "":
		x.symbols[text[0]] = addOnce(x.symbols[text[0]], text)
	}
}

func (x *Lexicon) addPair(pair *roles.Pair) {
	if pair.Quote || pair.Stored {
		return
	}
	for _, opener := range pair.Open {
		for _, closer := range pair.Close {
			// The angle brackets are more often operators.
			if opener != closer && opener != "<" {
				x.closerOf[opener], x.openerOf[closer] = addOnce(x.closerOf[opener], closer), addOnce(x.openerOf[closer], opener)
			}
		}
	}
}

func addOnce(list []string, text string) []string {
	if slices.Contains(list, text) {
		return list
	}
	return append(list, text)
}

// quoteOf returns the quote that a text begins with, or "".
func (x *Lexicon) quoteOf(text string) string {
	for _, quote := range x.quotes {
		if strings.HasPrefix(text, quote) {
			return quote
		}
	}
	return ""
}

// isQuote reports whether a text would begin or end a string.
func (x *Lexicon) isQuote(text string) bool {
	return slices.ContainsFunc(x.quotes, func(quote string) bool { return strings.Count(text, quote)%2 == 1 })
}

func (x *Lexicon) isPaired(text string) bool {
	return x.closerOf[text] != nil || x.openerOf[text] != nil
}

func wordLength(text string) int {
	for i, c := range text {
		if lower := c | 0x20; (lower < 'a' || lower > 'z') && !roles.InWord(c) {
			return i
		}
	}
	return len(text)
}

// touch reports whether two texts would run together as one word.
func touch(before, after string) bool {
	a, _ := utf8.DecodeLastRuneInString(before)
	b, _ := utf8.DecodeRuneInString(after)
	return roles.InWord(a) && roles.InWord(b)
}

// fuse reports whether two texts would make one word, or begin a comment between them.
func (x *Lexicon) fuse(before, after string) bool {
	for _, c := range x.comments {
		for cut := 1; cut < len(c.opener); cut++ {
			if strings.HasSuffix(before, c.opener[:cut]) && strings.HasPrefix(after, c.opener[cut:]) {
				return true
			}
		}
	}
	return touch(before, after)
}

func isBlank(text string) bool { return strings.TrimFunc(text, roles.IsWhite) == "" }
