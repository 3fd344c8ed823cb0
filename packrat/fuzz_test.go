package packrat

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/generate"
	"github.com/vpeg/vpeg/packrat/internal/reference"
)

// FuzzGrammarAndInput mutates the text of grammars, in both notations.
func FuzzGrammarAndInput(f *testing.F) {
	for _, group := range refConformance(f) {
		for _, c := range group.Cases {
			f.Add(group.Grammar, c.Input, c.Prefix, false)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range 100 {
		source := generate.Grammars.Example(seed)
		if g, err := compileGenerated(source); err == nil {
			f.Add(source.Src, generate.Run(random, g.parsed, source.Rules).Input, true, source.Pest)
		}
	}
	f.Fuzz(func(t *testing.T, src, input string, prefix, pest bool) {
		if g, err := compileGenerated(generate.Grammar{Src: src, Pest: pest}); err == nil {
			g.Warnings()
			compareWithReference(t, g, reference.Run{Input: input, Prefix: prefix})
		}
	})
}

// FuzzShapedGrammars lets coverage steer the generator of the property test.
func FuzzShapedGrammars(f *testing.F) {
	random := rand.NewChaCha8([32]byte{})
	for range 20 {
		choices := make([]byte, 8000)
		_, _ = random.Read(choices)
		f.Add(choices)
	}
	f.Fuzz(rapid.MakeFuzz(func(t *rapid.T) { compareOnRandomGrammar(t, func(map[string]Stats) {}) }))
}
