// Package reference is the language's definition, written to be read.
// It walks the grammar as it was parsed, and shares nothing with the checker or
// the engine. It remembers nothing, and copies the state at every write. Only
// tests import it.
package reference

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// An Outcome is all that can be observed of a parse.
type Outcome struct {
	Matched bool
	End     int
	Tree    string // as an S-expression
	State   State
	Failure Failure
	Taken   []*syntax.Expr // the alternatives that matched, if only for a while
}

// A Failure is the farthest place where something failed, and what did.
type Failure struct {
	Offset int
	Misses []Miss
}

// A Miss is something that failed.
type Miss struct {
	Expr  *syntax.Expr // nil for the end of the input
	Text  string       // that a state read looked for, or a test rejected
	Calls *Call        // the rules that were under way
}

// A Call is a rule under way.
type Call struct {
	rule   *syntax.Rule
	key    string // the rule's name and arguments
	entry  point
	caller *Call

	seed     *result // what left-recursive calls give; nil fails
	seedUsed bool
}

// A point is a moment in a parse.
type point struct {
	pos   int
	state State
}

// A result is where a match ended, and the nodes that it made.
type result struct {
	point
	nodes []*node
}

type node struct {
	name       string
	start, end int
	children   []*node
}

// An Abort is why the reference gave no outcome. It unwinds as a panic.
type Abort string

const (
	OutOfFuel Abort = "out of fuel"
)

type interpreter struct {
	rules   map[string]*syntax.Rule
	input   string
	fuel    int
	calls   *Call
	failure Failure
	taken   []*syntax.Expr
}

// A Run is an input and the options that affect its outcome.
type Run struct {
	Input   string
	Start   string // "" for the first rule
	Prefix  bool
	Initial State
}

// Parse interprets a valid grammar, for at most so many steps.
func Parse(g *syntax.Grammar, run Run, fuel int) (outcome Outcome, abort Abort) {
	defer func() {
		if cause := recover(); cause != nil {
			var ours bool
			if abort, ours = cause.(Abort); !ours {
				panic(cause)
			}
		}
	}()
	r := &interpreter{rules: Rules(g), input: run.Input, fuel: fuel}
	start := Start(g, run.Start)
	m := r.call(start, nil, point{state: run.Initial})
	if m != nil && m.pos < len(run.Input) && !run.Prefix {
		m = r.fail(nil, m.pos, "")
	}
	if m == nil {
		return Outcome{Failure: r.failure, Taken: r.taken}, ""
	}
	root := &node{start.Title, 0, m.pos, m.nodes}
	if !start.Hidden {
		root = m.nodes[0]
	}
	var tree strings.Builder
	r.print(&tree, root)
	return Outcome{Matched: true, End: m.pos, Tree: tree.String(), State: m.state, Taken: r.taken}, ""
}

func Rules(g *syntax.Grammar) map[string]*syntax.Rule {
	rules := map[string]*syntax.Rule{}
	for _, rule := range g.Rules {
		rules[rule.Name] = rule
	}
	return rules
}

func Start(g *syntax.Grammar, name string) *syntax.Rule {
	return g.Rules[slices.IndexFunc(g.Rules, func(rule *syntax.Rule) bool {
		return len(rule.Params) == 0 && !rule.Derived && (name == "" || rule.Title == name)
	})]
}

func (r *interpreter) print(out *strings.Builder, n *node) {
	r.burn(1)
	fmt.Fprintf(out, "(%s %d %d", n.name, n.start, n.end)
	for _, child := range n.children {
		out.WriteByte(' ')
		r.print(out, child)
	}
	out.WriteByte(')')
}

func (r *interpreter) burn(fuel int) {
	if r.fuel -= fuel; r.fuel < 0 {
		panic(OutOfFuel)
	}
}

// fail records a miss and returns no match.
func (r *interpreter) fail(e *syntax.Expr, pos int, text string) *result {
	if pos > r.failure.Offset {
		r.failure = Failure{Offset: pos}
	}
	if pos == r.failure.Offset {
		r.failure.Misses = append(r.failure.Misses, Miss{e, text, r.calls})
	}
	return nil
}

// match returns the match of e at a point, or nil.
func (r *interpreter) match(e *syntax.Expr, at point) *result {
	r.burn(1)
	switch e.Op {
	case syntax.OpLiteral:
		size, ok := literal(e, r.input[at.pos:])
		return r.advance(e, at, size, ok)
	case syntax.OpClass:
		c, size := utf8.DecodeRuneInString(r.input[at.pos:])
		return r.advance(e, at, size, size > 0 && e.Class.Contains(c))
	case syntax.OpBytes:
		rest := r.input[at.pos:]
		if e.Text != "" {
			return r.advance(e, at, len(e.Text), strings.HasPrefix(rest, e.Text))
		}
		return r.advance(e, at, 1, rest != "" && e.Min <= int(rest[0]) && int(rest[0]) <= e.Max)
	case syntax.OpStart:
		return r.advance(e, at, 0, at.pos == 0)
	case syntax.OpSequence:
		return r.sequence(e, at)
	case syntax.OpChoice:
		return r.choice(e, at)
	case syntax.OpRepeat:
		return r.repeat(e, at)
	case syntax.OpAnd, syntax.OpNot:
		before := r.failure
		matched := r.match(e.Sub[0], at) != nil
		r.failure = before
		return r.advance(e, at, 0, matched == (e.Op == syntax.OpAnd))
	case syntax.OpAhead:
		before := r.failure
		m := r.match(e.Sub[0], at)
		if r.failure = before; m != nil {
			at.state = m.state
		}
		return r.advance(e, at, 0, m != nil)
	case syntax.OpLabel:
		return wrap(e.Name, strings.HasPrefix(e.Name, "_"), at, r.match(e.Sub[0], at))
	case syntax.OpCall:
		return r.call(r.rules[e.Name], e.Sub, at)
	}
	return r.matchStateful(e, at)
}

func (r *interpreter) advance(e *syntax.Expr, at point, size int, ok bool) *result {
	if !ok {
		return r.fail(e, at.pos, "")
	}
	at.pos += size
	return &result{point: at}
}

func literal(e *syntax.Expr, rest string) (size int, ok bool) {
	for _, want := range e.Text {
		have, n := utf8.DecodeRuneInString(rest[size:])
		text := rest[size : size+n]
		folds := e.Fold == syntax.FoldSimple || e.Fold == syntax.FoldASCII && max(want, have) <= unicode.MaxASCII
		if !utf8.ValidString(text) || text != string(want) && (!folds || !strings.EqualFold(text, string(want))) {
			return 0, false
		}
		size += n
	}
	return size, true
}

func (r *interpreter) sequence(e *syntax.Expr, at point) *result {
	all := &result{point: at}
	for _, part := range e.Sub {
		m := r.match(part, all.point)
		if m == nil {
			return nil
		}
		all.extend(m)
	}
	return all
}

func (m *result) extend(next *result) {
	m.point, m.nodes = next.point, append(m.nodes, next.nodes...)
}

func (r *interpreter) choice(e *syntax.Expr, at point) *result {
	for _, alternative := range e.Sub {
		if m := r.match(alternative, at); m != nil {
			r.taken = append(r.taken, alternative)
			return m
		}
	}
	return nil
}

func (r *interpreter) repeat(e *syntax.Expr, at point) *result {
	all := &result{point: at}
	for count := 0; count != e.Max; count++ {
		m := r.match(e.Sub[0], all.point)
		if m == nil && count < e.Min {
			return nil
		}
		if m == nil || e.Max == syntax.Unbounded && count >= e.Min && m.pos == all.pos {
			break
		}
		all.extend(m)
	}
	return all
}
