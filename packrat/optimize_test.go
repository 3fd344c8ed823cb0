package packrat

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/generate"
	"github.com/vpeg/vpeg/packrat/internal/reference"
)

func TestLanguagesAgreeWithReference(t *testing.T) {
	compared := 0
	generate.Check(t, 200, func(t *rapid.T) {
		source := generate.Languages.Draw(t, "grammar")
		g, err := compileGenerated(source)
		require.NoError(t, err)
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for i := range 6 {
			run := reference.Run{Input: generate.Program(random)}
			if i == 0 {
				run.Start, run.Prefix = source.Rules[random.IntN(len(source.Rules))], random.IntN(2) == 0
			}
			if _, ok := compareWithReference(t, g, run); ok {
				compared++
			}
		}
	})
	if t.Logf("%d cases", compared); !generate.FlagGiven("rapid.checks") {
		assert.Greater(t, compared, 700)
	}
}
