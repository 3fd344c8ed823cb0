package packrat

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/reference"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/vtest"
)

type refGroup struct {
	Name, Grammar string
	Invalid       bool
	Cases         []refCase
}

type refCase struct {
	Input, Tree string
	Prefix      bool
	Error       int // the offset, if there is no tree
}

// refConformance reads the conformance tests. Each gives its result exactly: a
// tree with spans, or the place of the failure.
func refConformance(t testing.TB) (groups []refGroup) {
	grammars, err := vtest.ReadGrammars("../testdata/conformance/*.vtest")
	require.NoError(t, err)
	for _, g := range grammars {
		group := refGroup{Name: strings.TrimSuffix(g.Tests[0].Name, " 1"), Grammar: g.Source.String()}
		for _, test := range g.Tests {
			if group.Invalid = test.Want.Kind == vtest.Invalid; !group.Invalid {
				group.Cases = append(group.Cases, refCaseOf(t, test))
			}
		}
		groups = append(groups, group)
	}
	return groups
}

func refCaseOf(t testing.TB, test *vtest.Test) refCase {
	c := refCase{Input: test.Input.String(), Tree: test.Want.Tree.String(), Prefix: test.Start.Prefix}
	require.Empty(t, test.Start.Rule, test.Name)
	if test.Want.Tree.HasSpans() {
		return c
	}
	index := source.NewIndex(c.Input)
	for c.Error = range c.Input + "." {
		if line, column := index.Locate(c.Error); test.Want.At == (vtest.Place{Line: line, Column: column}) {
			return c
		}
	}
	require.Fail(t, "give a tree with spans, or a place in the input", test.Name)
	return c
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
				got, abort := reference.Parse(g, reference.Run{Input: c.Input, Prefix: c.Prefix}, 1_000_000)
				require.Empty(t, abort)
				assert.Equal(t, c.Tree, got.Tree, "%q", c.Input)
				assert.Equal(t, c.Error, got.Failure.Offset, "%q", c.Input)
			}
		})
	}
}
