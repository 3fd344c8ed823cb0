// Package memo is the table of a packrat parser whose rules depend on state.
// It maps a rule, a position and a hash of the state to a result, and knows
// nothing of grammars.
package memo

import (
	"math/bits"
	"math/rand/v2"

	"github.com/vpeg/vpeg/state"
)

// Key identifies one evaluation.
type Key struct {
	Rule, Pos int32
	State     state.Hash
}

// Table maps keys to results. The zero value is an empty table that has
// allocated nothing. A Table is not safe for concurrent use.
//
// It differs from a Go map in keeping a rule's neighbouring positions in
// neighbouring memory, so that a parse does not slow down as the table
// outgrows the processor's cache.
type Table[R any] struct {
	buckets []uint32 // the number of each chain's first entry; entries count from 1
	pages   [][]entry[R]
	size    int
	seed    uint64
}

type entry[R any] struct {
	key    Key
	next   uint32
	result R
}

const (
	pageSize   = 1 << 10
	minBuckets = 64
	// neighbours is how many successive positions get successive buckets.
	neighbours = 64
)

// Len returns the number of entries.
func (t *Table[R]) Len() int { return t.size }

// Get returns the result stored for key.
func (t *Table[R]) Get(key Key) (result R, ok bool) {
	if e := t.find(key); e != nil {
		return e.result, true
	}
	return result, false
}

// Put stores a result for key, replacing any that was there.
func (t *Table[R]) Put(key Key, result R) {
	if e := t.find(key); e != nil {
		e.result = result
		return
	}
	if t.size == len(t.buckets) {
		t.grow()
	}
	if t.size%pageSize == 0 {
		// Only the first page starts small.
		t.pages = append(t.pages, make([]entry[R], 0, min(t.size, pageSize)))
	}
	bucket, page := t.bucket(key), &t.pages[t.size/pageSize]
	*page = append(*page, entry[R]{key, *bucket, result})
	t.size++
	*bucket = uint32(t.size)
}

func (t *Table[R]) find(key Key) *entry[R] {
	if t.size == 0 {
		return nil
	}
	for n := *t.bucket(key); n != 0; {
		e := t.entry(n)
		if e.key == key {
			return e
		}
		n = e.next
	}
	return nil
}

func (t *Table[R]) entry(number uint32) *entry[R] {
	return &t.pages[(number-1)/pageSize][(number-1)%pageSize]
}

func (t *Table[R]) bucket(key Key) *uint32 {
	pos := uint64(uint32(key.Pos))
	h := mix((uint64(key.Rule)<<32|pos/neighbours)^t.seed) ^ key.State.Lo
	h = mix(mix(h) ^ key.State.Hi)
	return &t.buckets[(h+pos%neighbours)&uint64(len(t.buckets)-1)]
}

func mix(x uint64) uint64 {
	hi, lo := bits.Mul64(x, 0x9e3779b97f4a7c15)
	return hi ^ lo
}

func (t *Table[R]) grow() {
	t.seed = rand.Uint64()
	t.buckets = make([]uint32, max(minBuckets, 4*len(t.buckets)))
	for n := uint32(1); n <= uint32(t.size); n++ {
		e := t.entry(n)
		bucket := t.bucket(e.key)
		e.next, *bucket = *bucket, n
	}
}
