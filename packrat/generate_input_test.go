package packrat

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// genAlphabet is what inputs are made of: the grammars' characters, their other
// cases, the Kelvin sign that folds to k, and bytes that are not valid UTF-8.
var genAlphabet = []string{
	"a", "a", "a", "a", "b", "b", "b", "c", "c", "(", ")", " ", "!", "A", "k",
	"é", "É", "\u212A", "\uFFFD", "\xff", "\xc3", "\xa9",
}

// genRun makes an input that is likely to match or nearly match, and options for it.
func genRun(random *rand.Rand, g *syntax.Grammar, starts []string) refRun {
	d := &genDeriver{random: random, rules: refRules(g), fuel: 150, longestLoop: 3}
	run := refRun{prefix: random.IntN(3) == 0}
	if random.IntN(5) == 0 {
		run.start = starts[random.IntN(len(starts))]
	}
	if random.IntN(3) == 0 {
		run.initial = d.someState()
	}
	long := random.IntN(8) == 0
	if long {
		d.fuel, d.longestLoop = 600, 80
	}
	d.state = run.initial
	d.derive(refStart(g, run.start).Body)
	run.input = d.mutate(string(d.text))
	if long && len(run.input) < 40 {
		run.input = d.mutate(strings.Repeat(run.input, 100/(len(run.input)+1)))
	}
	return run
}

// A genDeriver writes text by a random walk through a grammar, keeping track of
// the state and ignoring predicates.
type genDeriver struct {
	random      *rand.Rand
	rules       map[string]*syntax.Rule
	fuel        int
	longestLoop int
	state       refState
	text        []byte
}

func (d *genDeriver) character() string { return genAlphabet[d.random.IntN(len(genAlphabet))] }

func (d *genDeriver) someState() refState {
	s := refState{
		backrefs: map[string]string{"v": d.character(), "other": "x"},
		members:  map[refMember]bool{{"s", d.character()}: true, {"s", "ab"}: true, {"t", d.character()}: true},
		bools:    map[string]bool{"f": d.random.IntN(2) == 0, "g": d.random.IntN(2) == 0},
	}
	for range []int{0, 1, 3, 20}[d.random.IntN(4)] {
		s.stack = append(s.stack, d.character())
	}
	return s
}

func (d *genDeriver) mutate(text string) string {
	for d.random.IntN(3) == 0 {
		from := d.random.IntN(len(text) + 1)
		to := min(from+d.random.IntN(2), len(text))
		text = text[:from] + strings.Repeat(d.character(), d.random.IntN(2)) + text[to:]
	}
	return text
}

func (d *genDeriver) derive(e *syntax.Expr) {
	if d.fuel--; d.fuel < 0 {
		return
	}
	switch e.Op {
	case syntax.OpLiteral:
		d.literal(e)
	case syntax.OpClass:
		d.class(e)
	case syntax.OpSequence, syntax.OpLabel:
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
		d.derive(refSubstitute(rule.Body, rule.Params, e.Sub, func(int) {}))
	default:
		d.deriveStateful(e)
	}
}

func (d *genDeriver) literal(e *syntax.Expr) {
	text := e.Text
	if e.Fold != syntax.FoldNone && d.random.IntN(2) == 0 {
		text = strings.NewReplacer("K", "\u212A", "k", "K", "a", "A", "é", "É").Replace(text)
	}
	d.text = append(d.text, text...)
}

func (d *genDeriver) class(e *syntax.Expr) {
	for range 20 {
		if c := d.character(); e.Class.Contains([]rune(c)[0]) {
			d.text = append(d.text, c...)
			return
		}
	}
}

func (d *genDeriver) deriveStateful(e *syntax.Expr) {
	switch e.Op {
	case syntax.OpBind, syntax.OpAdd, syntax.OpRemove, syntax.OpPush:
		from, text := len(d.text), e.Sub[0].Text
		if e.Sub[0].Op != syntax.OpConstant {
			d.derive(e.Sub[0])
			text = string(d.text[from:])
		}
		d.state = d.state.written(e, refTransform(e, text, func(int) {}))
	case syntax.OpFlag, syntax.OpScope, syntax.OpIsolate:
		outer := d.state
		d.state = outer.entering(e)
		d.derive(e.Sub[0])
		d.state = d.state.leaving(e, outer)
	case syntax.OpBackref, syntax.OpMatch:
		d.quote(refTransform(e, d.state.backrefs[e.Name], func(int) {}))
	case syntax.OpExists, syntax.OpLongest:
		d.quote(d.member(e.Name))
	case syntax.OpPeek, syntax.OpPop, syntax.OpDrop, syntax.OpPeekSlice, syntax.OpPeekAll, syntax.OpPopAll:
		if text, after, ok := d.state.readStack(e); ok {
			d.quote(text)
			d.state.stack = after
		}
	}
}

// quote writes stored text, unless it has been doubled too often.
func (d *genDeriver) quote(text string) {
	if len(d.text)+len(text) < 1000 {
		d.text = append(d.text, text...)
	}
}

func (d *genDeriver) member(set string) string {
	var texts []string
	for member, in := range d.state.members {
		if in && member.set == set {
			texts = append(texts, member.text)
		}
	}
	if len(texts) == 0 {
		return d.character()
	}
	slices.Sort(texts)
	return texts[d.random.IntN(len(texts))]
}
