package roles

import (
	"iter"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Name returns what to call a rule that has no display name, when it fails at its
// own start. It is "" if what the rule begins with says more.
func (r *Roles) Name(call *syntax.Expr) string {
	known := &r.names[call.Rule.ID]
	if known.Load() == nil {
		name := r.findName(call)
		known.Store(&name)
	}
	return *known.Load()
}

func (r *Roles) findName(call *syntax.Expr) string {
	own := r.nouns[call.Rule.ID]
	if !own.common && (call.Rule.Hidden || r.IsOperand(call.Rule)) {
		own.phrase = r.operands[call.Rule.ID]
	}
	if own.phrase == "" || !r.Of(call).Has(Ink) || call.Rule.Helper {
		return ""
	}
	if r.Of(call).Token() && r.nameSaysMore(call) {
		return own.phrase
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
	if signs || len(units) == 1 && units[0].Op != syntax.OpCall && units[0].Op != syntax.OpClass || displayed && len(units) <= few {
		return ""
	}
	return own.phrase
}

// Title returns what to call a match of a rule, with no article, or "".
func (r *Roles) Title(rule *syntax.Rule) string {
	name, common := r.nouns[rule.ID].phrase, r.nouns[rule.ID].common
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

// nameSaysMore is false for a token that is one literal, or signs that are better shown.
func (r *Roles) nameSaysMore(token *syntax.Expr) bool {
	if r.Of(token).Has(prose) && r.nouns[token.Rule.ID].common {
		return true // a string, whose first characters are signs
	}
	if _, constant := r.constant(token); constant {
		return false
	}
	for e := range r.firsts(r.Bodies[token.Rule.ID:token.Rule.ID+1], hasDisplayName) {
		if !isSign(e) && e.Op != syntax.OpCall || e.Op == syntax.OpLiteral && strings.ContainsAny(e.Text, quotes) {
			return true
		}
	}
	return false
}

func hasDisplayName(e *syntax.Expr) bool { return e.Op == syntax.OpCall && e.Rule.Display != "" }

// Units is Terminals, but yields the call of a token or of a rule with a display name whole.
func (r *Roles) Units(items ...*syntax.Expr) iter.Seq[*syntax.Expr] {
	return r.firsts(items, func(call *syntax.Expr) bool {
		if call.Op != syntax.OpCall || !r.nouns[call.Rule.ID].common || !r.Of(call).Token() {
			return hasDisplayName(call)
		}
		_, constant := r.constant(call)
		return !constant || hasDisplayName(call)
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
