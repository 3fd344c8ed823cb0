package syntax

import (
	"cmp"
	"fmt"
	"slices"
)

const (
	// maxErrors is the number of errors after which a reader says no more.
	maxErrors = 50
	// maxNesting caps Limits.Nesting, because every stage recurses on the Go stack.
	maxNesting = 100_000
	// sourcePerExpr is the bytes of Limits.Size that pay for one Expr, which
	// takes 200 bytes of memory and can be written in one.
	sourcePerExpr = 4
)

// Report collects the errors of a reader, and holds it to the Limits.
type Report struct {
	limits Limits
	errs   []Error
	depth  int
	exprs  int
	ranges int
	halted bool
}

// abandon is the panic that unwinds a reader to the enclosing Try.
type abandon struct{}

// NewReport returns a Report for reading src. It has already halted if src is too large.
func NewReport(src string, limits Limits) *Report {
	limits.Nesting = min(limits.Nesting, maxNesting)
	r := &Report{limits: limits}
	r.CheckSize(Span{}, len(src))
	return r
}

// CheckSize halts if a grammar of so many bytes is too large.
func (r *Report) CheckSize(at Span, size int) {
	if size > r.limits.Size {
		r.Try(func() { r.halt(at, "the grammar has more than %d bytes", r.limits.Size) })
	}
}

// Try calls read, and reports whether it ran to its end.
func (r *Report) Try(read func()) (ok bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (abandon{}) {
			panic(cause)
		}
	}()
	r.depth = 0
	read()
	return true
}

// Errorf records an error.
func (r *Report) Errorf(at Span, format string, args ...any) {
	if len(r.errs) < maxErrors {
		r.errs = append(r.errs, Error{Span: at, Message: fmt.Sprintf(format, args...)})
	} else if len(r.errs) == maxErrors {
		r.errs = append(r.errs, Error{Span: at, Message: "too many errors"})
	}
}

// Failf records an error and leaves the enclosing Try.
func (r *Report) Failf(at Span, format string, args ...any) {
	r.Errorf(at, format, args...)
	panic(abandon{})
}

// FailOnce is Failf for a fault of the whole file, such as the wrong notation,
// that every rule would report again.
func (r *Report) FailOnce(at Span, message string) {
	if !slices.ContainsFunc(r.errs, func(e Error) bool { return e.Message == message }) {
		r.Errorf(at, "%s", message)
	}
	panic(abandon{})
}

// Exceed is Failf for a limit.
func (r *Report) Exceed(limit Limit, at Span, format string, args ...any) {
	if len(r.errs) < maxErrors {
		r.errs = append(r.errs, Error{Span: at, Message: fmt.Sprintf(format, args...), Limit: limit})
	}
	panic(abandon{})
}

func (r *Report) halt(at Span, format string, args ...any) {
	r.halted = true
	r.Exceed(LimitSize, at, format, args...)
}

// Halted reports whether the grammar is too large to read on.
func (r *Report) Halted() bool { return r.halted }

// Errors returns the errors in the order of the source.
func (r *Report) Errors() []Error {
	slices.SortStableFunc(r.errs[:min(len(r.errs), maxErrors)], func(a, b Error) int {
		return cmp.Compare(a.Span.Start, b.Span.Start)
	})
	return r.errs
}

// Enter counts one level of a reader's recursion, until the matching Leave.
func (r *Report) Enter(at Span) {
	if r.depth++; r.depth > r.limits.Nesting {
		r.tooDeep(at)
	}
}

// Leave undoes Enter.
func (r *Report) Leave() { r.depth-- }

// CheckNesting fails if e is too deep, as a chain of suffixes can make it
// without any recursion in the reader.
func (r *Report) CheckNesting(e *Expr) {
	r.Enter(e.Span)
	for _, sub := range e.Sub {
		r.CheckNesting(sub)
	}
	r.Leave()
}

// CheckRepetition fails if counts nested in e multiply to more than the limit,
// and otherwise returns their largest product. It is for a reader that goes on
// to split e into several rules, where package check would not see that.
func (r *Report) CheckRepetition(e *Expr) int64 {
	product := int64(1)
	for _, sub := range e.Sub {
		product = max(product, r.CheckRepetition(sub))
	}
	if e.Op != OpRepeat {
		return product
	}
	count := int64(max(e.Min, e.Max, 1))
	if count > 1 && product > int64(r.limits.Repetition)/count {
		r.Exceed(LimitRepetition, e.Span, "counted repetition, multiplied by any within it, comes to more than %d", r.limits.Repetition)
	}
	return product * count
}

func (r *Report) tooDeep(at Span) {
	r.Exceed(LimitNesting, at, "the expression is nested more than %d deep", r.limits.Nesting)
}

// memory is what a reader may build, in bytes of source. A low Limits.Size
// does not lower it, so that a short grammar always fits.
func (r *Report) memory() int { return max(r.limits.Size, DefaultLimits.Size) }

// New returns a copy of e, which it counts against the grammar's size.
func (r *Report) New(e Expr) *Expr {
	r.Count(e.Span, 1)
	return &e
}

// Count counts n expressions, or things as costly, against the grammar's size.
func (r *Report) Count(at Span, n int) {
	if r.exprs += n; r.exprs > r.memory()/sourcePerExpr {
		r.halt(at, "the grammar has more than %d expressions", r.memory()/sourcePerExpr)
	}
}

// countRanges counts n ranges of a class against the grammar's size. Five bytes
// of source, \p{L}, stand for hundreds.
func (r *Report) countRanges(at Span, n int) {
	if r.ranges += n; r.ranges > r.memory() {
		r.halt(at, "the grammar's classes hold more than %d ranges of characters", r.memory())
	}
}
