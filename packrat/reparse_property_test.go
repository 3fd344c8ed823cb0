package packrat

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/generate"
	"github.com/vpeg/vpeg/packrat/internal/reference"
	"github.com/vpeg/vpeg/state"
)

func TestReparseAgreesWithParse(t *testing.T) {
	var compared, shared, failed int
	generate.Check(t, 150, func(t *rapid.T) {
		source := generate.Grammars.Draw(t, "grammar")
		// A list of whatever the rules match makes long loops, and lets most edits parse.
		if rules := source.Rules; source.Pest {
			source.Src += fmt.Sprintf("\nlist = { (&ANY ~ %s ~ \";\" | !\"#\" ~ ANY)* }", strings.Join(rules, ` ~ ";" | `))
		} else {
			source.Src += fmt.Sprintf("\nlist <- (%s ';' / [^#])*", strings.Join(rules, " ';' / "))
		}
		g, err := compileGenerated(source)
		if err != nil {
			return
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		sample := func() string { return generate.Run(random, g.parsed, source.Rules).Input }
		for _, asList := range []bool{true, false} {
			run := generate.Run(random, g.parsed, source.Rules)
			if asList {
				run.Start = "list"
				for range 6 {
					run.Input += ";" + sample()
				}
			}
			opts := append(runOptions(run, ways[random.IntN(len(ways))].opts...), MaxSteps(300_000), func(c *config) { c.Trace = nil })
			if random.IntN(8) == 0 {
				opts = append(opts, Recover(), MaxErrors(3))
			}
			chain := editChain{t: t, grammar: g, random: random, opts: opts, small: true}
			chain.follow(run.Input, 8, func(text string) (Edit, string) { return randomEdit(random, text, sample()) })
			compared, shared, failed = compared+chain.compared, shared+chain.shared, failed+chain.failed
		}
	})
	t.Logf("%d reparses, of which %d shared nodes with the tree before and %d failed", compared, shared, failed)
	if !generate.FlagGiven("rapid.checks") {
		assert.Greater(t, shared, 400)
		assert.Greater(t, failed, 150)
	}
}

// An editChain edits a text again and again, and compares each reparse with a fresh parse.
type editChain struct {
	t       require.TestingT
	grammar *Grammar
	random  *rand.Rand
	opts    []Option
	small   bool // thresholds

	compared, shared, failed int
}

func (c *editChain) follow(text string, rounds int, choose editor) {
	var final state.State
	tree, _ := c.grammar.Parse(text, slices.Concat(c.opts, []Option{Incremental(), FinalState(&final), func(cfg *config) { cfg.Small = c.small }})...)
	for i := 0; tree != nil && i < rounds; i++ {
		before := tree.String()
		text, edits := c.edit(tree.input, choose)
		about := fmt.Sprintf("%q to %q by %v", tree.input, text, edits)
		next, err := tree.Reparse(text, edits...)

		var wantFinal state.State
		want, wantErr := c.grammar.Parse(text, append(slices.Clip(c.opts), FinalState(&wantFinal))...)
		if isLimited(err) || isLimited(wantErr) {
			return
		}
		c.compared++
		require.Equal(c.t, before, tree.String(), about)
		require.Equal(c.t, wantErr, err, about)
		if require.Equal(c.t, want == nil, next == nil, about); err != nil {
			c.failed++
			require.Equal(c.t, offsetOf(wantErr), offsetOf(err), about)
		} else {
			require.Equal(c.t, reference.StateOf(wantFinal).Facts(), reference.StateOf(final).Facts(), about)
		}
		if next == nil {
			continue
		}
		require.Equal(c.t, want.String(), next.String(), about)
		require.Equal(c.t, offsetsOf(want.Errors()), offsetsOf(next.Errors()), about)
		if !c.small {
			require.Equal(c.t, want.Errors(), next.Errors(), about)
		}
		require.Equal(c.t, want.Position(len(text)), next.Position(len(text)), about)
		checkNavigation(c.t, next)
		checkChangedRanges(c.t, tree, next, edits)
		if sharePieces(tree, next) {
			c.shared++
		}
		if c.random.IntN(4) > 0 && len(next.Errors()) < 2 {
			tree = next
		}
	}
}

func offsetOf(err error) int {
	if e := (*SyntaxError)(nil); errors.As(err, &e) {
		return e.Offset
	}
	return -1
}

func offsetsOf(errs []*SyntaxError) (offsets []int) {
	for _, e := range errs {
		offsets = append(offsets, e.Offset)
	}
	return offsets
}

func isLimited(err error) bool {
	var limit *LimitError
	var syntax *SyntaxError
	return errors.As(err, &limit) || errors.As(err, &syntax) && strings.Contains(syntax.Error(), "approximate")
}

// edit makes one edit or, less often, several.
func (c *editChain) edit(text string, next editor) (string, []Edit) {
	var edits []Edit
	for range 1 + c.random.IntN(8)/6*c.random.IntN(4) {
		e, added := next(text)
		e.NewEnd = e.Start + len(added)
		text, edits = text[:e.Start]+added+text[e.OldEnd:], append(edits, e)
	}
	if c.random.IntN(5) == 0 {
		return text, nil
	}
	return text, edits
}

// An editor chooses a range of a text, and what is to replace it.
type editor func(text string) (e Edit, added string)

func randomEdit(random *rand.Rand, text, other string) (Edit, string) {
	start := random.IntN(len(text) + 1)
	short := Edit{Start: start, OldEnd: min(start+random.IntN(3), len(text))}
	switch random.IntN(8) {
	case 0:
		return Edit{OldEnd: random.IntN(2) * (strings.IndexByte(text, ';') + 1)}, other + ";"
	case 1:
		return Edit{Start: len(text), OldEnd: len(text)}, other
	case 2:
		return short, ";" + other + ";"
	case 3:
		return Edit{Start: start, OldEnd: min(start+random.IntN(30), len(text))}, ""
	case 4:
		return short, "#"[:random.IntN(2)]
	}
	from := random.IntN(len(other) + 1)
	return short, other[from:min(from+1+random.IntN(2), len(other))]
}

func sharePieces(a, b *Tree) bool {
	pieces := map[any]bool{}
	for n := range a.Root().All() {
		pieces[n.tree.nodes] = true
	}
	for n := range b.Root().All() {
		if pieces[n.tree.nodes] {
			return true
		}
	}
	return false
}

// checkChangedRanges holds the ranges against the names of the nodes around each byte.
func checkChangedRanges(t require.TestingT, earlier, later *Tree, edits []Edit) {
	paths := func(tree *Tree) []string {
		around := make([]string, len(tree.input))
		for n := range tree.Root().All() {
			for offset := n.Start(); offset < n.End(); offset++ {
				around[offset] += " " + n.Name() + n.Tag()
			}
		}
		return around
	}
	changes, err := changesOf(earlier.input, later.input, edits)
	require.NoError(t, err)
	want, got, was, now := make([]bool, len(later.input)), make([]bool, len(later.input)), paths(earlier), paths(later)
	back := changes.Reversed()
	for offset := range want {
		want[offset] = back.Within(offset, offset+1) || was[back.Map(offset)] != now[offset]
	}
	end := -1
	for _, r := range later.ChangedRanges(earlier, edits...) {
		require.Greater(t, r.Start, end)
		for end = r.End; r.Start < r.End; r.Start++ {
			got[r.Start] = true
		}
	}
	require.Equal(t, want, got, "%v to %v by %v", earlier, later, edits)
}
