package packrat

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/generate"
	"github.com/vpeg/vpeg/packrat/internal/shape"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

func TestShapes(t *testing.T) {
	for src, want := range map[string]string{
		`S <- A B? A* / A  A <- 'a'  B <- 'b'`:                                 "S: A+ B?; A: ; B: ",
		`S <- A{2} (A / B){1,3} &B !A ahead(B)  A <- 'a' B <- 'b'`:             "S: A{2,5} B{0,3}; A: ; B: ",
		`S <- x:A (y:(A z:A*))?  A <- 'a'`:                                     "S: x y?; S.x: A; S.y: A z; S.z: A*; A: ",
		`S <- _L  _L <- _L ',' A / A A  A <- 'a'`:                              "S: A{2,}; A: ",
		`S <- _N  _N <- '(' n:_N ')' / 'a'`:                                    "S: n?; _N.n: n?",
		`S <- L<A> L<B>  L<e> <- e+  A <- 'a'  B <- 'b'`:                       "S: L{2}; L: A* B*; A: ; B: ",
		`S <- #\n=[0-9] A{@n} each(e, B)  A <- 'a'  B <- 'b'`:                  "S: A* B*; A: ; B: ",
		`s = { #x = a ~ #y = v* ~ EOI } v = _{ a | b } a = { "a" } b = @{ a }`: "s: #x=a #y=a* #y=b* EOI; a: ; b: ",
	} {
		g, err := compileGenerated(generate.Grammar{Src: src, Pest: src[0] == 's'})
		require.NoError(t, err, src)
		var rows []string
		for _, s := range g.Shapes() {
			rows = append(rows, s.Name+": "+strings.Join(s.Children, " "))
		}
		assert.Equal(t, want, strings.Join(rows, "; "), src)
	}
}

// A mirror is a typed copy of any tree.
type mirror struct {
	Node     Node
	Children []any `peg:"*"`
}

func TestRandomTreesHaveTheirShapes(t *testing.T) {
	nodes, mirrored := 0, 0
	generate.Check(t, 500, func(t *rapid.T) {
		source := generate.Grammars.Draw(t, "grammar")
		g, err := compileGenerated(source)
		if err != nil {
			return
		}
		kinds := shape.Of(g.checked)
		d, unfit := NewDecoder[any](g, Member[any](mirror{}, kinds.Names()...))
		if unfit != nil {
			require.ErrorContains(t, unfit, "is left for the tag", "only a grammar with no children can refuse a mirror")
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 6 {
			parsed, err := g.Parse(generate.Run(random, g.parsed, source.Rules).Input, Prefix(), MaxSteps(100_000))
			if err != nil {
				continue
			}
			nodes += requireShape(t, parsed.Root(), kinds.Start())
			if unfit == nil && !source.Pest {
				value, err := d.Decode(parsed.Root())
				require.NoError(t, err)
				requireMirror(t, parsed.Root(), kinds.Start(), value)
				mirrored++
			}
		}
	})
	assert.Greater(t, nodes, 2000)
	assert.Greater(t, mirrored, 300)
}

func requireShape(t require.TestingT, n Node, k *shape.Kind) (nodes int) {
	counts := map[string]int{}
	for child := range n.Children() {
		kind := kindOfChild(t, k, child)
		counts[kind.Stored]++
		nodes += requireShape(t, child, kind)
	}
	for _, c := range k.Children() {
		allowed, have := k.Count(func(other shape.Child) bool { return other == c }), min(counts[c.Stored], shape.Many)
		require.True(t, allowed.Min <= have && have <= allowed.Max, "%d of %s%s in %s", have, c.Stored, allowed, n.Name())
	}
	return nodes + 1
}

func requireMirror(t require.TestingT, n Node, k *shape.Kind, value any) {
	m := value.(mirror)
	require.True(t, n == m.Node)
	rest := m.Children
	for child := range n.Children() {
		kind := kindOfChild(t, k, child)
		if kind.Optional() && child.Text() == "" && len(slices.Collect(child.Children())) == 0 {
			continue // a label whose operand is absent counts as no child
		}
		require.NotEmpty(t, rest, "%s in %s", child.Name(), n.Name())
		requireMirror(t, child, kind, rest[0])
		rest = rest[1:]
	}
	require.Empty(t, rest)
}

func kindOfChild(t require.TestingT, parent *shape.Kind, child Node) *shape.Kind {
	stored := tree.TaggedName(child.Name(), child.Tag())
	i := slices.IndexFunc(parent.Children(), func(c shape.Child) bool { return c.Stored == stored })
	require.GreaterOrEqual(t, i, 0, "%s in %s", stored, parent.Name)
	return parent.Children()[i].Kind
}

func TestTagsLeaveTreesAsTheyAre(t *testing.T) {
	call := regexp.MustCompile(`[{(|~] *r\d`)
	tagged := 0
	generate.Check(t, 2000, func(t *rapid.T) {
		source := generate.Grammars.Draw(t, "grammar")
		if !source.Pest {
			return
		}
		plain, err := CompilePest(source.Src)
		if err != nil {
			return
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		src := call.ReplaceAllStringFunc(source.Src, func(s string) string {
			return s[:1] + []string{"", " #x = ", " #y = "}[random.IntN(3)] + s[1:]
		})
		g, err := CompilePest(src)
		require.NoError(t, err)
		for range 6 {
			input := generate.Run(random, plain.parsed, source.Rules).Input
			want, wantErr := plain.Parse(input, Prefix())
			got, err := g.Parse(input, Prefix())
			require.Equal(t, place(wantErr), place(err), "%s\non %q", src, input)
			if err == nil {
				require.Equal(t, want.String(), got.String(), "%s\non %q", src, input)
				tagged += min(strings.Count(spellTags(got.Root()), "="), 1)
				requireShape(t, got.Root(), shape.Of(g.checked).Start())
			}
		}
	})
	assert.Greater(t, tagged, 50)
}

func place(err error) string {
	at, _, _ := strings.Cut(fmt.Sprint(err), " ")
	return at
}

func spellTags(n Node) string {
	var names []string
	for node := range n.All() {
		names = append(names, tree.TaggedName(node.Name(), node.Tag()))
	}
	return strings.Join(names, " ")
}

func TestTags(t *testing.T) {
	const rules = ` a = { "a" } b = @{ "b" ~ a? } v = _{ #inner = a | b } WHITESPACE = { " " }`
	for _, c := range []struct{ body, input, want string }{
		{`#x = a ~ b`, "ab", "s #x=a b"},
		{`#x = a*`, "a a", "s #x=a WHITESPACE #x=a"},
		{`#x = (a ~ b) ~ #y = "c"`, "abac", "s #x=a #x=b"},
		{`v ~ #x = v ~ #y = v`, "aab", "s #inner=a #x=a #y=b"},
		{`#l = s ~ "-" ~ #r = a | a`, "a-a-a", "s #l=s #l=s a #r=a #r=a"},
		{`(#x = a ~ ",")* ~ #y = a`, "a,a,a", "s #x=a #x=a #y=a"},
		{`(#x = a ~ ",")* ~ #y = a`, "a , a", "s #x=a WHITESPACE WHITESPACE #y=a"},
		{`((#x = a ~ ",")* ~ #y = a | "c") ~ ","`, "a,a,", "s #x=a #y=a"}, // regrouped, as without the tags
	} {
		g, err := CompilePest("s = { " + c.body + " }" + rules)
		require.NoError(t, err, c.body)
		parsed, err := g.Parse(c.input)
		require.NoError(t, err, c.body)
		assert.Equal(t, c.want, spellTags(parsed.Root()), c.body)
	}
}
