package syntax

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// What is found here can be read as something that nobody means, since it comes
// from another notation. Each message says what to write instead.

func (p *parser) warnf(at Span, format string, args ...any) {
	// The dotted range is read ahead, and so a literal may be read twice.
	if w := (Error{Span: at, Message: fmt.Sprintf(format, args...)}); len(p.misread) < maxErrors && !slices.Contains(p.misread, w) {
		p.misread = append(p.misread, w)
	}
}

var (
	afterNUL   = regexp.MustCompile(`^(?:[0-7]{1,2}|x[0-9a-fA-F]{2})`)
	stackSlice = regexp.MustCompile(`^\[ *-?\d* *\.\. *-?\d* *\]$`)
)

// warnOfOctal looks at what follows the \0 at start.
func (p *parser) warnOfOctal(start int, rest Span) {
	digits := afterNUL.FindString(p.src[rest.Start:rest.End])
	if digits == "" {
		return
	}
	code, _ := strconv.ParseUint("0"+digits, 0, 8)
	p.warnf(Span{start, rest.Start + len(digits)}, `\0%s is a NUL followed by %[1]q, as there are no octal or 0x escapes; write \x%02X`, digits, code)
}

// findMisreadings looks at the tokens, and at the comments between them.
func (p *parser) findMisreadings(start int) {
	for s := newScanner(p.src, start); ; s.next() {
		for rest := p.src[s.prevEnd:s.tok.Start]; rest != ""; rest = skipBlank(rest) {
			if at := s.tok.Start - len(rest); strings.HasPrefix(rest, "#{") {
				p.warnf(Span{at, at + len(firstLine(rest))}, `this is a comment to the end of the line, not pigeon's state block; keep state with #\n=e, #~n+=e or #?n+(e)`)
			}
		}
		switch tok := s.tok; {
		case tok.kind == tokenEnd:
			return
		case s.at("|") && strings.HasPrefix(p.src[tok.Start:], "|..|"):
			p.warnf(Span{tok.Start, tok.Start + len("|..|")}, "|..| is a choice of any two characters, not Peggy's repetition; write e*")
		case (s.at("*") || s.at("+")) && s.adjacent() && strings.HasPrefix(p.src[tok.End:], "?"):
			p.warnf(Span{tok.Start, tok.End + 1}, "%s? is not lazy: it takes all that it can, and gives none back; to stop before some end, write (!end e)%[1]s", tok.text)
		case s.at("PEEK") && s.peek().Start == tok.End && stackSlice.MatchString(s.peek().text):
			p.warnf(Span{tok.Start, s.peek().End}, `this is PEEK and then a class, not pest's slice; for the whole stack from the bottom write each(n, #\n)`)
		}
	}
}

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
