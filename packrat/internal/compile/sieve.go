package compile

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// SieveWidth is the number of bytes that a Sieve looks at.
const SieveWidth = 4

// A Sieve tells, with no branch, whether some bytes may be one of many openings. Those are
// dealt into 16 heaps. For each offset and byte there is a bit for each heap that has them.
type Sieve [SieveWidth][128]uint16

// Passes reports whether a match may begin with a text, which must be long enough.
func (s *Sieve) Passes(text string) bool {
	_ = text[SieveWidth-1]
	return s[0][text[0]%128]&s[1][text[1]%128]&s[2][text[2]%128]&s[3][text[3]%128] != 0
}

func (s *Sieve) add(p opening) {
	// An opening lets all through after its end, so each length has heaps of its own.
	first, count := [...]byte{2: 0, 3: 3, 4: 6}[p.length], [...]byte{2: 3, 3: 3, 4: 10}[p.length]
	heap := uint16(1) << (first + (p.text[0]+p.text[p.length-1])%count)
	for offset, b := range p.text[:p.length] {
		if s[offset][b%128] |= heap; 'a' <= b && b <= 'z' {
			s[offset][b-'a'+'A'] |= heap
		}
	}
	for offset := p.length; offset < SieveWidth && s[SieveWidth-1][0]&heap == 0; offset++ {
		for b := range s[offset] {
			s[offset][b] |= heap
		}
	}
}

// sift guards the code of an attempt, which would find out only within its calls and choices
// that a name is no keyword. It goes straight to otherwise if the next few bytes rule e out.
func (c *compiler) sift(e *syntax.Expr, known analysis.Bytes, code, otherwise *Inst) *Inst {
	if c.purpose != Speed || len(c.sieves) >= maxSieves || c.beginsPlainly(e) {
		return code
	}
	o := c.openingsOf(e, 0)
	var sieve Sieve
	var telling analysis.Bytes // the first bytes after which the sieve has more to say
	for _, p := range o.known {
		switch p.length {
		case 0:
			return code
		case 1:
			o.vague = o.vague.Or(inAnyCase(p.text[0]))
		default:
			telling = telling.Or(inAnyCase(p.text[0]))
		}
	}
	if telling = telling.Minus(o.vague).And(known); telling.None() {
		return code
	}
	for _, p := range o.known {
		if p.length > 1 && !inAnyCase(p.text[0]).And(telling).None() {
			sieve.add(p)
		}
	}
	shared := c.sieves[sieve]
	if shared == nil {
		shared = new(Sieve)
		*shared, c.sieves[sieve] = sieve, shared
	}
	return c.branch(known, telling, &Inst{Op: OpSieve, Sieve: shared, Next: code, Alt: otherwise}, code)
}

const maxSieves = 1000

func inAnyCase(b byte) analysis.Bytes {
	set := analysis.Only(int(b))
	if 'a' <= b && b <= 'z' {
		set.Add(int(b) - 'a' + 'A')
	}
	return set
}

// beginsPlainly reports whether the first tests of e say about as much as a sieve would.
// Linking makes a trie of those.
func (c *compiler) beginsPlainly(e *syntax.Expr) bool {
	first := e
	for first.Op == syntax.OpLabel || first.Op == syntax.OpSequence && len(first.Sub) > 0 {
		first = first.Sub[0]
	}
	switch first.Op {
	case syntax.OpChoice:
		return !slices.ContainsFunc(first.Sub, func(e *syntax.Expr) bool { return !c.beginsPlainly(e) })
	case syntax.OpLiteral:
		isLonger := func(p opening) bool { return int(p.length) > len(first.Text) }
		return len(first.Text) >= SieveWidth-1 || !slices.ContainsFunc(c.openingsOf(e, 0).known, isLonger)
	}
	_, isGap := c.gapOf(first)
	return isGap || first.Op == syntax.OpClass
}
