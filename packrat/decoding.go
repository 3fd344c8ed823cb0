package packrat

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/plan"
)

// deepestDecoding is how far a decoding recurses before it puts the rest off.
const deepestDecoding = 200

// A decoding is one run of a Decoder.
type decoding struct {
	plans       *plan.Result
	conversions []conversion
	symbols     []int
	// damaged is set if the tree holds the nodes of recovery.
	damaged bool
	depth   int
	later   []filling
	// waiting are the members with parts that were put off. An interface holds
	// a copy, so they are stored last, and in reverse.
	waiting []storing
	spare   [][]reflect.Value // zero members to build in, by Plan.Slot
	counts  []int             // a stack of those that structs need
	err     *NodeError
}

type filling struct {
	plan *plan.Plan
	node Node
	dst  reflect.Value
}

type storing struct {
	union       *plan.Union
	dst, member reflect.Value
}

func newDecoding(plans *plan.Result, conversions []conversion, symbols []int, t *Tree) *decoding {
	return &decoding{
		plans: plans, conversions: conversions, symbols: symbols,
		damaged: len(t.Errors()) > 0,
		spare:   make([][]reflect.Value, plans.Slots),
	}
}

func (d *decoding) symbol(n Node) int { return d.symbols[n.data().NameIndex()] }

func (d *decoding) root(n Node, dst reflect.Value) error {
	start := n
	for d.plans.Roots[n.Name()] == nil {
		child, ok := n.firstChild()
		if ok {
			next, more := child.NextSibling()
			ok = !more || next.Name() == "EOI"
		}
		if !ok {
			return &NodeError{start, fmt.Errorf("expected a node of %s, found one of %s", d.plans.RootName, start.Name())}
		}
		n = child
	}
	for d.later = append(d.later, filling{d.plans.Roots[n.Name()], n, dst}); len(d.later) > 0; {
		next, waited := d.later[len(d.later)-1], len(d.waiting)
		d.later = d.later[:len(d.later)-1]
		d.fill(next.plan, next.node, next.dst)
		slices.Reverse(d.waiting[waited:])
	}
	if d.err != nil {
		return d.err
	}
	for _, s := range slices.Backward(d.waiting) {
		s.union.Store(s.dst, s.member.Interface())
	}
	return nil
}

func (d *decoding) fail(n Node, err error) {
	if d.err == nil || n.Start() < d.err.Node.Start() {
		d.err = &NodeError{n, err}
	}
}

// fill sets dst, which is zero.
func (d *decoding) fill(p *plan.Plan, n Node, dst reflect.Value) {
	for p.Op == plan.Wrapper || p.Op == plan.Member && p.Routes != nil {
		child, route := d.onlyChild(p, n)
		if p.Op == plan.Member && (route == nil || route.Plan == nil || route.Leading && child.Start() != n.Start()) {
			break
		}
		if route == nil || route.Plan == nil {
			d.unwrapped(p, n, child, dst)
			return
		}
		p, n = route.Plan, child
	}
	switch {
	case p.Op < plan.Pointer:
		d.leaf(p, n, dst)
		return
	case d.err != nil && n.Start() >= d.err.Node.Start():
		return
	case d.depth == deepestDecoding:
		d.later = append(d.later, filling{p, n, dst})
		return
	}
	d.depth++
	switch p.Op {
	case plan.Pointer:
		if !d.isLost(p.Elem, n) {
			dst.Set(reflect.New(p.Elem.Type))
			d.fill(p.Elem, n, dst.Elem())
		}
	case plan.Member:
		d.member(p, n, dst)
	case plan.List:
		d.list(p, n, dst)
	case plan.Struct:
		d.structure(p, n, dst)
	}
	d.depth--
}

// onlyChild returns the one child that p does not ignore, or no route.
func (d *decoding) onlyChild(p *plan.Plan, n Node) (only Node, route *plan.Route) {
	for child, ok := n.firstChild(); ok; child, ok = child.NextSibling() {
		if r := p.Route(d.symbol(child)); !r.Ignored {
			if route != nil {
				return child, nil
			}
			only, route = child, r
		}
	}
	return only, route
}

// unwrapped deals with a wrapper that has no child to go on with, or a wrong one.
func (d *decoding) unwrapped(p *plan.Plan, n, wrong Node, dst reflect.Value) {
	if damage, ok := d.damageIn(n); ok {
		d.replace(p.Union, damage, n, dst)
	} else if wrong != (Node{}) {
		d.fail(wrong, foreignNode(n, wrong))
	}
}

func foreignNode(parent, child Node) error {
	return fmt.Errorf("%s cannot have this %s in the decoder's grammar", parent.Name(), child.Name())
}

func (d *decoding) member(p *plan.Plan, n Node, dst reflect.Value) {
	if d.isLost(p.Elem, n) || p.Elem.Op == plan.Pointer && d.isLost(p.Elem.Elem, n) {
		damage, _ := d.damageIn(n)
		d.replace(p.Union, damage, n, dst)
		return
	}
	var member reflect.Value
	if spare := d.spare[p.Slot]; len(spare) > 0 {
		member, d.spare[p.Slot] = spare[len(spare)-1], spare[:len(spare)-1]
	} else {
		member = reflect.New(p.Elem.Type).Elem()
	}
	putOff := len(d.later)
	if d.fill(p.Elem, n, member); len(d.later) > putOff {
		d.waiting = append(d.waiting, storing{p.Union, dst, member})
		return
	}
	p.Union.Store(dst, member.Interface())
	member.SetZero()
	d.spare[p.Slot] = append(d.spare[p.Slot], member)
}

func (d *decoding) list(p *plan.Plan, n Node, dst reflect.Value) {
	count := 0
	for child, ok := n.firstChild(); ok; child, ok = child.NextSibling() {
		if d.element(p, child) != nil {
			count++
		} else if !p.Route(d.symbol(child)).Ignored {
			d.fail(child, foreignNode(n, child))
		}
	}
	dst.Grow(count)
	dst.SetLen(count)
	count = 0
	for child, ok := n.firstChild(); ok; child, ok = child.NextSibling() {
		if element := d.element(p, child); element != nil {
			d.fill(element, child, dst.Index(count))
			count++
		}
	}
}

func (d *decoding) element(list *plan.Plan, child Node) *plan.Plan {
	symbol := d.symbol(child)
	if isDamage(symbol) && list.Union != nil {
		return list.Union.Damaged[symbol]
	}
	return list.Route(symbol).Plan
}

func fieldOf(v reflect.Value, f *plan.Field) reflect.Value {
	for _, i := range f.Index {
		v = v.Field(i)
	}
	return v
}

// structure goes through the children twice if it must know how many each field
// gets: a slice may not move once it has parts that were put off.
func (d *decoding) structure(p *plan.Plan, n Node, dst reflect.Value) {
	for i := range p.Own {
		d.leaf(p.Own[i].Plan, n, fieldOf(dst, &p.Own[i]))
	}
	base := len(d.counts)
	counters := base + len(p.Fields) - 1
	if p.Tally || p.Counters > 0 {
		d.counts = append(d.counts, make([]int, len(p.Fields)+p.Counters)...)
	}
	if p.Tally {
		for child, ok := n.firstChild(); ok; child, ok = child.NextSibling() {
			takes := p.Route(d.symbol(child)).Takes
			for i := range takes {
				if t := &takes[i]; d.takes(t, child, counters) {
					d.counts[base+t.Field]++
				}
			}
		}
		clear(d.counts[counters+1:])
	}
	for child, ok := n.firstChild(); ok; child, ok = child.NextSibling() {
		takes := p.Route(d.symbol(child)).Takes
		for i := range takes {
			t := &takes[i]
			if !d.takes(t, child, counters) {
				continue
			}
			field := fieldOf(dst, &p.Fields[t.Field])
			if t.Append {
				length := field.Len()
				if length == 0 {
					field.Grow(d.counts[base+t.Field])
				}
				field.SetLen(length + 1)
				field = field.Index(length)
			} else if p.Tally {
				if d.counts[base+t.Field]--; d.counts[base+t.Field] > 0 {
					continue // only the last counts
				}
			}
			d.fill(t.Plan, child, field)
		}
	}
	d.counts = d.counts[:base]
	if d.damaged {
		d.mend(p, n, dst)
	}
}

// takes reports whether t takes the child that it is offered.
func (d *decoding) takes(t *plan.Take, child Node, counters int) bool {
	if t.Counter > 0 {
		count := &d.counts[counters+t.Counter]
		if *count++; *count < t.First || *count > t.Last {
			return false
		}
	}
	return t.Plan != nil && (!t.Optional || !isAbsent(child))
}

func isAbsent(n Node) bool {
	_, hasChild := n.firstChild()
	return !hasChild && n.Start() == n.End()
}
