package syntax

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/charset"
)

// bytesSize returns the length of the %x form at the start of text, or 0. It
// takes in all that may have been meant, so that a slip is an error.
func bytesSize(text string) int {
	if !strings.HasPrefix(text, "%x") && !strings.HasPrefix(text, "%X") {
		return 0
	}
	size := 2
	for {
		size += nameSize(text[size:])
		if size == len(text) || text[size] != '.' && text[size] != '-' || nameSize(text[size+1:]) == 0 {
			return size
		}
		size++
	}
}

// bytes reads %x0D.0A or %x80-BF. Within ASCII a byte is a character, so those
// forms become a literal or a class.
func (p *parser) bytes(tok token) Expr {
	low, high, isRange := strings.Cut(tok.text[2:], "-")
	if !isRange {
		var text []byte
		for _, digits := range strings.Split(low, ".") {
			text = append(text, p.byte(tok, digits))
		}
		if slices.Max(text) < utf8.RuneSelf {
			return Expr{Op: OpLiteral, Text: string(text)}
		}
		return Expr{Op: OpBytes, Text: string(text)}
	}
	lo, hi := p.byte(tok, low), p.byte(tok, high)
	if hi < lo {
		p.Failf(tok.Span, "the range %s is reversed", Excerpt(tok.text))
	}
	if hi < utf8.RuneSelf {
		return Expr{Op: OpClass, Text: tok.text, Class: charset.Set{{Lo: rune(lo), Hi: rune(hi)}}}
	}
	return Expr{Op: OpBytes, Min: int(lo), Max: int(hi)}
}

func (p *parser) byte(tok token, digits string) byte {
	b, err := strconv.ParseUint(digits, 16, 8)
	if errors.Is(err, strconv.ErrRange) {
		p.Failf(tok.Span, `%%x%s is more than a byte; write several as in %%x0D.0A, and a character as in '\u{2190}'`, Excerpt(digits))
	} else if err != nil {
		p.Failf(tok.Span, "bytes are written in hexadecimal, as in %%x89, %%x0D.0A or %%x80-BF")
	}
	return byte(b)
}

// spellBytes writes an OpBytes.
func (e *Expr) spellBytes() string {
	if e.Text == "" {
		return fmt.Sprintf("%%x%02X-%02X", e.Min, e.Max)
	}
	return "%x" + strings.ReplaceAll(fmt.Sprintf("% X", e.Text), " ", ".")
}
