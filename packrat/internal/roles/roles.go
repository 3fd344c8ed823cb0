// Package roles guesses what the parts of a grammar are for: which are white
// space, tokens, keywords, operands, and pairs such as brackets. A grammar says
// none of this, and errors cannot be worded without it.
//
// Every guess may be wrong, so none affects what matches or where an error points.
package roles

import (
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Roles is what was inferred of a grammar. It is safe for concurrent use.
type Roles struct {
	// Start and Bodies are the grammar's, with a watch around each construct whose
	// extent says something about the failures within it.
	Start  *syntax.Expr
	Bodies []*syntax.Expr

	ruleTraits []Traits
	varTraits  map[int]Traits // of the texts that are stored in each
	traits     map[*syntax.Expr]Traits

	pairs       map[*syntax.Expr]*Pair // by watch
	pairList    []*Pair
	ends        []*looseEnds                    // by rule
	following   map[*syntax.Expr][]*syntax.Expr // the rest of the sequence, for each test
	keywords    map[string][][]*syntax.Expr     // likewise, wherever each stands
	comments    []string
	operands    map[int]string           // what to call each rule of a ladder of operators
	nouns       []noun                   // by rule
	names       []atomic.Pointer[string] // likewise, once they are asked for
	keywordList []string
	built       bool
}

// Infer studies the rules that start can reach. A call finds its rule by ID in bodies.
func Infer(start *syntax.Expr, bodies []*syntax.Expr, rules []*syntax.Rule) *Roles {
	r := &Roles{
		Bodies: bodies, ends: make([]*looseEnds, len(bodies)),
		pairs: map[*syntax.Expr]*Pair{}, following: map[*syntax.Expr][]*syntax.Expr{}, keywords: map[string][][]*syntax.Expr{},
	}
	order := r.solveTraits(rules)
	r.nouns, r.names = make([]noun, len(bodies)), make([]atomic.Pointer[string], len(bodies))
	for _, id := range order {
		r.nouns[id] = nounOf(rules[id].Title)
	}
	// Rules that call each other need a first round to learn each other's loose ends.
	for _, id := range order {
		_, ends := r.instrument(bodies[id])
		r.ends[id] = &ends
	}
	r.pairs, r.pairList = map[*syntax.Expr]*Pair{}, nil
	clear(r.following)
	clear(r.keywords)
	watched := make([]*syntax.Expr, len(bodies))
	for _, id := range order {
		body, ends := r.instrument(bodies[id])
		if IsWatch(body) && body.Sub[0].Op == syntax.OpChoice {
			body = body.Sub[0] // the call's own watch has the same extent
		}
		watched[id], r.ends[id] = body, &ends
	}
	r.Start, _ = r.instrument(start)
	r.Bodies = watched
	for _, id := range order {
		r.Of(watched[id])
	}
	r.Of(r.Start)
	r.keywordList = slices.Sorted(maps.Keys(r.keywords))
	r.findComments()
	r.findOperands()
	r.built = true
	return r
}

// watch marks e. Anything that does not know of watches sees a sequence of one.
func watch(e *syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Op: syntax.OpSequence, Sub: []*syntax.Expr{e}, On: true}
}

// IsWatch reports whether a run that explains must note the extent of e's operand.
func IsWatch(e *syntax.Expr) bool { return e.Op == syntax.OpSequence && e.On }

// instrument returns e with its watches, and what it leaves for others to pair.
func (r *Roles) instrument(e *syntax.Expr) (*syntax.Expr, looseEnds) {
	switch {
	case looksAhead(e):
		return e, looseEnds{} // failures within it do not count
	case e.Op == syntax.OpCall:
		if ends := r.ends[e.Rule.ID]; ends != nil {
			return watch(e), *ends
		}
		return watch(e), looseEnds{}
	case len(e.Sub) == 0:
		return e, r.endsOf(e, nil)
	case e.Op == syntax.OpSequence && e.Message == "":
		return r.instrumentSequence(e)
	}
	out, parts := *e, make([]looseEnds, len(e.Sub))
	out.Sub = make([]*syntax.Expr, len(e.Sub))
	for i, sub := range e.Sub {
		out.Sub[i], parts[i] = r.instrument(sub)
	}
	if e.Op == syntax.OpChoice || repeats(e) || e.Message != "" {
		return watch(&out), r.endsOf(e, parts)
	}
	return &out, r.endsOf(e, parts)
}

func (r *Roles) instrumentSequence(e *syntax.Expr) (*syntax.Expr, looseEnds) {
	items := appendItems(nil, e)
	ends := make([]looseEnds, len(items))
	for i, item := range items {
		items[i], ends[i] = r.instrument(item)
	}
	spaced := r.Of(e).Has(spaced)
	for i, item := range items {
		if looksAhead(item) || item.Op == syntax.OpFlagTest {
			r.following[item] = items[i+1:]
		} else {
			r.noteKeywords(item, items[i+1:], spaced)
		}
	}
	spans, loose := r.pairUp(items, ends)
	return r.watchPairs(items, spans, 0, len(items)), loose
}

func (r *Roles) noteKeywords(item *syntax.Expr, rest []*syntax.Expr, spaced bool) {
	alternatives := []*syntax.Expr{item}
	if e := r.BehindCalls(item); e.Op == syntax.OpChoice && len(e.Sub) <= maxItems {
		alternatives = e.Sub
	}
	for _, e := range alternatives {
		text, _ := r.constant(e)
		if word := strings.Trim(text, " "); (spaced || word != text) && len(word) > 1 && IsWord(word) {
			r.keywords[word] = append(r.keywords[word], rest)
		}
	}
}

// appendItems flattens a sequence, but not one that has a message.
func appendItems(items []*syntax.Expr, e *syntax.Expr) []*syntax.Expr {
	if e.Op != syntax.OpSequence || e.Message != "" {
		return append(items, e)
	}
	for _, sub := range e.Sub {
		items = appendItems(items, sub)
	}
	return items
}

func looksAhead(e *syntax.Expr) bool {
	return e.Op == syntax.OpAnd || e.Op == syntax.OpNot || e.Op == syntax.OpAhead
}

func repeats(e *syntax.Expr) bool {
	return e.Op == syntax.OpRepeat || e.Op == syntax.OpCounted || e.Op == syntax.OpEach
}

// Following returns what comes after a predicate or the test of a bool, within its sequence.
func (r *Roles) Following(test *syntax.Expr) []*syntax.Expr { return r.following[test] }

// BehindCalls looks through rules that are just another name for something.
func (r *Roles) BehindCalls(e *syntax.Expr) *syntax.Expr {
	for range maxChain {
		switch {
		case e.Op == syntax.OpCall:
			e = r.Bodies[e.Rule.ID]
		case e.Op == syntax.OpSequence && len(e.Sub) == 1:
			e = e.Sub[0]
		default:
			return e
		}
	}
	return e
}

// maxChain bounds the steps taken to see through an expression.
const maxChain = 16

// Alike reports whether two expressions begin with the same terminals.
func (r *Roles) Alike(a, b *syntax.Expr) bool {
	return slices.EqualFunc(slices.Collect(r.Terminals(a)), slices.Collect(r.Terminals(b)), syntax.Equal)
}
