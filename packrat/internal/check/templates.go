package check

import (
	"encoding/binary"
	"fmt"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// bytesPerExpression is how much literal text counts as one more expression
// towards the limit on expansion.
const bytesPerExpression = 64

// expand copies the rules, with one new rule for each distinct use of a template.
func (c *checker) expand(rules []*syntax.Rule, endless map[*syntax.Rule]bool) []*syntax.Rule {
	x := &expander{
		checker:   c,
		endless:   endless,
		instances: map[instanceKey]*syntax.Rule{},
		params:    map[*syntax.Rule]map[string]int{},
		ids:       map[argument]int{},
		shapes:    map[renamed]int{},
		interned:  map[string]int{},
	}
	for _, r := range rules {
		if len(r.Params) == 0 {
			x.add(instanceKey{rule: r}, nil)
		} else {
			x.params[r] = parameters(r)
		}
	}
	for i := 0; i < len(x.rules); i++ {
		x.current = x.scopes[i].rule
		x.rules[i].Body = x.copy(x.current.Body, x.scopes[i], 1)
	}
	return x.rules
}

type expander struct {
	*checker
	endless   map[*syntax.Rule]bool
	params    map[*syntax.Rule]map[string]int
	instances map[instanceKey]*syntax.Rule
	rules     []*syntax.Rule
	scopes    []*scope     // one for each of rules
	current   *syntax.Rule // the written rule being copied
	made      int          // expressions made for instances
	stopped   bool         // by a limit

	ids      map[argument]int
	shapes   map[renamed]int
	interned map[string]int
}

// A scope gives the parameters of a written rule their values.
type scope struct {
	rule *syntax.Rule
	args []argument
}

// An argument is a written expression, with the scope that it was written in.
type argument struct {
	expr  *syntax.Expr
	scope *scope
}

// renamed is a written expression, with the name that it has in some scope.
type renamed struct {
	expr *syntax.Expr
	name string
}

type instanceKey struct {
	rule *syntax.Rule
	args string
}

func (x *expander) add(key instanceKey, args []argument) *syntax.Rule {
	r := *key.rule
	r.ID, r.Params = len(x.rules), nil
	if len(args) > 0 {
		r.Name, r.Derived = fmt.Sprintf("%s<%d>", Brief(r.Name), r.ID), true
	}
	x.instances[key] = &r
	x.rules = append(x.rules, &r)
	x.scopes = append(x.scopes, &scope{key.rule, args})
	return &r
}

// substitute replaces a parameter by its argument, which is never a parameter.
func (x *expander) substitute(e *syntax.Expr, s *scope) argument {
	if e.Op == syntax.OpCall {
		if i, ok := x.params[s.rule][e.Name]; ok {
			return s.args[i]
		}
	}
	return argument{e, s}
}

// name returns e.Name or, if a parameter stands for e's variable, its argument's.
func (x *expander) name(e *syntax.Expr, s *scope) string {
	if v := e.Variable(); v.Kind != 0 && v.Kind != syntax.Stack && len(s.args) > 0 {
		if i, ok := x.params[s.rule][v.String()]; ok {
			return s.args[i].expr.Name
		}
	}
	return e.Name
}

func (x *expander) copy(e *syntax.Expr, s *scope, depth int) *syntax.Expr {
	actual := x.substitute(e, s)
	e, s = actual.expr, actual.scope
	if !x.afford(1+len(e.Text)/bytesPerExpression+len(e.Transforms), depth) {
		return failing(e)
	}
	out := *e
	out.Name, out.Sub, out.Transforms = x.name(e, s), nil, x.pipelines[e]
	if e.Op == syntax.OpWhere {
		out.Test = x.registered.Predicates[e.Name]
	}
	if e.Op == syntax.OpCall {
		if out.Rule = x.instance(e, s); out.Rule == nil {
			return failing(e)
		}
		out.Name = out.Rule.Name
		return &out
	}
	for _, sub := range e.Sub {
		if x.halted() {
			return failing(e)
		}
		out.Sub = append(out.Sub, x.copy(sub, s, depth+1))
	}
	return &out
}

func failing(e *syntax.Expr) *syntax.Expr { return &syntax.Expr{Op: syntax.OpChoice, Span: e.Span} }

// afford charges an instance for some expressions at a depth.
func (x *expander) afford(cost, depth int) bool {
	r := x.current
	if len(r.Params) == 0 || x.stopped {
		return !x.halted()
	}
	switch x.made += cost; {
	case x.made > x.limits.Expansion:
		x.exceeded(syntax.LimitExpansion, r.Span, "template %s takes the expansion of templates past %d expressions", Brief(r.Title), x.limits.Expansion)
	case depth > x.limits.Nesting:
		x.exceeded(syntax.LimitNesting, r.Span, "template %s expands to an expression nested more than %d deep", Brief(r.Title), x.limits.Nesting)
	default:
		return true
	}
	x.stopped = true
	return false
}

func (x *expander) halted() bool { return x.stopped && len(x.current.Params) > 0 }

// instance returns the rule that a call stands for, or nil after an error.
func (x *expander) instance(call *syntax.Expr, s *scope) *syntax.Rule {
	callee := x.target(call)
	if callee == nil || x.endless[callee] {
		return nil
	}
	key := instanceKey{callee, string(x.appendIDs(nil, call.Sub, s))}
	if r := x.instances[key]; r != nil || x.stopped {
		return r
	}
	args := make([]argument, len(call.Sub))
	for i, sub := range call.Sub {
		if args[i] = x.substitute(sub, s); syntax.KindOf(callee.Params[i]) != 0 {
			args[i].expr = &syntax.Expr{Name: x.name(sub, s)}
		}
	}
	return x.add(key, args)
}

func (x *expander) appendIDs(key []byte, exprs []*syntax.Expr, s *scope) []byte {
	for _, e := range exprs {
		if !x.afford(1, 0) {
			break
		}
		key = binary.AppendUvarint(key, uint64(x.identify(x.substitute(e, s))))
	}
	return key
}

// identify gives equal arguments equal numbers, without writing them out.
func (x *expander) identify(a argument) int {
	id, ok := x.ids[a]
	if !ok {
		key := binary.AppendUvarint([]byte{'#'}, uint64(x.shape(renamed{a.expr, x.name(a.expr, a.scope)})))
		id = x.intern(string(x.appendIDs(key, a.expr.Sub, a.scope)))
		x.ids[a] = id
	}
	return id
}

func (x *expander) shape(r renamed) int {
	id, ok := x.shapes[r]
	if !ok {
		e := *r.expr
		e.Name = r.name
		id = x.intern(string(AppendShape(nil, &e)))
		x.shapes[r] = id
	}
	return id
}

// AppendShape appends a key for what e is, apart from its operands and its place.
func AppendShape(key []byte, e *syntax.Expr) []byte {
	key = fmt.Appendf(key, "%d %q %q %q %d %d %d %t %d %d ", e.Op, e.Name, e.Text, e.Message, e.Fold, e.Min, e.Max, e.On, e.Kinds, len(e.Class))
	for _, r := range e.Class {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r.Lo)), uint64(r.Hi))
	}
	for _, t := range e.Transforms {
		key = fmt.Appendf(key, " %q %q", t.Name, t.Args)
	}
	return key
}

func (x *expander) intern(key string) int {
	id, ok := x.interned[key]
	if !ok {
		id = len(x.interned)
		x.interned[key] = id
	}
	return id
}
