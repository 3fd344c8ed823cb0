package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/decode"
	"github.com/vpeg/vpeg/packrat"
)

// notes says where the way that an input was saved, or the start rule, may have decided its parse.
func (p *parser) notes(in input, err error) (notes []string) {
	var mismatch *packrat.SyntaxError
	failed := errors.As(err, &mismatch)
	note := func(offset int, format string, args ...any) {
		notes = append(notes, fmt.Sprintf("%s: note: %s", in.locator()(offset), fmt.Sprintf(format, args...)))
	}
	if failed && !p.raw {
		if name := p.betterAsUTF16(in, mismatch.Offset); name != "" {
			note(0, "the input looks like UTF-16 with no byte-order mark; if so, give -encoding %s", name)
			return notes
		}
	}
	if in.declared.Unknown {
		note(in.declared.Offset, "there is no encoding %q, so the input is taken as ASCII", in.declared.Name)
	}
	if at := decode.FirstInvalid(in.text); at >= 0 && !p.raw {
		note(at, "byte 0x%02X is invalid UTF-8; give the input's -encoding, such as windows-1252, or -raw", in.text[at])
	}
	if failed && p.rule == "" && p.pest {
		if first, better := p.betterStart(in, mismatch.Offset); better != "" {
			note(0, "the parse began at the first rule, %s, which looks like a helper; try -rule %s", first, better)
		}
	}
	switch {
	case !failed || !p.betterWithLineFeeds(in, mismatch.Offset):
	case strings.HasPrefix(in.text[mismatch.Offset:], "\r"):
		note(mismatch.Offset, `the grammar does not allow a carriage return here; '\r'? '\n' matches either line end`)
	default:
		note(strings.IndexByte(in.text, '\r'), `the grammar does not allow for carriage returns, and gets farther without them`)
	}
	return notes
}

// betterWithLineFeeds reports whether a parse that failed at an offset gets past it
// once all lines end in line feeds. A carriage return that was taken into a
// backref, say, does its harm far from where it stands.
func (p *parser) betterWithLineFeeds(in input, failedAt int) bool {
	if !strings.Contains(in.text, "\r") {
		return false
	}
	plain := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(in.text)
	failedAt -= strings.Count(in.text[:min(failedAt+1, len(in.text))], "\r\n")
	return p.getsPast(input{name: in.name, text: plain}, failedAt)
}

// betterAsUTF16 returns the byte order, if any, in which a parse that failed at an
// offset gets past it.
func (p *parser) betterAsUTF16(in input, failedAt int) string {
	if !strings.Contains(in.text, "\x00") {
		return ""
	}
	// Text is mostly ASCII, so that the right order gives less UTF-8 than it was given.
	for _, name := range []string{"utf-16le", "utf-16be"} {
		e, _ := decode.Lookup(name)
		text, err := decode.Text(in.text, e)
		before, _ := decode.Text(in.text[:failedAt&^1], e)
		if err == nil && len(text) < len(in.text) && p.getsPast(input{name: in.name, text: text}, len(before)) {
			return name
		}
	}
	return ""
}

// betterStart returns the first rule and, if that is not meant to start a parse,
// one that is and that gets past the offset at which it failed.
func (p *parser) betterStart(in input, failedAt int) (first, better string) {
	const mostTried = 4
	rules := slices.DeleteFunc(slices.Clone(p.rules()), func(r packrat.Rule) bool { return r.Name == "WHITESPACE" || r.Name == "COMMENT" })
	if len(rules) == 0 || rules[0].Entry {
		return "", ""
	}
	tried := 0
	for _, r := range rules {
		if r.Entry && tried < mostTried {
			if tried++; p.getsPast(in, failedAt, packrat.StartAt(r.Name)) {
				return rules[0].Name, r.Name
			}
		}
	}
	return "", ""
}

func (p *parser) getsPast(in input, offset int, more ...packrat.Option) bool {
	_, err := p.grammar.Match(in.text, p.options(in, more...)...)
	var mismatch *packrat.SyntaxError
	return err == nil || errors.As(err, &mismatch) && mismatch.Offset > offset
}
