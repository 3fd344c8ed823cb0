package grammars_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

// notationShapes are the opener, separator and closer with which
// notationReading writes the children of a node.
var notationShapes = map[string][3]string{
	"File": {"", "; ", ""}, "Section": {"", "; ", ""}, "Check": {}, "Case": {"", " ", ""},
	"Binary": {"(", " ", ")"}, "Unary": {"(", " ", ")"}, "Apply": {"(", " ", ")"},
	"Intros": {"intros ", " ", ""}, "Cases": {"[", ",", "]"}, "Tactic": {"", " ", ""},
}

// notationReading shows how a node was split and grouped, without its declarations.
func notationReading(n packrat.Node) string {
	if name := n.Name(); name == "Name" || name == "Number" || name == "Operator" {
		return n.Text()
	}
	var children []string
	for child := range n.Children() {
		if child.Name() != "Infix" && child.Name() != "Prefix" {
			children = append(children, notationReading(child))
		}
	}
	shape, ok := notationShapes[n.Name()]
	if !ok {
		shape = [3]string{n.Name() + "<", " ", ">"}
	}
	return shape[0] + strings.Join(children, shape[1]) + shape[2]
}

func notationReads(t *testing.T, input, want string) {
	t.Helper()
	for _, mode := range []packrat.MemoMode{packrat.MemoAuto, packrat.MemoAll} {
		tree, err := load(t, "notation").Parse(input, packrat.Memoize(mode))
		if assert.NoError(t, err, input) {
			assert.Equal(t, want, notationReading(tree.Root()), input)
		}
	}
}

func notationInfix(symbol string, level int) string {
	return fmt.Sprintf(`Infix "%s" := f (at level %d). `, symbol, level)
}

func notationPrefix(symbol string) string { return `Prefix "` + symbol + `" := f. ` }

func TestNotationSplitsSymbolsByPlace(t *testing.T) {
	for input, want := range map[string]string{
		`intros [||].`:             `intros [,,]`,
		`intros [ | | ].`:          `intros [,,]`,
		`intros [a|||[b c||]].`:    `intros [a,,,[b c,,]]`,
		`intros [||]||intros [|].`: `OrElse<intros [,,] intros [,]>`,
		`Check a||b.`:              `(a || b)`,

		`Check {x & P #|x|}.`:         `Subset<x (P Size<x>)>`,
		`Check {|n := x|}.`:           `Record<Field<n x>>`,
		`Check {|n := #|x||}.`:        `Record<Field<n Size<x>>>`,
		`Check {||}.`:                 `Record<>`,
		`Check #|#|x||.`:              `Size<Size<x>>`,
		`Check #|a||b|||c.`:           `(Size<(a || b)> || c)`,
		`Check #|#|x| | - 1.`:         `(Size<Size<x>> - 1)`,
		`Check {x|-x<=#|{||}|}.`:      `Subset<x ((- x) <= Size<Record<>>)>`,
		`exact #|x|||exact {|n:=1|}.`: `OrElse<exact Size<x> exact Record<Field<n 1>>>`,

		`Check x /\ y.`:          `(x /\ y)`,
		`Check a/b/\c/d\/e.`:     `(((a / b) /\ (c / d)) \/ e)`,
		`Check a->b-c->-d.`:      `(a -> ((b - c) -> (- d)))`,
		`Check a<-b.`:            `(a < (- b))`,
		`Check a-b-c^d^-e.`:      `((a - b) - (c ^ (d ^ (- e))))`,
		`Check a(* (* *) *)*b.`:  `(a * b)`,
		"\uFEFFCheck\ta'\f.\r\n": `a'`,

		`Definition f x : T := x. Lemma l : a. Proof. b; c. Qed.`: `Definition<f x T x>; Lemma<l a Then<b c>>`,
	} {
		notationReads(t, input, want)
	}
}

func TestNotationDeclaredOperatorsTakePart(t *testing.T) {
	lift, bar := notationPrefix(`\`), notationInfix("|", 50)
	for input, want := range map[string]string{
		lift + `Check x /\ y.`:  `(x /\ y)`,
		lift + `Check x / \ y.`: `(x / (\ y))`,
		lift + `Check x/\\y.`:   `(x /\ (\ y))`,
		lift + `Check \x\/\y.`:  `((\ x) \/ (\ y))`,

		bar + `Check a|b||c.`:                                      `((a | b) || c)`,
		bar + `intros [a|b||].`:                                    `intros [a,b,,]`,
		bar + `Check {x & P #|x|}.`:                                `Subset<x (P Size<x>)>`,
		bar + `Check #|x| - 1.`:                                    `(Size<x> - 1)`,
		bar + `Check #|(a|b)| |c.`:                                 `(Size<(a | b)> | c)`,
		bar + `Check #|{|n := a|b|}|.`:                             `Size<Record<Field<n (a | b)>>>`,
		bar + `Check #|{x|a|b}|.`:                                  `Size<Subset<x (a | b)>>`,
		bar + notationPrefix("|") + `Check a | | b. Check a || b.`: `(a | (| b)); (a || b)`,

		notationInfix("|||", 40) + `intros [|||]. Check a|||b.`:                 `intros [,,,]; (a ||| b)`,
		notationInfix(":", 70) + notationPrefix("=") + `Definition a : T := b.`: `Definition<a T b>`,
		notationInfix("∘", 40) + `Check f∘g + h.`:                               `((f ∘ g) + h)`,
		`Check --a. ` + notationPrefix("--") + `Check ---a. Check a--b.`:        `(- (- a)); (-- (- a)); (a - (- b))`,
	} {
		notationReads(t, input, want)
	}
}

func TestNotationOperatorsLastFromDeclarationToEndOfSection(t *testing.T) {
	const use, split, whole = `Check a<-b. `, `(a < (- b))`, `(a <- b)`
	notationReads(t,
		use+`Section S. `+use+notationInfix("<-", 99)+use+`Section T. `+use+`End T. `+use+`End S. `+use,
		strings.Join([]string{split, "S", split, whole, "T", whole, "T", whole, "S", split}, "; "))

	// A symbol is free for another level once its section has ended.
	notationReads(t,
		`Section S. `+notationInfix("%", 40)+`Check a+b%c. End S. `+notationInfix("%", 80)+`Check a+b%c.`,
		`S; (a + (b % c)); S; ((a + b) % c)`)
}

// At any two levels, %! is one operator, although % and the prefix ! would also parse.
func TestNotationEveryLevelYieldsToALongerSymbol(t *testing.T) {
	levels := []int{30, 40, 50, 70, 80, 85, 99}
	for _, short := range levels {
		for _, long := range levels {
			before := notationPrefix("!") + notationInfix("%", short)
			after := before + notationInfix("%!", long)
			notationReads(t, before+`Check a %! b.`, `(a % (! b))`)
			notationReads(t, after+`Check a %! b. Check a % ! b.`, `(a %! b); (a % (! b))`)
			if short < long {
				notationReads(t, after+`Check a%b%!c%d.`, `((a % b) %! (c % d))`)
			} else if long < short {
				notationReads(t, after+`Check a%!b%c%!d.`, `((a %! b) % (c %! d))`)
			}
		}
	}
}

func TestNotationPointsAtFaults(t *testing.T) {
	// § marks the place of the error.
	for _, marked := range []string{
		`Check a §| | b.`, `Check a §|(**)| b.`, `a §| | b.`, `Check {|n := 1 §| }.`, `Check x / §\ y.`,
		notationInfix("|", 50) + `Check a | §| b.`,
		`Check a §% b. ` + notationInfix("%", 50),
		`Section S. ` + notationInfix("%", 50) + `End S. Check a §% b.`,
		`Section S. ` + notationPrefix("!") + `End S. Check §! a.`,
		`Section S. Section T. End §S. End T.`, `Section S. End §ST.`, `Check a = b §= c.`,
		notationInfix("§+", 40), notationInfix("§:=", 40), notationPrefix("§~"), `Infix "%" := f (at level §60).`,
	} {
		before, after, _ := strings.Cut(marked, "§")
		_, err := load(t, "notation").Match(before + after)
		var mismatch *packrat.SyntaxError
		if assert.ErrorAs(t, err, &mismatch, marked) {
			assert.Equal(t, len(before), mismatch.Offset, marked)
		}
	}
}

// Most levels try their operand twice, which only memoization keeps linear.
func TestNotationNestingTakesLinearWork(t *testing.T) {
	steps := func(depth int) int64 {
		var stats packrat.Stats
		input := "Check " + strings.Repeat("(#|a + ", depth) + "b" + strings.Repeat("|)", depth) + "."
		_, err := load(t, "notation").Match(input, packrat.Statistics(&stats))
		require.NoError(t, err)
		return stats.Steps
	}
	assert.Less(t, steps(3000), 12*steps(300))
}
