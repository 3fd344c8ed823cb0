// Package kept stores results that outlive their run, so that a run on an edited text,
// or one that explains a failure, can pass over what it would only do again.
//
// Mark chooses the points of a grammar at which results are kept: the iterations of its
// long loops, and enough calls to break every recursion. They are marked before the
// optimiser runs, so they mean the same in each program that is made of the grammar.
//
// A Result knows how far it looked and what it read of the state, but not where it
// stands. It holds the results that were found within it, and those of a loop are joined
// into a balanced tree. So a Store is a few results, and an edit takes apart only those
// around it. A Table finds them for one run.
package kept

import (
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// A Result is a call, or one or more iterations of a loop. It never changes.
type Result struct {
	Point int32
	// Length is what it consumed, which is never 0, or Failed.
	Length int32
	// Reach is the bytes that it looked at. The end of the input counts as one.
	Reach  int32
	Nodes  *tree.Piece // or nil
	Effect live.Effect

	inner  []Placed // with offsets from its start
	last   int32    // the greatest offset at which one within it begins, at any depth
	joined int32    // how many results of a loop it is made of, or 0 if it is not
}

// Failed is the Length of a call that did not match.
const Failed = -1

// Placed is a result and its offset.
type Placed struct {
	*Result
	Start int32
}

// End returns the offset after a match.
func (p Placed) End() int32 { return p.Start + p.Length }

// Hold makes some results those within p, which must be new.
func (p Placed) Hold(inner []Placed) {
	if len(inner) > 0 {
		p.inner = make([]Placed, len(inner))
	}
	for i, in := range inner {
		in.Start -= p.Start
		p.inner[i], p.last = in, max(p.last, in.Start+in.last)
	}
}

func (r *Result) weight() int32 { return max(r.joined, 1) }

// join returns one result for a row of them, each of which begins where the last ended.
// It never takes one apart, so the heavy ones that an edit left whole stay near the top.
func (t *Table) join(row []Placed) Placed {
	if len(row) == 1 {
		return row[0]
	}
	var total int32
	for _, p := range row {
		total += p.weight()
	}
	if len(row) > int(t.fanOut) {
		// Each group takes the place of its first member or an earlier one.
		groups := row[:0]
		for rest := row; len(rest) > 0; {
			n, weight := 1, rest[0].weight()
			for ; n < len(rest) && weight+rest[n].weight() <= max(total/t.fanOut+1, t.fanOut); n++ {
				weight += rest[n].weight()
			}
			groups, rest = append(groups, t.join(rest[:n])), rest[n:]
		}
		row = groups
	}
	whole := Placed{&Result{Point: row[0].Point, Length: row[len(row)-1].End() - row[0].Start, joined: total}, row[0].Start}
	t.nodes.Len, t.parts = 0, t.parts[:0]
	for _, p := range row {
		whole.Reach = max(whole.Reach, p.Start-whole.Start+p.Reach)
		if whole.Effect.Extend(p.Effect, p.Start-whole.Start); p.Nodes != nil {
			t.nodes.Append(t.parts.Place(p.Nodes, p.Start))
		}
	}
	whole.Nodes = t.nodes.Part(0, whole.Start, whole.End(), t.parts)
	whole.Hold(row)
	t.Add(whole)
	return whole
}
