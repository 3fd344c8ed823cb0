package tutorial_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The tests of package packrat hold the page's Go to this package's.
func TestThePageShowsTheGrammar(t *testing.T) {
	page, err := os.ReadFile("../../../docs/tutorial.md")
	require.NoError(t, err)
	assert.Contains(t, string(page), "```peg\n"+source)
}
