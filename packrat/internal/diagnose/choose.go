package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A phrase is one item of the list of what was expected.
type phrase struct {
	term
	rank    rank
	operand bool // it may go on with an expression
	named   bool // it stands for a rule
	from    *Wanted
}

// A rank is a phrase's place in the list.
type rank uint8

const (
	closing rank = iota
	requiredSign
	required
	optionalSign
	optional
	finishing // the end of the input
	operating // any operator

	// The rest are in a message only if there is nothing else.
	covered // a name or "an operator" stands for it
	lengthening
	spacing
)

// structural are the signs that end or divide a construct. No word sums them up.
const structural = ")]}{:;,"

// phrases lists all that was wanted, with no repeats, the most important first.
func (w *wording) phrases() []phrase {
	var list []phrase
	index := map[string]int{}
	add := func(p phrase) {
		if at, known := index[p.words]; !known {
			index[p.words], list = len(list), append(list, p)
		} else if old := &list[at]; p.rank < old.rank {
			p.operand = p.operand || old.operand
			*old = p
		} else {
			old.operand = old.operand || p.operand
		}
	}
	for i := range w.Wanted {
		w.describe(&w.Wanted[i], add)
	}
	list = sumUpOperators(list)
	slices.SortStableFunc(list, func(a, b phrase) int { return int(a.rank) - int(b.rank) })
	return list
}

func (w *wording) describe(wanted *Wanted, add func(phrase)) {
	terms, name := wanted.terms(), wanted.name
	if wanted.Bound && terms == nil && wanted.Expr.Op != syntax.OpValue && wanted.lack() == "" {
		if terms = []term{w.storedTerm(wanted)}; !wanted.displayed || !strings.Contains(terms[0].words, "indentation") && strings.TrimSpace(wanted.Stored) != "" {
			name = ""
		}
	}
	if wanted.Closes != nil && !wanted.displayed {
		name = ""
	}
	operators := len(terms) > 0
	for _, t := range terms {
		operators = operators && mayBeOperator(t.text)
		if (t.words == whiteSpace || t.text == " ") && w.indented && !w.startsWhite() {
			t.words = "more indentation"
		}
		if t.words == endOfLine && strings.HasPrefix(w.input[w.Pos:], "\r") {
			t.words = source.Quote(t.text)
		}
		p := phrase{term: t, rank: rankOf(wanted, t), operand: wanted.operand, from: wanted}
		switch {
		case name == "" && slices.Contains(w.roles.Comments(), t.text) && len(terms) > 1:
			p.rank = spacing
		case name != "" && wanted.displayed:
			continue
		case name != "" && t.text != ":":
			p.rank = max(p.rank, covered)
		}
		add(p)
	}
	if name != "" {
		t := term{words: name}
		if name == source.Quote(wanted.Text) || wanted.Closes != nil && strings.HasPrefix(name, `"`) {
			t.text = wanted.Text
		}
		add(phrase{term: t, rank: rankOf(wanted, t), operand: wanted.operand && operators, named: true, from: wanted})
	}
}

func (w *wording) storedTerm(wanted *Wanted) term {
	t := term{source.Quote(wanted.Stored), wanted.Stored}
	switch {
	case !w.lineSoFarIsWhite():
	case strings.Trim(wanted.Stored, " \t") == "", wanted.Stored == "0" && w.indented:
		t.words = indentation(wanted.Stored)
	case w.indented && isNumber(wanted.Stored) && wanted.Expr.Op == syntax.OpMatch:
		t.words = "an indentation of " + source.Plain(wanted.Stored)
	}
	return t
}

func rankOf(w *Wanted, t term) rank {
	sign := len(t.text) == 1 && strings.Contains(structural, t.text) || t.words == endOfLine
	switch {
	case w.Spacing:
		return spacing
	case w.Tail:
		return lengthening
	case w.Closes != nil && t.text == w.Text, w.Bound && !w.Optional && t.text != "":
		return closing
	case t.words == anOperator:
		return operating
	case t.words == endOfInput:
		return finishing
	case w.Optional && sign:
		return optionalSign
	case w.Optional:
		return optional
	case sign:
		return requiredSign
	}
	return required
}

func mayBeOperator(text string) bool {
	return roles.IsOperator(text) || roles.IsWord(text) || text == "(" || text == "["
}

// sumUpOperators has one phrase stand for many operators.
func sumUpOperators(list []phrase) []phrase {
	const many = 3
	isOperator := func(p phrase) bool {
		switch {
		case p.rank == optional && p.operand:
			return p.named || mayBeOperator(p.text)
		case p.text == "=" || p.rank != optional && p.rank != required:
			return false
		case p.operand && !roles.IsWord(p.text):
			return mayBeOperator(p.text) // required in one reading, and an operator in another
		}
		return roles.IsOperator(p.text) && p.rank == optional
	}
	isRequiredOperator := func(p phrase) bool { return p.rank == required && p.text != "=" && roles.IsOperator(p.text) }
	named := slices.ContainsFunc(list, func(p phrase) bool { return p.rank == operating })
	folding, foldingRequired := named || count(list, isOperator) >= many, count(list, isRequiredOperator) > many+1
	for i, p := range list {
		if folding && isOperator(p) || foldingRequired && isRequiredOperator(p) {
			if list[i].rank = covered; !named {
				named, list = true, append(list, phrase{term: term{words: anOperator}, rank: operating, from: p.from})
			}
		}
	}
	return list
}

func count[T any](list []T, holds func(T) bool) (n int) {
	for _, item := range list {
		if holds(item) {
			n++
		}
	}
	return n
}

// choose returns the phrases for the message.
func choose(list []phrase) []phrase {
	upTo := func(last rank) []phrase { return list[:count(list, func(p phrase) bool { return p.rank <= last })] }
	chosen := slices.Clone(upTo(operating))
	switch {
	case slices.ContainsFunc(chosen, func(p phrase) bool { return p.words == endOfLine }):
		return slices.DeleteFunc(chosen, func(p phrase) bool { return p.rank == finishing })
	case len(chosen) == 1 && chosen[0].rank == finishing:
		tails := upTo(lengthening)[len(upTo(covered)):]
		return append(slices.Clone(tails[:min(len(tails), mostListed-1)]), chosen...)
	case len(chosen) > 0:
		return chosen
	case len(upTo(lengthening)) > 0:
		return upTo(lengthening)
	}
	return slices.DeleteFunc(slices.Clone(list), func(p phrase) bool { return p.from.muted })
}

const (
	// mostListed is the length to which a list is cut, by dropping what is optional.
	mostListed = 8
	// mostRequired guards against a choice of a thousand words.
	mostRequired = 40
)

// enumerate joins the items of a list, of which the first few are never cut.
func enumerate(items []string, kept int) string {
	if shown := max(min(kept, mostRequired), mostListed-1); len(items) > shown+1 {
		items = append(items[:shown:shown], fmt.Sprintf("%d others", len(items)-shown))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " or " + items[last]
	}
	return strings.Join(items, "")
}
