package tutorial_test

import (
	_ "embed"
	"fmt"

	"github.com/vpeg/vpeg/packrat"
)

type (
	Stmt interface{ run(vars) }
	Expr interface{ eval(vars) int }

	Program []Stmt
	Block   []Stmt
	While   struct {
		Test Expr  `peg:"test"`
		Body Block `peg:"Block"`
	}
	Assign struct {
		Name  Name `peg:"Name"`
		Value Expr `peg:"value"`
	}
	Print struct {
		Value Expr `peg:"value"`
	}

	Binary struct {
		Left  Expr             `peg:"left"`
		Op    string           `peg:"op"`
		At    packrat.Position `peg:"op"`
		Right Expr             `peg:"right"`
	}
	Number int32
	Name   string
)

//go:embed tiny.peg
var source string

var grammar = packrat.MustCompile(source)

var decoder, mismatch = packrat.NewDecoder[Program](grammar,
	packrat.Union[Stmt](While{}, Print{}),
	packrat.Member[Stmt](Assign{}, "Let", "Assign"),
	packrat.Union[Expr](Binary{}, Number(0), Name("")),
)

func load(text string) (Program, []*packrat.SyntaxError, error) {
	tree, err := grammar.Parse(text, packrat.InputName("main.tiny"), packrat.Recover())
	if tree == nil {
		return nil, nil, err // a limit was reached
	}
	program, err := decoder.Decode(tree.Root())
	return program, tree.Errors(), err
}

type vars map[Name]int

func (b Block) run(v vars) {
	for _, s := range b {
		s.run(v)
	}
}

func (w While) run(v vars) {
	for w.Test.eval(v) != 0 {
		w.Body.run(v)
	}
}

func (a Assign) run(v vars)    { v[a.Name] = a.Value.eval(v) }
func (p Print) run(v vars)     { fmt.Println(p.Value.eval(v)) }
func (n Number) eval(vars) int { return int(n) }
func (n Name) eval(v vars) int { return v[n] }

func (b Binary) eval(v vars) int {
	switch x, y := b.Left.eval(v), b.Right.eval(v); {
	case b.Op == "+":
		return x + y
	case b.Op == "-":
		return x - y
	case b.Op == "*":
		return x * y
	case b.Op == "/" && y == 0:
		fmt.Printf("%s: division by zero, taken as 0\n", b.At)
	case b.Op == "/":
		return x / y
	case x < y:
		return 1
	}
	return 0
}

func interpret(text string) {
	if mismatch != nil {
		panic(mismatch)
	}
	program, slips, err := load(text)
	for _, slip := range slips {
		fmt.Printf("%v\n%s\n", slip, slip.Excerpt)
	}
	switch {
	case err != nil:
		fmt.Println(err)
	case len(slips) > 0:
		fmt.Println("read", len(program), "statements, and ran none")
	default:
		Block(program).run(vars{})
	}
}

func Example() {
	interpret(`
let n = 1
let product = 1
while n < 5:
  n = n + 1
  product = product * n
  print product
print 1 / (n - 5)
`)
	// Output:
	// 2
	// 6
	// 24
	// 120
	// main.tiny:8:9: division by zero, taken as 0
	// 0
}

func Example_errors() {
	interpret(`
let n = (1 + 2
while n < 5
  let step = 1
  n = n + step
print step
`)
	interpret("print 2 * 9876543210")
	// Output:
	// main.tiny:2:15: expected ")" (to close "(" at 2:9) or an operator, found the end of the line
	//  2 | let n = (1 + 2
	//    |               ^
	// main.tiny:3:12: expected ":" or an operator, found the end of the line
	//  3 | while n < 5
	//    |            ^
	// main.tiny:6:7: expected an expression, found "step": "step" is not in names
	//  6 | print step
	//    |       ^
	// read 3 statements, and ran none
	// main.tiny:1:11: cannot read "9876543210" as int32: value out of range
}
