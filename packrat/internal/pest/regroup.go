package pest

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// regroup flattens the sequences in e, and makes the one rewrite of pest's
// optimiser that changes what matches. At the end of a sequence,
//
//	(a ~ b)* ~ a   becomes   a ~ (b ~ a)*
//
// which can stop before a last b, and puts white space in other places.
// Grammars are tested against pest, so they rely on that.
func regroup(e *syntax.Expr) {
	if e.Op == syntax.OpSequence {
		e.Sub = syntax.AppendItems(nil, e)
	}
	for _, sub := range e.Sub {
		regroup(sub)
	}
	if e.Op != syntax.OpSequence {
		return
	}
	tail := e.Sub[len(e.Sub)-2:]
	loop, last := tail[0], tail[1]
	if loop.Op != syntax.OpRepeat || loop.Min != 0 || loop.Max != syntax.Unbounded {
		return
	}
	if round := loop.Sub[0]; round.Op == syntax.OpSequence && syntax.Equal(round.Sub[0], last) {
		tail[0], tail[1] = round.Sub[0], loop
		round.Sub = append(round.Sub[1:], last)
	}
}
