package packrat

import (
	"flag"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/pest"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// genFuel is how many steps the reference may take on a random case.
const genFuel = 20_000

// genCheck tests a property on the same cases every time. For others, or more,
// give -rapid.seed (0 is random) and -rapid.checks.
func genCheck(t *testing.T, checks int, property func(*rapid.T)) {
	for name, value := range map[string]any{"rapid.checks": checks, "rapid.seed": 1, "rapid.nofailfile": true} {
		if f := flag.Lookup(name); !genFlagGiven(name) {
			require.NoError(t, f.Value.Set(fmt.Sprint(value)))
			defer func() { require.NoError(t, f.Value.Set(f.DefValue)) }()
		}
	}
	rapid.Check(t, property)
}

func genFlagGiven(name string) (given bool) {
	flag.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

// A genGrammar is the source of a random grammar. Most are valid.
type genGrammar struct {
	src   string
	pest  bool
	rules []string // where a parse may start
}

// GoString is how rapid reports a grammar.
func (g genGrammar) GoString() string { return "\n" + g.src }

func (g genGrammar) read() (*syntax.Grammar, []syntax.Error) {
	if g.pest {
		return pest.Parse(g.src, syntax.DefaultLimits)
	}
	return syntax.Parse(syntax.Decode(g.src), syntax.DefaultLimits)
}

func (g genGrammar) parse(t require.TestingT) *syntax.Grammar {
	parsed, errs := g.read()
	require.Empty(t, errs)
	return parsed
}

var genGrammars = rapid.Custom(func(t *rapid.T) genGrammar {
	w := &genWriter{t: t, shapes: genPegShapes}
	if w.pick(8) == 7 {
		w.shapes = genPestShapes
		return w.pestGrammar()
	}
	return w.pegGrammar()
})

const (
	genMostRules = 5
	genDeepest   = 3 // of expressions within expressions
)

type genWriter struct {
	t      *rapid.T
	shapes genShapes
	names  []string
	solid  []bool // the rules that must consume
	rule   int    // being written
}

// genNumbers is wide, so that its remainders are nearly free of rapid's bias.
var genNumbers = rapid.IntRange(0, 1<<30)

func (w *genWriter) pick(n int) int { return genNumbers.Draw(w.t, "") % n }

func (w *genWriter) oneOf(options ...string) string { return options[w.pick(len(options))] }

func (w *genWriter) plan(prefixes ...string) {
	for i := range 2 + w.pick(genMostRules-1) {
		w.names = append(w.names, fmt.Sprint(w.oneOf(prefixes...), i))
		w.solid = append(w.solid, i > 0 && w.pick(4) < 3)
	}
}

func (w *genWriter) body(rule int) string {
	switch w.rule = rule; {
	case rule == 0:
		return w.expand('Z', 0)
	case w.solid[rule]:
		return w.expand('G', 0)
	}
	return w.expand('O', 0)
}

func (w *genWriter) pegGrammar() genGrammar {
	w.plan("R", "R", "R", "_R")
	var src strings.Builder
	for i, name := range w.names {
		display := w.oneOf("", "", "", "", "", "", "", ` "some `+name+`"`)
		body := w.body(i)
		if i == 0 && w.pick(10) == 9 {
			body = genManyVariables + " " + body
		}
		fmt.Fprintf(&src, "%s%s <- %s\n", name, display, body)
	}
	return genGrammar{src: strings.NewReplacer("“", "`", "”", "`").Replace(src.String()) + genPegLibrary, rules: w.names}
}

// genManyVariables moves the variables that matter beyond the first 64.
var genManyVariables = func() string {
	var parts []string
	for i := range 22 {
		parts = append(parts, fmt.Sprintf(`#\v%[1]d #~s%[1]d #?f%[1]d?`, i))
	}
	return "!(" + strings.Join(parts, " ") + ")"
}()

func (w *genWriter) pestGrammar() genGrammar {
	w.plan("r")
	var src strings.Builder
	for i, name := range w.names {
		fmt.Fprintf(&src, "%s = %s{ %s }\n", name, w.oneOf("", "", "_", "@", "$", "!"), w.body(i))
	}
	src.WriteString(w.oneOf("", `WHITESPACE = _{ " " }`, `WHITESPACE = { " " } COMMENT = _{ "(" ~ "c"* }`))
	return genGrammar{src: src.String(), pest: true, rules: w.names}
}

var genPlaceholder = regexp.MustCompile(`\$[A-Z][0-9]?`)

func (w *genWriter) expand(letter byte, depth int) string {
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
		if depth++; depth > 1+w.pick(genDeepest) {
			return w.expand("LCLCPH"[w.pick(6)], depth)
		}
	}
	same := map[string]string{}
	text := genPlaceholder.ReplaceAllStringFunc(w.oneOf(w.shapes[letter]...), func(placeholder string) string {
		if _, ok := same[placeholder]; !ok || len(placeholder) == 2 {
			same[placeholder] = w.expand(placeholder[1], depth)
		}
		return same[placeholder]
	})
	if strings.IndexByte("LCKTVNB", letter) >= 0 {
		return text
	}
	return "(" + text + ")"
}

func (w *genWriter) laterRule(solid bool, depth int) string {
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
