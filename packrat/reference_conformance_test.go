package packrat

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

type refGroup struct {
	Name, Grammar string
	Invalid       bool
	Cases         []struct {
		Input, Tree string
		Prefix      bool
		Error       int
	}
}

func refConformance(t testing.TB) []refGroup {
	data, err := os.ReadFile("../testdata/conformance.json")
	require.NoError(t, err)
	var groups []refGroup
	require.NoError(t, json.Unmarshal(data, &groups))
	require.NotEmpty(t, groups)
	return groups
}

func TestReferenceConforms(t *testing.T) {
	for _, group := range refConformance(t) {
		if group.Invalid {
			continue
		}
		t.Run(group.Name, func(t *testing.T) {
			g, errs := syntax.Parse(syntax.Decode(group.Grammar), syntax.DefaultLimits)
			require.Empty(t, errs)
			for _, c := range group.Cases {
				got, abort := refParse(g, refRun{input: c.Input, prefix: c.Prefix}, 1_000_000)
				require.Empty(t, abort)
				assert.Equal(t, c.Tree, got.tree, "%q", c.Input)
				assert.Equal(t, c.Error, got.failure.offset, "%q", c.Input)
			}
		})
	}
}

func TestReferenceGivesUp(t *testing.T) {
	for src, want := range map[string]refAbort{
		"S <- #\\v='' E\nE <- #\\v E 'a' / 'b'": refReentered,
		"S <- 'a' S 'b' / 'a' S 'c' / ''":       refOutOfFuel,
	} {
		g, errs := syntax.Parse(src, syntax.DefaultLimits)
		require.Empty(t, errs)
		_, abort := refParse(g, refRun{input: "aaaaaaaaaaaaaaaaaaaa"}, 1000)
		assert.Equal(t, want, abort)
	}
}
