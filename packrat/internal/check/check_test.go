package check

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/vtest"
)

func parse(t *testing.T, src string) *syntax.Grammar {
	t.Helper()
	g, errs := syntax.Parse(src, syntax.DefaultLimits)
	require.Empty(t, errs)
	return g
}

func checked(t *testing.T, src string) *syntax.Grammar {
	t.Helper()
	g, errs := Check(parse(t, src), nil, syntax.DefaultLimits)
	require.Empty(t, errs)
	return g
}

// faults lists each error as the text it points at, and its message.
func faults(t *testing.T, src string) []string {
	t.Helper()
	_, errs := Check(parse(t, src), nil, syntax.DefaultLimits)
	var list []string
	for _, err := range errs {
		list = append(list, src[err.Span.Start:err.Span.End]+": "+err.Message)
	}
	return list
}

func TestConformance(t *testing.T) {
	grammars, err := vtest.ReadGrammars("../../../testdata/conformance/*.vtest")
	require.NoError(t, err)
	for _, written := range grammars {
		g, errs := syntax.Parse(syntax.Decode(written.Source.String()), syntax.DefaultLimits)
		if len(errs) == 0 {
			_, errs = Check(g, nil, syntax.DefaultLimits)
		}
		test := written.Tests[0]
		assert.Equal(t, test.Want.Kind == vtest.Invalid, len(errs) > 0, "%s: %v", test.Name, errs)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ src, want string }{
		{"S <- Vaule; Value <- 'a'", "Vaule: undefined rule Vaule; did you mean Value?"},
		{"S <- ws; WS <- ' '", "ws: undefined rule ws; did you mean WS?"},
		{"S <- T", "T: undefined rule T"},
		{"S <- ANY", "ANY: undefined rule ANY; that is pest's name for ."},
		{"S <- 'a'; L<item> <- itme", "itme: undefined rule itme; did you mean item?"},
		{"S <- L<'a'> L<'b'>; L<x> <- x Missing", "Missing: undefined rule Missing"},
		{"S <- L<Missing>; L<x> <- 'a'", "Missing: undefined rule Missing"},
		{"S <- 'a'; S <- 'b'", "S: rule S is already defined"},
		{"S <- L<'a', 'b'>; L<x> <- x", "L<'a', 'b'>: template L takes 1 argument, not 2"},
		{"S <- L; L<x, y> <- x", "L: template L takes 2 arguments, in angle brackets straight after its name: write L<…>"},
		{"S <- T<'a'>; T <- 'a'", "T<'a'>: rule T is not a template and takes no arguments"},
		{"S <- L<'a'>; L<x> <- x<'b'>", "x<'b'>: parameter x takes no arguments"},
		{"L<x> <- x", ": no start rule: a grammar needs a rule without parameters"},
		{"S <- L<'a'>; L<x> <- x L<x x>?", "x x: template L expands without end: this argument grows each time"},
		{"S <- 'a'; A<x> <- '(' B<x>; B<y> <- A<C<y>>; C<z> <- z", "C<y>: template B expands without end: this argument grows each time"},
		{`S <- #\v{lowre}`, "lowre: unknown transform lowre; did you mean lower?"},
		{`S <- 'a'; L<x> <- #\v{nonesuch}`, "nonesuch: unknown transform nonesuch"},
		{`S <- #\v{trim 'a'}`, "trim 'a': transform trim takes no arguments"},
		{`S <- #\v{replace 'a'}`, "replace 'a': transform replace takes 2 arguments, not 1: write replace 'old' 'new'"},
		{`S <- #\v{replace '' 'a'}`, "replace '' 'a': transform replace cannot replace the empty text"},
		{"S <- L<`a`>; L<x> <- x", "`a`: a constant in backticks can only be the text to bind, add, remove, test or push; to match text, put it in quotes"},
		{"S <- A*; A <- B; B <- 'a'?", "A*: this repetition would never end: A can match without consuming anything"},
		{"S <- DROP+", "DROP+: this repetition would never end: DROP can match without consuming anything"},
		{"S <- ('a' / 'b'? / 'c')*", "('a' / 'b'? / 'c')*: this repetition would never end: 'b'? can match without consuming anything"},
		{"S <- ahead ('a')", "ahead: undefined rule ahead; for the operator, write ahead( with no space"},
		{"S <- POP_ALL", "POP_ALL: undefined rule POP_ALL; that is pest's name for POP* !DROP"},
		{"S <- 'a'|2|'b'", "2: undefined rule 2; a repetition is written e{2,3}, not as Peggy's e|2..3|"},
		{"S <- where(prime, .)", "where(prime, .): unknown predicate prime; a Go program supplies one with packrat.Predicate"},
		{`S <- L<#~a>; L<#\v> <- #\v`, `#~a: parameter #\v of template L takes the name of a variable, written #\name`},
		{"E <- each(x, E) 'a' / 'b'", "E: left recursion through a state change (E → E): E is called inside each( )"},
		{`E <- isolate(#\a, E) 'a' / 'b'`, "E: left recursion through a state change (E → E): E is called inside isolate( )"},
		{"S <- @Name; Name <- 'a'", `@Name: @Name is the text of a backref, and can only be a count or the text to bind, add, remove, test or push; to match it, write #\Name. ` + syntax.Pluck},
		{"A <- B 'a' / 'a'; B <- C; C <- #?f+(A)", "A: left recursion through a state change (C → A → B → C): A is called while a bool is switched"},
		{"E <- isolate(E) 'a' / 'b'", "E: left recursion through a state change (E → E): E is called inside isolate( )"},
		{"E <- W E 'a' / 'b'; W <- #~s+='x'?", "E: left recursion through a state change (E → E): E is called after a write that consumed nothing"},
	} {
		assert.Equal(t, []string{c.want}, faults(t, c.src), c.src)
	}
}

func TestErrorsComeTogetherInOrder(t *testing.T) {
	var places []string
	for _, fault := range faults(t, `S <- ''* Missing #\v{nonesuch}; S <- 'b'`) {
		place, _, _ := strings.Cut(fault, ":")
		places = append(places, place)
	}
	assert.Equal(t, []string{"''*", "Missing", "nonesuch", "S"}, places)
}

func TestStateChangeBeforeLeftRecursion(t *testing.T) {
	for body, changes := range map[string]bool{
		`#\v='' E`:           true,
		`#\(#\v='' E)`:       true,
		`&(#\v='' E)`:        true,
		`#~(#\v='') E`:       true,
		`#?f+(PUSH('')) E`:   true,
		`DROP E`:             true,
		`(E? PUSH('')){2}`:   true,
		`(E? PUSH(''))?`:     false,
		`#\(#\v='') E`:       false,
		`isolate(#\v='') E`:  false,
		`&(#\v='') E`:        false,
		`#?f+('') E`:         false,
		`(#\v='x')? E`:       false,
		`(#\v='' 'x')? E`:    false,
		`#\v=E`:              false,
		`#\v='' #\v E`:       false,
		`#?f+('x' E)`:        false,
		`#?f? E / PUSH('x')`: false,
	} {
		assert.Equal(t, changes, faults(t, "E <- "+body+" 'a' / 'b'") != nil, body)
	}
}

func TestLoopsGuardedAgainstTheEnd(t *testing.T) {
	for body, endless := range map[string]bool{
		`&. ('a' / !.)`:                 false,
		`!End [^\n]* ('\n' / End)`:      false,
		`!(End / '#') 'a'* ('b' / End)`: false,
		`ahead([a-z]) 'a'* End`:         false,
		`('a' / End) &.`:                false,
		`'a' / !.`:                      true,
		`&. 'a'?`:                       true,
		`&. ('a' / !'b')`:               true,
		`!'#' ('a' / End)`:              true,
		`&'a'? ('a' / End)`:             true,
		`'a'{@n}`:                       true,
		`'a'{1,@n}`:                     false,
		`each(n, 'a')`:                  true,
	} {
		assert.Equal(t, endless, faults(t, "S <- ("+body+")*; End <- !.") != nil, body)
	}
}

func TestCycle(t *testing.T) {
	src := `S <- A 'x' S; A <- 'a'? B / 'a'; B <- !A C; C <- #\v C / D; D <- 'd' S`
	g := checked(t, src)
	s, a, b, c, d := g.Rules[0], g.Rules[1], g.Rules[2], g.Rules[3], g.Rules[4]
	assert.Zero(t, s.Cycle)
	assert.NotZero(t, a.Cycle)
	assert.Equal(t, a.Cycle, b.Cycle)
	assert.NotContains(t, []int{0, a.Cycle}, c.Cycle)
	assert.Zero(t, d.Cycle)
}

func TestTemplates(t *testing.T) {
	src := `L<x, y> "list" <- x L<y, x>? W<x 'z'>; W<S> <- S; S <- L<'a', 'b'> L<"b", ('a')>`
	written := parse(t, src)
	g, errs := Check(written, nil, syntax.DefaultLimits)
	require.Empty(t, errs)
	assert.Equal(t, parse(t, src), written, "the written grammar is untouched")

	var rules []string
	seen := map[*syntax.Expr]bool{}
	for id, r := range g.Rules {
		var callees []int
		assert.Equal(t, id, r.ID)
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			assert.False(t, seen[e], "%s is shared", e)
			seen[e] = true
			if e.Op == syntax.OpCall {
				callees = append(callees, e.Rule.ID)
			}
		})
		rules = append(rules, fmt.Sprintf("%s %s %q %t: %s %v", r.Name, r.Title, r.Display, r.Derived, r.Body, callees))
	}
	assert.Equal(t, []string{
		`S S "" false: L L [1 2]`,
		`L<1> L "list" true: 'a' L? W [2 3]`,
		`L<2> L "list" true: 'b' L? W [1 4]`,
		`W<3> W "" true: 'a' 'z' []`,
		`W<4> W "" true: 'b' 'z' []`,
	}, rules)
	assert.Same(t, g.Rules[0], g.Start)
}

func TestVariables(t *testing.T) {
	g := checked(t, `S <- #\n #~n?'a' #?n? POP match(n, 'a')`)
	assert.Equal(t, []syntax.Var{{Kind: syntax.Stack}, {Kind: syntax.Backref, Name: "n"}, {Kind: syntax.Set, Name: "n"}, {Kind: syntax.Bool, Name: "n"}}, g.Vars)
	var indexes []int
	for _, e := range g.Start.Body.Sub {
		indexes = append(indexes, e.Var)
	}
	assert.Equal(t, []int{1, 2, 3, syntax.StackVar, 1}, indexes)
}

func TestTransforms(t *testing.T) {
	registered := map[string]func(string) string{"upper": func(string) string { return "mine" }}
	for _, c := range []struct{ transform, text, want string }{
		{"lower", "A\xffÉ\uFFFD", "a\xffé\uFFFD"},
		{"upper", "a", "mine"},
		{"trim", " \xff a\n", "\xff a"},
		{"reverse", "aé\xff(", "(\xfféa"},
		{"mirror", "([{<\xffé*", "*é\xff>}])"},
		{"replace '$' '{{'", "$\xff$", "{{\xff{{"},
	} {
		g, errs := Check(parse(t, `S <- #\v{`+c.transform+`}`), &Functions{Transforms: registered}, syntax.DefaultLimits)
		require.Empty(t, errs)
		transform := g.Start.Body.Transforms[0]
		assert.Equal(t, c.want, transform.Apply(c.text))
		if transform.Name == "replace" {
			assert.EqualValues(t, len(c.want), transform.Size(c.text))
		}
	}
}

func TestWeight(t *testing.T) {
	assert.EqualValues(t, 1+3*(1+1+(1+2)), checked(t, `S <- ('a' 'b'{2}){1,3}`).Weight)
}

// chain writes a rule for each number below n, with %[1]d for it and %[2]d for the next.
func chain(n int, rule string) string {
	var src strings.Builder
	for i := range n {
		fmt.Fprintf(&src, rule+"\n", i, i+1)
	}
	return src.String()
}

func TestLimits(t *testing.T) {
	limits := syntax.DefaultLimits
	limits.Expansion, limits.Nesting = 10_000, 50
	for src, want := range map[string]syntax.Limit{
		"S <- (('a'{1000}){1000}){1000000}":                                                   syntax.LimitRepetition,
		"S <- " + strings.Repeat("(", 9) + "''" + strings.Repeat("){1000000}", 9):             syntax.LimitRepetition,
		"S <- T0<'a'>\nT40<x> <- x\n" + chain(40, "T%d<x> <- T%d<x x>"):                       syntax.LimitExpansion,
		"S <- T0<'a'>\nT40<x> <- x\n" + chain(40, "T%[1]d<x> <- T%[2]d<x 'a'> T%[2]d<x 'b'>"): syntax.LimitExpansion,
		"S <- T0<'a'>\nT60<x> <- x\n" + chain(60, "T%d<x> <- T%d<!x>"):                        syntax.LimitNesting,
	} {
		_, errs := Check(parse(t, src), nil, limits)
		require.Len(t, errs, 1, src)
		assert.Equal(t, want, errs[0].Limit, src)
	}
}

// A pass that was quadratic in these would run into the test's timeout.
func TestLongChains(t *testing.T) {
	const n = 40_000
	last := fmt.Sprintf("R%d <- ", n)

	g := checked(t, chain(n, "R%d <- R%d")+last+"R0 ' ' / ''")
	assert.NotZero(t, g.Rules[0].Cycle)
	assert.Equal(t, g.Rules[0].Cycle, g.Rules[n].Cycle)

	assert.Len(t, faults(t, chain(n, "R%d <- Q%d")), n)

	errs := faults(t, chain(n, "R%d <- #?f+(R%d)")+last+"R0")
	assert.Len(t, errs, n)
	assert.Contains(t, errs[0], "(R0 → R1 → R2 → R3 → R4 → … → R39997 → R39998 → R39999 → R40000 → R0)")
}
