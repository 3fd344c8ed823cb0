package optimize

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// factor matches once what neighbouring alternatives begin with.
//
//	a b x / a b y / z   ⇒   a b (x / y) / z
//
// It is safe because an expression has at most one match at a place and in a
// state, so the second "a b" could only repeat the first, writes and nodes too.
func factor(e *syntax.Expr) *syntax.Expr {
	if e.Op != syntax.OpChoice {
		return e
	}
	var out []*syntax.Expr
	for rest := e.Sub; len(rest) > 0; {
		first := partsOf(rest[0])
		shared, n := len(first), 1
		for ; n < len(rest); n++ {
			common := commonPrefix(first[:shared], partsOf(rest[n]))
			if common == 0 {
				break
			}
			shared = common
		}
		out = append(out, factorOut(shared, rest[:n]))
		rest = rest[n:]
	}
	if len(out) == len(e.Sub) {
		return e
	}
	return choice(out...)
}

// factorOut joins alternatives whose first parts are shared.
func factorOut(shared int, alternatives []*syntax.Expr) *syntax.Expr {
	if len(alternatives) == 1 {
		return alternatives[0]
	}
	var tails []*syntax.Expr
	for _, alternative := range alternatives {
		tails = append(tails, sequence(partsOf(alternative)[shared:]...))
	}
	return sequence(sequence(partsOf(alternatives[0])[:shared]...), factor(simplify(choice(tails...))))
}

func commonPrefix(a, b []*syntax.Expr) int {
	n := 0
	for n < min(len(a), len(b)) && syntax.Equal(a[n], b[n]) {
		n++
	}
	return n
}
