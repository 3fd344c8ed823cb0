package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// The two ranges here could be read as something else, which nobody means. Each
// message says how to write that instead.

// rejectDottedRange fails at pest's 'a'..'z', of which first has just been read.
func (p *parser) rejectDottedRange(first token, text string) {
	if !p.adjacent() || !strings.HasPrefix(p.src[first.End:], "..") || utf8.RuneCountInString(text) != 1 {
		return
	}
	ahead := p.scanner
	ahead.next()
	ahead.next()
	if ahead.tok.kind != tokenLiteral || !ahead.adjacent() {
		return
	}
	if last, _ := p.unquote(ahead.tok); utf8.RuneCountInString(last) == 1 {
		p.Failf(Span{first.Start, ahead.tok.End}, "a range is written [a-z], not as pest's 'a'..'z'; for any two characters, put spaces around the dots")
	}
}

// rejectTypographicRange fails at the dash of [a–z], where rest follows lo.
func (p *parser) rejectTypographicRange(lo rune, rest Span) {
	text := p.src[rest.Start:rest.End]
	dash, size := utf8.DecodeRuneInString(text)
	hi, _ := utf8.DecodeRuneInString(text[size:])
	if dash == '-' || hi <= lo || !unicode.Is(unicode.Dash, dash) {
		return
	}
	for _, run := range []string{"az", "AZ", "09"} {
		if rune(run[0]) <= lo && hi <= rune(run[1]) {
			p.Failf(Span{rest.Start, rest.Start + size}, `typographic dash %c (%U); use a plain - for a range, or \u{%X} for the dash itself`, dash, dash, dash)
		}
	}
}
