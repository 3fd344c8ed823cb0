package syntax_test

import (
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/pest"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/vtest"
)

// fuzzLimits are low enough for a fuzzer to reach.
var fuzzLimits = syntax.Limits{Size: 1 << 16, Nesting: 100, Expansion: 5000, Repetition: 1000}

// FuzzParse also checks that a sound expression survives printing and reading again.
func FuzzParse(f *testing.F) {
	addGrammars(f, "conformance")
	for _, src := range syntax.TestedSources() {
		f.Add(src)
	}
	f.Add(`S <- [^\p{Lu}\W\x00-\u{7F}-]i PEEK POP DROP`)
	f.Add("\xFF\xFES\x00=\x00.\x00")
	f.Fuzz(func(t *testing.T, saved string) {
		for _, rule := range readAndCheck(t, syntax.Parse, saved) {
			again, errs := syntax.Parse("%override S <- "+rule.Body.String(), syntax.DefaultLimits)
			require.Empty(t, errs)
			require.Equal(t, detached(rule.Body), detached(again.Rules[0].Body))
		}
	})
}

// FuzzParsePest also checks that lowering calls no rule that it does not make.
func FuzzParsePest(f *testing.F) {
	addGrammars(f, "pest")
	for _, src := range []string{
		"//! doc\n/// doc\na = ${ | #t = &^\"\\u{E9}\\x41\\n\" ~ '''..'\\'' /* /* */ */ | PUSH_LITERAL(\"\") ~ PEEK[-1..2] }",
		`a = @{ a ~ b | (b ~ ",")* ~ b } b = !{ ((a{2,} ~ EOI){,3} ~ EMOJI)+ } COMMENT = { "#" ~ b }`,
		"a <- 'ab' / [c] .\nb = { \"c\n}\nb = “c”\nANY = { DROP* }",
		"\xFF\xFEa\x00=\x00{\x00a\x00}\x00",
	} {
		f.Add(src)
	}
	f.Fuzz(func(t *testing.T, saved string) {
		rules := readAndCheck(t, pest.Parse, saved)
		defined := map[string]bool{}
		for _, rule := range rules {
			defined[rule.Name] = true
		}
		for _, rule := range rules {
			syntax.Walk(rule.Body, func(e *syntax.Expr) {
				if e.Op == syntax.OpCall && strings.ContainsAny(e.Name, "@$~(") {
					require.True(t, defined[e.Name], e.Name)
				}
			})
		}
	})
}

func addGrammars(f *testing.F, dir string) {
	grammars, err := vtest.ReadGrammars("../../../testdata/" + dir + "/*.vtest")
	require.NoError(f, err)
	for _, g := range grammars {
		f.Add(g.Source.String())
	}
}

type reader func(src string, limits syntax.Limits) (*syntax.Grammar, []syntax.Error)

// readAndCheck requires that a file gives well-formed errors or a well-formed
// grammar. It returns the rules as they were read, if the reader found no fault.
func readAndCheck(t *testing.T, read reader, saved string) []*syntax.Rule {
	src := syntax.Decode(saved)
	g, readErrs := read(src, fuzzLimits)
	requireTrees(t, src, g)
	checked, checkErrs := check.Check(g, nil, fuzzLimits)
	for _, err := range slices.Concat(readErrs, checkErrs) {
		requireWithin(t, src, err.Span)
		require.True(t, utf8.ValidString(err.Message) && !strings.ContainsFunc(err.Message, unicode.IsControl), err)
		require.Less(t, len(err.Message), 4096)
		require.True(t, !strings.Contains(err.Message, "%!") || strings.Contains(src, "%"), err)
	}
	if len(checkErrs) == 0 {
		requireTrees(t, src, checked)
		require.False(t, checked.Start.Derived)
	}
	if len(readErrs) > 0 {
		return nil
	}
	require.NotZero(t, len(g.Rules)+len(g.Imports))
	return g.Rules
}

func requireTrees(t *testing.T, src string, g *syntax.Grammar) {
	seen := map[*syntax.Expr]bool{}
	for _, rule := range g.Rules {
		requireWithin(t, src, rule.Span)
		syntax.Walk(rule.Body, func(e *syntax.Expr) {
			requireWithin(t, src, e.Span)
			if seen[e] {
				t.Fatalf("%s has two parents", e)
			}
			seen[e] = true
			if e.Op == syntax.OpRepeat && (e.Min < 0 || e.Max != syntax.Unbounded && e.Max < e.Min) {
				t.Fatalf("%s has unsound bounds", e)
			}
		})
	}
}

func requireWithin(t *testing.T, src string, at syntax.Span) {
	if at.Start < 0 || at.End < at.Start || at.End > len(src) {
		t.Fatalf("%v is not a span of a source of %d bytes", at, len(src))
	}
}

// detached strips from e what depends on the source around it.
func detached(e *syntax.Expr) *syntax.Expr {
	syntax.Walk(e, func(e *syntax.Expr) {
		e.Span = syntax.Span{}
		if e.Op == syntax.OpPeek || e.Op == syntax.OpPop || e.Op == syntax.OpDrop {
			e.Op, e.Name = syntax.OpCall, e.String()
		}
		for i := range e.Transforms {
			e.Transforms[i].Span = syntax.Span{}
		}
	})
	return e
}
