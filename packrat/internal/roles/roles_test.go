package roles_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// infer returns the roles, and a call of each rule.
func infer(t *testing.T, src string) (*roles.Roles, map[string]*syntax.Expr) {
	parsed, errs := syntax.Parse(src, syntax.DefaultLimits)
	require.Empty(t, errs)
	g, errs := check.Check(parsed, nil, syntax.DefaultLimits)
	require.Empty(t, errs)
	var bodies []*syntax.Expr
	calls := map[string]*syntax.Expr{}
	for _, rule := range g.Rules {
		bodies, calls[rule.Title] = append(bodies, rule.Body), &syntax.Expr{Op: syntax.OpCall, Rule: rule}
	}
	return roles.Infer(calls[g.Start.Title], bodies, g.Rules), calls
}

func TestPairs(t *testing.T) {
	for src, want := range map[string]string{
		`S <- 'f' '(' S? ')' '[' S ']'`:                                        "( ), [ ]",
		`S <- L S? R; L <- '${' _; R <- '}' _; _ <- ' '*`:                      "${ }",
		`S <- P<'<', '>'>; P<a, b> <- a [a-z] b`:                               "< >",
		`S <- ('{' / '<%') S? ('}' / '%>')`:                                    "{|<% }|%>",
		`S <- 'r"' [^"]* '"' / '/*' (!'*/' .)* '*/'`:                           `/* */ quote, r" " quote`,
		`S <- 'while' S 'do' S 'end' / 'if' S 'then' S 'fi' / 'x'`:             "do end, if fi",
		`S <- 'local' 'function' Body / 'x'; Body <- '(' ')' S* 'end'`:         "( ), function end",
		`S <- #\fence='~'+ (!#\fence .)* #\fence`:                              "stored quote",
		`S <- Open S* Close; Open <- '<' #\t=[a-z] '>'; Close <- '</' #\t '>'`: "< >, </ >, stored </",

		`S <- [0-9] ',' [0-9] ',' [0-9] ':' [0-9] ':'`:        "",
		`S <- N Op N Op N; Op <- '<' / '>'; N <- [0-9]`:       "",
		`S <- #\w=[a-z]+ ' ' match(w, [a-z]+)`:                "",
		`S <- #\indent=' '* [a-z]+ '\n' #\indent [a-z]+ '\n'`: "",
	} {
		r, _ := infer(t, src)
		var got []string
		for _, p := range r.Pairs() {
			open := strings.Join(p.Open, "|")
			if p.Stored {
				open = "stored"
			}
			text := strings.TrimSpace(fmt.Sprint(open, " ", strings.Join(p.Close, "|")))
			if p.Quote {
				text += " quote"
			}
			got = append(got, text)
		}
		slices.Sort(got)
		assert.Equal(t, want, strings.Join(got, ", "), src)
	}
}

const language = `
Program   <- Gap (Stmt / Heading / _Odd / ForClause / Semi / Sign / Words)*
Stmt      <- 'let' Gap Ident '=' Gap Sum ';' Gap / Block
Block     <- '{' Gap Stmt* '}' Gap
ForClause <- ('for' / 'each') Gap Ident
Sum       <- Term (Sign Term)*
Term      <- Num / Ident / '(' Gap Sum ')' Gap
Ident     <- [a-z]+ Gap
Num       <- [0-9]+ ('.' [0-9]+)? Gap
Sign      <- [+\-] Gap
Semi      <- ';' Gap
Heading   <- '#' [^\n]*
Words     <- (' ' / [A-Z])+
_Odd      <- 'p' / 'q'
Gap       <- ([ \n] / '//' [^\n]*)*`

func TestNames(t *testing.T) {
	r, calls := infer(t, language)
	for rule, want := range map[string]string{
		"Stmt": "a statement", "ForClause": "a for clause", "Sum": "an expression", "Term": "an expression",
		"Ident": "an identifier", "Num": "a number", "Words": "a word",
		"Block": "", "Sign": "", "Semi": "", "_Odd": "", "Gap": "",
	} {
		assert.Equal(t, want, r.Name(calls[rule]), rule)
	}
}

func TestTraits(t *testing.T) {
	r, calls := infer(t, language)
	var blank, tokens []string
	for name, call := range calls {
		if r.Of(call).Blank() {
			blank = append(blank, name)
		} else if r.Of(call).Token() {
			tokens = append(tokens, name)
		}
	}
	assert.Equal(t, []string{"Gap"}, blank)
	assert.ElementsMatch(t, []string{"Ident", "Num", "Sign", "Semi", "Heading", "Words", "_Odd"}, tokens)
	assert.Equal(t, []string{"//"}, r.Comments())
	assert.Equal(t, []string{"each", "for", "let"}, r.Keywords())
	assert.False(t, r.Indents())
}
