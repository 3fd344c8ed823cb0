package check

import (
	"strings"
	"unicode"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// What an expression can match or make. These only affect the wording of errors.
const (
	matchesSpace uint8 = 1 << iota // a space or a tab
	matchesInk                     // something other than white space
	makesNodes                     // other than those of comments
)

// markQuiet sets Expr.Quiet on optional white space, and on the tail of a comment or
// of a token that has a display name.
func markQuiet(f *flow) {
	spacing := f.spacing()
	var mark func(r *syntax.Rule, e *syntax.Expr, quietTails bool)
	mark = func(r *syntax.Rule, e *syntax.Expr, quietTails bool) {
		if e.Op == syntax.OpRepeat {
			isSpacing := r.Spacing || spacing.holds(e.Sub[0])
			isTail := e.Max == syntax.Unbounded && e.Sub[0].Op == syntax.OpClass
			e.Quiet = e.Quiet || isSpacing || isTail && quietTails
			quietTails = quietTails || isSpacing
		}
		for _, sub := range e.Sub {
			mark(r, sub, quietTails)
		}
	}
	for _, r := range f.rules {
		mark(r, r.Body, r.Display != "" || isComment(r))
	}
}

func isComment(r *syntax.Rule) bool {
	return strings.Contains(strings.ToLower(Brief(r.Title)), "comment")
}

// spacing finds white space, and choices between it and what looks like comments.
func (f *flow) spacing() facts {
	content := f.content()
	blank := func(e *syntax.Expr) bool { return content.of(e)&(matchesSpace|matchesInk) == matchesSpace }
	own := func(e *syntax.Expr) uint8 {
		if e.Op != syntax.OpChoice || blank(e) {
			return when(blank(e), 1)
		}
		found := false
		for _, alternative := range e.Sub {
			if blank(alternative) {
				found = true
			} else if content.of(alternative)&makesNodes != 0 {
				return 0
			}
		}
		return when(found, 1)
	}
	return f.solve(own, func(user int, news uint8) uint8 {
		op := f.exprs[user].Op
		return when(op == syntax.OpCall || op == syntax.OpRepeat, news)
	})
}

func (f *flow) content() facts {
	comment := make([]bool, len(f.rules))
	for id, r := range f.rules {
		comment[id] = isComment(r)
	}
	own := func(e *syntax.Expr) uint8 {
		if e.Op == syntax.OpCall {
			return when(!e.Rule.Hidden && !comment[e.Rule.ID], makesNodes)
		}
		return ownContent(e)
	}
	return f.solve(own, func(user int, news uint8) uint8 {
		switch e := f.exprs[user]; {
		case e.Op == syntax.OpAnd || e.Op == syntax.OpNot || e.Op == syntax.OpAhead:
			return 0
		case e.Op == syntax.OpCall && comment[e.Rule.ID]:
			return news &^ makesNodes
		}
		return news
	})
}

func ownContent(e *syntax.Expr) uint8 {
	switch e.Op {
	case syntax.OpLiteral:
		return when(strings.ContainsAny(e.Text, " \t"), matchesSpace) | when(strings.TrimFunc(e.Text, isWhite) != "", matchesInk)
	case syntax.OpClass:
		return when(e.Class.Contains(' ') || e.Class.Contains('\t'), matchesSpace) | when(!allWhite(e.Class), matchesInk)
	case syntax.OpLabel:
		return when(!strings.HasPrefix(e.Name, "_"), makesNodes)
	case syntax.OpBytes, syntax.OpBackref, syntax.OpLongest, syntax.OpPeek, syntax.OpPop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		return matchesInk
	}
	return 0
}

// isWhite includes the byte-order mark and the direction marks, which many
// languages skip with their white space.
func isWhite(c rune) bool {
	return unicode.IsSpace(c) || c == '\uFEFF' || unicode.Is(unicode.Pattern_White_Space, c)
}

func allWhite(class charset.Set) bool {
	for _, r := range class {
		for c := r.Lo; c <= r.Hi; c++ {
			if !isWhite(c) {
				return false
			}
		}
	}
	return true
}
