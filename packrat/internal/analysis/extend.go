package analysis

import (
	"iter"
	"math/bits"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// OfTerminals returns an analysis that may not be asked about calls.
func OfTerminals() *Analysis { return &Analysis{} }

// AddRule notes the body of a rule whose ID follows the last.
func (a *Analysis) AddRule(body *syntax.Expr) { a.rules = append(a.rules, a.Of(body)) }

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
