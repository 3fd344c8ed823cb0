package packrat

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var memoModes = map[string]MemoMode{"auto": MemoAuto, "all": MemoAll, "off": MemoOff}

func TestConformance(t *testing.T) {
	for _, group := range refConformance(t) {
		t.Run(group.Name, func(t *testing.T) {
			g, err := Compile(group.Grammar)
			if group.Invalid {
				require.ErrorAs(t, err, new(*GrammarError))
				return
			}
			require.NoError(t, err)
			for _, c := range group.Cases {
				for name, mode := range memoModes {
					opts := []Option{Memoize(mode)}
					if c.Prefix {
						opts = append(opts, Prefix())
					}
					tree, err := g.Parse(c.Input, opts...)
					end, matchErr := g.Match(c.Input, opts...)
					assert.Equal(t, err, matchErr)
					if c.Tree == "" {
						var syntaxErr *SyntaxError
						require.ErrorAs(t, err, &syntaxErr, "%q, memo %s", c.Input, name)
						assert.Equal(t, c.Error, syntaxErr.Offset, "%q, memo %s", c.Input, name)
						continue
					}
					require.NoError(t, err, "%q, memo %s", c.Input, name)
					assert.Equal(t, c.Tree, tree.String(), "%q, memo %s", c.Input, name)
					assert.Equal(t, tree.Root().End(), end)
				}
			}
		})
	}
}
