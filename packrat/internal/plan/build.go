package plan

import (
	"encoding"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/shape"
	"github.com/vpeg/vpeg/packrat/internal/spelling"
)

type builder struct {
	Config
	Result
	names   []string // of the grammar's nodes
	unions  map[reflect.Type]*Union
	layouts map[reflect.Type]*layout
	order   []*layout
	slots   map[reflect.Type]int
	plans   map[use]*Plan
	faults  []string
}

// A use is a type, and the kind of node that is to fill it.
type use struct {
	t    reflect.Type
	kind *shape.Kind
	// chosen is set if another kind could have stood in the node's place.
	chosen bool
}

// Build returns the plans for a root type, or an error with a line for each fault.
func Build(kinds *shape.Kinds, root reflect.Type, config Config) (*Result, error) {
	b := &builder{
		Config: config, names: kinds.Names(),
		Result:  Result{Symbols: map[string]int{skipped: Skipped, missing: Missing, "": Unknown}},
		unions:  map[reflect.Type]*Union{},
		layouts: map[reflect.Type]*layout{},
		slots:   map[reflect.Type]int{},
		plans:   map[use]*Plan{},
	}
	b.declareUnions()
	b.planRoot(kinds, root)
	for _, l := range b.order {
		b.checkTags(l)
	}
	if b.faults != nil {
		return nil, errors.New(strings.Join(b.faults, "\n"))
	}
	b.Slots = len(b.slots)
	return &b.Result, nil
}

func (b *builder) planRoot(kinds *shape.Kinds, t reflect.Type) {
	kind, rules := kinds.Start(), kinds.Rules()
	if i := slices.IndexFunc(rules, func(k *shape.Kind) bool { return b.isNamed(t, k.Name) }); i >= 0 {
		kind = rules[i]
	}
	b.Roots, b.RootName = map[string]*Plan{}, kind.Name
	// What the rule wraps can be decoded too, such as each member of a union.
	seen := map[*shape.Kind]bool{}
	var accept func(p *Plan, k *shape.Kind)
	accept = func(p *Plan, k *shape.Kind) {
		if seen[k] {
			return
		}
		seen[k] = true
		if b.Roots[k.Name] == nil {
			b.Roots[k.Name] = p
		}
		for _, c := range k.Children() {
			if inner := p.Route(b.symbol(c.Kind)).Plan; inner != nil && p.Op != List {
				accept(inner, c.Kind)
			}
		}
	}
	accept(b.value(use{t, kind, false}, "the root"), kind)
}

var noRoute Route

// Route returns the route of the children that have a symbol.
func (p *Plan) Route(symbol int) *Route {
	if symbol < len(p.Routes) {
		return &p.Routes[symbol]
	}
	return &noRoute
}

// route is Route for a plan that is being built. The next call may move the result.
func (b *builder) route(p *Plan, child *shape.Kind) *Route { return p.grow(b.symbol(child)) }

func (p *Plan) grow(symbol int) *Route {
	p.Routes = append(p.Routes, make([]Route, max(symbol+1-len(p.Routes), 0))...)
	return &p.Routes[symbol]
}

func (b *builder) symbol(k *shape.Kind) int { return number(b.Symbols, k.Stored) }

func number[K comparable](numbers map[K]int, key K) int {
	if _, ok := numbers[key]; !ok {
		numbers[key] = len(numbers)
	}
	return numbers[key]
}

func (b *builder) faultf(format string, args ...any) {
	if fault := fmt.Sprintf(format, args...); !slices.Contains(b.faults, fault) {
		b.faults = append(b.faults, fault)
	}
}

// value returns the plan for a use. where names the field that first needed it.
func (b *builder) value(u use, where string) *Plan {
	if p := b.leaf(u.t); p != nil {
		return p
	}
	if p := b.plans[u]; p != nil {
		return p
	}
	p := &Plan{Type: u.t}
	b.plans[u] = p
	switch t := u.t; {
	case t.Kind() == reflect.Pointer && t.Elem().Kind() != reflect.Pointer:
		p.Op, p.Elem = Pointer, b.value(use{t.Elem(), u.kind, u.chosen}, where)
	case t.Kind() == reflect.Interface:
		b.union(p, u, where)
	case t.Kind() == reflect.Slice:
		b.list(p, u, where)
	case t.Kind() == reflect.Struct:
		b.structure(p, u, where)
	default:
		b.faultf("%s: a %s cannot be filled from a node; give a Convert option for it", where, t)
	}
	return p
}

var leaves = map[reflect.Kind]Op{
	reflect.String: Text, reflect.Bool: Bool, reflect.Float32: Float, reflect.Float64: Float,
	reflect.Int: Int, reflect.Int8: Int, reflect.Int16: Int, reflect.Int32: Int, reflect.Int64: Int,
	reflect.Uint: Uint, reflect.Uint8: Uint, reflect.Uint16: Uint, reflect.Uint32: Uint, reflect.Uint64: Uint,
}

// leaf returns the plan of a type that is filled without regard to children, or nil.
func (b *builder) leaf(t reflect.Type) *Plan {
	op, ok := leaves[t.Kind()]
	switch conversion := slices.Index(b.Conversions, t); {
	case conversion >= 0:
		return &Plan{Op: Convert, Type: t, Conversion: conversion}
	case t == b.Node:
		op = Node
	case t == b.Position:
		op = Position
	case reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		op = Unmarshal
	case t.Kind() == reflect.Slice && t.Elem() == reflect.TypeFor[byte]():
		op = Bytes
	case !ok:
		return nil
	}
	return &Plan{Op: op, Type: t}
}

// wrapper makes p look through u's node, to its only child.
func (b *builder) wrapper(p *Plan, u use, where string) {
	p.Op = Wrapper
	b.routeAll(p, u.kind, use{t: u.t, chosen: u.chosen || len(operands(u.kind)) > 1}, where)
}

// routeAll gives p a plan for each child of a kind, to be used as each says.
func (b *builder) routeAll(p *Plan, parent *shape.Kind, each use, where string) {
	b.ignoreIncidental(p, parent)
	for _, each.kind = range operands(parent) {
		inner := b.value(each, where)
		b.route(p, each.kind).Plan = inner
	}
}

func (b *builder) ignoreIncidental(p *Plan, parent *shape.Kind) {
	p.grow(Skipped).Ignored, p.grow(Missing).Ignored = true, true
	for _, c := range parent.Children() {
		b.route(p, c.Kind).Ignored = c.Incidental
	}
}

// list plans a slice that stands for one node, and holds that node's children.
func (b *builder) list(p *Plan, u use, where string) {
	elem, children := u.t.Elem(), operands(u.kind)
	switch {
	case len(children) == 0:
		b.faultf("%s: a %s cannot be filled from %s, which has no children", where, u.t, u.kind.Name)
	case (u.kind.Label || !b.isNamed(u.t, u.kind.Name)) && len(children) == 1 && total(u.kind).Max == 1 && b.holdsList(children[0], elem):
		b.wrapper(p, u, where)
	default:
		p.Op, p.Union = List, b.unions[elem]
		b.routeAll(p, u.kind, use{t: elem, chosen: len(children) > 1}, where)
	}
}

// holdsList reports whether a node is no element itself, but holds several, or
// wraps a node that does.
func (b *builder) holdsList(k *shape.Kind, elem reflect.Type) bool {
	for seen := map[*shape.Kind]bool{}; !seen[k] && !b.standsFor(elem, k); k = operands(k)[0] {
		if seen[k] = true; total(k).Max > 1 {
			return true
		}
		if len(operands(k)) != 1 {
			break
		}
	}
	return false
}

// standsFor reports whether t is meant for nodes of a kind, and not for what they hold.
func (b *builder) standsFor(t reflect.Type, k *shape.Kind) bool {
	switch {
	case b.isNamed(t, k.Name):
		return true
	case b.leaf(t) != nil:
		return false
	case t.Kind() == reflect.Pointer && t.Elem().Kind() != reflect.Pointer:
		return b.standsFor(t.Elem(), k)
	case t.Kind() == reflect.Struct:
		return slices.ContainsFunc(k.Children(), b.layout(t).names)
	}
	return b.unions[t] != nil && b.unions[t].byName[k.Name] != nil
}

// isNamed reports whether a type has a node's name. Case and underscores count
// only if that leaves the type some node, so that IfStmt can stand for if_stmt.
func (b *builder) isNamed(t reflect.Type, node string) bool {
	name := typeName(t)
	if _, exact := slices.BinarySearch(b.names, name); exact {
		return name == node
	}
	bare := func(s string) string { return strings.ReplaceAll(s, "_", "") }
	return name != "" && strings.EqualFold(bare(name), bare(node))
}

// typeName returns the name of a type that a program declared, or of what it points to.
func typeName(t reflect.Type) string {
	if t.Kind() == reflect.Pointer && t.Name() == "" {
		t = t.Elem()
	}
	if t.PkgPath() == "" {
		return ""
	}
	name, _, _ := strings.Cut(t.Name(), "[")
	return name
}

func describe(t reflect.Type) string {
	if name := typeName(t); name != "" {
		return name
	}
	if t.Kind() == reflect.Struct {
		return "struct{…}"
	}
	return t.String()
}

func isOperand(c shape.Child) bool { return !c.Incidental }

func total(k *shape.Kind) shape.Count { return k.Count(isOperand) }

func operands(k *shape.Kind) (kinds []*shape.Kind) {
	for _, c := range k.Children() {
		if isOperand(c) {
			kinds = append(kinds, c.Kind)
		}
	}
	return kinds
}

func didYouMean(name string, candidates map[string]bool) string {
	if guess := spelling.Nearest(name, maps.Keys(candidates)); guess != "" {
		return "; did you mean " + guess + "?"
	}
	return ""
}
