package state

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"

	"github.com/zeebo/xxh3"
)

// Hash is a 128-bit digest of contents. Hashes are seeded at random, so they
// can be compared only within one process.
type Hash struct{ Hi, Lo uint64 }

var (
	hiSeed, loSeed = maphash.MakeSeed(), maphash.MakeSeed()
	pairSeed       = maphash.String(maphash.MakeSeed(), "")
)

// HashOf returns the hash of a text.
func HashOf(text string) Hash {
	// Texts come from the input, and xxh3 is not built to resist chosen bytes under
	// one seed. So each text gets secret seeds of its own.
	return hashUnder(text, maphash.String(hiSeed, text), maphash.String(loSeed, text))
}

// hashUnder needs a seed for each half. Under one seed, all 128 bits of xxh3's hash of
// a short text follow from a single 64-bit mix of the two.
func hashUnder(text string, hi, lo uint64) Hash {
	return Hash{xxh3.HashStringSeed(text, hi), xxh3.HashStringSeed(text, lo)}
}

// Then returns the hash of the ordered pair of h and next.
func (h Hash) Then(next Hash) Hash {
	var pair [32]byte
	binary.LittleEndian.PutUint64(pair[0:], h.Hi)
	binary.LittleEndian.PutUint64(pair[8:], h.Lo)
	binary.LittleEndian.PutUint64(pair[16:], next.Hi)
	binary.LittleEndian.PutUint64(pair[24:], next.Lo)
	sum := xxh3.Hash128Seed(pair[:], pairSeed)
	return Hash{sum.Hi, sum.Lo}
}

// Unordered contents hash to the sum of their parts, so that one part can be
// put in or taken out without looking at the others.

func (h Hash) plus(part Hash) Hash {
	lo, carry := bits.Add64(h.Lo, part.Lo, 0)
	return Hash{h.Hi + part.Hi + carry, lo}
}

func (h Hash) minus(part Hash) Hash {
	lo, borrow := bits.Sub64(h.Lo, part.Lo, 0)
	return Hash{h.Hi - part.Hi - borrow, lo}
}

// textHasher replaces immutable's default, which is unseeded: crafted names
// would all land in one bucket.
type textHasher struct{}

func (textHasher) Hash(text string) uint32 {
	return uint32(xxh3.HashStringSeed(text, maphash.String(loSeed, text)))
}

func (textHasher) Equal(a, b string) bool { return a == b }
