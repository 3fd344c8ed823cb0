package compile

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// An opening is the first bytes of a match, in lower case.
type opening struct {
	text   [SieveWidth]byte
	length uint8
	whole  bool // the match ends there, so what follows it can add to the text
}

// openings are the ways in which an expression may begin, in any state.
type openings struct {
	known []opening
	// vague are the first bytes after which anything may come.
	vague analysis.Bytes
}

const (
	maxOpenings   = 128
	maxSpelledOut = 6    // members of a class, each of which is an opening
	maxOpenDepth  = 1000 // of expressions and calls
)

var (
	opensEmpty  = openings{known: []opening{{whole: true}}}
	opensAnyhow = openings{vague: analysis.Anything}
)

func (c *compiler) openingsOf(e *syntax.Expr, depth int) openings {
	if e.Op == syntax.OpCall {
		e = c.Bodies[e.Rule.ID]
	}
	o, ok := c.openings[e]
	if !ok {
		c.openings[e] = opensAnyhow // for a rule that comes back to itself
		if o = opensAnyhow; depth < maxOpenDepth {
			o = c.findOpenings(e, depth+1)
		}
		c.openings[e] = o
	}
	return o
}

func (c *compiler) findOpenings(e *syntax.Expr, depth int) (o openings) {
	switch e.Op {
	case syntax.OpLiteral:
		return c.literalOpenings(e)
	case syntax.OpClass:
		return classOpenings(c.facts(e).Consumes)
	case syntax.OpAnd, syntax.OpNot, syntax.OpAhead, syntax.OpFlagTest, syntax.OpWrap, syntax.OpConstant:
		return opensEmpty
	case syntax.OpCall:
		return c.openingsOf(e, depth)
	case syntax.OpLabel, syntax.OpBind, syntax.OpAdd, syntax.OpRemove, syntax.OpExists, syntax.OpPush, syntax.OpFlag, syntax.OpScope:
		return c.openingsOf(e.Sub[0], depth)
	case syntax.OpSequence:
		o = opensEmpty
		for i := 0; i < len(e.Sub) && slices.ContainsFunc(o.known, func(p opening) bool { return p.whole }); i++ {
			o = o.then(c.openingsOf(e.Sub[i], depth))
		}
		return o
	case syntax.OpChoice:
		for _, alternative := range e.Sub {
			own := c.openingsOf(alternative, depth)
			o = openings{append(o.known, own.known...), o.vague.Or(own.vague)}
		}
		return o.tidy()
	case syntax.OpRepeat:
		if o = c.openingsOf(e.Sub[0], depth); e.Max != 1 {
			o = o.then(opensAnyhow)
		}
		if e.Min == 0 {
			o.known = append(slices.Clip(o.known), opening{whole: true})
		}
		return o
	}
	if facts := c.facts(e); facts.Empty.None() {
		return openings{vague: facts.Consumes}
	}
	return opensAnyhow
}

func (c *compiler) literalOpenings(e *syntax.Expr) openings {
	var p opening
	known := openings{}
	for ; int(p.length) < min(len(e.Text), SieveWidth); p.length++ {
		b := lower(e.Text[p.length])
		if e.Fold != syntax.FoldNone && b >= utf8.RuneSelf {
			break
		}
		if e.Fold == syntax.FoldSimple && (b == 'k' || b == 's') { // which have a form beyond ASCII
			for _, lead := range [...]byte{"\u212A"[0], "\u017F"[0]} {
				known.known = append(known.known, p.then(opening{text: [SieveWidth]byte{lead}, length: 1}))
			}
		}
		p.text[p.length] = b
	}
	if p.whole = int(p.length) == len(e.Text) && p.length < SieveWidth; p.length == 0 && !p.whole {
		return openings{vague: c.facts(e).Consumes}
	}
	known.known = append(known.known, p)
	return known
}

func classOpenings(first analysis.Bytes) openings {
	o := openings{vague: first.And(analysis.NonASCII)}
	for b := range first.Minus(analysis.NonASCII).All() {
		if len(o.known) == maxSpelledOut {
			return openings{vague: first}
		}
		o.known = append(o.known, opening{text: [SieveWidth]byte{lower(byte(b))}, length: 1, whole: true})
	}
	return o
}

func lower(b byte) byte {
	if 'A' <= b && b <= 'Z' {
		return b + 'a' - 'A'
	}
	return b
}

func (p opening) then(next opening) opening {
	p.length += uint8(copy(p.text[p.length:], next.text[:next.length]))
	p.whole = next.whole && p.length < SieveWidth
	return p
}

func (o openings) then(next openings) openings {
	out := openings{vague: o.vague}
	for _, p := range o.known {
		switch {
		case !p.whole:
			out.known = append(out.known, p)
		case p.length > 0 && (!next.vague.None() || len(out.known)+len(next.known) > 4*maxOpenings):
			out.known = append(out.known, p.then(opening{}))
		default:
			out.vague = out.vague.Or(next.vague)
			for _, q := range next.known {
				out.known = append(out.known, p.then(q))
			}
		}
	}
	return out.tidy()
}

// tidy drops repeats, and shortens the openings if there are too many.
func (o openings) tidy() openings {
	for length := uint8(SieveWidth - 1); len(o.known) > maxSpelledOut; length-- {
		slices.SortFunc(o.known, func(p, q opening) int { return cmp.Compare(p.order(), q.order()) })
		if o.known = slices.Compact(o.known); len(o.known) <= maxOpenings || length == 0 {
			break
		}
		for i := range o.known {
			if p := &o.known[i]; p.length >= length {
				p.length, p.whole = length, false
				clear(p.text[length:])
			}
		}
	}
	return o
}

func (p opening) order() (key uint64) {
	for _, b := range p.text {
		key = key<<8 | uint64(b)
	}
	if key = key<<8 | uint64(p.length)<<1; p.whole {
		key++
	}
	return key
}
