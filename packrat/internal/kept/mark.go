package kept

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Grammar is a checked grammar with a syntax.OpKeep at each of its points.
type Grammar struct {
	*syntax.Grammar
	// Points is how many there are. The calls of a rule share the one that is its ID.
	Points int
	// Stateless is whether nothing in it reads or writes the state.
	Stateless bool

	sets []setFacts // by variable
}

// setFacts says where the texts come from that a set is asked about or given. Unless
// they are computed, each is a constant or stands in the input.
type setFacts struct {
	constants []string
	computed  bool
	searched  bool // for its longest member
}

// Mark chooses the points of a grammar for parses from start. Any choice gives the same
// results, so it goes by guesses: a point costs each visit some steps, and stands in the
// optimiser's way. If everywhere is set, as tests want, all that can be a point is one.
func Mark(checked *syntax.Grammar, start *syntax.Rule, everywhere bool) *Grammar {
	marked := *checked
	marked.Rules = make([]*syntax.Rule, len(checked.Rules))
	g := &Grammar{Grammar: &marked, Points: len(checked.Rules), Stateless: len(checked.Vars) == 1, sets: make([]setFacts, len(checked.Vars))}
	m := &marker{Grammar: g, survey: newSurvey(checked, start), everywhere: everywhere}
	for id, r := range checked.Rules {
		syntax.Walk(r.Body, g.noteState)
		copied := *r
		m.rule = r
		copied.Body = m.mark(m.markTail(r.Body), place{left: true, repeated: m.repeated[id]})
		marked.Rules[id] = &copied
	}
	return g
}

func (g *Grammar) noteState(e *syntax.Expr) {
	switch e.Op {
	case syntax.OpPush, syntax.OpPeek, syntax.OpPop, syntax.OpDrop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		g.Stateless = false
	case syntax.OpLongest:
		g.sets[e.Var].searched = true
	case syntax.OpAdd, syntax.OpRemove, syntax.OpExists:
		if set, operand := &g.sets[e.Var], e.Sub[0]; len(e.Transforms) > 0 || operand.Op == syntax.OpValue {
			set.computed = true
		} else if operand.Op == syntax.OpConstant {
			set.constants = append(set.constants, operand.Text)
		}
	}
}

type marker struct {
	*Grammar
	*survey
	everywhere bool
	rule       *syntax.Rule
}

// A place is what surrounds an expression.
type place struct {
	left     bool // its rule may have consumed nothing yet
	repeated bool // it is within a loop or a recursion
	covered  bool // by a point in its rule, or it is in a predicate
}

func (m *marker) mark(e *syntax.Expr, at place) *syntax.Expr {
	if e.Op == syntax.OpCall {
		if !at.left && (m.everywhere || !at.covered && m.turnsBack(m.rule, e.Rule)) {
			return &syntax.Expr{Op: syntax.OpKeep, Span: e.Span, Min: e.Rule.ID, Sub: []*syntax.Expr{e}}
		}
		return e
	}
	isPoint := isLoop(e) && m.isLong(e, at) && (e.Min == 0 || e.Min == 1 && m.consumes(e.Sub[0]))
	at.repeated = at.repeated || isLoop(e)
	at.covered = at.covered || isPoint || e.Op == syntax.OpKeep || e.Op == syntax.OpAnd || e.Op == syntax.OpNot
	out := *e
	out.Sub = make([]*syntax.Expr, len(e.Sub))
	for i, sub := range e.Sub {
		out.Sub[i] = m.mark(sub, at)
		at.left = at.left && (e.Op != syntax.OpSequence || !m.consumes(sub))
	}
	if isPoint {
		out.Sub[0] = m.iteration(out.Sub[0])
	}
	if slices.Equal(out.Sub, e.Sub) {
		return e
	}
	return &out
}

func isLoop(e *syntax.Expr) bool { return e.Op == syntax.OpRepeat && e.Max == syntax.Unbounded }

func (m *marker) iteration(body *syntax.Expr) *syntax.Expr {
	m.Points++
	return &syntax.Expr{Op: syntax.OpKeep, Span: body.Span, Min: m.Points - 1, On: true, Sub: []*syntax.Expr{body}}
}

// isLong guesses whether a loop goes over the parts of a file, and not those of a token
// or of an expression.
func (m *marker) isLong(loop *syntax.Expr, at place) bool {
	switch body := loop.Sub[0]; {
	case len(body.Sub) == 0 && body.Op != syntax.OpCall:
		return false
	case m.everywhere:
		return true
	case m.rule.Spacing, m.isOperatorLevel(m.rule), m.isBlank(body):
		return false
	default:
		return !at.repeated || m.hasStructure(body)
	}
}

// markTail marks x in a list that is written "R <- R x / …". It is a point in the programs
// that make a plain loop of that, and means nothing in the others.
func (m *marker) markTail(body *syntax.Expr) *syntax.Expr {
	if body.Op != syntax.OpChoice || len(body.Sub) < 2 || m.rule.Cycle == 0 || !m.everywhere && m.repeated[m.rule.ID] && !m.rule.Hidden {
		return body
	}
	items := syntax.AppendItems(nil, body.Sub[0])
	if len(items) < 2 || items[0].Op != syntax.OpCall || items[0].Rule != m.rule || body.Sub[0].Message != "" || slices.ContainsFunc(body.Sub[0].Sub, isSequence) {
		return body
	}
	out := *body
	tail := m.iteration(&syntax.Expr{Op: syntax.OpSequence, Span: body.Sub[0].Span, Sub: items[1:]})
	out.Sub = slices.Concat([]*syntax.Expr{{Op: syntax.OpSequence, Span: body.Sub[0].Span, Sub: []*syntax.Expr{items[0], tail}}}, body.Sub[1:])
	return &out
}

func isSequence(e *syntax.Expr) bool { return e.Op == syntax.OpSequence }

func (s *survey) consumes(e *syntax.Expr) bool { return s.facts.Of(e).Empty.None() }

// isBlank reports whether e is sure to match at a space, and cannot begin with a letter.
func (s *survey) isBlank(e *syntax.Expr) bool {
	facts := s.facts.Of(e)
	return facts.Sure.Has(' ') && facts.Consumes.And(analysis.Only('a')).None()
}
