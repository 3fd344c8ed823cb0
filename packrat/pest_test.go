package packrat_test

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

func TestPestCases(t *testing.T) {
	for _, file := range []string{"pest-cases.json", "pest-findings.json"} {
		data, err := os.ReadFile("../testdata/" + file)
		require.NoError(t, err)
		var groups []struct {
			Name, Grammar string
			Cases         []struct{ Input, Rule, Tree string }
		}
		require.NoError(t, json.Unmarshal(data, &groups))
		require.NotEmpty(t, groups)
		for _, group := range groups {
			t.Run(group.Name, func(t *testing.T) {
				g, err := packrat.CompilePest(group.Grammar)
				require.NoError(t, err)
				for _, c := range group.Cases {
					for _, mode := range modes {
						tree, err := g.Parse(c.Input, packrat.StartAt(c.Rule), packrat.Prefix(), packrat.Memoize(mode))
						if c.Tree == "" {
							require.ErrorAs(t, err, new(*packrat.SyntaxError), "%q", c.Input)
							continue
						}
						require.NoError(t, err, "%q", c.Input)
						require.Equal(t, c.Tree, tree.String(), "%q", c.Input)
					}
				}
			})
		}
	}
}
