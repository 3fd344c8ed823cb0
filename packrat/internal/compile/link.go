package compile

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
)

// link lays out the instructions that the entries can reach, and makes them fewer to run.
// Frames are delayed, and tests merged, as they are met. Consuming a tested byte moves
// into the instruction after it.
func link(entries []*Inst, m *merger) []Inst {
	l := &linker{merger: m, tables: map[[analysis.End + 1]uint8]*[analysis.End + 1]uint8{}}
	for _, entry := range entries {
		i := l.number(settled(entry))
		l.order[i].index = i
	}
	// Depth first, so that instructions which run in turn tend to be neighbours in memory.
	for count := len(entries); len(l.waiting) > 0; {
		i := l.waiting[len(l.waiting)-1]
		if l.waiting = l.waiting[:len(l.waiting)-1]; int(i) >= len(entries) {
			l.order[i].index, count = int32(count), count+1
		}
		in, waited := l.order[i].to, len(l.waiting)
		l.order[i].successors = len(l.successors)
		for _, next := range [...]*Inst{in.Next, in.Alt} {
			if next != nil {
				l.successors = append(l.successors, l.number(next))
			}
		}
		for _, w := range in.note.ways {
			l.successors = append(l.successors, l.number(w.to))
		}
		if in.note.ways != nil {
			l.switches++
		}
		slices.Reverse(l.waiting[waited:])
	}
	return l.layOut()
}

type linker struct {
	*merger
	order      []place // as they are met
	waiting    []int32 // places whose successors have not been met
	successors []int32 // of each place in turn: its Next, its Alt and its ways
	switches   int
	tables     map[[analysis.End + 1]uint8]*[analysis.End + 1]uint8
}

// A note is what is found out about an instruction on the way to its place in a program.
type note struct {
	delayed, merged *Inst
	copies          *lateCopy
	ways            []way // of a switch
	place           int32 // one more than the latest in linker.order
	tooLong         bool  // a rule's tests are too many to copy to its calls
}

func (in *Inst) notes() *note {
	if in.note == nil {
		in.note = &note{}
	}
	return in.note
}

// leadingTo returns a copy of in with other successors.
func (in *Inst) leadingTo(next, alt *Inst) *Inst {
	out := *in
	out.Next, out.Alt, out.note = next, alt, nil
	return &out
}

// A place is an instruction, with the bytes to consume on the way to it.
type place struct {
	to         *Inst
	skip       int32
	index      int32 // in the program
	previous   int32 // as note.place, for the same instruction
	successors int   // where they begin in linker.successors
}

// number returns the place of what runs on going to in.
func (l *linker) number(in *Inst) int32 {
	var skip int32
	for in = l.merge(in); in.Op == opSkip; in = l.merge(in.Next) {
		skip += in.Skip
	}
	n := in.notes()
	for i := n.place; i > 0; i = l.order[i-1].previous {
		if l.order[i-1].skip == skip {
			return i - 1
		}
	}
	l.order = append(l.order, place{to: in, skip: skip, previous: n.place})
	n.place = int32(len(l.order))
	l.waiting = append(l.waiting, n.place-1)
	return n.place - 1
}

func (l *linker) layOut() []Inst {
	code := make([]Inst, len(l.order))
	targets := make([]*Inst, len(l.successors)+analysis.End+1)
	for i, next := range l.successors {
		targets[i] = &code[l.order[next].index]
	}
	for _, p := range l.order {
		in, rest := &code[p.index], targets[p.successors:]
		*in = *p.to
		in.Index, in.Skip, in.note = p.index, p.skip, nil
		if in.Next != nil {
			in.Next, rest = rest[0], rest[1:]
		}
		if in.Alt != nil {
			in.Alt, rest = rest[0], rest[1:]
		}
		if ways := p.to.note.ways; ways != nil {
			if in.Table = (Table{l.table(ways), (*[analysis.End + 1]*Inst)(rest)}); l.switches <= fewSwitches {
				in.Table = in.Table.direct()
			}
		}
	}
	return code
}

// table returns the way that each byte takes. Most switches have the same as some other.
func (l *linker) table(ways []way) *[analysis.End + 1]uint8 {
	var table [analysis.End + 1]uint8
	for i, w := range ways[1:] {
		for b := range w.bytes.All() {
			table[b] = uint8(i + 1)
		}
	}
	shared := l.tables[table]
	if shared == nil {
		shared = new([analysis.End + 1]uint8)
		*shared, l.tables[table] = table, shared
	}
	return shared
}

// fewSwitches is how many may have direct tables, at 2 KB each.
const fewSwitches = 512

func (t *Table) direct() Table {
	targets := new([analysis.End + 1]*Inst)
	for b := range targets {
		targets[b] = t.At(b)
	}
	return Table{targets: targets}
}
