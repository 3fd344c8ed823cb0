package analysis

import (
	"iter"
	"math/bits"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/charset"
)

// End stands for the end of the input, as if it were a 257th byte.
const End = 256

// Bytes is a set of what can come next in the input: a byte, or End.
type Bytes [5]uint64

// Sets that many stages need.
var (
	Anything = Bytes{}.Not()
	AnyByte  = Anything.Minus(Only(End))
	NonASCII = Bytes{2: 1<<64 - 1, 3: 1<<64 - 1}

	wideCharacters = charset.Set{{Lo: utf8.RuneSelf, Hi: unicode.MaxRune}}
)

// Only returns the set of one byte.
func Only(b int) (s Bytes) {
	s.Add(b)
	return s
}

// Add puts b in s.
func (s *Bytes) Add(b int) { s[b/64] |= 1 << (b % 64) }

// Has reports whether b is in s.
func (s Bytes) Has(b int) bool { return s[b/64]>>(b%64)&1 != 0 }

// Or returns the union.
func (s Bytes) Or(t Bytes) Bytes {
	return Bytes{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3], s[4] | t[4]}
}

// And returns the intersection.
func (s Bytes) And(t Bytes) Bytes {
	return Bytes{s[0] & t[0], s[1] & t[1], s[2] & t[2], s[3] & t[3], s[4] & t[4]}
}

// Not returns the complement.
func (s Bytes) Not() Bytes { return Bytes{^s[0], ^s[1], ^s[2], ^s[3], s[4] ^ 1} }

// Minus returns what is in s and not in t.
func (s Bytes) Minus(t Bytes) Bytes { return s.And(t.Not()) }

// None reports whether s is empty.
func (s Bytes) None() bool { return s == Bytes{} }

// Within reports whether s is a subset of t.
func (s Bytes) Within(t Bytes) bool { return s.Minus(t).None() }

// Sole returns the member of s, if it is a byte and the only one.
func (s Bytes) Sole() (b byte, ok bool) {
	for i, word := range s[:4] {
		if word != 0 {
			first := i*64 + bits.TrailingZeros64(word)
			return byte(first), s == Only(first)
		}
	}
	return 0, false
}

// All yields the members of s in order.
func (s Bytes) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Characters returns at least the characters that start with a byte of s.
func (s Bytes) Characters() charset.Set {
	var ranges []charset.Range
	for c := range rune(utf8.RuneSelf) {
		if s.Has(int(c)) {
			ranges = append(ranges, charset.Range{Lo: c, Hi: c})
		}
	}
	if !s.And(NonASCII).None() {
		ranges = append(ranges, wideCharacters...)
	}
	return charset.Of(ranges...)
}

// OfClass returns the bytes with which a member of a class may start, and
// those with which only members start.
func OfClass(class charset.Set) (may, sure Bytes) {
	for _, r := range class {
		for c := r.Lo; c <= min(r.Hi, utf8.RuneSelf-1); c++ {
			sure.Add(int(c))
		}
		if r.Lo <= utf8.RuneSelf && r.Hi == unicode.MaxRune {
			sure = sure.Or(NonASCII)
		}
		if r.Hi >= utf8.RuneSelf {
			for b := leadByte(max(r.Lo, utf8.RuneSelf)); b <= leadByte(r.Hi); b++ {
				may.Add(b)
			}
		}
	}
	if class.Contains(utf8.RuneError) {
		may = NonASCII // any of them can be invalid
	}
	return may.Or(sure), sure
}

// leadByte returns the first byte of a character beyond ASCII.
func leadByte(c rune) int {
	switch {
	case c < 1<<11:
		return 0xC0 | int(c>>6)
	case c < 1<<16:
		return 0xE0 | int(c>>12)
	}
	return 0xF0 | int(c>>18)
}
