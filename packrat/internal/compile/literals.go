package compile

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
)

// longChain is the most literals that are tried one after another.
const longChain = 2

func (in *Inst) isLiteral() bool { return in.Op == OpLiteral || in.Op == OpFolded && in.Text != "" }

// byteAt returns what can stand at an offset of a literal, if all before it is ASCII.
func (in *Inst) byteAt(offset int) analysis.Bytes {
	b := in.Text[offset]
	set := analysis.Only(int(b))
	if in.Op == OpFolded && 'a' <= b && b <= 'z' {
		if set.Add(int(b) - 'a' + 'A'); in.Wide {
			return set.Or(analysis.NonASCII)
		}
	}
	return set
}

// literals returns code for the chain of literals from in, given that one of first is
// next. Only those that begin so are left.
func (m *merger) literals(in *Inst, first analysis.Bytes) *Inst {
	var chain []*Inst
	for in.isLiteral() && first.Within(in.byteAt(0)) && (m.effort > 0 || chain == nil) {
		chain, m.effort = append(chain, in), m.effort-copyEffort
		in = m.knowing(in.Alt, first, 0)
	}
	if ascii := first.Minus(analysis.NonASCII); ascii != first && isFolded(chain) {
		return settled(m.sets.test(ascii, m.trie(chain, in, 1), inTurn(chain, in)))
	}
	return m.trie(chain, in, 1)
}

func isFolded(chain []*Inst) bool {
	return slices.ContainsFunc(chain, func(in *Inst) bool { return in.Wide })
}

// trie looks at further bytes, without consuming them, until few literals are left. They all
// agree with the input up to an offset.
func (m *merger) trie(chain []*Inst, otherwise *Inst, offset int) *Inst {
	if len(chain) <= longChain || len(chain[0].Text) <= offset || m.effort <= 0 || offset > maxWays {
		return inTurn(chain, otherwise)
	}
	var ways []way
	for _, branch := range partition(chain, offset) {
		m.effort -= len(chain) + copyEffort*len(branch.chain)
		var to *Inst
		if !branch.bytes.And(analysis.NonASCII).None() && isFolded(branch.chain) {
			to = inTurn(branch.chain, otherwise)
		} else {
			to = m.trie(branch.chain, otherwise, offset+1)
		}
		ways = addWay(ways, skip(int32(-offset), to), branch.bytes)
	}
	if decision := m.decide(ways, nil); decision != nil {
		return skip(int32(offset), decision)
	}
	return inTurn(chain, otherwise)
}

// A branch is the literals that are left if one of some bytes stands at an offset.
type branch struct {
	bytes analysis.Bytes
	chain []*Inst
}

func partition(chain []*Inst, offset int) []branch {
	branches := []branch{{bytes: analysis.Anything}}
	for _, literal := range chain {
		allowed := analysis.Anything
		if offset < len(literal.Text) {
			allowed = literal.byteAt(offset)
		}
		for i, b := range branches {
			if both := b.bytes.And(allowed); both == b.bytes {
				branches[i].chain = append(b.chain, literal)
			} else if !both.None() {
				branches[i].bytes = b.bytes.Minus(both)
				branches = append(branches, branch{both, append(slices.Clip(b.chain), literal)})
			}
		}
	}
	return branches
}

// inTurn returns code that tries each literal.
func inTurn(chain []*Inst, otherwise *Inst) *Inst {
	for _, literal := range slices.Backward(chain) {
		otherwise = settled(literal.leadingTo(literal.Next, otherwise))
	}
	return otherwise
}
