package check

import (
	"math"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// heaviest is where weights saturate. The sum of two cannot overflow.
const heaviest = math.MaxInt64 / 2

// weigh returns Grammar.Weight, and enforces the limit on counted repetition.
func (c *checker) weigh(rules []*syntax.Rule) int64 {
	var total int64
	for _, r := range rules {
		weight, _ := c.measure(r.Body)
		total = min(total+weight, heaviest)
	}
	return total
}

// measure returns the weight of e and the largest product of counts within it.
func (c *checker) measure(e *syntax.Expr) (weight, product int64) {
	product = 1
	for _, sub := range e.Sub {
		w, p := c.measure(sub)
		weight, product = min(weight+w, heaviest), max(product, p)
	}
	if e.Op == syntax.OpRepeat {
		count, limit := int64(max(e.Min, e.Max, 1)), int64(c.limits.Repetition)
		if product <= limit && times(product, count) > limit {
			c.exceeded(syntax.LimitRepetition, e.Span, "counted repetition, multiplied by any within it, comes to more than %d", limit)
		}
		weight, product = times(weight, count), times(product, count)
	}
	return min(weight+1, heaviest), product
}

func times(a, b int64) int64 {
	if a > heaviest/b {
		return heaviest
	}
	return a * b
}
