package packrat

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// The reference interpreter is the language's definition, written to be read.
// It walks the grammar as it was parsed, and shares nothing with the checker or
// the engine. It remembers nothing, and copies the state at every write.

// A refOutcome is all that can be observed of a parse.
type refOutcome struct {
	matched bool
	end     int
	tree    string // as an S-expression
	state   refState
	failure refFailure
	taken   []*syntax.Expr // the alternatives that matched, if only for a while
}

// A refFailure is the farthest place where something failed, and what did.
type refFailure struct {
	offset int
	misses []refMiss
}

// A refMiss is something that failed.
type refMiss struct {
	expr  *syntax.Expr // nil for the end of the input
	text  string       // that a state read looked for, or a test rejected
	calls *refCall     // the rules that were under way
}

// A refCall is a rule under way.
type refCall struct {
	rule   *syntax.Rule
	key    string // the rule's name and arguments
	entry  refPoint
	caller *refCall

	seed     *refMatch // what left-recursive calls give; nil fails
	seedUsed bool
}

// A refPoint is a moment in a parse.
type refPoint struct {
	pos        int
	state      refState
	emptyReads int // state reads on the way here that matched the empty text
}

// A refMatch is where a match ended, and the nodes that it made.
type refMatch struct {
	refPoint
	nodes []*refNode
}

type refNode struct {
	name       string
	start, end int
	children   []*refNode
}

// A refAbort is why the reference gave no outcome. It unwinds as a panic.
type refAbort string

const (
	refOutOfFuel refAbort = "out of fuel"
	refReentered refAbort = "a rule re-entered itself through an empty state read"
)

type reference struct {
	rules   map[string]*syntax.Rule
	input   string
	fuel    int
	calls   *refCall
	failure refFailure
	taken   []*syntax.Expr
}

// A refRun is an input and the options that affect its outcome.
type refRun struct {
	input   string
	start   string // "" for the first rule
	prefix  bool
	initial refState
}

// refParse interprets a valid grammar, for at most so many steps.
func refParse(g *syntax.Grammar, run refRun, fuel int) (outcome refOutcome, abort refAbort) {
	defer func() {
		if cause := recover(); cause != nil {
			var ours bool
			if abort, ours = cause.(refAbort); !ours {
				panic(cause)
			}
		}
	}()
	r := &reference{rules: refRules(g), input: run.input, fuel: fuel}
	start := refStart(g, run.start)
	m := r.call(start, nil, refPoint{state: run.initial})
	if m != nil && m.pos < len(run.input) && !run.prefix {
		m = r.fail(nil, m.pos, "")
	}
	if m == nil {
		return refOutcome{failure: r.failure, taken: r.taken}, ""
	}
	root := &refNode{start.Title, 0, m.pos, m.nodes}
	if !start.Hidden {
		root = m.nodes[0]
	}
	var tree strings.Builder
	r.print(&tree, root)
	return refOutcome{matched: true, end: m.pos, tree: tree.String(), state: m.state, taken: r.taken}, ""
}

func refRules(g *syntax.Grammar) map[string]*syntax.Rule {
	rules := map[string]*syntax.Rule{}
	for _, rule := range g.Rules {
		rules[rule.Name] = rule
	}
	return rules
}

func refStart(g *syntax.Grammar, name string) *syntax.Rule {
	return g.Rules[slices.IndexFunc(g.Rules, func(rule *syntax.Rule) bool {
		return len(rule.Params) == 0 && !rule.Derived && (name == "" || rule.Title == name)
	})]
}

func (r *reference) print(out *strings.Builder, n *refNode) {
	r.burn(1)
	fmt.Fprintf(out, "(%s %d %d", n.name, n.start, n.end)
	for _, child := range n.children {
		out.WriteByte(' ')
		r.print(out, child)
	}
	out.WriteByte(')')
}

func (r *reference) burn(fuel int) {
	if r.fuel -= fuel; r.fuel < 0 {
		panic(refOutOfFuel)
	}
}

// fail records a miss and returns no match.
func (r *reference) fail(e *syntax.Expr, pos int, text string) *refMatch {
	if pos > r.failure.offset {
		r.failure = refFailure{offset: pos}
	}
	if pos == r.failure.offset {
		r.failure.misses = append(r.failure.misses, refMiss{e, text, r.calls})
	}
	return nil
}

// match returns the match of e at a point, or nil.
func (r *reference) match(e *syntax.Expr, at refPoint) *refMatch {
	r.burn(1)
	switch e.Op {
	case syntax.OpLiteral:
		size, ok := refLiteral(e, r.input[at.pos:])
		return r.advance(e, at, size, ok)
	case syntax.OpClass:
		c, size := utf8.DecodeRuneInString(r.input[at.pos:])
		return r.advance(e, at, size, size > 0 && e.Class.Contains(c))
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
	case syntax.OpLabel:
		return refWrap(e.Name, strings.HasPrefix(e.Name, "_"), at, r.match(e.Sub[0], at))
	case syntax.OpCall:
		return r.call(r.rules[e.Name], e.Sub, at)
	}
	return r.matchStateful(e, at)
}

func (r *reference) advance(e *syntax.Expr, at refPoint, size int, ok bool) *refMatch {
	if !ok {
		return r.fail(e, at.pos, "")
	}
	at.pos += size
	return &refMatch{refPoint: at}
}

func refLiteral(e *syntax.Expr, rest string) (size int, ok bool) {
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

func (r *reference) sequence(e *syntax.Expr, at refPoint) *refMatch {
	all := &refMatch{refPoint: at}
	for _, part := range e.Sub {
		m := r.match(part, all.refPoint)
		if m == nil {
			return nil
		}
		all.extend(m)
	}
	return all
}

func (m *refMatch) extend(next *refMatch) {
	m.refPoint, m.nodes = next.refPoint, append(m.nodes, next.nodes...)
}

func (r *reference) choice(e *syntax.Expr, at refPoint) *refMatch {
	for _, alternative := range e.Sub {
		if m := r.match(alternative, at); m != nil {
			r.taken = append(r.taken, alternative)
			return m
		}
	}
	return nil
}

func (r *reference) repeat(e *syntax.Expr, at refPoint) *refMatch {
	all := &refMatch{refPoint: at}
	for count := 0; count != e.Max; count++ {
		m := r.match(e.Sub[0], all.refPoint)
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

// refWrap puts the nodes of a match under a new one.
func refWrap(name string, hidden bool, from refPoint, m *refMatch) *refMatch {
	if m == nil || hidden {
		return m
	}
	return &refMatch{m.refPoint, []*refNode{{name, from.pos, m.pos, m.nodes}}}
}

// call finds left recursion as it happens: a rule is already under way at this
// position. A body that never used its seed would only repeat itself.
func (r *reference) call(rule *syntax.Rule, args []*syntax.Expr, at refPoint) *refMatch {
	key := rule.Name + fmt.Sprintf("%q", args)
	for active := r.calls; active != nil && active.entry.pos == at.pos; active = active.caller {
		r.burn(1)
		if active.key == key {
			if at.emptyReads != active.entry.emptyReads {
				panic(refReentered)
			}
			active.seedUsed = true
			return active.seed
		}
	}
	body := refSubstitute(rule.Body, rule.Params, args, r.burn)
	this := &refCall{rule: rule, key: key, entry: at, caller: r.calls}
	r.calls = this
	defer func() { r.calls = this.caller }()
	for {
		m := refWrap(rule.Title, rule.Hidden, at, r.match(body, at))
		if !this.seedUsed {
			return m
		}
		if m == nil || this.seed != nil && m.pos <= this.seed.pos {
			return this.seed
		}
		r.burn(len(m.nodes))
		this.seed = m
	}
}

// refSubstitute writes a template's arguments out in e.
func refSubstitute(e *syntax.Expr, params []string, args []*syntax.Expr, burn func(int)) *syntax.Expr {
	if len(params) == 0 {
		return e
	}
	burn(1)
	if i := slices.Index(params, e.Name); i >= 0 && e.Op == syntax.OpCall {
		burn(len(args[i].String()))
		return args[i]
	}
	out := *e
	out.Sub = nil
	for _, sub := range e.Sub {
		out.Sub = append(out.Sub, refSubstitute(sub, params, args, burn))
	}
	return &out
}
