package reference

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// A State is never changed in place.
type State struct {
	Backrefs map[string]string
	Members  map[Member]bool
	Bools    map[string]bool
	Stack    []string // bottom first
}

// A Member is a text in a set.
type Member struct{ Set, Text string }

func with[K comparable, V any](m map[K]V, key K, value V) map[K]V {
	out := map[K]V{}
	maps.Copy(out, m)
	out[key] = value
	return out
}

// Facts lists the contents in a form that can be compared.
func (s State) Facts() []string {
	var facts []string
	for name, text := range s.Backrefs {
		facts = append(facts, fmt.Sprintf("backref %s is %q", name, text))
	}
	for member, in := range s.Members {
		if in {
			facts = append(facts, fmt.Sprintf("set %s has %q", member.Set, member.Text))
		}
	}
	for name, on := range s.Bools {
		if on {
			facts = append(facts, fmt.Sprintf("bool %s is on", name))
		}
	}
	slices.Sort(facts)
	return append(facts, fmt.Sprintf("the stack is %q", s.Stack))
}

// Written returns the state after the write e, whose operand gave text.
func (s State) Written(e *syntax.Expr, text string) State {
	switch e.Op {
	case syntax.OpBind:
		s.Backrefs = with(s.Backrefs, e.Name, text)
	case syntax.OpAppend:
		s.Backrefs = with(s.Backrefs, e.Name, s.Backrefs[e.Name]+text)
	case syntax.OpAdd, syntax.OpRemove:
		s.Members = with(s.Members, Member{e.Name, text}, e.Op == syntax.OpAdd)
	case syntax.OpPush:
		s.Stack = append(slices.Clone(s.Stack), text)
	}
	return s
}

// accepts is false if e is a test, and rejects the text that its operand gave.
func (s State) accepts(e *syntax.Expr, text string) bool {
	switch e.Op {
	case syntax.OpMatch:
		bound, ok := s.Backrefs[e.Name]
		return ok && bound == text
	case syntax.OpAbove, syntax.OpBelow:
		have, than := Number(text), Number(s.Backrefs[e.Name])
		return have != nil && than != nil && have.Cmp(than) == map[syntax.Op]int{syntax.OpAbove: 1, syntax.OpBelow: -1}[e.Op]
	case syntax.OpWhere:
		return Predicates[e.Name](text)
	case syntax.OpExists:
		return s.Members[Member{e.Name, text}]
	}
	return true
}

// Entering returns the state that the operand of the scope e starts from.
func (s State) Entering(e *syntax.Expr) State {
	switch e.Op {
	case syntax.OpFlag:
		s.Bools = with(s.Bools, e.Name, e.On)
	case syntax.OpIsolate:
		return State{}
	case syntax.OpLocal:
		if e.On {
			return s.restoring(e.Variable(), State{})
		}
	}
	return s
}

// Leaving returns the state after the scope e, which was entered from outer.
func (s State) Leaving(e *syntax.Expr, outer State) State {
	if e.Op == syntax.OpIsolate {
		return outer
	}
	if v := e.Variable(); v.Kind != 0 {
		return s.restoring(v, outer)
	}
	if e.Kinds&syntax.Backref != 0 {
		s.Backrefs = outer.Backrefs
	}
	if e.Kinds&syntax.Set != 0 {
		s.Members = outer.Members
	}
	if e.Kinds&syntax.Bool != 0 {
		s.Bools = outer.Bools
	}
	if e.Kinds&syntax.Stack != 0 {
		s.Stack = outer.Stack
	}
	return s
}

// restoring returns s with one variable as it is in outer.
func (s State) restoring(v syntax.Var, outer State) State {
	s = s.Only(func(other syntax.Var) bool { return other != v })
	outer = outer.Only(func(other syntax.Var) bool { return other == v })
	for name, text := range outer.Backrefs {
		s.Backrefs = with(s.Backrefs, name, text)
	}
	for member := range outer.Members {
		s.Members = with(s.Members, member, true)
	}
	for name := range outer.Bools {
		s.Bools = with(s.Bools, name, true)
	}
	return s
}

// Value returns the text of a constant or a value.
func (s State) Value(e *syntax.Expr, burn func(int)) (text string, bound bool) {
	if e.Op == syntax.OpConstant {
		return e.Text, true
	}
	text, bound = s.Backrefs[e.Name]
	return Transform(e, text, burn), bound
}

// ReadStack returns the text that a stack operation matches, and the stack after it.
func (s State) ReadStack(e *syntax.Expr) (text string, after []string, ok bool) {
	height := len(s.Stack)
	switch e.Op {
	case syntax.OpPeekSlice:
		from, to := e.Min, e.Max
		if to == syntax.SliceEnd {
			to = height
		}
		if from < 0 {
			from += height
		}
		if to < 0 {
			to += height
		}
		if min(from, to) < 0 || max(from, to) > height {
			return "", nil, false
		}
		return strings.Join(s.Stack[from:max(from, to)], ""), s.Stack, true
	case syntax.OpPeekAll, syntax.OpPopAll:
		topFirst := slices.Clone(s.Stack)
		slices.Reverse(topFirst)
		if e.Op == syntax.OpPeekAll {
			after = s.Stack
		}
		return strings.Join(topFirst, ""), after, true
	}
	switch {
	case height == 0:
		return "", nil, false
	case e.Op == syntax.OpPeek:
		return s.Stack[height-1], s.Stack, true
	case e.Op == syntax.OpPop:
		return s.Stack[height-1], s.Stack[:height-1], true
	}
	return "", s.Stack[:height-1], true
}

// Only returns s with just some of its variables.
func (s State) Only(keep func(syntax.Var) bool) State {
	out := State{Backrefs: maps.Clone(s.Backrefs), Members: maps.Clone(s.Members), Bools: maps.Clone(s.Bools)}
	maps.DeleteFunc(out.Backrefs, func(name, _ string) bool { return !keep(syntax.Var{Kind: syntax.Backref, Name: name}) })
	maps.DeleteFunc(out.Members, func(m Member, in bool) bool { return !in || !keep(syntax.Var{Kind: syntax.Set, Name: m.Set}) })
	maps.DeleteFunc(out.Bools, func(name string, on bool) bool { return !on || !keep(syntax.Var{Kind: syntax.Bool, Name: name}) })
	if keep(syntax.Var{Kind: syntax.Stack}) {
		out.Stack = s.Stack
	}
	return out
}

// Public returns the same contents as the library holds them.
func (s State) Public() (out state.State) {
	for name, text := range s.Backrefs {
		out = out.WithBackref(name, text)
	}
	for member := range s.Members {
		out = out.WithMembers(member.Set, member.Text)
	}
	for name, on := range s.Bools {
		out = out.WithBool(name, on)
	}
	for _, text := range s.Stack {
		out = out.Push(text)
	}
	return out
}

// StateOf undoes Public.
func StateOf(s state.State) (out State) {
	for name, text := range s.Backrefs() {
		out.Backrefs = with(out.Backrefs, name, text)
	}
	for name, set := range s.Sets() {
		for member := range set.All() {
			out.Members = with(out.Members, Member{name, member}, true)
		}
	}
	for name := range s.Bools() {
		out.Bools = with(out.Bools, name, true)
	}
	out.Stack = slices.Collect(s.Stack())
	slices.Reverse(out.Stack)
	return out
}
