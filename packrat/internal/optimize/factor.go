package optimize

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// factor matches once what alternatives begin with, though it lie within calls and nodes.
//
//	a b x / a b y / z      ⇒   a b (x / y) / z
//	Sum:(a ('+' a)+) / a   ⇒   :(a (('+' a)+ wrap(Sum))?)
//
// It is safe because an expression has at most one match at a place and in a
// state, so the second "a b" could only repeat the first, writes and nodes too.
// An alternative may move up past those that start with other bytes.
func (g *Grammar) factor() {
	f := &factorer{Grammar: g, begun: make([]bool, len(g.Bodies)), effort: maxFactorEffort}
	for id, body := range g.Bodies {
		if body != nil {
			f.body(id)
		}
	}
	g.prune()
}

const (
	maxFactorEffort = 200_000 // expressions compared or copied, in search of what calls and nodes hide
	maxUnfolded     = 300     // expressions that are copied out of rules for two alternatives
	maxSpine        = 100
	maxMove         = 16 // alternatives that one may move past
)

type factorer struct {
	*Grammar
	begun  []bool
	effort int
}

// body returns a rule's body, which is factored unless that is under way.
func (f *factorer) body(id int) *syntax.Expr {
	if !f.begun[id] {
		f.begun[id] = true
		f.Bodies[id] = bottomUp(f.Bodies[id], f.expr)
	}
	return f.Bodies[id]
}

func (f *factorer) expr(e *syntax.Expr) *syntax.Expr {
	switch {
	case e.Op == syntax.OpChoice:
		return f.choice(e, false)
	case e.Op == syntax.OpLabel && !isGroup(e) && e.Sub[0].Op == syntax.OpChoice:
		e = f.relabel(e, f.choice(e.Sub[0], true))
	}
	return f.mergeGroups(e)
}

// choice factors a choice. If that is all of a node, its wraps need no group.
func (f *factorer) choice(e *syntax.Expr, wholeNode bool) *syntax.Expr {
	var out []*syntax.Expr
	for rest := slices.Clone(e.Sub); len(rest) > 0; {
		n := sharingFirstPart(rest)
		joined := f.factorOut(rest[:n])
		rest = rest[n:]
		var passed analysis.Bytes
		for i := 0; i < min(len(rest), maxMove) && f.effort > 0; i++ {
			start := f.Facts.Of(rest[i]).Start()
			if start.And(passed).None() && !start.And(f.Facts.Of(joined).Start()).None() {
				if both := f.join(joined, rest[i], wholeNode); both != nil {
					copy(rest[1:], rest[:i])
					joined, rest, i = both, rest[1:], i-1
					continue
				}
			}
			passed = passed.Or(start)
		}
		out = append(out, joined)
	}
	if len(out) == len(e.Sub) {
		return e
	}
	return choice(out...)
}

// sharingFirstPart returns how many alternatives in a row plainly begin like the first.
func sharingFirstPart(alternatives []*syntax.Expr) int {
	first, n := partsOf(alternatives[0]), 1
	for n < len(alternatives) && len(first) > 0 && commonPrefix(first[:1], partsOf(alternatives[n])) > 0 {
		n++
	}
	return n
}

// factorOut joins alternatives whose first part is shared.
func (f *factorer) factorOut(alternatives []*syntax.Expr) *syntax.Expr {
	if len(alternatives) == 1 {
		return alternatives[0]
	}
	shared := partsOf(alternatives[0])
	for _, alternative := range alternatives[1:] {
		shared = shared[:commonPrefix(shared, partsOf(alternative))]
	}
	var tails []*syntax.Expr
	for _, alternative := range alternatives {
		tail := sequence(partsOf(alternative)[len(shared):]...)
		if isOption(tail) {
			tail = choice(tail.Sub[0], sequence())
		}
		tails = append(tails, tail)
	}
	return sequence(sequence(shared...), asOption(f.expr(simplify(choice(tails...)))))
}

// asOption writes a choice that has an empty alternative as an option.
func asOption(e *syntax.Expr) *syntax.Expr {
	empty := slices.IndexFunc(Alternatives(e), func(e *syntax.Expr) bool { return len(partsOf(e)) == 0 })
	switch {
	case empty < 0:
		return e
	case empty == 0:
		return sequence()
	}
	return option(choice(e.Sub[:empty]...))
}

// join returns a / b with what they begin with matched once, or nil if that gains nothing.
func (f *factorer) join(a, b *syntax.Expr, wholeNode bool) *syntax.Expr {
	spineA, spineB := f.spine(a), f.spine(b)
	for i, head := range spineA {
		f.effort -= len(spineB)
		j := slices.IndexFunc(spineB, func(e *syntax.Expr) bool { return syntax.Equal(e, head) })
		if j < 0 || head.Op == syntax.OpSequence {
			continue
		}
		openA, openB := unfold(spineA[:i+1]), unfold(spineB[:j+1])
		shared := partsOf(openA)[:commonPrefix(partsOf(openA), partsOf(openB))]
		size := Size(openA) + Size(openB)
		if f.effort -= size; !slices.ContainsFunc(shared, f.isCostly) || size-Size(a)-Size(b) > maxUnfolded {
			return nil
		}
		both := f.factorOut([]*syntax.Expr{openA, openB})
		switch {
		case wholeNode || !slices.ContainsFunc(slices.Concat(spineA[:i], spineB[:j]), isLabel):
			return both
		case (f.yieldOf(a)|f.yieldOf(b))&wraps != 0:
			return nil // a new group would take them for its own
		}
		return f.grouped(both)
	}
	return nil
}

// spine returns e, what e begins with, what that begins with, and so on.
func (f *factorer) spine(e *syntax.Expr) (spine []*syntax.Expr) {
	for spine = append(spine, e); len(spine) < maxSpine; spine = append(spine, e) {
		switch {
		case isLabel(e), e.Op == syntax.OpSequence && len(e.Sub) > 0:
			e = e.Sub[0]
		case e.Op == syntax.OpCall && f.mayUnfold(e.Rule.ID):
			e = f.body(e.Rule.ID)
		default:
			return spine
		}
	}
	return spine
}

// unfold writes the first expression of a spine as a sequence that begins with the last.
func unfold(spine []*syntax.Expr) *syntax.Expr {
	parts := []*syntax.Expr{spine[len(spine)-1]}
	for _, e := range slices.Backward(spine[:len(spine)-1]) {
		if e.Op == syntax.OpSequence {
			parts = append(parts, e.Sub[1:]...)
		} else if isLabel(e) && !isGroup(e) {
			parts = append(parts, wrap(e.Name))
		}
	}
	return sequence(parts...)
}

// isCostly reports whether e is more than a few tests, or white space.
func (g *Grammar) isCostly(e *syntax.Expr) (costly bool) {
	syntax.Walk(e, func(e *syntax.Expr) {
		costly = costly || e.Op == syntax.OpCall || e.Op == syntax.OpRepeat && e.Max != 1
	})
	return costly && g.mayFail(e)
}

func commonPrefix(a, b []*syntax.Expr) int {
	n := 0
	for n < min(len(a), len(b)) && syntax.Equal(a[n], b[n]) {
		n++
	}
	return n
}
