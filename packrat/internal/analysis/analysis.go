// Package analysis predicts what an expression will do from the next byte of
// the input alone. The optimiser and the compiler use it to skip what cannot
// match, and to keep no way back from what cannot fail.
package analysis

import (
	"slices"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Facts say, by the next byte, what an expression may do. They hold in every
// state. Consumes and Empty may be too large, and Sure too small.
type Facts struct {
	Consumes Bytes // it may match, and consume something
	Empty    Bytes // it may match, and consume nothing
	Sure     Bytes // it cannot fail
}

var (
	unknown      = Facts{Consumes: AnyByte, Empty: Anything}
	matchesEmpty = Facts{Empty: Anything, Sure: Anything}
)

// Start returns the bytes at which the expression may match.
func (f Facts) Start() Bytes { return f.Consumes.Or(f.Empty) }

// Before returns the bytes at which the expression may match and be followed by
// something that starts with one of follow.
func (f Facts) Before(follow Bytes) Bytes { return f.Consumes.Or(f.Empty.And(follow)) }

// Analysis holds the facts of a grammar's rules. They stay true of any rewrite
// that keeps each rule's meaning.
type Analysis struct {
	rules []Facts
	cache map[*syntax.Expr]Facts
	// ofLooks takes what a predicate looks at as consumed: see OfLooks.
	ofLooks bool
}

// maxRounds bounds the search for a fixed point, which hostile grammars can draw out.
const maxRounds = 40

// New analyses a checked grammar.
func New(g *syntax.Grammar) *Analysis { return new(Analysis).analyse(g) }

// OfLooks is New with wider facts. At a byte that is not in its Start, an expression
// fails having looked at just that character, within its predicates too.
func OfLooks(g *syntax.Grammar) *Analysis { return (&Analysis{ofLooks: true}).analyse(g) }

func (a *Analysis) analyse(g *syntax.Grammar) *Analysis {
	a.rules = make([]Facts, len(g.Rules))
	calls := make([][]int, len(g.Rules))
	for id, r := range g.Rules {
		calls[id] = Callees(r.Body)
	}
	for _, group := range graph.Components(calls) {
		slices.Reverse(group) // callees tend to come first, which saves rounds
		a.solve(g, group)
	}
	a.cache = map[*syntax.Expr]Facts{}
	return a
}

// OfTerminals returns an analysis that may not be asked about calls.
func OfTerminals() *Analysis { return &Analysis{} }

// AddRule notes the body of a rule whose ID follows the last.
func (a *Analysis) AddRule(body *syntax.Expr) { a.rules = append(a.rules, a.Of(body)) }

// Callees returns the rule of each call in e.
func Callees(e *syntax.Expr) (ids []int) {
	syntax.Walk(e, func(e *syntax.Expr) {
		if e.Op == syntax.OpCall {
			ids = append(ids, e.Rule.ID)
		}
	})
	return ids
}

// solve finds the facts of rules that call each other.
func (a *Analysis) solve(g *syntax.Grammar, group []int) {
	for round := 0; a.widen(g, group); round++ {
		if round == maxRounds {
			for _, id := range group {
				a.rules[id] = unknown
			}
			break
		}
	}
	for _, id := range group {
		// A left-recursive call fails at first, whatever the byte.
		if r := g.Rules[id]; r.Cycle == 0 {
			a.rules[id].Sure = a.Of(r.Body).Sure
		}
	}
}

func (a *Analysis) widen(g *syntax.Grammar, group []int) (changed bool) {
	for _, id := range group {
		old, body := a.rules[id], a.Of(g.Rules[id].Body)
		a.rules[id] = Facts{Consumes: old.Consumes.Or(body.Consumes), Empty: old.Empty.Or(body.Empty)}
		changed = changed || a.rules[id] != old
	}
	return changed
}

// Of returns the facts of an expression.
func (a *Analysis) Of(e *syntax.Expr) Facts {
	facts, ok := a.cache[e]
	if !ok {
		if facts = a.derive(e); a.cache != nil {
			a.cache[e] = facts
		}
	}
	return facts
}

func (a *Analysis) derive(e *syntax.Expr) Facts {
	if a.ofLooks && (e.Op == syntax.OpAnd || e.Op == syntax.OpNot || e.Op == syntax.OpAhead) {
		return Facts{Consumes: a.Of(e.Sub[0]).Consumes, Empty: Anything}
	}
	switch e.Op {
	case syntax.OpLiteral:
		return ofLiteral(e)
	case syntax.OpClass:
		may, sure := OfClass(e.Class)
		return Facts{Consumes: may, Sure: sure}
	case syntax.OpBytes:
		return ofBytes(e)
	case syntax.OpSequence:
		facts := matchesEmpty
		for _, part := range slices.Backward(e.Sub) {
			facts = a.Of(part).then(facts)
		}
		return facts
	case syntax.OpChoice:
		var facts Facts
		for _, alternative := range e.Sub {
			facts = facts.orElse(a.Of(alternative))
		}
		return facts
	case syntax.OpRepeat:
		return a.Of(e.Sub[0]).repeated(e.Min, e.Max)
	case syntax.OpCounted, syntax.OpEach:
		inner := a.Of(e.Sub[0])
		if e.Min == 0 {
			inner.Empty = Anything
		}
		return Facts{Consumes: inner.Consumes, Empty: inner.Empty}
	case syntax.OpAnd, syntax.OpAhead:
		inner := a.Of(e.Sub[0])
		return Facts{Empty: inner.Start(), Sure: inner.Sure}
	case syntax.OpNot:
		inner := a.Of(e.Sub[0])
		return Facts{Empty: inner.Sure.Not(), Sure: inner.Start().Not()}
	case syntax.OpCall:
		return a.rules[e.Rule.ID]
	case syntax.OpRunTo:
		return Facts{Consumes: a.Of(e.Sub[0]).Consumes, Empty: Anything, Sure: Anything}
	case syntax.OpConstant, syntax.OpWrap:
		return matchesEmpty
	case syntax.OpLabel, syntax.OpBind, syntax.OpAppend, syntax.OpAdd, syntax.OpRemove, syntax.OpPush,
		syntax.OpFlag, syntax.OpScope, syntax.OpIsolate, syntax.OpLocal, syntax.OpKeep:
		return a.Of(e.Sub[0])
	case syntax.OpMatch, syntax.OpExists, syntax.OpAbove, syntax.OpBelow, syntax.OpWhere:
		inner := a.Of(e.Sub[0])
		return Facts{Consumes: inner.Consumes, Empty: inner.Empty}
	case syntax.OpValue, syntax.OpFlagTest, syntax.OpDrop, syntax.OpStart:
		return Facts{Empty: Anything}
	}
	return unknown
}

func ofLiteral(e *syntax.Expr) Facts {
	if e.Text == "" {
		return matchesEmpty
	}
	first := Only(int(e.Text[0]))
	if e.Fold != syntax.FoldNone {
		c, _ := utf8.DecodeRuneInString(e.Text)
		first, _ = OfClass(charset.Of(charset.Range{Lo: c, Hi: c}).Fold())
	} else if len(e.Text) == 1 {
		return Facts{Consumes: first, Sure: first}
	}
	return Facts{Consumes: first}
}

func ofBytes(e *syntax.Expr) Facts {
	if e.Text != "" {
		return ofLiteral(e)
	}
	var set Bytes
	for b := e.Min; b <= e.Max; b++ {
		set.Add(b)
	}
	return Facts{Consumes: set, Sure: set}
}

func (f Facts) then(next Facts) Facts {
	sure := f.Sure
	if next.Sure != Anything {
		sure = sure.Minus(f.Consumes).And(next.Sure)
	}
	return Facts{Consumes: f.Before(next.Consumes), Empty: f.Empty.And(next.Empty), Sure: sure}
}

func (f Facts) orElse(next Facts) Facts {
	return Facts{
		Consumes: f.Consumes.Or(next.Consumes.Minus(f.Sure)),
		Empty:    f.Empty.Or(next.Empty.Minus(f.Sure)),
		Sure:     f.Sure.Or(next.Sure),
	}
}

func (f Facts) repeated(least, most int) Facts {
	switch {
	case most == 0:
		return matchesEmpty
	case least == 0:
		return f.orElse(matchesEmpty)
	case least > 1:
		return f.then(f)
	}
	return f
}
