package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

const (
	endOfInput = "end of input"
	endOfLine  = "the end of the line"
	anOperator = "an operator"
	whiteSpace = "white space"
)

// A term is one thing that was wanted: its words, and its text if it has one.
type term struct{ words, text string }

// terms says what an expression would have matched. A small class has a term for each member.
func (m Miss) terms() []term {
	e := m.Expr
	switch {
	case e == nil:
		return []term{{words: endOfInput}}
	case e.Op == syntax.OpLiteral:
		return []term{literal(e.Text)}
	case e.Op == syntax.OpClass:
		return classTerms(e)
	}
	if words := m.wantedWords(); words != "" {
		return []term{{words: words}}
	}
	return nil
}

func literal(text string) term {
	switch {
	case strings.Trim(text, "\r\n") == "":
		return term{endOfLine, text}
	case text == " ":
		return term{"a space", text}
	case text == "\t":
		return term{"a tab", text}
	}
	return term{source.Quote(text), text}
}

func classTerms(e *syntax.Expr) (terms []term) {
	const longestShown = 16
	class, members := e.Class, roles.Members(e.Class)
	shown := strings.HasPrefix(e.Text, "[") && len(e.Text) <= longestShown && !strings.ContainsAny(e.Text, `^\`)
	switch {
	case len(members) > 1 && class.Contains(' ') && !slices.ContainsFunc(members, func(c rune) bool { return !roles.IsWhite(c) }):
		return []term{{words: whiteSpace}}
	case members != nil:
		for _, c := range members {
			terms = append(terms, literal(string(c)))
		}
		return terms
	case shown:
		return []term{{words: source.Plain(e.Text)}}
	}
	return []term{{words: classWords(e)}}
}

// classWords describes a class that cannot be shown.
func classWords(e *syntax.Expr) string {
	has := func(sample string) bool {
		return !strings.ContainsFunc(sample, func(c rune) bool { return !e.Class.Contains(c) })
	}
	letters := has("gz") || has("GZ")
	switch {
	case letters && (has(" ") || has("!%(") || has("~|@")):
		return "a character"
	case letters && has("09"):
		return "a letter or digit"
	case letters:
		return "a letter"
	case has("09") && (has("af") || has("AF")):
		return "a hexadecimal digit"
	case has("19"):
		return "a digit"
	case has(" "):
		return whiteSpace
	case strings.HasPrefix(e.Text, "["):
		return source.Plain(e.Text)
	}
	return "a character of " + source.Plain(e.Text)
}

// wantedWords describes what anything but a literal or a class was to match, or is "".
func (m Miss) wantedWords() string {
	switch e := m.Expr; e.Op {
	case syntax.OpStart:
		return "start of input"
	case syntax.OpBytes:
		return bytesWords(e)
	case syntax.OpExists, syntax.OpLongest:
		return "a member of " + variable(e)
	case syntax.OpWhere:
		return "a text that passes " + source.Plain(e.Name)
	case syntax.OpAbove, syntax.OpBelow:
		if m.Bound && isNumber(m.Stored) {
			return fmt.Sprintf("a number %s %s", comparison(e), source.Plain(m.Stored))
		}
	}
	return ""
}

func bytesWords(e *syntax.Expr) string {
	const most = 16
	switch {
	case len(e.Text) == 1:
		return fmt.Sprintf("the byte 0x%X", e.Text)
	case len(e.Text) > most:
		return fmt.Sprintf("the bytes % X…", e.Text[:most])
	case e.Text != "":
		return fmt.Sprintf("the bytes % X", e.Text)
	case e.Min == 0 && e.Max == 0xFF:
		return "another byte"
	}
	return fmt.Sprintf("a byte from 0x%02X to 0x%02X", e.Min, e.Max)
}

func comparison(e *syntax.Expr) string {
	if e.Op == syntax.OpAbove {
		return "above"
	}
	return "below"
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// lack says why a state read had nothing to match, or is "".
func (m Miss) lack() string {
	e := m.Expr
	switch {
	case e == nil:
		return ""
	case e.Op == syntax.OpCounted:
		return "the least count is above the greatest"
	case m.Bound && !isNumber(m.Stored) && (e.Op == syntax.OpValue || e.Op == syntax.OpAbove || e.Op == syntax.OpBelow):
		return fmt.Sprintf("%s is %s, which is not a number", variable(e), source.Quote(m.Stored))
	case m.Bound:
		return ""
	}
	switch e.Op {
	case syntax.OpPeekSlice:
		return "the stack is too short"
	case syntax.OpPeek, syntax.OpPop, syntax.OpDrop:
		return "the stack is empty"
	case syntax.OpBackref, syntax.OpMatch, syntax.OpValue, syntax.OpAbove, syntax.OpBelow:
		return variable(e) + " is not bound"
	}
	return ""
}

// words says what a refusal had against a text, which stands in for one that it did not keep.
func (r Refusal) words(found string) string {
	if r.Received != "" || !r.Negated && r.Test.Op != syntax.OpFlagTest {
		found = source.Quote(r.Received)
	}
	name, not := variable(r.Test), "not "
	if r.Negated {
		not = ""
	}
	switch op := r.Test.Op; {
	case op == syntax.OpFlagTest && r.Negated:
		return fmt.Sprintf("not allowed here, as %s is on", name)
	case op == syntax.OpFlagTest:
		return fmt.Sprintf("not allowed here, as %s is off", name)
	case op == syntax.OpExists && r.Negated:
		return fmt.Sprintf("%s is already in %s", found, name)
	case op == syntax.OpExists:
		return fmt.Sprintf("%s is not in %s", found, name)
	case op == syntax.OpMatch:
		return fmt.Sprintf("%s is %sthe same as %s", found, not, name)
	case op == syntax.OpWhere && r.Negated:
		return fmt.Sprintf("%s passes %s", found, name)
	case op == syntax.OpWhere:
		return fmt.Sprintf("%s does not pass %s", found, name)
	case !r.Negated && !isNumber(r.Received):
		return found + " is not a number"
	case r.Negated || r.Bound && isNumber(r.Stored):
		return fmt.Sprintf("%s is %s%s %s", found, not, comparison(r.Test), name)
	}
	return Miss{r.Test, r.Seen}.lack()
}

func variable(e *syntax.Expr) string {
	switch {
	case e.Op != syntax.OpWhere && e.Var == syntax.StackVar:
		return "the stack"
	case e.Name == syntax.MarkName:
		return "the mark"
	}
	return source.Plain(e.Name)
}

// indentation describes the white space that begins a line.
func indentation(white string) string {
	var parts []string
	for _, unit := range []struct{ text, name string }{{"\t", "tab"}, {" ", "space"}} {
		if n := strings.Count(white, unit.text); n == 1 {
			parts = append(parts, "1 "+unit.name)
		} else if n > 1 {
			parts = append(parts, fmt.Sprintf("%d %ss", n, unit.name))
		}
	}
	if parts == nil {
		return "no indentation"
	}
	return "an indentation of " + strings.Join(parts, " and ")
}
