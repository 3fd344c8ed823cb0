package treesitter

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestReparseEqualsParse(t *testing.T) {
	const old, text = "[1,\n 2]", "[1,\n {\"a\": 2]"
	p := NewParser("json")
	defer p.Close()
	before := HeapBytes()
	first := p.Parse(old)
	defer first.Close()
	assert.Greater(t, HeapBytes(), before)

	again, fresh := p.Reparse(first, NewEdit(old, text, 5, 5, 11), text), p.Parse(text)
	defer again.Close()
	defer fresh.Close()
	assert.True(t, again.HasError())
	assert.Equal(t, slices.Collect(fresh.All()), slices.Collect(again.All()))
	assert.False(t, first.HasError())
	assert.Contains(t, slices.Collect(first.All()), Node{Kind: "number", Start: 5, End: 6, Depth: 2})
}
