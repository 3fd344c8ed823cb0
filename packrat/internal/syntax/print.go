package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/charset"
)

// level is how tightly a form binds.
type level uint8

const (
	levelChoice level = iota
	levelSequence
	levelPrefix
	levelSuffix
)

// String returns e in vpeg's notation, which Parse reads back as the same tree.
// What only pest can write comes out in pest's notation.
func (e *Expr) String() string {
	var p printer
	p.expr(e, levelChoice)
	return p.String()
}

type printer struct{ strings.Builder }

func (e *Expr) level() level {
	switch e.Op {
	case OpChoice:
		return levelChoice
	case OpSequence:
		return levelSequence
	case OpAnd, OpNot, OpLabel, OpAdd, OpRemove, OpExists:
		return levelPrefix
	case OpBind:
		if e.Name != MarkName {
			return levelPrefix
		}
	}
	return levelSuffix
}

// expr prints e, in parentheses if it binds more loosely than least.
func (p *printer) expr(e *Expr, least level) {
	if e.level() < least {
		p.enclosed("(", e)
		return
	}
	switch e.Op {
	case OpChoice:
		p.list(e.Sub, " / ", levelSequence, "!''")
	case OpSequence:
		p.list(e.Sub, " ", levelPrefix, "''")
	case OpRepeat:
		p.repeat(e)
	case OpAnd:
		p.prefixed("&", e)
	case OpNot:
		p.prefixed("!", e)
	case OpLabel:
		p.prefixed(e.Name+":", e)
	case OpCall:
		p.call(e)
	case OpBind, OpMatch, OpAdd, OpRemove, OpExists, OpFlag, OpScope, OpIsolate, OpPush:
		p.stateForm(e)
	default:
		p.WriteString(e.leaf())
	}
}

func (p *printer) list(items []*Expr, separator string, least level, empty string) {
	if len(items) == 0 {
		p.WriteString(empty)
	}
	for i, item := range items {
		if i > 0 {
			p.WriteString(separator)
		}
		p.expr(item, least)
	}
}

func (p *printer) enclosed(opener string, e *Expr) {
	p.WriteString(opener)
	p.expr(e, levelChoice)
	p.WriteString(")")
}

func (p *printer) prefixed(prefix string, e *Expr) {
	p.WriteString(prefix)
	p.expr(e.Sub[0], levelPrefix)
}

func (p *printer) suffixed(e *Expr, suffix string) {
	if e.Sub[0].Op == OpLongest && suffix == "?" { // or it would read as a test
		p.enclosed("(", e.Sub[0])
	} else {
		p.expr(e.Sub[0], levelSuffix)
	}
	p.WriteString(suffix)
}

func (p *printer) repeat(e *Expr) {
	switch {
	case e.Min == 0 && e.Max == Unbounded:
		p.suffixed(e, "*")
	case e.Min == 1 && e.Max == Unbounded:
		p.suffixed(e, "+")
	case e.Min == 0 && e.Max == 1:
		p.suffixed(e, "?")
	case e.Min == e.Max:
		p.suffixed(e, fmt.Sprintf("{%d}", e.Min))
	case e.Max == Unbounded:
		p.suffixed(e, fmt.Sprintf("{%d,}", e.Min))
	default:
		p.suffixed(e, fmt.Sprintf("{%d,%d}", e.Min, e.Max))
	}
}

func (p *printer) call(e *Expr) {
	if e.Rule != nil {
		p.WriteString(e.Rule.Title)
	} else {
		p.WriteString(e.Name)
	}
	if len(e.Sub) > 0 {
		p.WriteString("<")
		p.list(e.Sub, ", ", levelChoice, "")
		p.WriteString(">")
	}
}

// stateForm prints an operation on state that has an operand.
func (p *printer) stateForm(e *Expr) {
	switch operand := e.Sub[0]; {
	case e.Op == OpBind && e.Name == MarkName:
		p.suffixed(e, "¹")
	case e.Op == OpMatch && e.Name == MarkName:
		p.suffixed(e, "²")
	case e.Op == OpBind:
		p.prefixed(`#\`+e.variable()+"=", e)
	case e.Op == OpMatch:
		p.enclosed("match("+e.variable()+", ", operand)
	case e.Op == OpAdd:
		p.prefixed("#~"+e.variable()+"+=", e)
	case e.Op == OpRemove:
		p.prefixed("#~"+e.variable()+"-=", e)
	case e.Op == OpExists:
		p.prefixed("#~"+e.variable()+"?", e)
	case e.Op == OpFlag && e.On:
		p.enclosed("#?"+e.Name+"+(", operand)
	case e.Op == OpFlag:
		p.enclosed("#?"+e.Name+"-(", operand)
	case e.Op == OpScope && e.Kinds == Backref:
		p.enclosed(`#\(`, operand)
	case e.Op == OpScope && e.Kinds == Set:
		p.enclosed("#~(", operand)
	case e.Op == OpScope:
		p.enclosed("scope(", operand)
	case e.Op == OpIsolate:
		p.enclosed("isolate(", operand)
	default:
		p.enclosed("PUSH(", operand)
	}
}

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
}

// leaf returns an expression that has no operand.
func (e *Expr) leaf() string {
	switch e.Op {
	case OpLiteral:
		return e.literal()
	case OpConstant:
		return quote(e.Text, '`')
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
	if kind, size := scanToken(e.Text); size == len(e.Text) && (kind == tokenClass || kind == tokenName) {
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
