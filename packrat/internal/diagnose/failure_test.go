package diagnose

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

func TestAFailureStopsGrowingWithDepth(t *testing.T) {
	watch := &syntax.Expr{}
	constructs := func(depth int) (n int) {
		f := Missed(0, Miss{})
		for range depth {
			// Two alternatives reach the same misses, and a third adds its own.
			f = f.Within(watch, 0, Failed).Merge(f.Within(watch, 0, Failed)).Merge(Missed(0, Miss{}))
		}
		f.each(func(*node) { n++ })
		return n
	}
	assert.Greater(t, constructs(maxHeight), constructs(maxHeight/2))
	assert.Equal(t, constructs(maxHeight), constructs(3*maxHeight))
}
