package packrat

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A refState is never changed in place.
type refState struct {
	backrefs map[string]string
	members  map[refMember]bool
	bools    map[string]bool
	stack    []string // bottom first
}

type refMember struct{ set, text string }

func refWith[K comparable, V any](m map[K]V, key K, value V) map[K]V {
	out := map[K]V{}
	maps.Copy(out, m)
	out[key] = value
	return out
}

// facts lists the contents in a form that can be compared.
func (s refState) facts() []string {
	var facts []string
	for name, text := range s.backrefs {
		facts = append(facts, fmt.Sprintf("backref %s is %q", name, text))
	}
	for member, in := range s.members {
		if in {
			facts = append(facts, fmt.Sprintf("set %s has %q", member.set, member.text))
		}
	}
	for name, on := range s.bools {
		if on {
			facts = append(facts, fmt.Sprintf("bool %s is on", name))
		}
	}
	slices.Sort(facts)
	return append(facts, fmt.Sprintf("the stack is %q", s.stack))
}

// written returns the state after the write e, whose operand gave text.
func (s refState) written(e *syntax.Expr, text string) refState {
	switch e.Op {
	case syntax.OpBind:
		s.backrefs = refWith(s.backrefs, e.Name, text)
	case syntax.OpAdd, syntax.OpRemove:
		s.members = refWith(s.members, refMember{e.Name, text}, e.Op == syntax.OpAdd)
	case syntax.OpPush:
		s.stack = append(slices.Clone(s.stack), text)
	}
	return s
}

// accepts is false if e is a test, and rejects the text that its operand gave.
func (s refState) accepts(e *syntax.Expr, text string) bool {
	switch e.Op {
	case syntax.OpMatch:
		bound, ok := s.backrefs[e.Name]
		return ok && bound == text
	case syntax.OpExists:
		return s.members[refMember{e.Name, text}]
	}
	return true
}

// entering returns the state that the operand of the scope e starts from.
func (s refState) entering(e *syntax.Expr) refState {
	switch e.Op {
	case syntax.OpFlag:
		s.bools = refWith(s.bools, e.Name, e.On)
	case syntax.OpIsolate:
		return refState{}
	}
	return s
}

// leaving returns the state after the scope e, which was entered from outer.
func (s refState) leaving(e *syntax.Expr, outer refState) refState {
	if e.Op == syntax.OpIsolate {
		return outer
	}
	if e.Op == syntax.OpFlag {
		s.bools = refWith(s.bools, e.Name, outer.bools[e.Name])
		return s
	}
	if e.Kinds&syntax.Backref != 0 {
		s.backrefs = outer.backrefs
	}
	if e.Kinds&syntax.Set != 0 {
		s.members = outer.members
	}
	if e.Kinds&syntax.Bool != 0 {
		s.bools = outer.bools
	}
	if e.Kinds&syntax.Stack != 0 {
		s.stack = outer.stack
	}
	return s
}

// readStack returns the text that a stack operation matches, and the stack after it.
func (s refState) readStack(e *syntax.Expr) (text string, after []string, ok bool) {
	height := len(s.stack)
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
		return strings.Join(s.stack[from:max(from, to)], ""), s.stack, true
	case syntax.OpPeekAll, syntax.OpPopAll:
		topFirst := slices.Clone(s.stack)
		slices.Reverse(topFirst)
		if e.Op == syntax.OpPeekAll {
			after = s.stack
		}
		return strings.Join(topFirst, ""), after, true
	}
	switch {
	case height == 0:
		return "", nil, false
	case e.Op == syntax.OpPeek:
		return s.stack[height-1], s.stack, true
	case e.Op == syntax.OpPop:
		return s.stack[height-1], s.stack[:height-1], true
	}
	return "", s.stack[:height-1], true
}

func (r *reference) matchStateful(e *syntax.Expr, at refPoint) *refMatch {
	r.burn(len(at.state.backrefs)/8 + len(at.state.members)/8 + len(at.state.stack)/8)
	switch e.Op {
	case syntax.OpBind, syntax.OpAdd, syntax.OpRemove, syntax.OpPush, syntax.OpMatch, syntax.OpExists:
		return r.useText(e, at)
	case syntax.OpFlag, syntax.OpScope, syntax.OpIsolate:
		return r.scope(e, at)
	case syntax.OpFlagTest:
		return r.advance(e, at, 0, at.state.bools[e.Name])
	case syntax.OpBackref:
		text, bound := at.state.backrefs[e.Name]
		return r.read(e, at, refTransform(e, text, r.burn), bound)
	case syntax.OpLongest:
		text, found := r.longest(e.Name, at)
		return r.read(e, at, text, found)
	case syntax.OpPeek, syntax.OpPop, syntax.OpDrop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		text, after, ok := at.state.readStack(e)
		at.state.stack = after
		return r.read(e, at, text, ok)
	}
	panic(fmt.Sprintf("the reference has no case for %s", e))
}

// read matches a text that came from the state.
func (r *reference) read(e *syntax.Expr, at refPoint, text string, found bool) *refMatch {
	if !found || !strings.HasPrefix(r.input[at.pos:], text) {
		return r.fail(e, at.pos, text)
	}
	if text == "" && e.Op != syntax.OpDrop {
		at.emptyReads++
	}
	return r.advance(e, at, len(text), true)
}

func (r *reference) longest(set string, at refPoint) (text string, found bool) {
	for member, in := range at.state.members {
		if in && member.set == set && len(member.text) >= len(text) && strings.HasPrefix(r.input[at.pos:], member.text) {
			text, found = member.text, true
		}
	}
	return text, found
}

// useText matches the forms that take the text of their operand.
func (r *reference) useText(e *syntax.Expr, at refPoint) *refMatch {
	before := r.failure
	m, text := &refMatch{refPoint: at}, e.Sub[0].Text
	if e.Sub[0].Op != syntax.OpConstant {
		if m = r.match(e.Sub[0], at); m == nil {
			return nil
		}
		text = r.input[at.pos:m.pos]
	}
	text = refTransform(e, text, r.burn)
	if !m.state.accepts(e, text) {
		r.failure = before
		return r.fail(e, at.pos, text)
	}
	out := *m
	out.state = m.state.written(e, text)
	return &out
}

func (r *reference) scope(e *syntax.Expr, at refPoint) *refMatch {
	inside := at
	inside.state = at.state.entering(e)
	m := r.match(e.Sub[0], inside)
	if m == nil {
		return nil
	}
	out := *m
	out.state = m.state.leaving(e, at.state)
	return &out
}

var refOpposites = strings.NewReplacer("(", ")", ")", "(", "[", "]", "]", "[", "{", "}", "}", "{", "<", ">", ">", "<")

func refTransform(e *syntax.Expr, text string, burn func(int)) string {
	for _, t := range e.Transforms {
		burn(len(text) * (1 + len(strings.Join(t.Args, ""))))
		characters := strings.Split(text, "")
		for i, c := range characters {
			switch {
			case t.Name == "lower" && utf8.ValidString(c):
				characters[i] = strings.ToLower(c)
			case t.Name == "upper" && utf8.ValidString(c):
				characters[i] = strings.ToUpper(c)
			case t.Name == "mirror":
				characters[i] = refOpposites.Replace(c)
			}
		}
		if t.Name == "reverse" || t.Name == "mirror" {
			slices.Reverse(characters)
		}
		switch text = strings.Join(characters, ""); t.Name {
		case "trim":
			text = strings.TrimSpace(text)
		case "replace":
			text = strings.ReplaceAll(text, t.Args[0], t.Args[1])
		}
	}
	return text
}
