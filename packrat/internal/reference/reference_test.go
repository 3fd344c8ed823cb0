package reference

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func TestReferenceGivesUp(t *testing.T) {
	for src, want := range map[string]Abort{
		"S <- #\\v='' E\nE <- #\\v E 'a' / 'b'": Reentered,
		"S <- 'a' S 'b' / 'a' S 'c' / ''":       OutOfFuel,
	} {
		g, errs := syntax.Parse(src, syntax.DefaultLimits)
		require.Empty(t, errs)
		_, abort := Parse(g, Run{Input: "aaaaaaaaaaaaaaaaaaaa"}, 1000)
		assert.Equal(t, want, abort)
	}
}
