package packrat

import (
	"fmt"
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/vpeg/vpeg/packrat/internal/plan"
	"github.com/vpeg/vpeg/packrat/internal/shape"
)

// Decoder turns the trees of one grammar into values of type T. It is safe for
// concurrent use.
type Decoder[T any] struct {
	plans       *plan.Result
	conversions []conversion
	// last is the symbols of the latest tree, which the next one most likely shares.
	last atomic.Pointer[symbolTable]
}

// DecoderOption is an option of [NewDecoder].
type DecoderOption func(*decoderConfig)

type decoderConfig struct {
	plan.Config
	conversions []conversion
}

type conversion func(n Node, dst reflect.Value) error

// Union lists the types that can fill the interface I, by a value of each. A
// member stands for the nodes that have its type's name.
func Union[I any](members ...I) DecoderOption {
	declared := make([]plan.Declared, len(members))
	for i, member := range members {
		declared[i].Type = reflect.TypeOf(member)
	}
	return declareMembers[I](declared)
}

// Member adds a member to the union I, which stands for the nodes with the given
// names. "!error" and "!missing" give it the damaged parts of a recovered tree.
func Member[I any](member I, names ...string) DecoderOption {
	return declareMembers[I]([]plan.Declared{{Type: reflect.TypeOf(member), Names: slices.Clone(names)}})
}

func declareMembers[I any](members []plan.Declared) DecoderOption {
	store := func(dst reflect.Value, member any) { *dst.Addr().Interface().(*I) = member.(I) }
	return func(c *decoderConfig) {
		c.Unions = append(c.Unions, &plan.Union{Type: reflect.TypeFor[I](), Store: store, Members: members})
	}
}

// Convert has f make every value of type V, from the node that is to fill it.
func Convert[V any](f func(Node) (V, error)) DecoderOption {
	return func(c *decoderConfig) {
		// The first is found first, and the last option is to win.
		c.Conversions = slices.Insert(c.Conversions, 0, reflect.TypeFor[V]())
		c.conversions = slices.Insert(c.conversions, 0, func(n Node, dst reflect.Value) (err error) {
			*dst.Addr().Interface().(*V), err = f(n)
			return err
		})
	}
}

// NewDecoder checks T, and the types within it, against the trees that g can
// make. The error has a line for each way in which they do not fit. T stands for
// the rule of its name, or else for the start rule.
//
// The tag of a struct's field says which children of the node fill it:
//
//	`peg:"left"`       those made by a label or rule of that name, or with that tag in pest
//	`peg:"If|While"`   those with either name
//	`peg:"*"`          those that no other tag names
//	`peg:"Expr#2"`     the second Expr
//	`peg:"#2"`         the second of those that no other tag names
//	`peg:"Name,last"`  the last Name
//	`peg:"."`          none: it gets the node's own text
//
// A slice takes them all, a pointer an optional one, and a bool says whether
// there is one. A string gets the text, and a number or an
// [encoding.TextUnmarshaler] reads it. An interface needs a [Union]. A [Position]
// or [Node] with no tag is the node's own. docs/typed-trees.md has the details.
func NewDecoder[T any](g *Grammar, opts ...DecoderOption) (*Decoder[T], error) {
	c := &decoderConfig{Config: plan.Config{Node: reflect.TypeFor[Node](), Position: reflect.TypeFor[Position]()}}
	for _, opt := range opts {
		opt(c)
	}
	plans, err := plan.Build(shape.Of(g.checked), reflect.TypeFor[T](), c.Config)
	if err != nil {
		return nil, err
	}
	return &Decoder[T]{plans: plans, conversions: c.conversions}, nil
}

// Decode returns the value of a node of the rule that T stands for, or of a node
// that only wraps one. Its strings share the input's memory. The error is a
// [*NodeError], for the first value that could not be read.
func (d *Decoder[T]) Decode(n Node) (T, error) {
	var value, zero T
	if n.tree == nil {
		return zero, &NodeError{n, fmt.Errorf("expected a node of %s, found the zero Node", d.plans.RootName)}
	}
	run := newDecoding(d.plans, d.conversions, d.symbols(n.tree.Tree), n.tree.Tree)
	if err := run.root(n, reflect.ValueOf(&value).Elem()); err != nil {
		return zero, err
	}
	return value, nil
}

// A symbolTable has the symbol for each of a tree's names.
type symbolTable struct {
	names   []string
	symbols []int
}

func (d *Decoder[T]) symbols(t *Tree) []int {
	if last := d.last.Load(); last != nil && len(last.names) == len(t.names) && &last.names[0] == &t.names[0] {
		return last.symbols
	}
	table := &symbolTable{t.names, make([]int, len(t.names))}
	for i, name := range t.names {
		symbol, ok := d.plans.Symbols[name]
		if !ok {
			symbol = plan.Unknown
		}
		table.symbols[i] = symbol
	}
	d.last.Store(table)
	return table.symbols
}
