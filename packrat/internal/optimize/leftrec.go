package optimize

import (
	"maps"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// loopLeftRecursion turns the usual kind of left recursion into a loop.
//
//	S <- a / S x / S y / b   ⇒   S <- a / b (x / y)*
//
// If a matches, it matches again in the next round, and growth ends. Otherwise b
// is the first seed, and each round adds x or y to the seed until both fail, or
// add nothing. The round then falls to b, which is no longer than the seed. So
// the loop makes the same tests, in the same states. An OpWrap stands wherever
// a node would have ended that began with the seed. If S is hidden, a group
// shows where those nodes begin.
//
// S must consume, or x could call it at the same place. "S x" may stand in a
// rule of its own, which does not grow when S calls it. A call of that rule from
// elsewhere needs an S that does, and gets a copy if rules may be added.
func (g *Grammar) loopLeftRecursion(mayAdd bool) {
	calls := g.callCounts()
	members := map[int][]int{}
	for id, cycle := range g.Cycles {
		if cycle != 0 && g.Bodies[id] != nil {
			members[cycle] = append(members[cycle], id)
		}
	}
	for _, cycle := range slices.Sorted(maps.Keys(members)) {
		// The head is called from outside as well as from the cycle.
		ids := members[cycle]
		heads := slices.DeleteFunc(slices.Clone(ids), func(id int) bool { return calls[id] == 1 })
		if len(heads) > 1 && !mayAdd || len(ids) > maxCycle {
			continue
		}
		for _, head := range heads {
			l := leftLoop{Grammar: g, head: head}
			if body := l.convert(); body != nil && l.absorbed == len(ids)-1 {
				if len(heads) > 1 {
					g.copyHead(head, ids)
				}
				g.Bodies[head], g.Cycles[head] = body, 0
				break
			}
		}
	}
	g.prune()
}

// copyHead leaves the rules of a cycle with a head of their own.
func (g *Grammar) copyHead(head int, members []int) {
	call := g.outline(&syntax.Expr{Op: syntax.OpCall, Rule: g.Rules[head]}, g.Rules[head])
	g.Bodies[call.Rule.ID], g.Cycles[call.Rule.ID] = g.Bodies[head], g.Cycles[head]
	for _, id := range append(members, call.Rule.ID) {
		g.Bodies[id] = bottomUp(g.Bodies[id], func(e *syntax.Expr) *syntax.Expr {
			if e.Op == syntax.OpCall && e.Rule.ID == head {
				return call
			}
			return e
		})
	}
}

// maxCycle bounds the depth to which rules are written into each other.
const maxCycle = 100

type leftLoop struct {
	*Grammar
	head     int
	absorbed int // the other rules of the cycle that went into the loop
}

// convert returns the head's body as a loop, or nil.
func (l *leftLoop) convert() *syntax.Expr {
	whole := l.Bodies[l.head]
	body := whole
	if whole.Op == syntax.OpLabel && l.named() {
		body = whole.Sub[0]
	}
	var before, tails, seeds []*syntax.Expr
	for _, alternative := range Alternatives(body) {
		switch {
		case l.recurses(alternative):
			tail := l.afterSeed(alternative)
			if tail == nil || len(seeds) > 0 {
				return nil
			}
			tails = append(tails, tail)
		case !l.Facts.Of(alternative).Empty.None():
			return nil
		case len(tails) == 0:
			before = append(before, alternative)
		default:
			seeds = append(seeds, alternative)
		}
	}
	loop := choice(append(before, sequence(choice(seeds...), star(choice(tails...))))...)
	if body != whole {
		return with(whole, loop)
	}
	return l.grouped(loop)
}

// named reports whether the head makes a node. If it does, its body is a label.
func (l *leftLoop) named() bool { return l.Nodes && !l.Rules[l.head].Hidden }

// recurses reports whether e may call into the cycle before it consumes.
func (l *leftLoop) recurses(e *syntax.Expr) bool {
	if e.Op == syntax.OpCall {
		return l.Cycles[e.Rule.ID] == l.Cycles[l.head]
	}
	for _, sub := range e.Sub {
		if l.recurses(sub) {
			return true
		}
		if e.Op == syntax.OpSequence && l.Facts.Of(sub).Empty.None() {
			break
		}
	}
	return false
}

// afterSeed returns what e does after calling the head, or nil unless that call
// is always the first thing it does.
func (l *leftLoop) afterSeed(e *syntax.Expr) *syntax.Expr {
	switch {
	case e.Op == syntax.OpCall && e.Rule.ID == l.head && l.named():
		return wrap(e.Rule.Title)
	case e.Op == syntax.OpCall && e.Rule.ID == l.head:
		return sequence()
	case e.Op == syntax.OpCall && l.recurses(e) && l.absorbed < maxCycle:
		l.absorbed++
		return l.afterSeed(l.Bodies[e.Rule.ID])
	case e.Op == syntax.OpLabel:
		return followedBy(l.afterSeed(e.Sub[0]), wrap(e.Name))
	case e.Op == syntax.OpSequence && len(e.Sub) > 0 && e.Message == "":
		return followedBy(l.afterSeed(e.Sub[0]), e.Sub[1:]...)
	case e.Op == syntax.OpChoice:
		if tails := mapOperands(e, l.afterSeed); !slices.Contains(tails.Sub, nil) {
			return tails
		}
	}
	return nil
}

func followedBy(first *syntax.Expr, rest ...*syntax.Expr) *syntax.Expr {
	if first == nil {
		return nil
	}
	return sequence(append([]*syntax.Expr{first}, rest...)...)
}
