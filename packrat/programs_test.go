package packrat

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/compile"
)

// largeGrammar has enough rules to be worth a draft. Each matches its number, and then the next.
func largeGrammar() *Grammar {
	var src strings.Builder
	for i := range 300 {
		fmt.Fprintf(&src, "R%d <- '%[1]d' (',' R%d)? ' '*\n", i, (i+1)%300)
	}
	return MustCompile(src.String())
}

// built returns how many programs have been compiled for a purpose.
func built(g *Grammar, purpose compile.Purpose) int {
	code := map[*compile.Inst]bool{}
	for v, p := range g.programs.Range {
		if p := p.(*lazyProgram); v.(variant).purpose == purpose && p.built.Load() {
			code[&p.get().Code[0]] = true
		}
	}
	return len(code)
}

func TestShortInputsShareOneProgram(t *testing.T) {
	g := largeGrammar()
	for i := 100; i < 200; i++ {
		tree, err := g.Parse(fmt.Sprint(i, ",", i+1), StartAt(fmt.Sprint("R", i)))
		require.NoError(t, err)
		require.Equal(t, fmt.Sprintf("(R%d 0 7 (R%d 4 7))", i, i+1), tree.String())
	}
	_, err := g.Parse("0,2")
	assert.EqualError(t, err, `1:3: expected "1", found "2"`)
	assert.Equal(t, 1, built(g, compile.EveryRule))
	assert.Zero(t, built(g, compile.Speed))
}

func TestWorkThatAddsUpIsOptimised(t *testing.T) {
	for name, parse := range map[string]func(*Grammar) (*Tree, error){
		"a long input": func(g *Grammar) (*Tree, error) { return g.Parse("0" + strings.Repeat(" ", 10_000)) },
		"counts":       func(g *Grammar) (*Tree, error) { return g.Parse("0", Statistics(new(Stats))) },
		"limits":       func(g *Grammar) (*Tree, error) { return g.Parse("0", MaxDepth(5)) },
		"many inputs": func(g *Grammar) (tree *Tree, err error) {
			for range 2000 {
				tree, err = g.Parse("0,1")
			}
			return tree, err
		},
	} {
		g := largeGrammar()
		_, err := parse(g)
		require.NoError(t, err, name)
		assert.Equal(t, 1, built(g, compile.Speed), name)
	}
}

func TestParseDoesNotWaitForItsProgram(t *testing.T) {
	g, release := largeGrammar(), make(chan struct{})
	ctx, cancel := context.WithCancel(context.Background())
	p := g.lazy(variant{start: g.checked.Start, nodes: true})
	get := p.get
	p.get = func() *compile.Program {
		cancel()
		<-release
		return get()
	}
	_, err := g.Parse("0", Context(ctx), MaxDepth(5))
	require.ErrorIs(t, err, context.Canceled)
	close(release)
	_, err = g.Parse("0", MaxDepth(5))
	assert.NoError(t, err)
}
