package source

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

const (
	maxQuoted = 40 // bytes of a quoted text
	margin    = 60 // bytes of an excerpt on each side of the caret
)

// Quote shows a text in a message: short, and with control characters escaped.
func Quote(text string) string {
	if len(text) <= maxQuoted {
		return strconv.Quote(text)
	}
	return strconv.Quote(text[:CharacterStart(text, maxQuoted)]) + "…"
}

// Plain is Quote for a text that stands without quotation marks, such as a name.
func Plain(text string) string {
	if len(text) > 2*maxQuoted {
		text = text[:CharacterStart(text, 2*maxQuoted)] + "…"
	}
	return strings.ReplaceAll(printable(text), "\t", `\t`)
}

// Found describes what stands at an offset: a word, or else one character, and
// no fewer bytes than least.
func Found(text string, offset, least int) string {
	rest := text[offset:min(offset+maxQuoted+utf8.UTFMax, len(text))]
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case size == 0:
		return "end of input"
	case c == utf8.RuneError && size == 1:
		return fmt.Sprintf("invalid UTF-8 (byte 0x%02X)", rest[0])
	}
	word := strings.TrimLeftFunc(rest, func(c rune) bool { return c == '_' || unicode.In(c, unicode.L, unicode.M, unicode.N) })
	return Quote(text[offset:][:max(least, size, len(rest)-len(word))])
}

// Excerpt returns two lines: the one that holds an offset, cut short if it is
// long, and a caret under the offset. It keeps tabs, so that the two line up.
func Excerpt(text string, offset, line int) string {
	from, to := CharacterStart(text, max(offset-margin, 0)), CharacterStart(text, min(offset+margin, len(text)))
	before, after := text[from:offset], text[offset:to]
	if i := strings.LastIndexByte(before, '\n'); i >= 0 {
		before = before[i+1:]
	} else if from > 0 && text[from-1] != '\n' {
		before = "…" + before
	}
	if i := strings.IndexByte(after, '\n'); i >= 0 {
		if after = after[:i]; after != "\r" {
			after = strings.TrimSuffix(after, "\r")
		}
	} else if to < len(text) && text[to] != '\n' {
		after += "…"
	}
	before = printable(before)
	number := strconv.Itoa(line)
	return fmt.Sprintf(" %s | %s%s\n %*s | %s^", number, before, printable(after), len(number), "", blank(before))
}

// Excerpt is the function of that name for a text that begins at o, perhaps within a line.
func (o Origin) Excerpt(text string, offset, line int) string {
	if o.Columns > 0 && offset <= margin+utf8.UTFMax {
		text, offset = "…"+text[:min(len(text), 3*margin)], offset+len("…")
	}
	return Excerpt(text, offset, line)
}

// printable escapes what a terminal would act on or hide, except tabs.
func printable(text string) string {
	var out strings.Builder
	for len(text) > 0 {
		c, size := utf8.DecodeRuneInString(text)
		if c == '\t' || unicode.IsGraphic(c) && (c != utf8.RuneError || size > 1) {
			out.WriteRune(c)
		} else {
			out.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		}
		text = text[size:]
	}
	return out.String()
}

// blank returns white space as wide as a printable text.
func blank(text string) string {
	var out strings.Builder
	for _, c := range text {
		switch kind := width.LookupRune(c).Kind(); {
		case c == '\t':
			out.WriteByte('\t')
		case unicode.In(c, unicode.Mn, unicode.Me):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			out.WriteString("  ")
		default:
			out.WriteByte(' ')
		}
	}
	return out.String()
}
