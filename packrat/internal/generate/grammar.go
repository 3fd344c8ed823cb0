// Package generate makes random grammars, and inputs for them. Only tests import it.
package generate

import (
	"flag"
	"fmt"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/pest"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Fuel is how many steps the reference may take on a random case.
const Fuel = 20_000

// Check tests a property on the same cases every time. For others, or more,
// give -rapid.seed (0 is random) and -rapid.checks.
func Check(t *testing.T, checks int, property func(*rapid.T)) {
	for name, value := range map[string]any{"rapid.checks": checks, "rapid.seed": 1, "rapid.nofailfile": true} {
		if f := flag.Lookup(name); !FlagGiven(name) {
			require.NoError(t, f.Value.Set(fmt.Sprint(value)))
			defer func() { require.NoError(t, f.Value.Set(f.DefValue)) }()
		}
	}
	defer debug.SetGCPercent(debug.SetGCPercent(800)) // the cases leave much garbage on a small heap
	rapid.Check(t, property)
}

// FlagGiven reports whether the command line sets a flag.
func FlagGiven(name string) (given bool) {
	flag.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

// A Grammar is the source of a random grammar. Most are valid.
type Grammar struct {
	Src   string
	Pest  bool
	Rules []string // where a parse may start
}

// GoString is how rapid reports a grammar.
func (g Grammar) GoString() string { return "\n" + g.Src }

func (g Grammar) read() (*syntax.Grammar, []syntax.Error) {
	if g.Pest {
		return pest.Parse(g.Src, syntax.DefaultLimits)
	}
	return syntax.Parse(syntax.Decode(g.Src), syntax.DefaultLimits)
}

// Parse reads the grammar, which has no fault of syntax.
func (g Grammar) Parse(t require.TestingT) *syntax.Grammar {
	parsed, errs := g.read()
	require.Empty(t, errs)
	return parsed
}

// Grammars draws grammars in both notations.
var Grammars = rapid.Custom(func(t *rapid.T) Grammar {
	w := &writer{t: t, shapes: pegShapes}
	if w.pick(8) == 7 {
		w.shapes = pestShapes
		return w.pestGrammar()
	}
	return w.pegGrammar()
})

const (
	mostRules = 5
	deepest   = 3 // of expressions within expressions
)

type writer struct {
	t      *rapid.T
	shapes shapes
	names  []string
	solid  []bool // the rules that must consume
	rule   int    // being written
}

// numbers is wide, so that its remainders are nearly free of rapid's bias.
var numbers = rapid.IntRange(0, 1<<30)

func (w *writer) pick(n int) int { return numbers.Draw(w.t, "") % n }

func (w *writer) oneOf(options ...string) string { return options[w.pick(len(options))] }

func (w *writer) plan(prefixes ...string) {
	for i := range 2 + w.pick(mostRules-1) {
		w.names = append(w.names, fmt.Sprint(w.oneOf(prefixes...), i))
		w.solid = append(w.solid, i > 0 && w.pick(4) < 3)
	}
}

func (w *writer) body(rule int) string {
	switch w.rule = rule; {
	case rule == 0:
		return w.expand('Z', 0)
	case w.solid[rule]:
		return w.expand('G', 0)
	}
	return w.expand('O', 0)
}

func (w *writer) pegGrammar() Grammar {
	w.plan("R", "R", "R", "_R")
	var src strings.Builder
	for i, name := range w.names {
		display := w.oneOf("", "", "", "", "", "", "", ` "some `+name+`"`)
		body := w.body(i)
		if i == 0 && w.pick(10) == 9 {
			body = manyVariables + " " + body
		}
		fmt.Fprintf(&src, "%s%s <- %s\n", name, display, body)
	}
	return Grammar{Src: strings.NewReplacer("“", "`", "”", "`").Replace(src.String()) + pegLibrary, Rules: w.names}
}

// manyVariables moves the variables that matter beyond the first 64.
var manyVariables = func() string {
	var parts []string
	for i := range 22 {
		parts = append(parts, fmt.Sprintf(`#\v%[1]d #~s%[1]d #?f%[1]d?`, i))
	}
	return "!(" + strings.Join(parts, " ") + ")"
}()

func (w *writer) pestGrammar() Grammar {
	w.plan("r")
	var src strings.Builder
	for i, name := range w.names {
		fmt.Fprintf(&src, "%s = %s{ %s }\n", name, w.oneOf("", "", "_", "@", "$", "!"), w.body(i))
	}
	src.WriteString(w.oneOf("", `WHITESPACE = _{ " " }`, `WHITESPACE = { " " } COMMENT = _{ "(" ~ "c"* }`))
	return Grammar{Src: src.String(), Pest: true, Rules: w.names}
}

var placeholders = regexp.MustCompile(`\$[A-Z0][0-9]?`)

func (w *writer) expand(letter byte, depth int) string {
	switch letter {
	case 'E':
		return w.expand("SSO"[w.pick(3)], depth)
	case 'P', 'Q':
		return w.laterRule(letter == 'P', depth)
	case 'A', 'J':
		return w.oneOf(w.names...)
	case 'I':
		return w.names[w.rule]
	case 'S', 'O':
		if depth++; depth > 1+w.pick(deepest) {
			return w.expand("LCLCPH"[w.pick(6)], depth)
		}
	}
	same := map[string]string{}
	text := placeholders.ReplaceAllStringFunc(w.oneOf(w.shapes[letter]...), func(placeholder string) string {
		if _, ok := same[placeholder]; !ok || len(placeholder) == 2 {
			same[placeholder] = w.expand(placeholder[1], depth)
		}
		return same[placeholder]
	})
	if strings.IndexByte("LCKMTVNB", letter) >= 0 {
		return text
	}
	return "(" + text + ")"
}

func (w *writer) laterRule(solid bool, depth int) string {
	var names []string
	for i := w.rule + 1; i < len(w.names); i++ {
		if w.solid[i] || !solid {
			names = append(names, w.names[i])
		}
	}
	if len(names) == 0 {
		return w.expand('C', depth)
	}
	return w.oneOf(names...)
}
