package slips

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat"
)

// A Harm is a way to damage a file.
type Harm string

// The harms. What is inserted, or replaces a token, is another token of the file.
const (
	Deleted  Harm = "deleted"
	Inserted Harm = "inserted"
	Replaced Harm = "replaced"
	Several  Harm = "several" // of the others, some lines apart
)

// Harms lists them.
var Harms = []Harm{Deleted, Inserted, Replaced, Several}

const (
	several    = 4
	linesApart = 10
)

// A Span is a range of a text.
type Span struct{ Start, End int }

// A Change puts a text in the place of a span.
type Change struct {
	Span
	Text string
}

// A Case is a file with changes, in order, of which each makes it invalid.
type Case struct {
	File    *File
	Changes []Change
}

// Text returns the damaged file.
func (c Case) Text() string {
	text := c.File.Text
	for _, change := range slices.Backward(c.Changes) {
		text = text[:change.Start] + change.Text + text[change.End:]
	}
	return text
}

// Cases returns n of them, or fewer if most changes leave the files valid.
func Cases(g *packrat.Grammar, files []File, harm Harm, n int, seed uint64) (cases []Case) {
	const tries = 20 // for each case, and for each slip of several
	random, want := rand.New(rand.NewPCG(seed, 1)), 1
	if harm == Several {
		want = several
	}
	for _, slip := range Pick(files, tries*n, seed) {
		c := Case{File: slip.File}
		for try := 0; len(c.Changes) < want && try <= tries*(want-1); try++ {
			kind := harm
			if harm == Several {
				kind, slip.Token = Harms[random.IntN(len(Harms)-1)], slip.File.Tokens[random.IntN(len(slip.File.Tokens))]
			}
			change := slip.harmed(kind, slip.File.Tokens[random.IntN(len(slip.File.Tokens))])
			if slices.ContainsFunc(c.Changes, func(other Change) bool {
				return strings.Count(c.File.Text[min(change.Start, other.Start):max(change.Start, other.Start)], "\n") < linesApart
			}) {
				continue
			}
			if _, err := g.Match(Case{c.File, []Change{change}}.Text()); err != nil {
				c.Changes = append(c.Changes, change)
			}
		}
		if slices.SortFunc(c.Changes, func(a, b Change) int { return cmp.Compare(a.Start, b.Start) }); len(c.Changes) == want {
			if cases = append(cases, c); len(cases) == n {
				break
			}
		}
	}
	return cases
}

// harmed keeps words apart with spaces, and leaves the indentation as it is.
func (s Slip) harmed(harm Harm, other Token) Change {
	text := s.File.Text
	change := Change{Span{s.Start, s.End}, text[other.Start:other.End]}
	switch harm {
	case Deleted:
		change.Text = ""
	case Inserted:
		change.End, change.Text = s.Start, change.Text+" "
	}
	touch := func(before, after string) bool {
		return before != "" && after != "" && inWord(before[len(before)-1]) && inWord(after[0])
	}
	if touch(change.Text, text[change.End:]) {
		change.Text += " "
	}
	if touch(text[:change.Start], cmp.Or(change.Text, text[change.End:])) {
		change.Text = " " + change.Text
	}
	return change
}

// Recovered is what a parser makes of a text.
type Recovered struct {
	Errors    int
	Functions []Span
}

// Recover parses with the language's grammar, and also returns the tree.
func (l Language) Recover(g *packrat.Grammar, text string) (Recovered, *packrat.Tree, error) {
	tree, err := g.Parse(text, packrat.Recover())
	if tree == nil {
		return Recovered{}, nil, err
	}
	r := Recovered{Errors: len(tree.Errors())}
	for n := range tree.Root().All() {
		if n.Name() == l.Function {
			r.Functions = append(r.Functions, Span{n.Start(), n.End()})
		}
	}
	return r, tree, nil
}

// A Score counts the cases that went well.
type Score struct{ Cases, Exact, Intact int }

// Add scores a case, given the results for its file and its text. It is exact if there is
// one error for each slip, and intact if every function that holds none keeps its span.
func (s *Score) Add(c Case, before, after Recovered) (well bool) {
	found := map[Span]bool{}
	for _, f := range after.Functions {
		found[f] = true
	}
	exact, intact := after.Errors == len(c.Changes), true
	for _, f := range before.Functions {
		shift, holds := 0, false
		for _, change := range c.Changes {
			if holds = holds || f.Start <= change.Start && change.Start < f.End; change.Start < f.Start {
				shift += len(change.Text) - (change.End - change.Start)
			}
		}
		intact = intact && (holds || found[Span{f.Start + shift, f.End + shift}])
	}
	if s.Cases++; exact {
		s.Exact++
	}
	if intact {
		s.Intact++
	}
	return exact && intact
}

// ScoreRecovery scores a parser for each of the [Harms], and tells how each case went.
// There are n cases of one slip, and as many slips in the cases of several.
func (l Language) ScoreRecovery(g *packrat.Grammar, files []File, n int, seed uint64,
	parse func(text string) (Recovered, error), tell func(c Case, well bool),
) ([]Score, error) {
	scores, valid := make([]Score, len(Harms)), map[*File]Recovered{}
	for i, harm := range Harms {
		if harm == Several {
			n /= several
		}
		for _, c := range Cases(g, files, harm, n, seed+uint64(i)) {
			after, err := parse(c.Text())
			if _, known := valid[c.File]; !known && err == nil {
				valid[c.File], err = parse(c.File.Text)
			}
			if err != nil {
				return nil, fmt.Errorf("%s with %v: %w", c.File.Path, c.Changes, err)
			}
			tell(c, scores[i].Add(c, valid[c.File], after))
		}
	}
	return scores, nil
}

// RecoveryHeading begins a table of [Row]s.
const RecoveryHeading = "| Parser | deleted | inserted | replaced | four slips |\n| --- | --- | --- | --- | --- |\n"

// Row shows the scores for the [Harms], as the shares that are exact and intact.
func (l Language) Row(parser string, scores []Score) string {
	row := "| " + parser + " |"
	for _, s := range scores {
		share := func(n int) float64 { return 100 * float64(n) / float64(max(s.Cases, 1)) }
		switch {
		case s.Cases == 0:
			row += " |"
		case l.Function == "":
			row += fmt.Sprintf(" %.1f%% |", share(s.Exact))
		default:
			row += fmt.Sprintf(" %.1f%%, %.1f%% |", share(s.Exact), share(s.Intact))
		}
	}
	return row + "\n"
}
