package kept

import (
	"math"

	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/tree"
	"github.com/vpeg/vpeg/state"
)

// A Table finds the results of a store for one run, and those that the run adds. It
// begins with the outermost, and opens one only when the run asks for a place inside it.
type Table struct {
	grammar *Grammar
	vars    *live.State
	meter   *meter.Meter
	fanOut  int32

	first   map[key]int32 // of entries, counted from 1
	entries []entry
	added   []Placed // by the run, and not among the entries until it comes back
	latest  []int32  // by point: no result begins later

	ahead  byStart  // unopened, and beginning no earlier than the last place asked for
	passed []passed // unopened, and ending before it

	differences map[state.Hash]*difference
	nodes       tree.List // for join
	parts       tree.Parts
}

type key struct{ point, start int32 }

type entry struct {
	*Result
	next int32
}

type passed struct {
	Placed
	latest int32 // the last offset within it or one passed before it
}

const (
	fanOut = 8
	// mostVariants bounds the results for one point and place, and so the time of a lookup.
	mostVariants = 32
	resultBytes  = 256
)

// NewTable returns a table for a run that has vars for its state. If small, its trees
// are as deep as they can be.
func NewTable(g *Grammar, store Store, vars *live.State, m *meter.Meter, small bool) *Table {
	t := &Table{
		grammar: g, vars: vars, meter: m, fanOut: fanOut, latest: make([]int32, g.Points),
		first: make(map[key]int32, len(store)), entries: make([]entry, 0, len(store)), ahead: make(byStart, 0, len(store)),
	}
	if small {
		t.fanOut = 2
	}
	for point := range t.latest {
		t.latest[point] = -1
	}
	for _, p := range store {
		t.uncover(p)
	}
	return t
}

// Add takes a result that the run has made.
func (t *Table) Add(p Placed) {
	t.added, t.latest[p.Point] = meter.Append(t.added, p), max(t.latest[p.Point], p.Start)
	t.meter.Keep(resultBytes)
}

// Join adds and returns one result for a row of a loop's, each of which begins where the
// last ended. It overwrites the row.
func (t *Table) Join(row []Placed) Placed {
	t.meter.Spend(len(row))
	return t.join(row)
}

// enter makes p one of the entries, unless it is already.
func (t *Table) enter(p Placed) bool {
	k := key{p.Point, p.Start}
	first, count := t.first[k], 0
	for i := first; i != 0; i = t.entries[i-1].next {
		if count++; t.entries[i-1].Result == p.Result {
			return false
		} else if count == mostVariants {
			t.entries[i-1].next = 0
		}
	}
	t.entries = append(t.entries, entry{p.Result, first})
	t.first[k] = int32(len(t.entries))
	return true
}

func (t *Table) uncover(p Placed) {
	if t.latest[p.Point] = max(t.latest[p.Point], p.Start); t.enter(p) && p.inner != nil {
		t.ahead.push(p)
	}
}

// openAround opens the results that began before a place and may hold one that begins there.
func (t *Table) openAround(pos int32) {
	for n := len(t.passed); n > 0 && t.passed[n-1].latest >= pos; n-- {
		t.ahead.push(t.passed[n-1].Placed)
		t.passed = t.passed[:n-1]
	}
	for len(t.ahead) > 0 && t.ahead[0].Start < pos {
		p := t.ahead.pop()
		if t.meter.Spend(1); p.Start+p.last < pos {
			t.passed = append(t.passed, passed{p, max(p.Start+p.last, t.latestPassed())})
			continue
		}
		for _, in := range p.inner {
			t.uncover(Placed{in.Result, p.Start + in.Start})
		}
	}
}

func (t *Table) latestPassed() int32 {
	if len(t.passed) == 0 {
		return math.MinInt32
	}
	return t.passed[len(t.passed)-1].latest
}

// MayHave is false if there is sure to be no result for a point and place.
func (t *Table) MayHave(point, pos int32) bool {
	if len(t.ahead) > 0 && t.ahead[0].Start < pos || t.latestPassed() >= pos {
		t.openAround(pos)
	}
	return pos <= t.latest[point]
}

// Find returns the longest result that holds for a query, or nil. It must follow MayHave.
func (t *Table) Find(q Query) (best *Result) {
	for _, p := range t.added {
		t.enter(p)
	}
	t.added = t.added[:0]
	for i := t.first[key{q.Point, q.Start}]; i != 0; i = t.entries[i-1].next {
		// If a row of iterations will not do, the start of it may.
		for r := t.entries[i-1].Result; best == nil || r.Length > best.Length; r = r.inner[0].Result {
			if fitted := t.fit(r, &q); fitted != nil {
				best = fitted
				break
			} else if r.joined == 0 {
				break
			}
		}
	}
	return best
}

// byStart is a heap.
type byStart []Placed

func (h *byStart) push(p Placed) {
	s := append(*h, p)
	for i := len(s) - 1; i > 0 && s[(i-1)/2].Start > p.Start; i = (i - 1) / 2 {
		s[i], s[(i-1)/2] = s[(i-1)/2], p
	}
	*h = s
}

func (h *byStart) pop() Placed {
	s, least := (*h)[:len(*h)-1], (*h)[0]
	(*h)[0] = (*h)[len(s)]
	for i, child := 0, 1; child < len(s); i, child = child, 2*child+1 {
		if child+1 < len(s) && s[child+1].Start < s[child].Start {
			child++
		}
		if s[i].Start <= s[child].Start {
			break
		}
		s[i], s[child] = s[child], s[i]
	}
	*h = s
	return least
}
