package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/charset"
)

// variable returns the name of e with its transforms.
func (e *Expr) variable() string {
	if len(e.Transforms) == 0 {
		return e.Name
	}
	steps := make([]string, len(e.Transforms))
	for i, transform := range e.Transforms {
		words := []string{transform.Name}
		for _, arg := range transform.Args {
			words = append(words, quote(arg, '\''))
		}
		steps[i] = strings.Join(words, " ")
	}
	pipeline := "{" + strings.Join(steps, " | ") + "}"
	if kind, _ := scanToken(pipeline); kind == tokenBounds { // a transform named by digits
		pipeline = "{/**/" + pipeline[1:]
	}
	return e.Name + pipeline
}

var keywords = map[Op]string{
	OpPeek: "PEEK", OpPop: "POP", OpDrop: "DROP", OpPeekAll: "PEEK_ALL", OpPopAll: "POP_ALL", OpStart: "SOI",
	OpMatch: "match", OpAbove: "above", OpBelow: "below", OpWhere: "where", OpEach: "each",
}

// leaf returns an expression that has no operand.
func (e *Expr) leaf() string {
	switch e.Op {
	case OpLiteral:
		return e.literal()
	case OpConstant:
		return quote(e.Text, '`')
	case OpValue:
		return "@" + e.variable()
	case OpBytes:
		return e.spellBytes()
	case OpClass:
		return e.class()
	case OpBackref:
		return `#\` + e.variable()
	case OpLongest:
		return "#~" + e.Name
	case OpFlagTest:
		return "#?" + e.Name + "?"
	case OpPeekSlice:
		if e.Max == SliceEnd {
			return fmt.Sprintf("PEEK[%d..]", e.Min)
		}
		return fmt.Sprintf("PEEK[%d..%d]", e.Min, e.Max)
	case OpWrap:
		return "wrap(" + e.Name + ")"
	}
	return keywords[e.Op]
}

func (e *Expr) literal() string {
	switch e.Fold {
	case FoldSimple:
		return quote(e.Text, '\'') + "i"
	case FoldASCII:
		return "^" + quote(e.Text, '"')
	}
	return quote(e.Text, '\'')
}

// class returns a class as it was written, in brackets or as one of pest's
// names, or else spells out its ranges.
func (e *Expr) class() string {
	if kind, size := scanToken(e.Text); size == len(e.Text) && (kind == tokenClass || kind == tokenBytes || kind == tokenName) {
		return e.Text
	}
	if slices.Equal(e.Class, charset.Any) {
		return "."
	}
	set, out := e.Class, []byte("[")
	if len(set) == 0 || set.Contains(charset.Any[0].Hi) {
		set, out = set.Negate(), []byte("[^")
	}
	for _, r := range set {
		out = appendEscaped(out, r.Lo, `[]^-`)
		if r.Hi > r.Lo {
			out = appendEscaped(append(out, '-'), r.Hi, `[]^-`)
		}
	}
	return string(out) + "]"
}

func quote(text string, delimiter byte) string {
	out := []byte{delimiter}
	for _, c := range text {
		out = appendEscaped(out, c, string(delimiter))
	}
	return string(append(out, delimiter))
}

func appendEscaped(out []byte, c rune, special string) []byte {
	if i := strings.IndexRune(escapedControls, c); i >= 0 {
		return append(out, '\\', escapeLetters[i])
	}
	if !strconv.IsPrint(c) {
		return fmt.Appendf(out, `\u{%X}`, c)
	}
	if c == '\\' || strings.ContainsRune(special, c) {
		out = append(out, '\\')
	}
	return append(out, string(c)...)
}
