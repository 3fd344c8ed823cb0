package live

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

const (
	backref = iota + 1
	flag
	setS
	setT
)

var testVars = []syntax.Var{
	{Kind: syntax.Stack}, {Kind: syntax.Backref, Name: "b"}, {Kind: syntax.Bool, Name: "f"}, {Kind: syntax.Set, Name: "s"}, {Kind: syntax.Set, Name: "t"},
}

type unlimited struct{}

func (unlimited) Refuel()      {}
func (unlimited) Afford(int64) {}

func newState(config Config) *State {
	config.Vars, config.Searched = testVars, []bool{setS: true, setT: true}
	s := new(State)
	s.Init(config, &meter.Meter{Owner: unlimited{}})
	return s
}

// A task is a random program of reads and writes. What it does next depends on what it has
// read, as in a parse. It runs on a State with a memo table, and on a state.State with none.
type task struct {
	s       *State
	marks   []Mark
	results map[uint64][]stored
	hits    int
}

type stored struct {
	reads   Reads
	key     state.Hash
	writes  Writes
	outcome uint64
}

var words = []string{"", "a", "b", "c", "d", "e", "ab", "abc", "ba", strings.Repeat("a", 70), strings.Repeat("a", 71)}

const deepest = 5

// An op is one step of a program. Its seed is also the name of a program to call.
type op struct {
	kind, seed uint64
	set        int32
	word       string
}

func opAt(program, outcome uint64, step int) op {
	r := rand.New(rand.NewPCG(program, uint64(step)<<8|outcome%2))
	return op{r.Uint64N(20), r.Uint64N(3), setS + r.Int32N(4)/3, words[r.IntN(len(words))]}
}

// steady adds what was read to an outcome.
func steady(outcome uint64, seen ...any) uint64 {
	for _, c := range []byte(fmt.Sprintln(seen...)) {
		outcome = (outcome ^ uint64(c)) * 1099511628211
	}
	return outcome ^ outcome>>32
}

func (t *task) call(program uint64, depth int) uint64 {
	s := t.s
	for _, r := range t.results[program] {
		if s.Key(r.reads) == r.key && s.Agrees(r.reads) {
			t.hits++
			s.Reread(r.reads)
			s.Replay(r.writes, r.reads)
			return r.outcome
		}
	}
	t.mark()
	s.Begin()
	outcome := t.run(program, depth)
	if mark := t.unmark(); program%5 == 0 {
		s.End(mark, nil)
	} else {
		writes := s.Capture(mark)
		s.End(mark, func(reads Reads) {
			t.results[program] = append(t.results[program], stored{reads, s.Key(reads), writes, outcome})
		})
	}
	return outcome
}

func (t *task) mark() { t.marks = append(t.marks, t.s.Mark()) }

func (t *task) unmark() Mark {
	mark := t.marks[len(t.marks)-1]
	t.marks = t.marks[:len(t.marks)-1]
	return mark
}

func (t *task) run(program uint64, depth int) (outcome uint64) {
	s := t.s
	for step := range 5 {
		if s.Crowded() {
			s.Compact(func(yield func(*Mark) bool) {
				for i := 0; i < len(t.marks) && yield(&t.marks[i]); {
					i++
				}
			})
		}
		switch o := opAt(program, outcome, step); o.kind {
		case 0:
			s.Bind(backref, Binding{Text: o.word})
		case 1:
			b, bound := s.Backref(backref)
			outcome = steady(outcome, b.Text, bound, s.On(flag))
		case 2, 3, 4:
			s.Add(o.set, o.word)
		case 5, 6:
			s.Remove(o.set, o.word)
		case 7, 8:
			outcome = steady(outcome, s.Has(o.set, o.word))
		case 9:
			member, ok := s.Longest(o.set, o.word)
			outcome = steady(outcome, member, ok)
		case 10:
			s.Push(Binding{Text: o.word})
		case 11:
			top, ok := s.Top()
			if outcome = steady(outcome, top.Text); ok {
				s.Drop()
			}
		default:
			if depth < deepest {
				outcome = steady(outcome, t.nest(o, callee(program, depth, o), depth+1))
			}
		}
	}
	return outcome
}

func callee(program uint64, depth int, o op) uint64 {
	return program/100*100 + uint64(depth+1)*10 + o.seed
}

func (t *task) nest(o op, program uint64, depth int) uint64 {
	s := t.s
	switch t.mark(); o.kind {
	case 12:
		defer func() { s.Undo(t.unmark()) }()
	case 13:
		defer func() { s.EndScope(t.unmark(), Selection{Kinds: syntax.Set}) }()
	case 14:
		s.Switch(flag, o.seed == 0)
		defer func() { s.EndScope(t.unmark(), Selection{Kinds: syntax.Bool}) }()
	case 15:
		s.Isolate(Selection{Kinds: syntax.AllKinds})
		defer func() { s.EndScope(t.unmark(), Selection{Kinds: syntax.AllKinds}) }()
	default:
		t.unmark()
	}
	return t.call(program, depth)
}

// model is run, on immutable values.
func model(s state.State, program uint64, depth int) (_ state.State, outcome uint64) {
	for step := range 5 {
		o := opAt(program, outcome, step)
		name := testVars[o.set].Name
		switch o.kind {
		case 0:
			s = s.WithBackref("b", o.word)
		case 1:
			text, bound := s.Backref("b")
			outcome = steady(outcome, text, bound, s.Bool("f"))
		case 2, 3, 4:
			s = s.WithMembers(name, o.word)
		case 5, 6:
			s = s.WithSet(name, s.Set(name).Remove(o.word))
		case 7, 8:
			outcome = steady(outcome, s.Set(name).Has(o.word))
		case 9:
			member, ok := s.Set(name).Longest(o.word)
			outcome = steady(outcome, member, ok)
		case 10:
			s = s.Push(o.word)
		case 11:
			var top string
			top, s, _ = s.Pop()
			outcome = steady(outcome, top)
		default:
			if depth < deepest {
				var inner uint64
				s, inner = modelNest(s, o, callee(program, depth, o), depth+1)
				outcome = steady(outcome, inner)
			}
		}
	}
	return s, outcome
}

func modelNest(outer state.State, o op, program uint64, depth int) (state.State, uint64) {
	s := outer
	switch o.kind {
	case 14:
		s = s.WithBool("f", o.seed == 0)
	case 15:
		s = state.State{}
	}
	s, outcome := model(s, program, depth)
	switch o.kind {
	case 12, 15:
		s = outer
	case 13:
		s = s.RestoreSets(outer)
	case 14:
		s = s.WithBool("f", outer.Bool("f"))
	}
	return s, outcome
}

func TestAgreesWithImmutableState(t *testing.T) {
	hits := 0
	for seed := range uint64(300) {
		want := state.State{}
		if seed%3 == 0 {
			want = want.WithMembers("s", "a", "abc", words[9]).WithBackref("other", "x").Push("p")
		}
		job := task{s: newState(Config{Initial: want, Small: seed%2 == 0}), results: map[uint64][]stored{}}
		for round := range uint64(30) {
			program := seed*100 + round%7
			var outcome uint64
			want, outcome = model(want, program, 0)
			require.Equal(t, outcome, job.run(program, 0), "seed %d, round %d", seed, round)
			if round%10 == 9 { // no oftener, since this builds the sets
				require.Equal(t, want.Hash(), job.s.Export().Hash(), "seed %d, round %d", seed, round)
			}
		}
		hits += job.hits
	}
	assert.Greater(t, hits, 5000)
}

// record returns the reads of an evaluation, and undoes it.
func record(s *State, evaluate func()) (reads Reads) {
	mark := s.Mark()
	s.Begin()
	evaluate()
	s.Undo(mark)
	s.End(mark, func(r Reads) { reads = r })
	return reads
}

func TestOnlyTheMembersAskedAboutMatter(t *testing.T) {
	for name, c := range map[string]struct {
		evaluate      func(*State)
		matter, doNot []string
	}{
		"a question":       {func(s *State) { s.Has(setS, "a"); s.Has(setT, "b") }, []string{"a"}, []string{"b", "ab"}},
		"its own addition": {func(s *State) { s.Add(setS, "a"); s.Has(setS, "a"); s.Has(setS, "b") }, []string{"b"}, []string{"a"}},
		"its own removal":  {func(s *State) { s.Remove(setS, "a"); s.Has(setS, "a") }, nil, []string{"a"}},
		"a later write":    {func(s *State) { s.Has(setS, "a"); s.Add(setS, "a") }, []string{"a"}, nil},
		"a hit":            {func(s *State) { s.Reread(record(s, func() { s.Has(setS, "a") })) }, []string{"a"}, []string{"b"}},
		"the longest":      {func(s *State) { s.Longest(setS, "xyzw") }, []string{"xyz", "xyzw"}, []string{"x", "y", "xz", "xyy"}},
	} {
		t.Run(name, func(t *testing.T) {
			s := newState(Config{})
			s.Add(setS, "xy")
			s.Add(setS, "long enough")
			reads := record(s, func() { c.evaluate(s) })
			for _, member := range slices.Concat(c.matter, c.doNot) {
				mark := s.Mark()
				s.Add(setS, member)
				assert.Equal(t, slices.Contains(c.doNot, member), s.Agrees(reads), member)
				s.Undo(mark)
			}
		})
	}
}

func TestALongListOfWritesIsNotKept(t *testing.T) {
	s := newState(Config{})
	for i := range 10_000 {
		if s.Crowded() {
			s.Compact(func(func(*Mark) bool) {})
		}
		s.Add(setS, fmt.Sprint(i%10))
	}
	kept := 0
	for v := s.slots[setS].set; v != nil; v = v.parent {
		kept++
	}
	assert.Less(t, kept, 1000)
}

func TestBitsetsAgreeWithMaps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var m merger
	sets, models := []*bitset{nil}, [][]int32{nil}
	for range 500 {
		i, j, n := random.IntN(len(sets)), random.IntN(len(sets)), random.Int32N(1000)
		set, want := m.union(m.union(sets[i], sets[j]), single(n)), slices.Concat(models[i], models[j], []int32{n})
		if random.IntN(4) == 0 {
			set = m.minus(sets[i], sets[j])
			want = slices.DeleteFunc(slices.Clone(models[i]), func(n int32) bool { return slices.Contains(models[j], n) })
		}
		slices.Sort(want)
		want = slices.Compact(want)
		require.ElementsMatch(t, want, set.appendTo(nil, 1000))
		require.Equal(t, slices.Contains(want, n), set.has(n))
		sets, models = append(sets, set), append(models, want)
	}
}
