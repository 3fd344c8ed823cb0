package reference

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func (r *interpreter) matchStateful(e *syntax.Expr, at point) *result {
	r.burn(len(at.state.Backrefs)/8 + len(at.state.Members)/8 + len(at.state.Stack)/8)
	switch e.Op {
	case syntax.OpBind, syntax.OpAdd, syntax.OpRemove, syntax.OpPush, syntax.OpMatch, syntax.OpExists:
		return r.useText(e, at)
	case syntax.OpFlag, syntax.OpScope, syntax.OpIsolate:
		return r.scope(e, at)
	case syntax.OpFlagTest:
		return r.advance(e, at, 0, at.state.Bools[e.Name])
	case syntax.OpBackref:
		text, bound := at.state.Backrefs[e.Name]
		return r.read(e, at, Transform(e, text, r.burn), bound)
	case syntax.OpLongest:
		text, found := r.longest(e.Name, at)
		return r.read(e, at, text, found)
	case syntax.OpPeek, syntax.OpPop, syntax.OpDrop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		text, after, ok := at.state.ReadStack(e)
		at.state.Stack = after
		return r.read(e, at, text, ok)
	}
	panic(fmt.Sprintf("the reference has no case for %s", e))
}

// read matches a text that came from the state.
func (r *interpreter) read(e *syntax.Expr, at point, text string, found bool) *result {
	if !found || !strings.HasPrefix(r.input[at.pos:], text) {
		return r.fail(e, at.pos, text)
	}
	if text == "" && e.Op != syntax.OpDrop {
		at.emptyReads++
	}
	return r.advance(e, at, len(text), true)
}

func (r *interpreter) longest(set string, at point) (text string, found bool) {
	for member, in := range at.state.Members {
		if in && member.Set == set && len(member.Text) >= len(text) && strings.HasPrefix(r.input[at.pos:], member.Text) {
			text, found = member.Text, true
		}
	}
	return text, found
}

// useText matches the forms that take the text of their operand.
func (r *interpreter) useText(e *syntax.Expr, at point) *result {
	before := r.failure
	m, text := &result{point: at}, e.Sub[0].Text
	if e.Sub[0].Op != syntax.OpConstant {
		if m = r.match(e.Sub[0], at); m == nil {
			return nil
		}
		text = r.input[at.pos:m.pos]
	}
	text = Transform(e, text, r.burn)
	if !m.state.accepts(e, text) {
		r.failure = before
		return r.fail(e, at.pos, text)
	}
	out := *m
	out.state = m.state.Written(e, text)
	return &out
}

func (r *interpreter) scope(e *syntax.Expr, at point) *result {
	inside := at
	inside.state = at.state.Entering(e)
	m := r.match(e.Sub[0], inside)
	if m == nil {
		return nil
	}
	out := *m
	out.state = m.state.Leaving(e, at.state)
	return &out
}

var opposites = strings.NewReplacer("(", ")", ")", "(", "[", "]", "]", "[", "{", "}", "}", "{", "<", ">", ">", "<")

func Transform(e *syntax.Expr, text string, burn func(int)) string {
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
				characters[i] = opposites.Replace(c)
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
