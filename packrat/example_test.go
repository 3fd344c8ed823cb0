package packrat_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/state"
)

func Example() {
	g := packrat.MustCompile(`
		Element <- #\( '<' #\tag=Name '>' (Element / Text)* '</' #\tag '>' )
		Name "a tag name" <- [a-z]+
		Text <- [^<]+
	`)

	tree, _ := g.Parse("<p>Hello, <b>world</b></p>")
	for text := range tree.Root().ChildrenNamed("Text") {
		fmt.Printf("%s %q\n", text.Position(), text.Text())
	}

	_, err := g.Parse("<p>Hello, <b>world</p>")
	fmt.Println(err)
	// Output:
	// 1:4 "Hello, "
	// 1:21: expected "b" (to close "b" at 1:12), found "p"
}

func ExampleCompilePest() {
	g, err := packrat.CompilePest(`
		list = { SOI ~ number ~ ("," ~ number)* ~ EOI }
		number = @{ ASCII_DIGIT+ }
		WHITESPACE = _{ " " }
	`)
	if err != nil {
		panic(err)
	}
	fmt.Println(g.Parse("1, 23"))
	// Output: (list 0 5 (number 0 1) (number 3 5) (EOI 5 5)) <nil>
}

func ExampleFold() {
	g := packrat.MustCompile(`
		Sum <- Number ('+' Number)*
		Number <- [0-9]+
	`)
	evaluate := func(n packrat.Node, children []int) (sum int, err error) {
		if n.Name() == "Number" {
			return strconv.Atoi(n.Text())
		}
		for _, child := range children {
			sum += child
		}
		return sum, nil
	}
	for _, input := range []string{"1+20+300", "1+99999999999999999999"} {
		tree, _ := g.Parse(input)
		fmt.Println(packrat.Fold(tree.Root(), evaluate))
	}
	// Output:
	// 321 <nil>
	// 0 1:3: strconv.Atoi: parsing "99999999999999999999": value out of range
}

func ExampleNode_All() {
	tree, _ := packrat.MustCompile("Pair <- key:Word '=' Word\nWord <- [a-z]+").Parse("a=bc")
	for n, depth := range tree.Root().All() {
		fmt.Printf("%*s%s %q\n", 2*depth, "", n.Name(), n.Text())
	}
	// Output:
	// Pair "a=bc"
	//   key "a"
	//     Word "a"
	//   Word "bc"
}

func ExampleInitialState() {
	g := packrat.MustCompile(`
		Program <- ('let ' #~vars+=Name ';' / #~vars?Name ';')*
		Name <- [a-z]+
	`)
	var final state.State
	predeclared := state.State{}.WithMembers("vars", "pi")
	_, err := g.Match("let r;pi;r;", packrat.InitialState(predeclared), packrat.FinalState(&final))
	fmt.Println(slices.Collect(final.Set("vars").All()), err)
	// Output: [pi r] <nil>
}

func ExampleTransform() {
	unquote := packrat.Transform("unquote", func(text string) string { return strings.Trim(text, `'`) })
	g := packrat.MustCompile(`Heredoc <- '<<' #\end{unquote}=[A-Z']+ '\n' (!#\end .)* #\end`, unquote)
	fmt.Println(g.Match("<<'EOF'\ntext\nEOF"))
	// Output: 16 <nil>
}

func ExampleSyntaxError() {
	g := packrat.MustCompile(`S <- 'let ' #~vars+=[a-z] ' in ' #~vars?[a-z]`)
	_, err := g.Match("let x in y", packrat.InputName("main.txt"))
	if e := (*packrat.SyntaxError)(nil); errors.As(err, &e) {
		fmt.Println(e)
		fmt.Println(e.Excerpt)
	}
	// Output:
	// main.txt:1:10: expected a member of vars, found "y": "y" is not in vars
	//  1 | let x in y
	//    |          ^
}

func ExampleTrace() {
	g := packrat.MustCompile("S <- Digit / Letter\nDigit <- [0-9]\nLetter <- #\\c=[a-z]")
	_, _ = g.Match("x", packrat.Trace(func(e packrat.Event) {
		if c, _ := e.State().Backref("c"); e.Kind != packrat.EventEnter {
			fmt.Printf("%s matched=%t c=%q\n", e.Rule, e.Kind == packrat.EventMatch, c)
		}
	}))
	// Output:
	// Digit matched=false c=""
	// Letter matched=true c="x"
	// S matched=true c="x"
}

func ExampleNewDecoder() {
	g := packrat.MustCompile(`
		File    <- (Setting '\n')*
		Setting <- secret:'!'? key:Word '=' value:(Number / Word / List)
		List    <- '[' (Number / Word) (',' (Number / Word))* ']'
		Number  <- [0-9]+
		Word    <- [a-z]+
	`)
	type (
		Value   any
		Number  uint16
		Word    string
		List    []Value
		Setting struct {
			At     packrat.Position
			Secret bool   `peg:"secret"`
			Key    string `peg:"key"`
			Value  Value  `peg:"value"`
		}
	)
	d, err := packrat.NewDecoder[[]Setting](g, packrat.Union[Value](Number(0), Word(""), List{}))
	if err != nil {
		panic(err)
	}
	for _, input := range []string{"ports=[80,any]\n!key=abc\n", "port=80000\n"} {
		tree, _ := g.Parse(input)
		fmt.Println(d.Decode(tree.Root()))
	}
	// Output:
	// [{1:1 false ports [80 any]} {2:1 true key abc}] <nil>
	// [] 1:6: cannot read "80000" as uint16: value out of range
}

func ExampleNewDecoder_mistakes() {
	g := packrat.MustCompile(`
		Call   <- callee:Name '(' (Name / Number)* ')'
		Name   <- [a-z]+ ' '?
		Number <- [0-9]+ ' '?
	`)
	type (
		Expr any
		Name string
		Call struct {
			Callee   string `peg:"calee"`
			Argument Expr   `peg:"Name|Number"`
		}
	)
	_, err := packrat.NewDecoder[Call](g, packrat.Union[Expr](Name("")))
	fmt.Println(err)
	// Output:
	// Call.Argument: Call can have several children that the tag "Name|Number" names; use a slice, a number as in "Name|Number#1", or "Name|Number,last"
	// union Expr: it lacks a member for Number, which has no children (needed by Call.Argument)
	// Call.Callee: no child of Call is named calee; did you mean callee?
}

func ExampleRecover() {
	g := packrat.MustCompile(`
		Program <- _ (Call _)*
		Call <- Name '(' _ (Name (',' _ Name)*)? ')' ';'
		Name "a name" <- [a-z]+
		_ <- [ \n]*
	`)
	tree, err := g.Parse("f(a;\ng(b)%;\nh(c);", packrat.Recover())
	fmt.Println(errors.Is(err, tree.Errors()[0]))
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

func ExampleGrammar_Records() {
	g := packrat.MustCompile(`
		Line <- ('let ' #~vars+=Name / 'use ' #~vars?Name) '\n'
		Name <- [a-z]+
	`)
	for tree, err := range g.Records(strings.NewReader("let a\nuse a\nuse b\n")) {
		if err != nil {
			fmt.Println(err)
			break
		}
		name, _ := tree.Root().Child("Name")
		fmt.Println(name.Position(), name.Text())
	}
	// Output:
	// 1:5 a
	// 2:5 a
	// 3:5: expected a member of vars, found "b": "b" is not in vars
}

func ExampleSyntaxError_incomplete() {
	g := packrat.MustCompile(`List <- '(' (List / [a-z ])* ')'`)
	for _, input := range []string{"(a (b)", "(a !"} {
		_, err := g.Match(input)
		if e := (*packrat.SyntaxError)(nil); errors.As(err, &e) {
			fmt.Println(e.Incomplete)
		}
	}
	// Output:
	// true
	// false
}

func ExampleTree_Reparse() {
	g := packrat.MustCompile(`
		Program <- (Let / Use)*
		Let <- 'let ' #~vars+=Name ';'
		Use <- #~vars?Name ';'
		Name <- [a-z]+
	`)
	tree, _ := g.Parse("let a;a;", packrat.Incremental(), packrat.Recover())

	edit := packrat.Edit{Start: 6, OldEnd: 6, NewEnd: 12}
	next, err := tree.Reparse("let a;let b;a;", edit)
	fmt.Println(next.ChangedRanges(tree, edit), err)

	name := next.NodeAt(10)
	let, _ := name.Parent()
	use, _ := let.NextSibling()
	fmt.Println(name.Text(), let.Text(), use.Position())

	_, err = next.Reparse("let c;let b;a;")
	fmt.Println(err != nil, next.Len())
	// Output:
	// [{6 12}] <nil>
	// b let b; 1:13
	// true 7
}

func Example_typedTree() {
	g := packrat.MustCompile(`
		Element <- #\( '<' #\tag=Name '>' (Element / Text)* '</' #\tag '>' )
		Name "a tag name" <- [a-z]+
		Text <- [^<]+
	`)
	type Element struct {
		Name     string    `peg:"Name"`
		Texts    []string  `peg:"Text"`
		Children []Element `peg:"Element"`
	}
	decoder, _ := packrat.NewDecoder[Element](g) // checks the tags against the grammar

	tree, _ := g.Parse("<p>Hello, <b>world</b></p>")
	p, _ := decoder.Decode(tree.Root())
	fmt.Println(p.Name, p.Children[0].Texts)
	// Output: p [world]
}
