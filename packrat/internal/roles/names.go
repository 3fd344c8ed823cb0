package roles

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/graph"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Name returns what to call a rule that has no display name, when it fails at its
// own start. It is "" if what the rule begins with says more.
func (r *Roles) Name(call *syntax.Expr) string {
	t := r.Of(call)
	if !t.Has(Ink) || call.Rule.Helper {
		return ""
	}
	if name := r.tokenName(call); name != "" {
		return name
	}
	const few = 3
	var units []*syntax.Expr
	displayed, signs := false, true
	for unit := range r.Units(r.Bodies[call.Rule.ID]) {
		if !slices.ContainsFunc(units, func(e *syntax.Expr) bool { return syntax.Equal(e, unit) }) {
			units = append(units, unit)
		}
		displayed, signs = displayed || hasDisplayName(unit), signs && isSign(unit)
		if len(units) > few && (!signs || len(units) > maxItems) {
			break
		}
	}
	name, common := nounPhrase(call.Rule.Title)
	switch {
	case len(units) == 0, len(units) == 1 && units[0].Op != syntax.OpCall && units[0].Op != syntax.OpClass, signs, displayed && len(units) <= few:
		return ""
	case common:
		return name
	case r.operands[call.Rule.ID] != "":
		return r.operands[call.Rule.ID]
	case call.Rule.Hidden:
		return ""
	}
	return name
}

// Title returns what to call a match of a rule, with no article, or "".
func (r *Roles) Title(rule *syntax.Rule) string {
	name, common := nounPhrase(rule.Title)
	switch {
	case rule.Display != "":
		name = rule.Display
	case rule.Muted, rule.Helper, rule.Hidden && !common, r.IsOperand(rule):
		return ""
	}
	if article, noun, _ := strings.Cut(name, " "); article == "a" || article == "an" {
		return noun
	}
	return ""
}

// tokenName names a token, unless it is one literal, or signs that are better shown.
func (r *Roles) tokenName(call *syntax.Expr) string {
	name, common := nounPhrase(call.Rule.Title)
	if !r.Of(call).Token() || call.Rule.Helper || call.Rule.Hidden && !common {
		return ""
	}
	if body := r.BehindCalls(r.Bodies[call.Rule.ID]); r.Of(body).Has(prose) && common {
		return name // a string, whose first characters are signs
	}
	if _, constant := r.constant(call); constant {
		return ""
	}
	for e := range r.firsts(r.Bodies[call.Rule.ID:call.Rule.ID+1], hasDisplayName) {
		if !isSign(e) && e.Op != syntax.OpCall || e.Op == syntax.OpLiteral && strings.ContainsAny(e.Text, quotes) {
			return name
		}
	}
	return ""
}

func hasDisplayName(e *syntax.Expr) bool { return e.Op == syntax.OpCall && e.Rule.Display != "" }

// Units is Terminals, but yields the call of a token or of a rule with a display name whole.
func (r *Roles) Units(items ...*syntax.Expr) iter.Seq[*syntax.Expr] {
	return r.firsts(items, func(call *syntax.Expr) bool {
		if call.Op != syntax.OpCall {
			return false
		}
		_, common := nounPhrase(call.Rule.Title)
		_, constant := r.constant(call)
		return hasDisplayName(call) || common && !constant && r.Of(call).Token()
	})
}

// isSign reports whether e is punctuation, or the end of a line.
func isSign(e *syntax.Expr) bool {
	if e.Op == syntax.OpClass {
		members := Members(e.Class)
		return members != nil && !slices.ContainsFunc(members, InWord)
	}
	return e.Op == syntax.OpNot || e.Op == syntax.OpLiteral && !strings.ContainsFunc(e.Text, InWord)
}

// Members returns the characters of a class that is small enough to list, or nil.
func Members(class charset.Set) (members []rune) {
	const most, mostInWords = 12, 3
	inWords := 0
	for _, span := range class {
		for c := span.Lo; c <= span.Hi; c++ {
			if InWord(c) {
				inWords++
			}
			if members = append(members, c); len(members) > most || inWords > mostInWords {
				return nil
			}
		}
	}
	return members
}

// nouns maps the last word of a rule's name to one that users know. Other names
// may mean something to the grammar's author alone.
var nouns = func() map[string]string {
	nouns := map[string]string{}
	for _, spellings := range strings.Fields(`
		argument,arg attribute,attr block boolean,bool character,char command,cmd condition,cond constant,const
		declaration,decl definition,def digit element,elem entry expression,expr,exp field identifier,ident,id
		integer,int item key letter literal,lit member name number,num,numeral operand operator,op parameter,param
		pattern,pat statement,stmt,stat,stm string,str type value,val variable,var word`) {
		words := strings.Split(spellings, ",")
		for _, word := range words {
			nouns[word] = words[0]
		}
	}
	return nouns
}()

// nounPhrase turns FuncParam or func_param into "a func parameter". It reports
// whether the name is just one of the nouns.
func nounPhrase(title string) (phrase string, common bool) {
	words := splitName(title)
	if len(words) == 0 || len(title) > maxItems {
		return "", false
	}
	last := &words[len(words)-1]
	stem := strings.TrimSuffix(*last, "s")
	noun, plural := nouns[*last], false
	if noun == "" && nouns[stem] != "" {
		noun, plural = nouns[stem], true
	}
	if noun != "" {
		*last, common = noun, len(words) == 1
	}
	switch phrase = strings.Join(words, " "); {
	case len(phrase) < 3:
		return "", false
	case !plural && strings.HasSuffix(phrase, "s") && !strings.HasSuffix(phrase, "ss") && !strings.HasSuffix(phrase, "us") && !strings.HasSuffix(phrase, "is"):
		return phrase, common
	case strings.ContainsRune("aeio", rune(phrase[0])) || phrase[0] == 'u' && !strings.HasPrefix(phrase, "una") && !strings.HasPrefix(phrase, "uni") && !strings.HasPrefix(phrase, "us"):
		return "an " + phrase, common
	}
	return "a " + phrase, common
}

func splitName(title string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, c := range title {
		if c == '_' {
			c = ' '
		} else if unicode.IsUpper(c) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(c))
		previous = c
	}
	return strings.Fields(spaced.String())
}

// IsOperand reports whether a rule is a level of a ladder of operators.
func (r *Roles) IsOperand(rule *syntax.Rule) bool { return r.operands[rule.ID] != "" }

// findOperands finds the ladders: rules that begin with each other, and come full
// circle within parentheses. Their names, such as Term, mean little to a user.
func (r *Roles) findOperands(rules []*syntax.Rule) {
	corners := make([][]int, len(r.Bodies))
	for id, body := range r.Bodies {
		if body != nil {
			corners[id] = r.appendCorners(nil, body)
		}
	}
	r.operands = map[int]string{}
	for _, group := range graph.Components(corners) {
		if len(group) == 1 && !slices.Contains(corners[group[0]], group[0]) {
			continue
		}
		name := "an expression"
		for _, id := range group {
			if own, _ := nounPhrase(rules[id].Title); strings.HasSuffix(own, " expression") {
				name = "an expression"
				break
			} else if slices.Contains([]string{"a type", "a pattern", "a value", "a condition"}, own) {
				name = own
			}
		}
		if slices.ContainsFunc(group, func(id int) bool { return r.hasParentheses(r.Bodies[id]) }) {
			for _, id := range group {
				r.operands[id] = name
			}
		}
	}
}

// appendCorners appends the rules that e can call first, or straight after a "(".
func (r *Roles) appendCorners(ids []int, e *syntax.Expr) []int {
	switch {
	case e.Op == syntax.OpCall:
		return append(ids, e.Rule.ID)
	case looksAhead(e):
		return ids
	}
	for _, sub := range e.Sub {
		if ids = r.appendCorners(ids, sub); e.Op == syntax.OpSequence && !r.Of(sub).Has(Empty) {
			if text, _ := r.constant(sub); text != "(" {
				break
			}
		}
	}
	return ids
}

func (r *Roles) hasParentheses(body *syntax.Expr) (found bool) {
	syntax.Walk(body, func(e *syntax.Expr) { found = found || r.pairs[e] != nil && slices.Contains(r.pairs[e].Open, "(") })
	return found
}
