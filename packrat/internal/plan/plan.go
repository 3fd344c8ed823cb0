// Package plan checks Go types against the shapes of a grammar's nodes, and
// works out how to fill a value of each type from each kind of node.
//
// Every decision is made here, before any input, so that decoding only follows
// tables. docs/typed-trees.md has the rules.
package plan

import "reflect"

// Op is how a value is made from a node.
type Op uint8

// The comments name the fields of Plan that each operation uses.
const (
	Text      Op = iota // the node's text, as a string
	Bytes               // or as bytes
	Int                 // or read as a number
	Uint                //
	Float               //
	Bool                // or by strconv.ParseBool
	Unmarshal           // or by the type's UnmarshalText
	Convert             // Conversion
	Node                // the node itself
	Position            // its place
	Present             // true

	Pointer // Elem fills a new value
	Member  // Elem fills a value, which Union stores. If Routes is set, it is first tried as a Wrapper
	Wrapper // Routes has a plan for the only child
	List    // Routes has a plan for each child, which makes an element
	Struct  // Fields; Routes says which of them take each child
)

// ReadsText reports whether the value depends on the node's text.
func (op Op) ReadsText() bool { return op <= Convert }

// A Plan fills a value of one type from nodes of one kind.
type Plan struct {
	Op   Op
	Type reflect.Type
	Elem *Plan
	// Conversion indexes Config.Conversions, and Slot numbers the types of members.
	Conversion, Slot int
	// Union is the union that Type is, or that the elements of a list are.
	Union *Union
	// Routes is indexed by the symbol of a child.
	Routes []Route
	// Own are the fields that are filled from the node itself, and Fields from its children.
	Own, Fields []Field
	// Tally is set if one of Fields must know how many children it will be given.
	Tally bool
	// Counters is the number of Take.Counter in use.
	Counters int
}

// A Route says what becomes of the children of one name.
type Route struct {
	// Plan is for a Member, a Wrapper or a List.
	Plan *Plan
	// Leading is set if a Member wraps only a child that starts where it does.
	Leading bool
	// Takes are for a Struct.
	Takes []Take
	// Ignored children neither stop another from being the only one, nor are they elements.
	Ignored bool
}

// A Take gives a child to a field.
type Take struct {
	Field int
	// Plan is nil if the child is only counted, since it cannot stand where the field's does.
	Plan *Plan
	// Append makes the child one more element of the field.
	Append bool
	// Optional leaves out a child that has neither text nor children.
	Optional bool
	// Counter, unless it is 0, counts the children that are offered, and only
	// those from First to Last are taken.
	Counter, First, Last int
}

// A Field is a field of a struct, or of one that is embedded in it.
type Field struct {
	Index []int
	Plan  *Plan // for Plan.Own
	// Needs is the field's union, if only damage can leave it without a child.
	Needs *Union
}

// A Union is an interface type with its members.
type Union struct {
	Type reflect.Type
	// Store puts a member in a value of Type.
	Store func(dst reflect.Value, member any)
	// Members are as they were declared.
	Members []Declared
	// Damaged holds the plans of the members for Skipped and Missing, if there are any.
	Damaged [2]*Plan

	byName map[string]reflect.Type
}

// Declared is a member of a union, and the nodes that it stands for. With no
// names, the type's name decides.
type Declared struct {
	Type  reflect.Type
	Names []string
}

// The symbols that every Result has.
const (
	Skipped = iota // !error
	Missing        // !missing
	Unknown        // a name that no plan mentions
)

// Config is what a program says about its types.
type Config struct {
	Unions []*Union
	// Conversions are the types that the program makes from a node by itself.
	Conversions []reflect.Type
	// Node and Position are those types of package packrat.
	Node, Position reflect.Type
}

// Result is all that decoding needs. It does not change.
type Result struct {
	// Roots has a plan for each name of node that can be decoded, and RootName
	// names the rule that the type stands for.
	Roots    map[string]*Plan
	RootName string
	// Symbols numbers the names that trees store.
	Symbols map[string]int
	// Slots is the number of Plan.Slot in use.
	Slots int
}
