package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/vpeg/vpeg/packrat/internal/charset"
)

// foldCost is the work of folding a set, beyond its own size, in ranges.
const foldCost = 256

var shorthands = map[rune]charset.Set{
	'd': {{Lo: '0', Hi: '9'}},
	's': {{Lo: '\t', Hi: '\r'}, {Lo: ' ', Hi: ' '}},
	'w': {{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '_', Hi: '_'}, {Lo: 'a', Hi: 'z'}},
}

// class returns the characters that a class matches.
func (p *parser) class(tok token) charset.Set {
	set, ok := p.classes[tok.text]
	if !ok {
		said := len(p.errs) + len(p.misread)
		if set = p.readClass(tok); len(p.errs)+len(p.misread) == said {
			p.classes[tok.text] = set
		}
	}
	return set
}

func (p *parser) readClass(tok token) charset.Set {
	rest, fold := tok.inside()
	negated := p.src[rest.Start] == '^'
	if negated {
		rest.Start++
	}
	if rest.Start == rest.End {
		p.Failf(tok.Span, `the class is empty; write \] for a bracket in a class, and . for any character`)
	}
	if strings.HasPrefix(tok.text, "[[:") && strings.HasSuffix(tok.text, ":]") && strings.HasPrefix(p.src[tok.End:], "]") {
		p.Failf(tok.Span, `POSIX classes are not supported; write a range or a property, such as [a-z] or [\p{Alpha}]`)
	}
	var ranges []charset.Range
	for rest.Start < rest.End {
		item := p.classItem(&rest, fold)
		p.countRanges(tok.Span, len(item))
		ranges = append(ranges, item...)
	}
	set := charset.Of(ranges...)
	if fold {
		set = p.fold(tok.Span, set)
	}
	if negated {
		set = set.Negate()
	}
	return slices.Clone(set) // without the room that merging freed
}

func (p *parser) fold(at Span, set charset.Set) charset.Set {
	folded := set.Fold()
	p.countRanges(at, foldCost+len(folded))
	return folded
}

// classItem takes a character, a range, a shorthand or a property from rest.
func (p *parser) classItem(rest *Span, fold bool) charset.Set {
	text, start := p.src[rest.Start:rest.End], rest.Start
	if text[0] != '\\' || strings.IndexByte("dswpDSWP", text[1]) < 0 {
		return charset.Set{p.classRange(rest)}
	}
	rest.Start += 2
	letter := rune(text[1])
	set, ok := shorthands[unicode.ToLower(letter)]
	if !ok {
		set = p.property(start, rest)
	}
	if unicode.IsLower(letter) {
		return set
	}
	if fold { // before negating, or [\W]i would gain k by way of the Kelvin sign
		set = p.fold(Span{start, rest.Start}, set)
	}
	return set.Negate()
}

func (p *parser) classRange(rest *Span) charset.Range {
	start := rest.Start
	lo := p.character(rest)
	p.rejectTypographicRange(lo, *rest)
	if rest.End-rest.Start < 2 || p.src[rest.Start] != '-' {
		p.rejectSurrogate(Span{start, rest.Start}, lo)
		return charset.Range{Lo: lo, Hi: lo}
	}
	rest.Start++
	hi := p.character(rest)
	if utf16.IsSurrogate(lo) || utf16.IsSurrogate(hi) {
		p.warnf(Span{start, rest.Start}, `input is read as whole characters, never as halves of UTF-16 pairs; for those beyond U+FFFF write \u{10000}-\u{10FFFF}`)
	}
	if hi < lo {
		p.Errorf(Span{start, rest.Start}, "the range %s is reversed", Excerpt(p.src[start:rest.Start]))
		lo, hi = hi, lo
	}
	return charset.Range{Lo: lo, Hi: hi}
}

// property takes the braces of the \p that began at start.
func (p *parser) property(start int, rest *Span) charset.Set {
	text := p.src[rest.Start:rest.End]
	end := closingBrace(text)
	if end < 0 {
		p.Failf(Span{start, rest.Start}, `a property is written with braces, as in \p{L} or \p{Greek}`)
	}
	rest.Start += end + 1
	set, ok := charset.Property(text[1:end])
	if !ok {
		p.Errorf(Span{start, rest.Start}, `unknown Unicode property "%s"`, Excerpt(text[1:end]))
	}
	return set
}
