package generate

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/reference"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// alphabet is what inputs are made of: the grammars' characters, their other
// cases, the Kelvin sign that folds to k, and bytes that are not valid UTF-8.
var alphabet = []string{
	"a", "a", "a", "a", "b", "b", "b", "c", "c", "(", ")", " ", "!", "A", "k", "1", "2", "\t",
	"é", "É", "\u212A", "\uFFFD", "\xff", "\xc3", "\xa9",
}

// Run makes an input that is likely to match or nearly match, and options for it.
func Run(random *rand.Rand, g *syntax.Grammar, starts []string) reference.Run {
	d := &deriver{random: random, rules: reference.Rules(g), fuel: 150, longestLoop: 3}
	run := reference.Run{Prefix: random.IntN(3) == 0}
	if random.IntN(5) == 0 {
		run.Start = starts[random.IntN(len(starts))]
	}
	if random.IntN(3) == 0 {
		run.Initial = d.someState()
	}
	long := random.IntN(8) == 0
	if long {
		d.fuel, d.longestLoop = 600, 80
	}
	d.state = run.Initial
	d.derive(reference.Start(g, run.Start).Body)
	run.Input = d.mutate(string(d.text))
	if long && len(run.Input) < 40 {
		run.Input = d.mutate(strings.Repeat(run.Input, 100/(len(run.Input)+1)))
	}
	return run
}

// A deriver writes text by a random walk through a grammar, keeping track of
// the state and ignoring predicates.
type deriver struct {
	random      *rand.Rand
	rules       map[string]*syntax.Rule
	fuel        int
	longestLoop int
	state       reference.State
	text        []byte
}

func (d *deriver) character() string { return alphabet[d.random.IntN(len(alphabet))] }

func (d *deriver) someState() reference.State {
	s := reference.State{
		Backrefs: map[string]string{"v": d.character(), "n": "2", "other": "x"},
		Members:  map[reference.Member]bool{{Set: "s", Text: d.character()}: true, {Set: "s", Text: "ab"}: true, {Set: "t", Text: d.character()}: true},
		Bools:    map[string]bool{"f": d.random.IntN(2) == 0, "g": d.random.IntN(2) == 0},
	}
	for range []int{0, 1, 3, 20}[d.random.IntN(4)] {
		s.Stack = append(s.Stack, d.character())
	}
	return s
}

func (d *deriver) mutate(text string) string {
	for d.random.IntN(3) == 0 {
		from := d.random.IntN(len(text) + 1)
		to := min(from+d.random.IntN(2), len(text))
		text = text[:from] + strings.Repeat(d.character(), d.random.IntN(2)) + text[to:]
	}
	return text
}

func (d *deriver) derive(e *syntax.Expr) {
	if d.fuel--; d.fuel < 0 {
		return
	}
	switch e.Op {
	case syntax.OpLiteral:
		d.literal(e)
	case syntax.OpClass:
		d.class(e)
	case syntax.OpBytes:
		d.bytes(e)
	case syntax.OpSequence, syntax.OpLabel, syntax.OpWhere, syntax.OpAbove, syntax.OpBelow:
		for _, part := range e.Sub {
			d.derive(part)
		}
	case syntax.OpChoice:
		// Later alternatives are favoured, since they come after more backtracking.
		if n := len(e.Sub); n > 0 {
			d.derive(e.Sub[max(d.random.IntN(n), d.random.IntN(n))])
		}
	case syntax.OpRepeat:
		count := e.Min + d.random.IntN(d.longestLoop+1)
		for i := 0; i < count && i != e.Max; i++ {
			d.derive(e.Sub[0])
		}
	case syntax.OpCall:
		rule := d.rules[e.Name]
		d.derive(reference.Substitute(rule.Body, rule.Params, e.Sub, func(int) {}))
	default:
		d.deriveStateful(e)
	}
}

func (d *deriver) literal(e *syntax.Expr) {
	text := e.Text
	if e.Fold != syntax.FoldNone && d.random.IntN(2) == 0 {
		text = strings.NewReplacer("K", "\u212A", "k", "K", "a", "A", "é", "É").Replace(text)
	}
	d.text = append(d.text, text...)
}

func (d *deriver) class(e *syntax.Expr) {
	for range 20 {
		if c := d.character(); e.Class.Contains([]rune(c)[0]) {
			d.text = append(d.text, c...)
			return
		}
	}
}

func (d *deriver) bytes(e *syntax.Expr) {
	d.text = append(d.text, e.Text...)
	for try := 0; try < 20 && e.Text == ""; try++ {
		// What follows the first byte of a character is left for the next expression.
		if c := d.character(); e.Min <= int(c[0]) && int(c[0]) <= e.Max {
			d.text = append(d.text, c[:1+d.random.IntN(len(c))]...)
			return
		}
	}
}

func (d *deriver) deriveStateful(e *syntax.Expr) {
	switch e.Op {
	case syntax.OpBind, syntax.OpAppend, syntax.OpAdd, syntax.OpRemove, syntax.OpPush:
		from, text := len(d.text), e.Sub[0].Text
		if e.Sub[0].Op == syntax.OpValue {
			text, _ = d.state.Value(e.Sub[0], func(int) {})
			text = text[:min(len(text), 100)]
		} else if e.Sub[0].Op != syntax.OpConstant {
			d.derive(e.Sub[0])
			text = string(d.text[from:])
		}
		d.state = d.state.Written(e, reference.Transform(e, text, func(int) {}))
	case syntax.OpAhead:
		from := len(d.text)
		d.derive(e.Sub[0])
		d.text = d.text[:from+d.random.IntN(2)*(len(d.text)-from)]
	case syntax.OpCounted:
		text, _ := d.state.Value(e.Sub[1+d.random.IntN(len(e.Sub)-1)], func(int) {})
		count, _ := strconv.Atoi(text)
		for range min(count, 10) {
			d.derive(e.Sub[0])
		}
	case syntax.OpEach:
		outer := d.state
		for _, entry := range outer.Stack {
			d.state = d.state.Written(&syntax.Expr{Op: syntax.OpBind, Name: e.Name}, entry)
			d.derive(e.Sub[0])
		}
		d.state = d.state.Leaving(e, outer)
	case syntax.OpFlag, syntax.OpScope, syntax.OpIsolate, syntax.OpLocal:
		outer := d.state
		d.state = outer.Entering(e)
		d.derive(e.Sub[0])
		d.state = d.state.Leaving(e, outer)
	case syntax.OpBackref, syntax.OpMatch:
		d.quote(reference.Transform(e, d.state.Backrefs[e.Name], func(int) {}))
	case syntax.OpExists, syntax.OpLongest:
		d.quote(d.member(e.Name))
	case syntax.OpPeek, syntax.OpPop, syntax.OpDrop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		if text, after, ok := d.state.ReadStack(e); ok {
			d.quote(text)
			d.state.Stack = after
		}
	}
}

// quote writes stored text, unless it has been doubled too often.
func (d *deriver) quote(text string) {
	if len(d.text)+len(text) < 1000 {
		d.text = append(d.text, text...)
	}
}

func (d *deriver) member(set string) string {
	var texts []string
	for member, in := range d.state.Members {
		if in && member.Set == set {
			texts = append(texts, member.Text)
		}
	}
	if len(texts) == 0 {
		return d.character()
	}
	slices.Sort(texts)
	return texts[d.random.IntN(len(texts))]
}
