package pest

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

var operators = map[string]syntax.Op{
	"SOI": syntax.OpStart, "DROP": syntax.OpDrop,
	"PEEK": syntax.OpPeek, "PEEK_ALL": syntax.OpPeekAll,
	"POP": syntax.OpPop, "POP_ALL": syntax.OpPopAll,
}

// isKeyword reports whether name is built in and, unlike NEWLINE or LETTER,
// cannot be taken by a rule of the grammar.
func isKeyword(name string) bool {
	_, isOperator := operators[name]
	return isOperator || slices.Contains([]string{"_", "ANY", "EOI", "PUSH", "PUSH_LITERAL"}, name)
}

// asciiClasses holds the first and last character of each range.
var asciiClasses = map[string]string{
	"ASCII":               "\x00\x7F",
	"ASCII_DIGIT":         "09",
	"ASCII_NONZERO_DIGIT": "19",
	"ASCII_BIN_DIGIT":     "01",
	"ASCII_OCT_DIGIT":     "07",
	"ASCII_HEX_DIGIT":     "09AFaf",
	"ASCII_ALPHA_LOWER":   "az",
	"ASCII_ALPHA_UPPER":   "AZ",
	"ASCII_ALPHA":         "AZaz",
	"ASCII_ALPHANUMERIC":  "09AZaz",
}

// properties holds pest's names for the Unicode properties of package charset.
var properties = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, name := range charset.FullNames() {
		names[strings.ToUpper(name)] = true
	}
	return names
})

// missingProperties are those of pest that Go's tables may not give. The scripts
// among them work with a release of Go whose Unicode is new enough.
var missingProperties = strings.Fields(`
	CASE_IGNORABLE CHANGES_WHEN_CASEFOLDED CHANGES_WHEN_CASEMAPPED CHANGES_WHEN_LOWERCASED
	CHANGES_WHEN_TITLECASED CHANGES_WHEN_UPPERCASED GRAPHEME_LINK
	EMOJI EMOJI_COMPONENT EMOJI_MODIFIER EMOJI_MODIFIER_BASE EMOJI_PRESENTATION EXTENDED_PICTOGRAPHIC
	BERIA_ERFE GARAY GURUNG_KHEMA KIRAT_RAI OL_ONAL SIDETIC SUNUWAR TAI_YO TODHRI TOLONG_SIKI TULU_TIGALARI`)

func namedClass(name string) (set charset.Set, ok bool) {
	if ends, ok := asciiClasses[name]; ok {
		for ; ends != ""; ends = ends[2:] {
			set = append(set, charset.Range{Lo: rune(ends[0]), Hi: rune(ends[1])})
		}
		return set, true
	}
	if !properties()[name] {
		return nil, false
	}
	return charset.Property(name)
}

// builtin lowers a call that names no rule of the grammar. It leaves an unknown
// name as it is, for package check to report.
func (l *lowerer) builtin(call *syntax.Expr, m mode) *syntax.Expr {
	b := l.at(call.Span)
	if op, ok := operators[call.Name]; ok {
		return b.node(syntax.Expr{Op: op})
	}
	if set, ok := namedClass(call.Name); ok {
		return b.class(call.Name, set)
	}
	switch {
	case call.Name == "ANY":
		return b.anyCharacter()
	case call.Name == "NEWLINE":
		return b.call(l.defineNewline(b))
	case call.Name == "EOI" && m == atomic:
		return b.endOfInput()
	case call.Name == "EOI":
		return b.node(syntax.Expr{Op: syntax.OpLabel, Name: call.Name}, b.endOfInput())
	case slices.Contains(missingProperties, call.Name):
		l.errorOnce(call, "the Unicode property %s is not in Go's tables (Unicode %s); define a rule of that name with the ranges that you need", call.Name, unicode.Version)
		return b.node(syntax.Expr{Op: syntax.OpChoice})
	}
	if meant := builtinMeantBy(call.Name); meant != "" && !l.resemblesARule(call.Name) {
		l.errorOnce(call, "undefined rule %s; did you mean %s?", call.Name, meant)
		return b.node(syntax.Expr{Op: syntax.OpChoice})
	}
	return b.call(call.Name)
}

// resemblesARule reports whether name is that of a written rule but for its case
// or a final s. Package check then has the better suggestion.
func (l *lowerer) resemblesARule(name string) bool {
	stem := strings.TrimSuffix(strings.ToLower(name), "s")
	return l.written[stem] != nil || l.written[stem+"s"] != nil
}

// otherNames are what built-in rules are often taken to be called.
var otherNames = map[string]string{"EOF": "EOI", "SOF": "SOI", "EOL": "NEWLINE", "NEW_LINE": "NEWLINE", "NEWLINE": "NEWLINE"}

// builtinMeantBy returns the built-in rule that name is a likely slip for, or "".
func builtinMeantBy(name string) string {
	name = strings.ToUpper(name)
	for _, guess := range []string{"ASCII_" + name, name, strings.TrimSuffix(name, "S")} {
		if asciiClasses[guess] != "" || properties()[guess] || guess != "_" && isKeyword(guess) {
			return guess
		}
	}
	return otherNames[name]
}

// defineNewline returns the name of the helper for NEWLINE.
func (l *lowerer) defineNewline(b builder) string {
	if l.newline == nil {
		ends := b.node(syntax.Expr{Op: syntax.OpChoice}, b.literal("\n"), b.literal("\r\n"), b.literal("\r"))
		l.newline = l.addHelper("(NEWLINE)", "NEWLINE", ends)
	}
	return l.newline.Name
}
