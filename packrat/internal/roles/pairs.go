package roles

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A Pair is an opener and the closer that it calls for: brackets, quotes, two
// keywords, or a text that is stored and later matched again.
type Pair struct {
	// Open and Close are the spellings of each. In a pair that is Stored, there is
	// no Open, and Close is what comes straight before the text, if anything does.
	Open, Close []string
	Stored      bool
	Var         int
	// Quote is whether the two enclose characters, rather than tokens.
	Quote bool
}

// Pairs returns those of the grammar. It may have repeats.
func (r *Roles) Pairs() []*Pair { return r.pairList }

// PairOf returns the pair that a watch is around, or nil.
func (r *Roles) PairOf(watch *syntax.Expr) *Pair { return r.pairs[watch] }

// looseEnds are the halves of pairs that an expression leaves to those around it.
type looseEnds struct {
	last   []string // it ends with one of these literals
	stores []int
	reads  []read
}

type read struct {
	variable int
	after    []string // the literal before it
}

// maxEnds bounds each list of looseEnds.
const maxEnds = 4

// endsOf returns the loose ends of anything but a sequence, given its operands'.
func (r *Roles) endsOf(e *syntax.Expr, parts []looseEnds) (ends looseEnds) {
	inked := r.varTraits[e.Var].Has(Ink)
	switch e.Op {
	case syntax.OpLiteral, syntax.OpClass:
		if text, ok := r.constant(e); ok {
			ends.last = []string{text}
		}
	case syntax.OpBind, syntax.OpPush:
		if inked {
			ends.stores = []int{e.Var}
		}
	case syntax.OpBackref, syntax.OpMatch, syntax.OpPop, syntax.OpPeek:
		if inked {
			ends.reads = []read{{variable: e.Var}}
		}
	case syntax.OpChoice:
		for _, part := range parts {
			ends.last, ends.stores, ends.reads = append(ends.last, part.last...), append(ends.stores, part.stores...), append(ends.reads, part.reads...)
		}
		if len(ends.last) > maxEnds || slices.ContainsFunc(parts, func(part looseEnds) bool { return part.last == nil }) {
			ends.last = nil
		}
	default:
		if len(parts) == 1 && !repeats(e) {
			ends = parts[0]
		}
		if e.Op == syntax.OpIsolate || e.Op == syntax.OpScope && e.Kinds&syntax.Backref != 0 {
			ends.stores = nil
		}
	}
	return ends.bounded()
}

func (ends looseEnds) bounded() looseEnds {
	return looseEnds{ends.last, ends.stores[:min(len(ends.stores), maxEnds)], ends.reads[:min(len(ends.reads), maxEnds)]}
}

// A span is a pair, and the items of a sequence that open and close it.
type span struct {
	*Pair
	from, to int
}

// maxItems is the longest sequence that is searched for pairs.
const maxItems = 200

// pairUp finds the pairs of a sequence, outermost first. No two cross.
func (r *Roles) pairUp(items []*syntax.Expr, ends []looseEnds) (spans []span, loose looseEnds) {
	if len(items) > maxItems {
		return nil, loose
	}
	var open []int // the items that have yet to be closed
	for i, item := range items {
		if !r.Of(item).Has(Ink) {
			continue
		}
		loose.last = ends[i].last
		if at := r.openerOf(items, ends, open, i); at >= 0 {
			pair := &Pair{Open: ends[open[at]].last, Close: ends[i].last}
			spans, open, loose.last = append(spans, span{pair, open[at], i}), open[:at], nil
		} else if ends[i].last != nil {
			open = append(open, i)
		}
	}
	spans = r.pairStored(items, ends, spans, &loose)
	for _, s := range spans {
		inside := r.between(items, s.from, s.to)
		s.Quote = inside.Has(prose) && !inside.Has(nests|spaced) || !s.Stored && strings.ContainsAny(s.Open[0], quotes)
	}
	slices.SortStableFunc(spans, func(a, b span) int { return cmp.Or(a.from-b.from, b.to-a.to) })
	return spans, loose.bounded()
}

func (r *Roles) between(items []*syntax.Expr, from, to int) (t Traits) {
	for _, item := range items[from+1 : to] {
		t |= r.Of(item)
	}
	return t
}

// openerOf returns the place in open of the item that item i closes, or -1.
func (r *Roles) openerOf(items []*syntax.Expr, ends []looseEnds, open []int, i int) int {
	closers := ends[i].last
	if closers == nil {
		return -1
	}
	if _, constant := r.constant(items[i]); endsBlock(closers[0]) {
		return blockOpener(ends, open, func(from int) bool { return !constant || r.between(items, from, i).Has(Ink) })
	}
	for at, from := range slices.Backward(open) {
		if all(ends[from].last, func(opener string) bool {
			return slices.ContainsFunc(closers, func(closer string) bool { return Closes(opener, closer) })
		}) {
			return at
		}
	}
	return -1
}

// blockOpener picks the keyword that an "end" belongs to: a "do" or "begin", or else
// the one that says what the construct is.
func blockOpener(ends []looseEnds, open []int, encloses func(from int) bool) int {
	found := -1
	for at, from := range open {
		switch word := strings.ToLower(ends[from].last[0]); {
		case !IsWord(word) || !encloses(from):
		case found < 0, word == "do", word == "begin", found == at-1 && from-open[found] <= 2 && word == "function":
			found = at
		}
	}
	return found
}

func endsBlock(word string) bool {
	word = strings.ToLower(word)
	return strings.HasPrefix(word, "end") || slices.Contains([]string{"until", "done", "fi", "od", "esac", "wend"}, word)
}

const (
	quotes          = "\"'`"
	openingBrackets = "([{<«“‘⟨"
	closingBrackets = ")]}>»”’⟩"
)

// Closes reports whether two literals look like the halves of a pair.
func Closes(opener, closer string) bool {
	closing := []rune(closingBrackets)
	for i, bracket := range []rune(openingBrackets) {
		balance := func(text string) int {
			return strings.Count(text, string(bracket)) - strings.Count(text, string(closing[i]))
		}
		if balance(opener) > 0 && balance(closer) < 0 {
			return true
		}
	}
	switch {
	case strings.Trim(closer, quotes) == "":
		return strings.HasSuffix(opener, closer)
	case opener == closer:
		return slices.Contains([]string{"/", "|", "::", "$", "$$", "**", "__", "~~"}, opener)
	}
	return len(opener) == 2 && len(closer) == 2 && opener[0] == closer[1] && opener[1] == closer[0] && !IsWord(opener)
}

// pairStored adds the pairs of a write and a read that have some content between them.
func (r *Roles) pairStored(items []*syntax.Expr, ends []looseEnds, spans []span, loose *looseEnds) []span {
	writer := map[int]int{}
	for i, item := range items {
		for _, rd := range ends[i].reads {
			if rd.after == nil && i > 0 {
				rd.after = ends[i-1].last
			}
			from, written := writer[rd.variable]
			if !written {
				loose.reads = append(loose.reads, rd)
				continue
			}
			if from < 0 {
				continue
			}
			content := r.between(items, from, i)
			if item.Op != syntax.OpMatch {
				content |= r.Of(item)
			}
			if items[from].Op == syntax.OpScope {
				content |= r.Of(items[from])
			}
			if content.Has(loops | nests) {
				spans, writer[rd.variable] = append(spans, enclosing(span{&Pair{Close: rd.after, Stored: true, Var: rd.variable}, from, i}, spans)), -1
			}
		}
		for _, variable := range ends[i].stores {
			writer[variable] = i
		}
	}
	for i := range items {
		for _, variable := range ends[i].stores {
			if writer[variable] == i {
				loose.stores = append(loose.stores, variable)
			}
		}
	}
	return spans
}

// enclosing widens s over the pairs that it crosses, such as the brackets of two tags.
func enclosing(s span, others []span) span {
	for widened := true; widened; {
		widened = false
		for _, o := range others {
			if o.from < s.from && s.from <= o.to && o.to < s.to || s.from < o.from && o.from <= s.to && s.to < o.to {
				s.from, s.to, widened = min(s.from, o.from), max(s.to, o.to), true
			}
		}
	}
	return s
}

// watchPairs returns the sequence of some items, with a watch around each pair.
func (r *Roles) watchPairs(items []*syntax.Expr, spans []span, from, end int) *syntax.Expr {
	out := &syntax.Expr{Op: syntax.OpSequence}
	for i := from; i < end; i++ {
		at := slices.IndexFunc(spans, func(s span) bool { return s.from == i && s.to < end })
		if at < 0 {
			out.Sub = append(out.Sub, items[i])
			continue
		}
		s := spans[at]
		w := watch(r.watchPairs(items, spans[at+1:], i, s.to+1))
		r.pairs[w], r.pairList = s.Pair, append(r.pairList, s.Pair)
		out.Sub, i = append(out.Sub, w), s.to
	}
	return out
}

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !holds(item) })
}
