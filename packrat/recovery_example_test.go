package packrat_test

import (
	"fmt"

	"github.com/vpeg/vpeg/packrat"
)

func ExampleRecover() {
	g := packrat.MustCompile(`
		Program <- _ (Call _)*
		Call <- Name '(' _ (Name (',' _ Name)*)? ')' ';'
		Name "a name" <- [a-z]+
		_ <- [ \n]*
	`)
	tree, err := g.Parse("f(a;\ng(b)%;\nh(c);", packrat.Recover())
	fmt.Println(err == tree.Errors()[0])
	for _, e := range tree.Errors() {
		fmt.Println(e.Line, e.Column, e.Found)
	}
	for n := range tree.Root().All() {
		switch n.Name() {
		case packrat.MissingNode:
			fmt.Println(n.Position(), "assumed", n.Missing())
		case packrat.ErrorNode:
			fmt.Println(n.Position(), "skipped", n.Text())
		}
	}
	// Output:
	// true
	// 1 4 ";"
	// 2 5 "%"
	// 1:4 assumed ")"
	// 2:5 skipped %
}
