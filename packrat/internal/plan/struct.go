package plan

import (
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/shape"
)

// A layout is what a struct type asks for, and the kinds of node that it was asked of.
type layout struct {
	own    []Field
	tagged []*field
	kinds  []*shape.Kind
}

// A field is one that a tag gives children to.
type field struct {
	where, tag string
	index      []int
	t          reflect.Type
	// names are those of the children that it is offered. With none, it is
	// offered those that no other tag names.
	names []string
	// first and last say which of them it takes, counting from 1.
	first, last int
	// several is set if it can be given several children, and required if it
	// has no way to say that there was none.
	several, required, slice, present bool
}

func (b *builder) layout(t reflect.Type) *layout {
	l := b.layouts[t]
	if l == nil {
		l = &layout{}
		b.layouts[t], b.order = l, append(b.order, l)
		b.readFields(l, t, describe(t), nil)
		for _, f := range l.tagged {
			for _, other := range l.tagged {
				if f.last == math.MaxInt && other.last != math.MaxInt && slices.Equal(f.names, other.names) {
					f.first = max(f.first, other.last+1)
				}
			}
		}
	}
	return l
}

func (b *builder) readFields(l *layout, t reflect.Type, owner string, outer []int) {
	for i := range t.NumField() {
		f := t.Field(i)
		where, index, leaf := owner+"."+f.Name, append(slices.Clip(outer), i), b.leaf(f.Type)
		switch tag := f.Tag.Get("peg"); {
		case tag == "-":
		case tag == "" && (f.Type == b.Node || f.Type == b.Position):
			if f.IsExported() {
				l.own = append(l.own, Field{Index: index, Plan: leaf})
			}
		case tag == "":
			if f.Anonymous && f.Type.Kind() == reflect.Struct {
				b.readFields(l, f.Type, owner, index)
			}
		case !f.IsExported():
			b.faultf("%s: it has a tag, but is not exported", where)
		case tag != ".":
			b.readTag(l, &field{where: where, tag: tag, index: index, t: f.Type}, leaf)
		case leaf == nil:
			b.faultf(`%s: the tag "." gives the node's own text, which cannot fill a %s`, where, f.Type)
		default:
			l.own = append(l.own, Field{Index: index, Plan: leaf})
		}
	}
}

func (b *builder) readTag(l *layout, f *field, leaf *Plan) {
	selector, lastWins := strings.CutSuffix(f.tag, ",last")
	names, ordinal, numbered := strings.Cut(selector, "#")
	f.first, f.last = 1, math.MaxInt
	if numbered {
		f.first, _ = strconv.Atoi(ordinal)
		f.last = f.first
	}
	if names != "*" && names != "" {
		f.names = strings.Split(names, "|")
	}
	if f.first < 1 || selector == "" || strings.ContainsAny(names, ", ") || slices.Contains(f.names, "") {
		b.faultf("%s: the tag %q is none of Name, A|B, Name#2, #2, * and . (with or without \",last\")", f.where, f.tag)
		return
	}
	f.present = leaf != nil && leaf.Op == Bool
	f.slice = leaf == nil && f.t.Kind() == reflect.Slice
	f.several = f.present || f.slice || lastWins
	f.required = !f.present && !f.slice && f.t.Kind() != reflect.Pointer
	l.tagged = append(l.tagged, f)
}

func (f *field) hasName(c shape.Child) bool {
	return slices.Contains(f.names, c.Name) || slices.Contains(f.names, c.Tag)
}

// names reports whether some tag names a child.
func (l *layout) names(c shape.Child) bool {
	return slices.ContainsFunc(l.tagged, func(f *field) bool { return f.hasName(c) })
}

func (l *layout) selects(f *field, c shape.Child) bool {
	if f.names == nil {
		return !c.Incidental && !l.names(c)
	}
	return f.hasName(c)
}

func (l *layout) offered(f *field, k *shape.Kind) shape.Count {
	return k.Count(func(c shape.Child) bool { return l.selects(f, c) })
}

func (b *builder) structure(p *Plan, u use, where string) {
	if b.looksThrough(u.t, u.kind) {
		b.wrapper(p, u, where)
	} else {
		b.fields(p, u.kind)
	}
}

// looksThrough reports whether a struct is meant for the only child of a node.
func (b *builder) looksThrough(t reflect.Type, k *shape.Kind) bool {
	l := b.layout(t)
	if total(k).Max != 1 || slices.ContainsFunc(k.Children(), l.names) {
		return false
	}
	if b.isNamed(t, k.Name) && !k.Label {
		return false
	}
	if b.wrapsMatch(t, k, map[*shape.Kind]bool{}) {
		return true
	}
	needsSecond := slices.ContainsFunc(l.tagged, func(f *field) bool { return f.first > 1 })
	hasLeaf := slices.ContainsFunc(operands(k), func(c *shape.Kind) bool { return len(operands(c)) == 0 })
	return !hasLeaf && (needsSecond || k.Label && len(l.tagged) > 0 && !b.isNamed(t, k.Name))
}

// wrapsMatch reports whether a chain of only children leads to a node that t stands for.
func (b *builder) wrapsMatch(t reflect.Type, k *shape.Kind, seen map[*shape.Kind]bool) bool {
	if seen[k] || total(k).Max != 1 {
		return false
	}
	seen[k] = true
	return slices.ContainsFunc(operands(k), func(c *shape.Kind) bool { return b.standsFor(t, c) || b.wrapsMatch(t, c, seen) })
}

// fields plans a struct whose tags refer to the children of a kind.
func (b *builder) fields(p *Plan, k *shape.Kind) {
	l := b.layout(p.Type)
	p.Op, p.Own, l.kinds = Struct, l.own, append(l.kinds, k)
	for i, f := range l.tagged {
		p.Fields = append(p.Fields, Field{Index: f.index})
		offered := l.offered(f, k)
		take := Take{Field: i, First: f.first, Last: f.last}
		if f.first > 1 || f.last != math.MaxInt {
			p.Counters++
			take.Counter = p.Counters
		}
		single := f.first == f.last || offered.Max <= f.first && offered.Max < shape.Many
		if !single && !f.several {
			b.faultf("%s: %s can have several children that the tag %q names; use a slice, a number as in \"%s#1\", or \"%[3]s,last\"",
				f.where, k.Name, f.tag, strings.TrimPrefix(f.tag, "*"))
		}
		if offered.Min >= f.first {
			p.Fields[i].Needs = b.unions[f.t]
		}
		selected := func(c shape.Child) bool { return l.selects(f, c) }
		var children []shape.Child
		for _, c := range k.Children() {
			switch {
			case !selected(c):
			case take.Counter == 0 || k.CanStand(c, f.first, f.last, selected):
				children = append(children, c)
			default:
				route := b.route(p, c.Kind)
				route.Takes = append(route.Takes, take)
			}
		}
		for _, c := range children {
			b.take(p, f, take, use{f.t, c.Kind, len(children) > 1}, single)
		}
	}
}

// take gives a field the children of one kind. single is set if it gets at most one child in all.
func (b *builder) take(p *Plan, f *field, take Take, u use, single bool) {
	take.Append = f.slice && (!single || !b.isNamed(f.t, u.kind.Name) && !b.holdsList(u.kind, f.t.Elem()))
	if take.Append {
		u.t = f.t.Elem()
		b.takeDamage(p, take.Field, b.unions[u.t])
	}
	take.Optional = u.kind.Optional() && f.t != b.Node && f.t != b.Position
	p.Tally = p.Tally || take.Append || !single && !f.present
	if take.Plan = (&Plan{Op: Present, Type: f.t}); !f.present {
		take.Plan = b.value(u, f.where)
	}
	route := b.route(p, u.kind)
	route.Takes = append(route.Takes, take)
}

// takeDamage gives the damage among a node's children to its first slice that has a member for it.
func (b *builder) takeDamage(p *Plan, field int, u *Union) {
	if u == nil {
		return
	}
	for symbol, member := range u.Damaged {
		if route := p.grow(symbol); member != nil && route.Takes == nil {
			route.Takes = []Take{{Field: field, Plan: member, Append: true}}
		}
	}
}

// checkTags reports the tags that find nothing in any of the nodes that a struct is used for.
func (b *builder) checkTags(l *layout) {
	if l.kinds == nil {
		return
	}
	parents, present := map[string]bool{}, map[string]bool{}
	for _, k := range l.kinds {
		parents[k.Name] = true
		for _, c := range k.Children() {
			present[c.Name], present[c.Tag] = true, true
		}
	}
	delete(present, "")
	nodes := strings.Join(slices.Sorted(maps.Keys(parents)), " or ")
	for _, f := range l.tagged {
		absent := slices.DeleteFunc(slices.Clone(f.names), func(name string) bool { return present[name] })
		for _, name := range absent {
			b.faultf("%s: no child of %s is named %s%s", f.where, nodes, name, advise(name, present))
		}
		if len(absent) == 0 && !slices.ContainsFunc(l.kinds, func(k *shape.Kind) bool { return l.offered(f, k).Max >= min(f.first, shape.Many) }) {
			b.faultf("%s: no child of %s is left for the tag %q", f.where, nodes, f.tag)
		}
	}
}

func advise(name string, present map[string]bool) string {
	switch guess := didYouMean(name, present); {
	case guess != "":
		return guess
	case strings.HasPrefix(name, "_"):
		return "; a name that starts with _ makes no node"
	case len(present) == 0:
		return "; it has no children"
	}
	return "; it can have " + strings.Join(slices.Sorted(maps.Keys(present)), ", ")
}
