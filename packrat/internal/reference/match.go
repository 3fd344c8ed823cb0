package reference

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func (r *interpreter) matchStateful(e *syntax.Expr, at point) *result {
	r.burn(len(at.state.Backrefs)/8 + len(at.state.Members)/8 + len(at.state.Stack)/8)
	switch e.Op {
	case syntax.OpBind, syntax.OpAppend, syntax.OpAdd, syntax.OpRemove, syntax.OpPush,
		syntax.OpMatch, syntax.OpExists, syntax.OpAbove, syntax.OpBelow, syntax.OpWhere:
		return r.useText(e, at)
	case syntax.OpFlag, syntax.OpScope, syntax.OpIsolate, syntax.OpLocal:
		return r.scope(e, at)
	case syntax.OpEach:
		return r.each(e, at)
	case syntax.OpCounted:
		return r.counted(e, at)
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
	m, text := &result{point: at}, ""
	if op := e.Sub[0].Op; op == syntax.OpConstant || op == syntax.OpValue {
		var bound bool
		if text, bound = at.state.Value(e.Sub[0], r.burn); !bound {
			return r.fail(e.Sub[0], at.pos, "")
		}
	} else {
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
	r.burn(len(out.state.Backrefs[e.Name]) / 64)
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

func (r *interpreter) each(e *syntax.Expr, at point) *result {
	all := &result{point: at}
	for _, entry := range at.state.Stack {
		all.state.Backrefs = with(all.state.Backrefs, e.Name, entry)
		m := r.match(e.Sub[0], all.point)
		if m == nil {
			return nil
		}
		all.extend(m)
	}
	all.state = all.state.Leaving(e, at.state)
	return all
}

// counted is the repetition that has the bounds written out.
func (r *interpreter) counted(e *syntax.Expr, at point) *result {
	var bounds []*big.Int
	for _, bound := range e.Sub[1:] {
		text, isBound := at.state.Value(bound, r.burn)
		if !isBound || Number(text) == nil {
			return r.fail(bound, at.pos, text)
		}
		bounds = append(bounds, Number(text))
	}
	least, most := bounds[0], bounds[len(bounds)-1]
	if least.Cmp(most) > 0 {
		return r.fail(e, at.pos, "")
	}
	// No fuel lasts for so many iterations.
	capped := func(n *big.Int) int {
		return int(slices.MinFunc([]*big.Int{n, big.NewInt(math.MaxInt32)}, (*big.Int).Cmp).Int64())
	}
	plain := &syntax.Expr{Op: syntax.OpRepeat, Sub: e.Sub[:1], Min: capped(least), Max: capped(most)}
	if e.Max == syntax.Unbounded {
		plain.Max = syntax.Unbounded
	}
	return r.repeat(plain, at)
}
