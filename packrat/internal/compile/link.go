package compile

import "github.com/vpeg/vpeg/packrat/internal/analysis"

// link lays out the instructions that entry can reach, and makes them fewer to
// run. A chain of tests of one byte becomes one switch. A span takes over the
// test after it. Consuming a tested byte moves into the instruction after it.
func link(entry *Inst, sets byteSets) []Inst {
	l := &linker{sets: sets, numbers: map[edge]*Inst{}, merged: map[*Inst]*Inst{}, effort: maxEffort}
	l.number(entry)
	var code []Inst
	for i := 0; i < len(l.order); i++ {
		in := *l.order[i].to
		in.Index, in.Skip = int32(i), l.order[i].skip
		if in.Table != nil {
			table := *in.Table
			in.Table = &table
		}
		in.redirect(l.number)
		code = append(code, in)
	}
	for i := range code {
		code[i].redirect(func(placeholder *Inst) *Inst { return &code[placeholder.Index] })
	}
	return code
}

const (
	// maxEffort bounds the tests followed in search of switches, and so their memory.
	maxEffort  = 4 << 20
	copyEffort = 16
)

type linker struct {
	sets    byteSets
	order   []edge
	numbers map[edge]*Inst
	merged  map[*Inst]*Inst
	effort  int
}

// An edge is an instruction, and the bytes to consume on the way to it.
type edge struct {
	to   *Inst
	skip int32
}

// redirect replaces each successor of in.
func (in *Inst) redirect(replace func(*Inst) *Inst) {
	if in.Next != nil {
		in.Next = replace(in.Next)
	}
	if in.Alt != nil {
		in.Alt = replace(in.Alt)
	}
	if in.Table != nil {
		var last, replaced *Inst // neighbours mostly agree
		for b, to := range in.Table {
			if to != last {
				last, replaced = to, replace(to)
			}
			in.Table[b] = replaced
		}
	}
}

// number returns a placeholder, with just an Index, for what runs on going to in.
func (l *linker) number(in *Inst) *Inst {
	e := edge{to: in}
	for {
		if e.to = l.merge(e.to); e.to.Op != opSkip {
			break
		}
		e = edge{e.to.Next, e.skip + e.to.Skip}
	}
	placeholder := l.numbers[e]
	if placeholder == nil {
		placeholder = &Inst{Index: int32(len(l.order))}
		l.numbers[e], l.order = placeholder, append(l.order, e)
	}
	return placeholder
}

// merge returns an instruction that does the work of in and the tests after it.
func (l *linker) merge(in *Inst) *Inst {
	out, ok := l.merged[in]
	if ok {
		return out
	}
	switch out = in; in.Op {
	case OpByte, OpSet, OpLiteral:
		out = l.mergeTests(in)
	case OpSpan:
		out = l.mergeSpan(in)
	}
	l.merged[in], l.merged[out] = out, out
	return out
}

func (l *linker) mergeTests(in *Inst) *Inst {
	if l.effort < 0 || in.Op == OpLiteral && !in.Alt.isTest() || !in.Next.isTest() && !in.Alt.isTest() {
		return in
	}
	table, targets := l.decide(in)
	switch {
	case in.Op == OpLiteral && len(targets) <= 2 && l.follow(in.Alt, int(in.Text[0])).Op != OpLiteral:
		return in
	case len(targets) == 1:
		return &Inst{Op: opSkip, Next: table[0]}
	case len(targets) == 2:
		yes, no := targets[0], targets[1]
		return l.sets.test(bytesFor(table, yes), yes, no)
	}
	return &Inst{Op: OpSwitch, Table: table}
}

func (l *linker) mergeSpan(span *Inst) *Inst {
	if l.effort < 0 || span.Next.Op != OpByte && span.Next.Op != OpSet {
		return span
	}
	out := *span
	if test := l.merge(span.Next); test.Op == OpByte {
		out.Op, out.Byte, out.Next, out.Alt = OpSpanByte, test.Byte, test.Next, test.Alt
	} else {
		out.Op, out.Next = OpSpanSwitch, nil
		out.Table, _ = l.decide(span.Next)
	}
	return &out
}

func (in *Inst) isTest() bool { return in.Op == OpByte || in.Op == OpSet || in.Op == OpLiteral }

// decide follows the tests from in for each byte, and returns where they lead.
func (l *linker) decide(in *Inst) (table *[analysis.End + 1]*Inst, targets []*Inst) {
	table = new([analysis.End + 1]*Inst)
	seen := map[*Inst]*Inst{}
	var last *Inst
	for b := range table {
		to := l.follow(in, b)
		if to == last {
			table[b] = table[b-1]
			continue
		}
		if last = to; seen[to] == nil {
			seen[to] = to
			if to.Op == OpLiteral {
				seen[to] = l.literalsAt(to, b)
			}
			targets = append(targets, seen[to])
		}
		table[b] = seen[to]
	}
	return table, targets
}

func (l *linker) follow(in *Inst, b int) *Inst {
	for ; ; l.effort-- {
		switch {
		case in.Op == OpByte && b == int(in.Byte), in.Op == OpSet && in.Set[b]:
			in = in.Next
		case in.Op == OpByte, in.Op == OpSet, in.Op == OpLiteral && b != int(in.Text[0]):
			in = in.Alt
		default:
			return in
		}
	}
}

func bytesFor(table *[analysis.End + 1]*Inst, target *Inst) (set analysis.Bytes) {
	for b, to := range table {
		if to == target {
			set.Add(b)
		}
	}
	return set
}
