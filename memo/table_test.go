package memo

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/state"
)

func TestTableAgreesWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var table Table[int]
	model := map[Key]int{}
	for i := range 50_000 {
		key := Key{random.Int32N(4), random.Int32N(2000), state.Hash{Hi: random.Uint64N(2), Lo: random.Uint64N(2)}}
		want, stored := model[key]
		got, ok := table.Get(key)
		require.Equal(t, stored, ok)
		require.Equal(t, want, got)
		table.Put(key, i)
		model[key] = i
	}
	assert.Equal(t, len(model), table.Len())
}

func TestChainsStayShort(t *testing.T) {
	for name, key := range map[string]func(int32) Key{
		"positions":         func(i int32) Key { return Key{Pos: i} },
		"strided positions": func(i int32) Key { return Key{Pos: i << 14} },
		"rules":             func(i int32) Key { return Key{Rule: i} },
		"states":            func(i int32) Key { return Key{State: state.HashOf(strconv.Itoa(int(i)))} },
	} {
		var table Table[bool]
		for i := range int32(50_000) {
			table.Put(key(i), true)
		}
		longest := 0
		for _, n := range table.buckets {
			length := 0
			for ; n != 0; n = table.entry(n).next {
				length++
			}
			longest = max(longest, length)
		}
		assert.Less(t, longest, 20, name)
	}
}
