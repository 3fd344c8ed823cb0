package workload

import (
	"fmt"
	"slices"

	"github.com/vpeg/vpeg/packrat"
)

// Family is a grammar with inputs of any size, on which a parse must take linear time.
type Family struct {
	Name  string
	Input func(n int) string
	// Fails is set if the inputs do not match.
	Fails bool

	source string
	pest   bool
}

// Compile compiles the family's grammar.
func (f Family) Compile() (*packrat.Grammar, error) {
	if f.pest {
		return packrat.CompilePest(f.source)
	}
	return packrat.Compile(f.source)
}

// Named returns the family that has a name. It panics if there is none.
func Named(name string) Family {
	for _, f := range slices.Concat(Families, Variants, Members) {
		if f.Name == name {
			return f
		}
	}
	panic(fmt.Sprintf("workload: no family %q", name))
}

func repeated(pattern string) func(int) string {
	return nested(pattern, "", "")
}

func nested(open, middle, closing string) func(int) string {
	return func(n int) string { return Repeat(open, n) + middle + Repeat(closing, n) }
}

// lastWrong is n copies of open and of closing, but that the last of all is an x.
func lastWrong(open, closing string) func(int) string {
	return func(n int) string { return Repeat(open, n) + Repeat(closing, n-1) + "x" }
}

const (
	nameRule = `
		Name <- [a-z]+`
	backtracking = `A <- 'a' A 'b' / 'a' A 'c' / ''`
	arithmetic   = `
		S <- S '+' P / P
		P <- P '*' A / A
		A <- '(' S ')' / [0-9]`
)

// Families has one plain example of each way in which a PEG parser goes quadratic or worse.
var Families = []Family{
	{
		Name:   "tags-wide",
		source: `E <- #\( '<' #\t=Name '>' E* '</' #\t '>' )` + nameRule,
		Input:  func(n int) string { return "<r>" + Repeat("<@></@>", n) + "</r>" },
	},
	{Name: "tags-unclosed", source: unclosedTags, Input: repeated("<@>")},
	{
		Name: "tags-unclosed-stack",
		source: `
			S <- E*
			E <- '<' PUSH(Name) '>' E* '</' POP '>' / '<' Name '>'` + nameRule,
		Input: repeated("<@>"),
	},
	{
		Name: "declarations",
		source: `
			S <- Stmt*
			Stmt <- Decl '=' Use ';' / Decl ';' / '{' #~(Stmt*) '}' / Use ';'
			Decl <- 'let ' #~v+=Name
			Use <- #~v?Name` + nameRule,
		Input: repeated("let @;{let z@=@;z@;}"),
	},
	{
		Name:   "set-not-read",
		source: `S <- #~(#~d+=Name ';' S '!') / Name ';' S / '?' #~d?Name / ''` + nameRule,
		Input:  repeated("@;"),
	},
	{
		Name: "set-replayed",
		source: `
			S <- L '.' #~d?Name
			L <- D L '!' / D L / ''
			D <- #~d+=Name ';'` + nameRule,
		Input: nested("@;", ".a", ""),
	},
	{
		Name:   "flags",
		source: `E <- #?a+('(' E ')') '!' / #?b+('(' E ')') '?' / '(' E ')' / #?a? #?b? 'y' / 'x'`,
		Input:  nested("(", "x", ")"),
	},
	{
		Name: "raw-unterminated",
		source: `
			S <- (Raw / .)*
			Raw <- #\( 'r' #\h='#'+ '"' (!('"' #\h) .)* '"' #\h )`,
		Input: repeated(`r#" `),
	},
	{
		Name: "comments-unterminated",
		source: `
			S <- (C / .)*
			C <- '/*' (!'*/' .)* '*/'`,
		Input: repeated("/* "),
	},
	{Name: "class-rescan", source: `S <- ([a-z]+ '!' / .)*`, Input: repeated("a")},
	{Name: "backtracking", source: backtracking, Input: nested("a", "", "c")},
	{Name: "backtracking-fails", source: backtracking, Input: lastWrong("a", "c"), Fails: true},
	{Name: "left-nested", source: arithmetic, Input: nested("(1+", "1", ")")},
	{Name: "left-parenthesised", source: arithmetic, Input: nested("(", "1", ")")},
	{Name: "left-chain", source: arithmetic, Input: nested("1*2+", "1", "")},
}
