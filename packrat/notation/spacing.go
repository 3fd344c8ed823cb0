package notation

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A word is a token, and what is to stand between it and the one before.
type word struct {
	Token
	text string
	// breaks is the number of line breaks, of which two leave an empty line.
	breaks int
	spaced bool
	role   role
	// code is the word itself or, for a comment, the next that is not one. It may be nil.
	code *word
}

type role uint8

const (
	plain role = iota
	first      // of a rule or an import
	arrow
	bar
	opener
	closer
)

var roles = map[string]role{"/": bar, "|": bar, "(": opener, "<": opener, "{": opener, ")": closer, ">": closer, "}": closer}

// split returns the words of a grammar whose syntax is sound.
func split(c *classifier, g *syntax.Grammar) []*word {
	var words, code []*word
	end := 0
	for _, t := range c.tokens {
		w := &word{Token: t, text: c.text(&t), breaks: min(countBreaks(c.src[end:t.Start]), 2)}
		if t.Kind == Comment {
			w.text = strings.ReplaceAll(w.text, "\r\n", "\n")
		} else {
			code = append(code, w)
		}
		words, end = append(words, w), t.End
	}
	var next *word
	for _, w := range slices.Backward(words) {
		if w.Kind != Comment {
			next = w
		}
		w.code = next
	}
	assignRoles(code)
	space(code)
	pad(code)
	for i, w := range words[1:] {
		before := words[i]
		switch {
		case w.role == first && (before.Kind != Comment || hasCodeOnItsLine(words[:i+1])):
			w.breaks = max(w.breaks, 1)
		case w.Kind == Comment || before.Kind == Comment:
			w.spaced = true
		case before.End == w.Start && slices.ContainsFunc(g.Misread, func(e syntax.Error) bool { return e.Span.Start < w.Start && w.Start < e.Span.End }):
			w.spaced = false // or the warning would go, and the mistake stay
		}
	}
	return words
}

func countBreaks(space string) int {
	return strings.Count(space, "\n") + strings.Count(space, "\r") - strings.Count(space, "\r\n")
}

// hasCodeOnItsLine reports whether the last of the words has more than comments before it on its line.
func hasCodeOnItsLine(words []*word) bool {
	for _, w := range slices.Backward(words) {
		if w.Kind != Comment {
			return true
		}
		if w.breaks > 0 || strings.Contains(w.text, "\n") {
			break
		}
	}
	return false
}

func assignRoles(code []*word) {
	inHead := false
	for i, w := range code {
		isHead := w.Kind == Rule && w.Defines && !w.Parameter
		switch {
		case w.text == "%import", w.text == "%override", isHead && (i == 0 || code[i-1].text != "%override"):
			w.role = first
		case inHead && slices.Contains([]string{"<-", "←", "=", ":"}, w.text):
			w.role, inHead = arrow, false
		case w.Kind == Number:
			w.text = strings.Join(strings.Fields(w.text), "")
		default:
			w.role = roles[w.text]
		}
		inHead = inHead || isHead
	}
}

// space puts a space between two operands, around arrows and bars, and after commas.
func space(code []*word) {
	var open []string
	inSet := false // just after the name of a set, where ? is a prefix
	ended := false // the word before can end an operand
	for i, w := range code {
		if i > 0 {
			before := code[i-1]
			inBraces := len(open) > 0 && open[len(open)-1] == "{"
			switch {
			case w.role == arrow:
				w.spaced = w.text != ":"
			case w.role == bar, before.role == bar, before.role == arrow, before.text == "%import", before.text == "%override":
				w.spaced = true
			case before.text == ",":
				w.spaced = !inBraces
			case before.Kind == Keyword && w.text == "(" && before.End == w.Start && !isStackOperator(before.text):
			default:
				w.spaced = ended && startsOperand(w)
			}
		}
		isTest := inSet && w.text == "?"
		isSwitch := i > 0 && code[i-1].Kind == Bool && w.text == "+"
		ended = endsOperand(w) && !isTest && !isSwitch
		switch wasInBraces := len(open) > 0 && open[len(open)-1] == "{"; {
		case w.Kind == Set:
			inSet = code[i-1].text == "#~"
		case !wasInBraces && w.text != "{" || w.text == "@":
			inSet = false
		}
		switch w.role {
		case opener:
			open = append(open, w.text)
		case closer:
			open = open[:len(open)-1]
		}
	}
}

func isStackOperator(name string) bool { return name == "PEEK" || name == "POP" || name == "DROP" }

func startsOperand(w *word) bool {
	if w.Kind == Operator {
		return variables[w.text] != 0 || len(w.text) == 1 && strings.Contains("(.&!", w.text)
	}
	return w.text[0] != '{'
}

func endsOperand(w *word) bool {
	return w.Kind != Operator || w.role == closer || slices.Contains([]string{".", "*", "+", "?", "¹", "²"}, w.text)
}

// pad puts spaces inside the parentheses of a scope whose sigil would crowd what
// it holds, and of a choice whose bars stand under its opening one.
func pad(code []*word) {
	type group struct {
		at               int
		several, stacked bool
	}
	var open []group
	for i, w := range code {
		if top := len(open) - 1; top >= 0 && w.role == closer {
			g := open[top]
			open = open[:top]
			isScope := code[g.at-1].text == `#\` || code[g.at-1].text == "#~"
			isSwitch := g.at > 1 && code[g.at-2].Kind == Bool && code[g.at-2].Defines
			crowded := isScope && g.several || (isScope || isSwitch) && code[g.at+1].text == "("
			if w.text == ")" && (crowded || g.stacked) {
				code[g.at+1].spaced, w.spaced = true, true
			}
		} else if top >= 0 && i > open[top].at+1 {
			open[top].several = open[top].several || w.spaced
			open[top].stacked = open[top].stacked || w.role == bar && w.breaks > 0
		}
		if w.role == opener {
			open = append(open, group{at: i})
		}
	}
}
