// Package shape derives from a checked grammar which children each node can
// have, and how many.
//
// It reads the grammar's structure alone, and takes every alternative to be
// possible. So it may allow a tree that no input gives, and never the reverse.
package shape

import (
	"fmt"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// Kinds holds the kinds of node of a grammar, and works each out on first use.
// It is not safe for concurrent use.
type Kinds struct {
	grammar *syntax.Grammar
	fertile []bool // by rule: its body can make a node
	kinds   map[string]*Kind
}

// A Kind is the nodes of one name in one place. They may have several sources,
// since a tree does not tell the instances of a template apart, nor two labels
// of one name.
type Kind struct {
	// Stored is what a tree calls the node, and Name and Tag are its parts.
	Stored, Name, Tag string
	// Label is set unless a rule makes the node.
	Label bool

	all      *Kinds
	bodies   []*syntax.Expr
	explored bool
	children []Child
	hidden   []*syntax.Rule // those that pass children up to it, callees mostly first
}

// A Child is a kind of node as its parent has it.
type Child struct {
	*Kind
	// Incidental is set for the nodes that pest's notation puts in by itself:
	// EOI, and white space and comments that are not silent.
	Incidental bool
}

// Of returns the kinds of a checked grammar.
func Of(g *syntax.Grammar) *Kinds {
	ks := &Kinds{grammar: g, fertile: make([]bool, len(g.Rules)), kinds: map[string]*Kind{}}
	callers := make([][]int, len(g.Rules))
	var found []int
	for id, r := range g.Rules {
		visitMakers(r.Body, func(e *syntax.Expr) {
			if _, _, ok := made(e); ok {
				found = append(found, id)
			} else {
				callers[e.Rule.ID] = append(callers[e.Rule.ID], id)
			}
		})
	}
	for i := 0; i < len(found); i++ {
		if id := found[i]; !ks.fertile[id] {
			ks.fertile[id], found = true, append(found, callers[id]...)
		}
	}
	return ks
}

// visitMakers visits the labels and calls in e that are not within a label or a predicate.
func visitMakers(e *syntax.Expr, visit func(*syntax.Expr)) {
	switch {
	case e.Op == syntax.OpLabel || e.Op == syntax.OpCall:
		visit(e)
	case !makesNothing(e):
		for _, sub := range e.Sub {
			visitMakers(sub, visit)
		}
	}
}

func makesNothing(e *syntax.Expr) bool {
	return e.Op == syntax.OpAnd || e.Op == syntax.OpNot || e.Op == syntax.OpAhead || e.Op == syntax.OpRepeat && e.Max == 0
}

// made returns the node that a label or a call makes. A hidden rule makes none.
func made(e *syntax.Expr) (stored string, body *syntax.Expr, ok bool) {
	switch {
	case e.Op == syntax.OpCall:
		return e.Rule.Title, e.Rule.Body, !e.Rule.Hidden
	case standsForRule(e):
		return e.Name, e.Sub[0].Rule.Body, true
	}
	return e.Name, e.Sub[0], true
}

// standsForRule reports whether e is a label by which pest's notation gives the
// node of a rule its tag.
func standsForRule(e *syntax.Expr) bool {
	name, _ := tree.SplitName(e.Name)
	call := e.Sub[0]
	return call.Op == syntax.OpCall && call.Rule.Hidden && call.Rule.Title == name
}

// isEnd reports whether e is pest's EOI.
func isEnd(e *syntax.Expr) bool {
	return e.Op == syntax.OpLabel && e.Name == "EOI" && e.Sub[0].Op == syntax.OpNot
}

func (ks *Kinds) kind(stored string, label bool, bodies []*syntax.Expr) *Kind {
	key := fmt.Append(nil, stored, label)
	for _, body := range bodies {
		key = fmt.Appendf(key, " %p", body)
	}
	k := ks.kinds[string(key)]
	if k == nil {
		k = &Kind{Stored: stored, Label: label, all: ks, bodies: bodies}
		k.Name, k.Tag = tree.SplitName(stored)
		ks.kinds[string(key)] = k
	}
	return k
}

// Start returns the kind of the root.
func (ks *Kinds) Start() *Kind {
	start := ks.grammar.Start
	return ks.kind(start.Title, false, []*syntax.Expr{start.Body})
}

// Rules returns a kind for each rule that makes a node, in source order.
func (ks *Kinds) Rules() (kinds []*Kind) {
	for _, w := range ks.Written() {
		if !w.Label {
			kinds = append(kinds, w.Kind)
		}
	}
	return kinds
}

// Names returns the names that nodes can have, sorted.
func (ks *Kinds) Names() []string {
	names := []string{ks.grammar.Start.Title}
	for _, r := range ks.grammar.Rules {
		if !r.Hidden {
			names = append(names, r.Title)
		}
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if e.Op == syntax.OpLabel {
				name, _ := tree.SplitName(e.Name)
				names = append(names, name)
			}
		})
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Optional reports whether k is a label such as type:Name?, which makes a node
// even if its operand is absent.
func (k *Kind) Optional() bool {
	return k.Label && slices.ContainsFunc(k.bodies, func(e *syntax.Expr) bool { return e.Op == syntax.OpRepeat && e.Min == 0 })
}

// Children returns the kinds that can stand directly below k, each once.
func (k *Kind) Children() []Child {
	if !k.explored {
		k.explored = true
		k.explore()
	}
	return k.children
}

func (k *Kind) explore() {
	type sources struct {
		bodies            []*syntax.Expr
		label, incidental bool
	}
	type pending struct {
		maker   *syntax.Expr
		spacing bool
	}
	var (
		order  []string
		found  = map[string]*sources{}
		seen   = map[*syntax.Expr]bool{} // the bodies of hidden rules
		agenda []pending                 // the next one last
	)
	add := func(body *syntax.Expr, spacing bool) {
		from := len(agenda)
		visitMakers(body, func(e *syntax.Expr) { agenda = append(agenda, pending{e, spacing}) })
		slices.Reverse(agenda[from:])
	}
	for _, body := range slices.Backward(k.bodies) {
		add(body, false)
	}
	for len(agenda) > 0 {
		e, spacing := agenda[len(agenda)-1].maker, agenda[len(agenda)-1].spacing
		agenda = agenda[:len(agenda)-1]
		stored, body, ok := made(e)
		if !ok {
			if !seen[body] && k.all.fertile[e.Rule.ID] {
				seen[body], k.hidden = true, append(k.hidden, e.Rule)
				add(body, spacing || e.Rule.Spacing)
			}
			continue
		}
		s := found[stored]
		if s == nil {
			s = &sources{label: true, incidental: true}
			found[stored], order = s, append(order, stored)
		}
		if !slices.Contains(s.bodies, body) {
			s.bodies = append(s.bodies, body)
		}
		s.label = s.label && e.Op == syntax.OpLabel && !standsForRule(e) && !isEnd(e)
		s.incidental = s.incidental && (spacing || isEnd(e))
	}
	slices.Reverse(k.hidden)
	for _, stored := range order {
		s := found[stored]
		k.children = append(k.children, Child{k.all.kind(stored, s.label, s.bodies), s.incidental})
	}
}
