// Package notation works on the text of a grammar, for editors and other tools:
// it lays the text out, and says what each part of it is.
package notation

import (
	"github.com/vpeg/vpeg/packrat/internal/pest"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Kind is the part that a token plays.
type Kind int

// The kinds of token. Those from Rule on are names. A variable's sigil is an Operator.
const (
	Operator Kind = iota
	Comment
	Keyword // also a directive, or one of pest's built-in rules
	String
	Class
	Number
	Path // the string of an %import
	Rule
	Label // or one of pest's tags, with its #
	Backref
	Set
	Bool
	Function // a transform or a predicate
)

// Token is a piece of a grammar's source.
type Token struct {
	Kind       Kind
	Start, End int
	// Defines is set on the name of a rule or a parameter in a rule's head, and on
	// that of a variable where it is written.
	Defines bool
	// Parameter is set on a name that means a parameter of the template that it is in.
	Parameter bool
}

// Tokens returns all that is not white space in a grammar in vpeg's notation,
// which must be UTF-8. It reads on past errors.
func Tokens(src string) []Token {
	g, _ := syntax.Parse(src, syntax.DefaultLimits)
	return classify(src, g).tokens
}

// PestTokens is [Tokens] for the notation of pest.
func PestTokens(src string) []Token {
	lexemes, heads := pest.Lex(src)
	c := newClassifier(src, lexemes, heads)
	for i, l := range lexemes {
		t := &c.tokens[i]
		if t.Defines = c.heads[l.Start]; t.Defines || t.Kind == Keyword && c.rules[c.text(t)] {
			t.Kind = Rule
		}
	}
	return c.tokens
}

var kinds = map[syntax.LexemeKind]Kind{
	syntax.LexComment: Comment, syntax.LexName: Rule, syntax.LexKeyword: Keyword, syntax.LexString: String,
	syntax.LexClass: Class, syntax.LexNumber: Number, syntax.LexTag: Label,
}

// A classifier judges each name by its neighbours, and not by the rule's
// expression, so that a broken rule is read as well as a sound one.
type classifier struct {
	src    string
	tokens []Token
	code   []*Token // all but the comments
	heads  map[int]bool
	rules  map[string]bool
}

func newClassifier(src string, lexemes []syntax.Lexeme, heads []syntax.Span) *classifier {
	c := &classifier{src: src, tokens: make([]Token, len(lexemes)), heads: map[int]bool{}, rules: map[string]bool{}}
	for i, l := range lexemes {
		if c.tokens[i] = (Token{Kind: kinds[l.Kind], Start: l.Start, End: l.End}); l.Kind != syntax.LexComment {
			c.code = append(c.code, &c.tokens[i])
		}
	}
	for _, head := range heads {
		c.heads[head.Start], c.rules[src[head.Start:head.End]] = true, true
	}
	return c
}

func (c *classifier) text(t *Token) string { return c.src[t.Start:t.End] }

// at returns the text of a token of c.code, or "" beyond its ends.
func (c *classifier) at(i int) string {
	if i < 0 || i >= len(c.code) {
		return ""
	}
	return c.text(c.code[i])
}

func (c *classifier) isName(i int) bool {
	return i < len(c.code) && (c.code[i].Kind == Rule || c.code[i].Kind == Keyword && c.at(i)[0] != '%')
}

// variables has the kind of name that follows each sigil.
var variables = map[string]Kind{`#\`: Backref, "@": Backref, "#~": Set, "#?": Bool}

// firstOperands has what the named forms take before their comma.
var firstOperands = map[string]Token{
	"bind": {Kind: Backref, Defines: true}, "each": {Kind: Backref, Defines: true},
	"match": {Kind: Backref}, "above": {Kind: Backref}, "below": {Kind: Backref},
	"binde": {Kind: Set, Defines: true}, "exists": {Kind: Set}, "where": {Kind: Function},
}

func classify(src string, g *syntax.Grammar) *classifier {
	var heads []syntax.Span
	for _, r := range g.Rules {
		heads = append(heads, r.Span)
	}
	c := newClassifier(src, syntax.Lex(src), heads)
	type name struct {
		kind Kind
		text string
	}
	parameters, inParameters := map[name]bool{}, false
	for i := 0; i < len(c.code); i++ {
		t, text := c.code[i], c.at(i)
		switch {
		case c.heads[t.Start]:
			t.Kind, t.Defines = Rule, true
			parameters, inParameters = map[name]bool{}, c.at(i+1) == "<"
			continue
		case text == "%import":
			i = c.directive(i)
			continue
		case text == ">":
			inParameters = false
		case c.isName(i):
			i = c.name(i, parameters[name{Rule, text}])
		}
		if inParameters && t.Kind >= Rule {
			t.Defines, parameters[name{t.Kind, text}] = true, true
		}
		t.Parameter = parameters[name{t.Kind, text}]
	}
	return c
}

// directive classifies the rest of an %import, and returns its last token.
func (c *classifier) directive(i int) int {
	for ; i+1 < len(c.code) && !c.heads[c.code[i+1].Start]; i++ {
		switch t := c.code[i+1]; {
		case t.Kind == String:
			t.Kind = Path
			return i + 1
		case !c.isName(i+1) && c.at(i+1) != ",":
			return i
		case c.at(i+1) == "from" && c.code[i].Kind == Rule:
			t.Kind = Keyword
		case c.isName(i + 1):
			t.Kind, c.rules[c.at(i+1)] = Rule, true
		}
	}
	return i
}

// name classifies a name, with any transforms after it, and returns the last of those tokens.
func (c *classifier) name(i int, isParameter bool) int {
	t, text := c.code[i], c.at(i)
	operand, isOperand := firstOperands[c.at(i-2)]
	switch kind, isVariable := variables[c.at(i-1)]; {
	case isVariable && c.code[i-1].End == t.Start:
		t.Kind = kind
		i = c.transforms(i)
		next := c.at(i + 1)
		t.Defines = next == "=" || next == "+=" || next == "-=" || kind == Bool && (next == "+" || next == "-")
	case isOperand && c.code[i-2].Kind == Keyword && c.at(i-1) == "(":
		t.Kind, t.Defines = operand.Kind, operand.Defines
		i = c.transforms(i)
	case c.at(i+1) == ":":
		t.Kind = Label
	case isDigits(text) && (c.at(i-1) == "{" || c.at(i-1) == "," && c.at(i+1) == "}"):
		t.Kind = Number
	case t.Kind == Keyword && (c.rules[text] || isParameter) && syntax.IsHideable(text):
		t.Kind = Rule
	}
	return i
}

func (c *classifier) transforms(name int) int {
	if c.at(name+1) != "{" || !c.isName(name+2) || isDigits(c.at(name+2)) && c.at(name+3) == "," {
		return name
	}
	i := name + 2
	for ; i < len(c.code) && !c.heads[c.code[i].Start]; i++ {
		if c.isName(i) && (c.at(i-1) == "{" || c.at(i-1) == "|") {
			c.code[i].Kind = Function
		} else if c.code[i].Kind != String && c.at(i) != "|" {
			break
		}
	}
	if c.at(i) == "}" {
		return i
	}
	return i - 1
}

func isDigits(text string) bool {
	for _, c := range text {
		if c < '0' || c > '9' {
			return false
		}
	}
	return true
}
