package roles

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// maxVisits bounds the expressions that one question about the grammar looks at.
const maxVisits = 10_000

// firsts yields the terminals and state reads with which a sequence can begin,
// after any white space. An expression for which whole holds is yielded as it is.
func (r *Roles) firsts(items []*syntax.Expr, whole func(*syntax.Expr) bool) iter.Seq[*syntax.Expr] {
	return func(yield func(*syntax.Expr) bool) {
		seen := map[int]bool{}
		todo := []*syntax.Expr{{Op: syntax.OpSequence, Sub: items}}
		for visits := 0; len(todo) > 0 && visits < maxVisits; visits++ {
			e := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			next, isCall := e.Sub, e.Op == syntax.OpCall
			switch t := r.Of(e); {
			case isCall && seen[e.Rule.ID], t.Blank() && t.Has(Empty), !t.Has(consumes) && !r.IsEnd(e):
				continue
			case whole(e), !isCall && len(next) == 0, looksAhead(e):
				if !yield(e) {
					return
				}
				continue
			case isCall:
				seen[e.Rule.ID], next = true, r.Bodies[e.Rule.ID:e.Rule.ID+1]
			case e.Op == syntax.OpSequence:
				next = r.leading(next)
			case e.Op != syntax.OpChoice:
				next = next[:1]
			}
			for _, sub := range slices.Backward(next) {
				todo = append(todo, sub)
			}
		}
	}
}

// leading returns the items of a sequence up to the first that must consume.
func (r *Roles) leading(items []*syntax.Expr) []*syntax.Expr {
	if i := slices.IndexFunc(items, func(e *syntax.Expr) bool { return !r.Of(e).Has(Empty) }); i >= 0 {
		return items[:i+1]
	}
	return items
}

// Terminals yields those with which a sequence can begin.
func (r *Roles) Terminals(items ...*syntax.Expr) iter.Seq[*syntax.Expr] {
	return r.firsts(items, func(*syntax.Expr) bool { return false })
}

// FirstTest returns a test of a set with which e can begin, or nil.
func (r *Roles) FirstTest(e *syntax.Expr) *syntax.Expr {
	isTest := func(e *syntax.Expr) bool { return e.Op == syntax.OpExists }
	for first := range r.firsts([]*syntax.Expr{e}, isTest) {
		if isTest(first) {
			return first
		}
	}
	return nil
}

// IsEnd reports whether e is the test for the end of the input.
func (r *Roles) IsEnd(e *syntax.Expr) bool {
	if e.Op != syntax.OpNot {
		return false
	}
	operand := r.BehindCalls(e.Sub[0])
	return operand.Op == syntax.OpClass && operand.Text == syntax.AnyCharacter
}

// Optional reports whether a sequence can match nothing.
func (r *Roles) Optional(items ...*syntax.Expr) bool {
	return all(items, func(e *syntax.Expr) bool { return r.Of(e).Has(Empty) })
}

// MayBegin reports whether a sequence could consume the first token of a text.
func (r *Roles) MayBegin(text string, items ...*syntax.Expr) bool {
	for len(items) > 1 && r.Of(items[0]).Blank() && r.Of(items[0]).Has(Space) {
		items = items[1:]
	}
	text = strings.TrimLeft(text, " \t")
	c, size := utf8.DecodeRuneInString(text)
	for e := range r.Terminals(items...) {
		switch e.Op {
		case syntax.OpLiteral:
			if head := text[:min(len(e.Text), len(text))]; head == e.Text || e.Fold != syntax.FoldNone && strings.EqualFold(head, e.Text) {
				return true
			}
		case syntax.OpClass:
			if size > 0 && e.Class.Contains(c) {
				return true
			}
		default:
			if !r.IsEnd(e) || text == "" {
				return true
			}
		}
	}
	return false
}

// constant returns the one text that e matches, white space around it aside.
func (r *Roles) constant(e *syntax.Expr) (text string, ok bool) {
	for range maxChain {
		switch e = r.BehindCalls(e); {
		case e.Op == syntax.OpLiteral:
			return e.Text, e.Text != ""
		case e.Op == syntax.OpClass && len(e.Class) == 1 && e.Class[0].Lo == e.Class[0].Hi:
			return string(e.Class[0].Lo), true
		case e.Op != syntax.OpSequence:
			return "", false
		}
		inked := func(item *syntax.Expr) bool { return r.Of(item).Has(Ink) }
		first := slices.IndexFunc(e.Sub, inked)
		if first < 0 || slices.ContainsFunc(e.Sub[first+1:], inked) {
			return "", false
		}
		e = e.Sub[first]
	}
	return "", false
}

// Keywords returns the words that the grammar uses as tokens of their own, sorted.
func (r *Roles) Keywords() []string { return r.keywordList }

// IsKeyword reports whether a word is one of them.
func (r *Roles) IsKeyword(word string) bool { return r.keywords[word] != nil }

// MayFollow reports whether a text could come after a keyword.
func (r *Roles) MayFollow(keyword, text string) bool {
	uses := r.keywords[keyword]
	return slices.ContainsFunc(uses[:min(len(uses), maxChain)], func(rest []*syntax.Expr) bool {
		return r.MayBegin(text, rest...) || r.Optional(rest...) && !strings.ContainsAny(text[:min(len(text), 1)], ".([=")
	})
}

// InWord reports whether a character can be part of a name or a number.
func InWord(c rune) bool { return c == '_' || unicode.In(c, unicode.L, unicode.M, unicode.N) }

// IsWord reports whether a text looks like a name.
func IsWord(text string) bool {
	c, _ := utf8.DecodeRuneInString(text)
	return InWord(c) && !unicode.IsDigit(c) && strings.TrimFunc(text, InWord) == ""
}

// IsOperator reports whether a text is made of the characters that operators are.
func IsOperator(text string) bool {
	return text == ":=" || text != "" && strings.Trim(text, `+-*/%<>=!&|^~?.@`) == ""
}
