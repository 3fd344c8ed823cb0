package compile

import "slices"

// longChain is the most literals that are tried one after another.
const longChain = 3

// literalsAt returns code for the chain of literals from in, given that the next
// byte is b. Only those that begin with it are left.
func (l *linker) literalsAt(in *Inst, b int) *Inst {
	var chain []*Inst
	for ; in.Op == OpLiteral && l.effort >= 0; in = l.follow(in.Alt, b) {
		chain, l.effort = append(chain, in), l.effort-copyEffort
	}
	if len(chain) > longChain {
		return l.trie(chain, in)
	}
	for _, literal := range slices.Backward(chain) {
		in = l.mergedLiteral(literal.Text, literal.Next, in)
	}
	return in
}

// trie matches once what the literals all begin with. The rest of them is a new
// chain, which becomes a switch in its turn.
func (l *linker) trie(chain []*Inst, otherwise *Inst) *Inst {
	prefix := chain[0].Text
	for _, literal := range chain {
		n := 0
		for n < min(len(prefix), len(literal.Text)) && prefix[n] == literal.Text[n] {
			n++
		}
		prefix = prefix[:n]
	}
	rest := skip(int32(-len(prefix)), otherwise)
	for _, literal := range slices.Backward(chain) {
		if literal.Text == prefix {
			rest = literal.Next
		} else {
			rest = &Inst{Op: OpLiteral, Text: literal.Text[len(prefix):], Next: literal.Next, Alt: rest}
		}
	}
	if len(prefix) == 1 {
		return skip(1, rest)
	}
	return l.mergedLiteral(prefix, rest, otherwise)
}

// mergedLiteral returns a literal that needs no switch before it.
func (l *linker) mergedLiteral(text string, next, alt *Inst) *Inst {
	literal := &Inst{Op: OpLiteral, Text: text, Next: next, Alt: alt}
	l.merged[literal] = literal
	return literal
}
