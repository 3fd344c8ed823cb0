package roles

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Traits say what an expression can consume.
type Traits uint16

// The traits.
const (
	Space   Traits = 1 << iota // spaces, as white space
	Break                      // line breaks, likewise
	Comment                    // a comment
	Ink                        // anything else
	Empty                      // nothing at all

	prose  // almost any character
	loops  // it has an unbounded repetition
	nests  // it reaches a recursive rule
	edged  // it has white space before, among or after its ink
	spaced // it has white space among its ink

	consumes = Space | Break | Comment | Ink
)

// Has reports whether t has any of some traits.
func (t Traits) Has(some Traits) bool { return t&some != 0 }

// Blank reports whether all that is consumed is white space and comments.
func (t Traits) Blank() bool { return t.Has(consumes) && !t.Has(Ink) }

// Token reports whether what is consumed is one word, number, string or the like.
func (t Traits) Token() bool { return t.Has(Ink) && !t.Has(spaced|nests) }

// maxRounds bounds the search for a fixed point, which hostile grammars can draw out.
const maxRounds = 12

// solveTraits finds the traits of the rules, and returns them with callees first.
func (r *Roles) solveTraits(rules []*syntax.Rule) (order []int) {
	calls := make([][]int, len(r.Bodies))
	var writes []*syntax.Expr
	for id, body := range r.Bodies {
		if body == nil {
			continue
		}
		syntax.Walk(body, func(e *syntax.Expr) {
			switch e.Op {
			case syntax.OpCall:
				calls[id] = append(calls[id], e.Rule.ID)
			case syntax.OpBind, syntax.OpAppend, syntax.OpPush:
				writes = append(writes, e)
			}
		})
	}
	for _, group := range graph.Components(calls) {
		order = append(order, slices.DeleteFunc(group, func(id int) bool { return r.Bodies[id] == nil })...)
	}
	cycles := graph.Cycles(calls)
	r.ruleTraits, r.varTraits = make([]Traits, len(r.Bodies)), map[int]Traits{}
	for _, e := range writes {
		r.varTraits[e.Var] = 0
	}
	for round, changed := 0, true; changed && round < maxRounds; round++ {
		changed, r.traits = false, map[*syntax.Expr]Traits{}
		for _, id := range order {
			t := r.ofRule(rules[id], cycles[id] != 0)
			changed, r.ruleTraits[id] = changed || t != r.ruleTraits[id], t
		}
		stored := r.storedTraits(writes)
		changed, r.varTraits = changed || !maps.Equal(stored, r.varTraits), stored
	}
	return order
}

func (r *Roles) storedTraits(writes []*syntax.Expr) map[int]Traits {
	stored := map[int]Traits{}
	for _, e := range writes {
		if operand := e.Sub[0]; operand.Op == syntax.OpConstant {
			stored[e.Var] |= ofText(operand.Text)
		} else {
			stored[e.Var] |= r.Of(operand) & (consumes | Empty)
		}
	}
	return stored
}

var (
	spacingName = regexp.MustCompile(`^_+$|^_*(?i:ws|white_?space|spacing|skip|trivia)$`)
	// commentOpeners are those of well-known languages.
	commentOpeners = []string{"//", "/*", "#", "--", ";", "%", "(*", "{-", "<!--"}
)

func (r *Roles) ofRule(rule *syntax.Rule, recursive bool) Traits {
	body := r.Bodies[rule.ID]
	t := r.Of(body)
	switch {
	case rule.Spacing, t.Has(Space) && spacingName.MatchString(rule.Title):
		return t&(Space|Break|Comment|Empty) | Space
	case strings.Contains(strings.ToLower(rule.Title), "comment") && !t.Has(Space|spaced) || strings.EqualFold(strings.TrimLeft(rule.Title, "_"), "comment"):
		return t&Empty | Comment
	case t&consumes == Comment && !rule.Hidden:
		return t&^Comment | Ink // such as a heading, which only looks like a comment
	case recursive && t.Has(Ink):
		return t | nests
	}
	return t
}

// Of returns the traits of an expression.
func (r *Roles) Of(e *syntax.Expr) Traits {
	t, known := r.traits[e]
	if !known {
		if t = r.derive(e); !r.built {
			r.traits[e] = t
		}
	}
	return t
}

func (r *Roles) derive(e *syntax.Expr) Traits {
	switch e.Op {
	case syntax.OpLiteral:
		return ofText(e.Text)
	case syntax.OpClass:
		return ofClass(e.Class)
	case syntax.OpCall:
		return r.ruleTraits[e.Rule.ID]
	case syntax.OpSequence:
		return r.ofSequence(e)
	case syntax.OpChoice:
		var t Traits
		for _, alternative := range e.Sub {
			t |= r.Of(alternative)
		}
		return t
	case syntax.OpBackref, syntax.OpPeek, syntax.OpPop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		if t, written := r.varTraits[e.Var]; written {
			return t
		}
		return Ink
	case syntax.OpLongest, syntax.OpBytes:
		return Ink
	}
	switch {
	case looksAhead(e) || len(e.Sub) == 0:
		return Empty
	case repeats(e):
		return r.ofRepetition(e)
	}
	return r.Of(e.Sub[0])
}

func (r *Roles) ofRepetition(e *syntax.Expr) Traits {
	t := r.Of(e.Sub[0])
	if e.Min == 0 {
		t |= Empty
	}
	if e.Max != 1 && t.Has(edged) {
		t |= spaced
	}
	if e.Max == syntax.Unbounded {
		t |= loops
	}
	return t
}

func (r *Roles) ofSequence(e *syntax.Expr) Traits {
	var all, afterFirst Traits
	empty, inked, gap, padded := Empty, 0, false, false
	for _, item := range e.Sub {
		t := r.Of(item)
		if all.Has(consumes) {
			afterFirst |= t
		}
		all, empty = all|t&^Empty, empty&t
		switch {
		case t.Has(Ink):
			if inked++; inked > 1 && (gap || padded || t.Has(edged)) {
				all |= spaced
			}
			gap, padded = false, t.Has(edged)
		case t.Has(Space):
			gap, all = true, all|edged
		}
	}
	opener := ""
	if afterFirst.Has(prose|Break) && !all.Has(spaced|nests) {
		opener = r.leadingText(e)
	}
	switch {
	case !all.Has(Ink):
		all &= consumes
	case afterFirst.Has(prose) && afterFirst.Has(loops) && slices.Contains(commentOpeners, opener):
		return Comment
	case opener == `\` && afterFirst&consumes == Break:
		return Comment // it joins two lines
	}
	return all | empty
}

// leadingText returns the literal that e must begin with, or "".
func (r *Roles) leadingText(e *syntax.Expr) string {
	for range maxChain {
		switch e = r.BehindCalls(e); e.Op {
		case syntax.OpLiteral:
			return e.Text
		case syntax.OpSequence:
			first := slices.IndexFunc(e.Sub, func(item *syntax.Expr) bool { return !looksAhead(item) && item.Op != syntax.OpFlagTest })
			if first < 0 {
				return ""
			}
			e = e.Sub[first]
		}
	}
	return ""
}

func ofText(text string) (t Traits) {
	switch {
	case text == "":
		return Empty
	case strings.TrimFunc(text, IsWhite) != "":
		return Ink
	case strings.ContainsAny(text, "\r\n"):
		return Break
	}
	return Space
}

func ofClass(class charset.Set) (t Traits) {
	for _, span := range class {
		for c := span.Lo; c <= span.Hi; c++ {
			switch {
			case !IsWhite(c) && class.Contains('a') && class.Contains(' '):
				return Ink | prose
			case !IsWhite(c):
				return Ink
			case c == ' ' || c == '\t':
				t |= Space
			default:
				t |= Break
			}
		}
	}
	return t
}

// IsWhite includes the byte-order mark and the direction marks, which many
// languages skip with their white space.
func IsWhite(c rune) bool {
	return unicode.IsSpace(c) || c == '\uFEFF' || c > unicode.MaxASCII && unicode.Is(unicode.Pattern_White_Space, c)
}

// Indents reports whether the grammar stores white space, as those of indented languages do.
func (r *Roles) Indents() bool {
	for _, t := range r.varTraits {
		if t&consumes == Space {
			return true
		}
	}
	return false
}

// Comments returns the texts with which the grammar's comments begin.
func (r *Roles) Comments() []string { return r.comments }

// findComments reads them off the watched rules.
func (r *Roles) findComments() {
	for id, body := range r.Bodies {
		if body == nil || !r.ruleTraits[id].Has(Comment) {
			continue
		}
		syntax.Walk(body, func(e *syntax.Expr) {
			if e.Op != syntax.OpSequence || r.Of(e) != Comment && r.ruleTraits[id]&consumes != Comment {
				return
			}
			if text := r.leadingText(e); slices.Contains(commentOpeners, text) && !slices.Contains(r.comments, text) {
				r.comments = append(r.comments, text)
			}
		})
	}
}
