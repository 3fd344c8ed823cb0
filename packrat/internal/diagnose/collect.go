package diagnose

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A collector sorts the misses into a report.
type collector struct {
	*Report
	seen  map[wantedKey]bool
	texts map[*syntax.Expr]int // how many each state read has contributed
}

type wantedKey struct {
	expr             *syntax.Expr
	stored, received string
	bound            bool
	Standing
}

// perExpression is how many texts one state read may contribute. Each open tag
// of a document may have been looked for at its end.
const perExpression = 3

func (c *collector) add(miss Miss, v view) {
	e, key := miss.Expr, wantedKey{miss.Expr, miss.Stored, miss.Received, miss.Bound, v.Standing}
	if c.seen[key] || miss.Bound && c.texts[e] == perExpression {
		return
	}
	if c.seen[key] = true; miss.Bound {
		c.texts[e]++
	}
	if v.open != nil && (c.Open == nil || v.open.Offset > c.Open.Offset) {
		c.Open = v.open
	}
	switch {
	case e == nil || c.roles.IsEnd(e):
		c.want(Miss{}, v)
	case e.Op == syntax.OpFlagTest:
		c.refuseFlag(Refusal{Test: e}, e, v)
	case e.Op == syntax.OpAnd || e.Op == syntax.OpAhead || e.Op == syntax.OpNot:
		c.addPredicate(miss, v)
	default:
		if e.Op.TestsText() && e.Op != syntax.OpMatch && !v.Spacing {
			c.Refusals = append(c.Refusals, Refusal{Test: e, Seen: miss.Seen})
		}
		c.want(miss, v)
	}
}

// refuseFlag counts a bool only if it decided the matter: what it guards would have matched.
func (c *collector) refuseFlag(refusal Refusal, guard *syntax.Expr, v view) {
	rest := c.roles.Following(guard)
	if v.Spacing || v.Tail {
		return
	}
	if c.roles.MayBegin(c.input[c.Pos:], rest...) || c.roles.Optional(rest...) && (!v.Optional || v.call.Start < c.After) {
		for e := range c.roles.Terminals(rest...) {
			if e.Op == syntax.OpLiteral && len(e.Text) > len(refusal.Received) && strings.HasPrefix(c.input[c.Pos:], e.Text) {
				refusal.Received = e.Text
			}
		}
		c.Refusals = append(c.Refusals, refusal)
	}
}

// addPredicate finds what a predicate stands for. Nothing is known of the misses within it.
func (c *collector) addPredicate(miss Miss, v view) {
	e := miss.Expr
	operand, rest, negated := c.roles.BehindCalls(e.Sub[0]), c.roles.Following(e), e.Op == syntax.OpNot
	switch {
	case operand.Op == syntax.OpFlagTest:
		c.refuseFlag(Refusal{Test: operand, Negated: negated}, e, v)
		return
	case operand.Op.TestsText() && negated && !v.Spacing && !v.Tail:
		c.Refusals = append(c.Refusals, Refusal{operand, true, miss.Seen})
		if !v.displayed {
			return
		}
	case negated && operand.Op == syntax.OpSequence && len(operand.Sub) > 0 && len(rest) > 0 && c.roles.Alike(operand.Sub[0], rest[0]):
		// !(word letter) word is a keyword.
		for terminal := range c.roles.Terminals(rest...) {
			c.want(Miss{Expr: terminal}, v)
		}
		return
	case !negated && c.wantUnits(e.Sub[0], rest, v):
		return
	}
	c.want(miss, v)
}

// wantUnits adds what a lookahead begins with, or what follows it if that is more
// to the point. It is false if those are there, and so something later is amiss.
func (c *collector) wantUnits(operand *syntax.Expr, rest []*syntax.Expr, v view) bool {
	units := slices.Collect(c.roles.Units(operand))
	if next := slices.Collect(c.roles.Units(rest...)); !c.roles.Optional(rest...) && len(next) <= len(units) && !slices.ContainsFunc(next, readsState) {
		units = next
	} else if call := operand; call.Op == syntax.OpCall && c.nameOf(call) != "" {
		units = []*syntax.Expr{call}
	}
	if len(units) == 0 || v.name == "" && c.roles.MayBegin(c.input[c.Pos:], units...) && len(units) == 1 && units[0].Op != syntax.OpCall {
		return false
	}
	for _, unit := range units {
		inner := v
		if unit.Op == syntax.OpCall && v.name == "" {
			inner.name, inner.displayed = c.nameOf(unit), unit.Rule.Display != ""
		}
		for terminal := range c.roles.Terminals(unit) {
			if c.roles.IsEnd(terminal) {
				terminal = nil
			} else if readsState(terminal) && inner.name == "" {
				continue // what it would have matched is not known
			}
			c.want(Miss{Expr: terminal, Seen: Seen{BoundAt: -1}}, inner)
		}
	}
	return true
}

func readsState(e *syntax.Expr) bool {
	return e.Op != syntax.OpLiteral && e.Op != syntax.OpClass && e.Op != syntax.OpBytes && e.Op != syntax.OpCall && e.Op != syntax.OpNot
}

func (r *Report) nameOf(call *syntax.Expr) string {
	if call.Rule.Display != "" || call.Rule.Muted {
		return source.Plain(call.Rule.Display)
	}
	return source.Plain(r.roles.Name(call))
}

func (c *collector) want(miss Miss, v view) {
	w := Wanted{Miss: miss, Call: v.call, Standing: v.Standing, within: v.within}
	switch e := miss.Expr; {
	case e == nil:
		w.Tail = false
	case e.Op == syntax.OpLiteral:
		w.Text = e.Text
	case e.Op == syntax.OpClass && len(roles.Members(e.Class)) == 1:
		w.Text = string(e.Class[0].Lo)
	case miss.Bound && e.Op != syntax.OpAbove && e.Op != syntax.OpBelow && e.Op != syntax.OpValue:
		w.Text = miss.Stored
	}
	// A name such as b or r may also be the prefix of a string.
	prefixed := w.Optional && w.name == "" && lastWord(c.input[max(c.Pos-1, 0):c.Pos]) != "" &&
		slices.ContainsFunc(miss.terms(), func(t term) bool { return isQuote(t.text) })
	w.Tail = prefixed || w.Tail && (v.quoted || c.lengthens(w))
	if w.Closes = c.closedBy(w, v.open); w.Closes != nil {
		w.Tail = false
	}
	c.Wanted = append(c.Wanted, w)
}

func isQuote(text string) bool { return text != "" && strings.Trim(text, `"'`) == "" }

// lengthens tells the rest of a word or an operator from a separator, in a grammar
// with no white space to tell them by.
func (r *Report) lengthens(w Wanted) bool {
	const longestSuffix = 3
	before, _ := utf8.DecodeLastRuneInString(r.input[:r.Pos])
	switch {
	case w.Text == "":
		return w.Expr.Op != syntax.OpClass || !w.Expr.Class.Contains(',') || roles.Members(w.Expr.Class) == nil
	case roles.IsOperator(string(before)) && roles.IsOperator(w.Text):
		return true
	}
	return len(w.Text) <= longestSuffix && (firstWord(w.Text) != "" || w.Text[0] >= utf8.RuneSelf || strings.ContainsAny(w.Text[:1], `.-\'`))
}

// closedBy returns the opener that a wanted text would close.
func (r *Report) closedBy(w Wanted, open *Opener) *Opener {
	switch {
	case open == nil || w.Text == "":
		return nil
	case !w.Bound && slices.Contains(open.Close, w.Text):
		return open
	case !w.Bound:
		return nil
	}
	// The brackets of a closing tag may be open within the pair of tags.
	for _, o := range []*Opener{open, open.Outer} {
		if o == nil || !o.Stored || o.Var != w.Expr.Var {
			continue
		}
		bound := *o
		if at := int(w.BoundAt); at >= 0 && at+len(w.Stored) <= r.After && !strings.ContainsFunc(w.Stored, roles.IsWhite) {
			if text := r.input[at : at+len(w.Stored)]; text == w.Stored || roles.Closes(text, w.Stored) || strings.EqualFold(text, w.Stored) {
				bound.Offset, bound.Text = at, text
			}
		}
		return &bound
	}
	return nil
}
