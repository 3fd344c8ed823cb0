package plan

import (
	"reflect"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/shape"
)

// The names of the nodes that recovery makes.
const (
	skipped = "!error"
	missing = "!missing"
)

// declareUnions joins what was said of each union, and finds each member's nodes.
func (b *builder) declareUnions() {
	for _, part := range b.Unions {
		u := b.unions[part.Type]
		if part.Type.Kind() != reflect.Interface {
			b.faultf("union %s: it is not an interface type", describe(part.Type))
			continue
		}
		if u == nil {
			u = &Union{Type: part.Type, Store: part.Store, byName: map[string]reflect.Type{}}
			b.unions[u.Type] = u
		}
		for _, member := range part.Members {
			b.declare(u, member)
		}
	}
}

func (b *builder) declare(u *Union, m Declared) {
	union := describe(u.Type)
	if m.Type == nil {
		b.faultf("union %s: nil cannot be a member", union)
		return
	}
	names, known := m.Names, map[string]bool{}
	for _, name := range b.names {
		if known[name] = true; len(m.Names) == 0 && b.isNamed(m.Type, name) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		hint := didYouMean(typeName(m.Type), known)
		if hint == "" {
			hint = "; name its nodes with a Member option"
		}
		b.faultf("union %s: no node has the name of its member %s%s", union, describe(m.Type), hint)
	}
	for _, name := range names {
		switch other, damage := u.byName[name], slices.Index([]string{skipped, missing}, name); {
		case other != nil && other != m.Type:
			b.faultf("union %s: both %s and %s stand for %s", union, describe(other), describe(m.Type), name)
		case damage >= 0:
			u.Damaged[damage] = b.member(&Plan{Type: u.Type}, u, b.childless(m.Type, "union "+union))
		case !known[name]:
			b.faultf("union %s: %s stands for %s, but no node has that name%s", union, describe(m.Type), name, didYouMean(name, known))
		}
		u.byName[name] = m.Type
	}
}

// childless plans a member that stands for damage, which may replace a node of any kind.
func (b *builder) childless(t reflect.Type, where string) *Plan {
	switch p := b.leaf(t); {
	case p != nil:
		return p
	case t.Kind() == reflect.Pointer && t.Elem().Kind() != reflect.Pointer:
		return &Plan{Op: Pointer, Type: t, Elem: b.childless(t.Elem(), where)}
	case t.Kind() == reflect.Struct:
		return &Plan{Op: Struct, Type: t, Own: b.layout(t).own}
	}
	b.faultf("%s: a %s cannot stand for damage; use a struct or a string", where, t)
	return &Plan{Type: t}
}

func (b *builder) member(p *Plan, u *Union, elem *Plan) *Plan {
	p.Op, p.Union, p.Elem, p.Slot = Member, u, elem, number(b.slots, elem.Type)
	return p
}

// union plans an interface: the node is a member, or else it wraps one.
func (b *builder) union(p *Plan, u use, where string) {
	union := b.unions[u.t]
	if union == nil {
		b.faultf("%s: the interface %s has no members; give a Union option for it", where, describe(u.t))
		return
	}
	if t := union.byName[u.kind.Name]; t != nil {
		b.member(p, union, b.fill(t, u.kind, where))
		b.passThrough(p, u, t, where)
		return
	}
	p.Union = union
	if why := whyNoWrapper(u); why != "" {
		b.lacks(u, where, why)
		return
	}
	b.wrapper(p, u, where)
}

// fill plans a member. It was chosen for the node, so a struct does not look through it.
func (b *builder) fill(t reflect.Type, k *shape.Kind, where string) *Plan {
	switch {
	case b.leaf(t) != nil:
	case t.Kind() == reflect.Pointer && t.Elem().Kind() == reflect.Struct:
		return &Plan{Op: Pointer, Type: t, Elem: b.fill(t.Elem(), k, where)}
	case t.Kind() == reflect.Struct:
		p := &Plan{Type: t}
		b.fields(p, k)
		return p
	}
	return b.value(use{t, k, false}, where)
}

// whyNoWrapper says what would be lost by looking through a node, if anything would.
func whyNoWrapper(u use) string {
	forms := u.kind.Forms(isOperand)
	switch {
	case len(operands(u.kind)) == 0:
		return "which has no children"
	case forms&shape.Several != 0:
		return "which can have several children"
	case forms&shape.EmptySpeaking != 0, forms&shape.Empty != 0 && !u.kind.Label:
		return "which can be without a child"
	case forms&shape.LoneSpeaking != 0 && !u.kind.Label && (u.chosen || forms&shape.Lone != 0):
		return "which adds text of its own to its child"
	}
	return ""
}

// lacks reports a missing member once, though many fields may need it.
func (b *builder) lacks(u use, where, why string) {
	fault := "union " + describe(u.t) + ": it lacks a member for " + u.kind.Name + ", "
	if !slices.ContainsFunc(b.faults, func(f string) bool { return strings.HasPrefix(f, fault) }) {
		b.faultf("%s%s (needed by %s)", fault, why, where)
	}
}

// passThrough lets a member give way to its only child where the struct would
// be left incomplete, as when Sum <- Sum '+' Product / Product is just a Product.
func (b *builder) passThrough(p *Plan, u use, t reflect.Type, where string) {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || b.leaf(t) != nil {
		return
	}
	l := b.layout(t)
	for _, c := range u.kind.Children() {
		if c.Incidental || u.kind.Forms(func(other shape.Child) bool { return other == c })&shape.Lone == 0 {
			continue
		}
		taken, operand, incomplete := false, true, false
		for _, f := range l.tagged {
			if l.selects(f, c) && f.first <= 1 {
				taken, operand = true, operand && f.t == u.t
			} else if f.required && slices.ContainsFunc(u.kind.Children(), func(other shape.Child) bool { return l.selects(f, other) }) {
				incomplete = true
			}
		}
		if operand && incomplete {
			inner := b.value(use{u.t, c.Kind, true}, where)
			b.ignoreIncidental(p, u.kind)
			route := b.route(p, c.Kind)
			route.Plan, route.Leading = inner, taken
		}
	}
}
