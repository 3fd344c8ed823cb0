package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/bench/internal/slips"
	"github.com/vpeg/vpeg/packrat"
)

// marks is how one message did. They go by its text alone, as a reader would.
type marks struct {
	signAtPlace  bool // a sign was deleted, and the error is there
	namesSign    bool
	namesLine    bool
	lineOrOpener bool // or the line of the opener that lost its closer
	internals    bool
	cutShort     bool
}

var (
	quotation = regexp.MustCompile(`"(\\.|[^"\\])*"`)
	present   = regexp.MustCompile(`(found|unexpected|after|to close|for) ` + quotation.String())
	place     = regexp.MustCompile(`(\d+):\d+`)
	// A hidden or joined name, an operator of the notation, a class with an escape, or a flag.
	internals = regexp.MustCompile(`_|[a-z][A-Z]|[A-Z]{3}|[!&#~/|*'\\^]| is o(n|ff)\b`)
	class     = regexp.MustCompile(`\[[^\]\\^]*\]`)
	others    = regexp.MustCompile(`or \d+ others`)
)

// mark judges the error in a text, which lacks the slip's token on a line.
func mark(slip slips.Slip, text string, e *packrat.SyntaxError, line int) (m marks) {
	message := e.Error()
	bare := quotation.ReplaceAllString(message, `""`)
	var lines []int
	for _, match := range place.FindAllStringSubmatch(bare, -1) {
		n, _ := strconv.Atoi(match[1])
		lines = append(lines, n)
	}
	next := slip.Next - (len(slip.File.Text) - len(text))
	m.signAtPlace = len(slip.Text()) == 1 && strings.Contains(")]}{:;", slip.Text()) && slip.Start <= e.Offset && e.Offset <= next
	wanted := present.ReplaceAllString(message, "")
	m.namesSign = m.signAtPlace && slices.Contains(quotation.FindAllString(wanted, -1), strconv.Quote(slip.Text()))
	m.namesLine = slices.Contains(lines, line)
	m.lineOrOpener = m.namesLine || slip.Opener >= 0 && slices.Contains(lines, lineOf(text, slip.Opener))
	m.internals, m.cutShort = internals.MatchString(class.ReplaceAllString(bare, "")), others.MatchString(bare)
	return m
}

func lineOf(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

func (m marks) short() bool { return m.String() != "" }

// String lists the shortcomings.
func (m marks) String() (text string) {
	for _, fault := range []struct {
		has  bool
		name string
	}{{m.signAtPlace && !m.namesSign, "sign"}, {!m.lineOrOpener, "line"}, {m.internals, "internals"}, {m.cutShort, "others"}} {
		if fault.has {
			text += " [" + fault.name + "]"
		}
	}
	return text
}

const heading = `| Grammar | Errors | Names the sign | Names the line | The same line only | Shows internals | "or N others" |
| --- | --: | --: | --: | --: | --: | --: |
`

// A tally is a row of the table.
type tally struct{ errors, signs, namesSign, lineOrOpener, namesLine, internals, cutShort int }

func (t *tally) add(m marks) {
	t.errors++
	for counter, holds := range map[*int]bool{
		&t.signs: m.signAtPlace, &t.namesSign: m.namesSign, &t.lineOrOpener: m.lineOrOpener,
		&t.namesLine: m.namesLine, &t.internals: m.internals, &t.cutShort: m.cutShort,
	} {
		if holds {
			*counter++
		}
	}
}

func (t tally) String() string {
	share := func(part, whole int) string { return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(max(whole, 1))) }
	return fmt.Sprintf("%d | %s of %d | %s | %s | %s | %s", t.errors, share(t.namesSign, t.signs), t.signs,
		share(t.lineOrOpener, t.errors), share(t.namesLine, t.errors), share(t.internals, t.errors), share(t.cutShort, t.errors))
}
