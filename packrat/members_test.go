package packrat

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/generate"
)

// The eager ways fall back on the whole set after two results at a place, or three writes
// between two sets. So these small cases reach the fallbacks as well as the member keys.
func TestMemberKeysAgreeWithReference(t *testing.T) {
	var spared int64
	generate.Check(t, 400, func(t *rapid.T) {
		source := generate.SetGrammars.Draw(t, "grammar")
		g, err := compileGenerated(source)
		if err != nil {
			return
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 6 {
			run := generate.Run(random, g.parsed, source.Rules)
			if stats, ok := compareWithReference(t, g, run); ok {
				var whole Stats
				_, _ = g.Parse(run.Input, runOptions(run, Memoize(MemoAll), KeyOnWholeSets(), Statistics(&whole))...)
				spared += max(whole.MemoEntries-stats["all"].MemoEntries, 0)
			}
		}
	})
	if t.Logf("%d entries spared by keying on members", spared); !generate.FlagGiven("rapid.checks") {
		assert.Greater(t, spared, int64(1000))
	}
}
