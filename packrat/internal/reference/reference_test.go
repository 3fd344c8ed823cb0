package reference

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func TestReferenceGivesUp(t *testing.T) {
	g, errs := syntax.Parse("S <- 'a' S 'b' / 'a' S 'c' / ''", syntax.DefaultLimits)
	require.Empty(t, errs)
	_, abort := Parse(g, Run{Input: "aaaaaaaaaaaaaaaaaaaa"}, 1000)
	assert.Equal(t, OutOfFuel, abort)
}
