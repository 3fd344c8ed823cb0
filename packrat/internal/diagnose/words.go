package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// perExpression is how many texts one state read may contribute. Each open tag
// of a document may have been looked for at its end.
const perExpression = 3

// Explain lists what was expected, texts from the state first, and the reasons
// that the state gives. Either may be empty.
func (f Failure) Explain(index *source.Index) (expected, reasons []string) {
	var stored, plain, quiet phrases
	var why, quietWhy phrases
	counts := map[*syntax.Expr]int{}
	seen := map[Miss]bool{}
	f.each(func(miss Miss, v view) {
		if aboutState(miss.Expr) {
			key := miss
			key.BoundAt = 0
			if seen[key] || counts[miss.Expr] == perExpression {
				return
			}
			seen[key] = true
			counts[miss.Expr]++
		}
		wanted, reason := miss.words(index)
		if v&hushed != 0 && aboutBool(miss.Expr) {
			quietWhy.add(reason) // as in white space that spans lines only between brackets
		} else {
			why.add(reason)
		}
		switch {
		case miss.Bound:
			stored.add(wanted)
		case v&stateOnly != 0:
		case v&hushed != 0:
			quiet.add(wanted)
		default:
			plain.add(wanted)
		}
	})
	if expected = slices.Concat(stored.list, plain.list); len(expected) == 0 {
		expected = quiet.list
		for _, reason := range quietWhy.list {
			why.add(reason)
		}
	}
	return expected, why.list
}

// Rejected returns the longest text that a test of the state turned down, where rest
// begins with it.
func (f Failure) Rejected(rest string) (text string) {
	f.each(func(miss Miss, _ view) {
		if len(miss.Received) > len(text) && aboutState(miss.Expr) && len(miss.Received) <= longestRejected && strings.HasPrefix(rest, miss.Received) {
			text = miss.Received
		}
	})
	return text
}

// longestRejected bounds the comparisons, and is more than a message shows.
const longestRejected = 200

func aboutBool(e *syntax.Expr) bool {
	if e != nil && (e.Op == syntax.OpAnd || e.Op == syntax.OpNot) {
		e = behindCalls(e.Sub[0])
	}
	return e != nil && e.Op == syntax.OpFlagTest
}

// phrases is a list without repeats.
type phrases struct {
	list []string
	has  map[string]bool
}

func (p *phrases) add(phrase string) {
	if p.has == nil {
		p.has = map[string]bool{"": true}
	}
	if !p.has[phrase] {
		p.has[phrase], p.list = true, append(p.list, phrase)
	}
}

func (m Miss) words(index *source.Index) (expected, reason string) {
	e := m.Expr
	if e == nil {
		return endOfInput, ""
	}
	switch e.Op {
	case syntax.OpAnd, syntax.OpNot:
		return m.predicateWords(index)
	case syntax.OpBackref, syntax.OpMatch, syntax.OpPeek, syntax.OpPop, syntax.OpDrop,
		syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		return m.storedWords(index)
	case syntax.OpExists:
		return describe(e), fmt.Sprintf("%s is not in %s", source.Quote(m.Received), variable(e))
	case syntax.OpFlagTest:
		return "", variable(e) + " is off"
	}
	return describe(e), ""
}

func (m Miss) storedWords(index *source.Index) (expected, reason string) {
	name, verb := variable(m.Expr), "bound"
	if m.Expr.Var == syntax.StackVar {
		verb = "pushed"
	}
	switch {
	case !m.Bound && m.Expr.Op == syntax.OpPeekSlice:
		return "", "the stack is too short"
	case !m.Bound && m.Expr.Var == syntax.StackVar:
		return "", "the stack is empty"
	case !m.Bound:
		return "", name + " is not bound"
	case m.BoundAt < 0:
		return fmt.Sprintf("%s (%s)", source.Quote(m.Stored), name), ""
	}
	line, column := index.Locate(int(m.BoundAt))
	return fmt.Sprintf("%s (%s, %s at %d:%d)", source.Quote(m.Stored), name, verb, line, column), ""
}

func (m Miss) predicateWords(index *source.Index) (expected, reason string) {
	operand, negative := behindCalls(m.Expr.Sub[0]), m.Expr.Op == syntax.OpNot
	switch {
	case !negative && operand.Op == syntax.OpFlagTest:
		return Miss{Expr: operand}.words(index)
	case !negative:
		return describe(m.Expr.Sub[0]), ""
	case isEnd(m.Expr):
		return endOfInput, ""
	case operand.Op == syntax.OpFlagTest:
		return "", variable(operand) + " is on"
	case operand.Op == syntax.OpExists:
		return "", fmt.Sprintf("%s is already in %s", source.Quote(m.Received), variable(operand))
	case operand.Op == syntax.OpMatch:
		return "", fmt.Sprintf("%s is the same as %s", source.Quote(m.Received), variable(operand))
	}
	return "anything but " + describe(m.Expr.Sub[0]), ""
}

const endOfInput = "end of input"

// describe names what an expression matches.
func describe(e *syntax.Expr) string {
	switch e.Op {
	case syntax.OpLiteral:
		return source.Quote(e.Text)
	case syntax.OpClass:
		return source.Plain(e.Text)
	case syntax.OpStart:
		return "start of input"
	case syntax.OpExists, syntax.OpLongest:
		return "a member of " + variable(e)
	case syntax.OpCall:
		if e.Rule.Display != "" {
			return source.Plain(e.Rule.Display)
		}
		return source.Plain(e.Rule.Title)
	case syntax.OpNot:
		if isEnd(e) {
			return endOfInput
		}
	case syntax.OpChoice:
		if len(e.Sub) > 0 && len(e.Sub) <= 4 {
			var each []string
			for _, alternative := range e.Sub {
				each = append(each, describe(alternative))
			}
			return source.Plain(strings.Join(each, " or "))
		}
	}
	return source.Plain(e.String())
}

func variable(e *syntax.Expr) string {
	switch {
	case e.Var == syntax.StackVar:
		return "the stack"
	case e.Name == syntax.MarkName:
		return "the mark"
	}
	return source.Plain(e.Name)
}
