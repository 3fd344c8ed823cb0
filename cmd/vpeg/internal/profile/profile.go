// Package profile adds up the events of a parse by rule.
package profile

import (
	"cmp"
	"maps"
	"slices"

	"github.com/vpeg/vpeg/packrat"
)

// Rule is what a parse spent on one rule, apart from the rules that it called.
type Rule struct {
	Name         string
	Calls, Steps int64
	// Rescanned counts the bytes that it went over where the parse had been before.
	Rescanned     int64
	Entries, Hits int64
	// States is the most distinct states that it was called in at one position,
	// of the variables that it may read. Offset is that position.
	States, Offset int
	// Variables are those that took several values at one position, most first.
	Variables []string
	// Members gives, for some sets among them, the members whose presence or absence
	// kept stored results from being used, those that did so most often first.
	Members map[string][]string
}

// Profile takes events.
type Profile struct {
	rules map[string]*tally
	open  []*tally
	// Where the last event left the parse, and the farthest that any did.
	steps            int64
	offset, farthest int
	census           census
}

type tally struct {
	Rule
	id        int32
	reads     []string
	values    []int // for each of reads, the most at one position
	conflicts map[member]int
}

type member struct{ set, text string }

// mostMembers bounds the members that are counted for one rule.
const mostMembers = 1000

// New returns an empty profile.
func New(g *packrat.Grammar) *Profile {
	p := &Profile{rules: map[string]*tally{}}
	for _, r := range g.Rules() {
		t := p.tally(r.Name)
		t.reads, t.values = r.Reads, make([]int, len(r.Reads))
	}
	return p
}

func (p *Profile) tally(name string) *tally {
	t := p.rules[name]
	if t == nil {
		t = &tally{Rule: Rule{Name: name, States: 1}, id: int32(len(p.rules)), conflicts: map[member]int{}}
		p.rules[name] = t
	}
	return t
}

// Event is the function for [packrat.Trace].
func (p *Profile) Event(e packrat.Event) {
	p.charge(e)
	t := p.tally(e.Rule)
	switch e.Kind {
	case packrat.EventEnter:
		t.Calls++
		p.open = append(p.open, t)
		if len(t.reads) > 0 {
			p.census.visit(t, e.Start, e.State())
		}
	case packrat.EventMatch, packrat.EventFail:
		p.open = p.open[:len(p.open)-1]
	}
	if e.MemoHit {
		t.Hits++
	}
	if e.MemoStored {
		t.Entries++
	}
}

// charge gives what happened since the last event to the rule that was running.
func (p *Profile) charge(e packrat.Event) {
	if len(p.open) > 0 {
		running := p.open[len(p.open)-1]
		running.Steps += e.Steps - p.steps
		for set, text := range e.Conflicts() {
			if m := (member{"#~" + set, text}); len(running.conflicts) < mostMembers || running.conflicts[m] > 0 {
				running.conflicts[m]++
			}
		}
		scannedTo := e.Reach
		if e.MemoHit {
			scannedTo = e.Start
		}
		running.Rescanned += int64(max(min(scannedTo, p.farthest)-p.offset, 0))
	}
	p.steps, p.offset, p.farthest = e.Steps, e.End, max(p.farthest, e.Reach)
}

// Rules returns the rules that were called, those with the most steps first.
func (p *Profile) Rules() (rules []Rule) {
	for _, t := range p.rules {
		if t.Calls > 0 {
			r := t.Rule
			r.Variables, r.Members = t.varying(), t.members()
			rules = append(rules, r)
		}
	}
	slices.SortFunc(rules, func(a, b Rule) int { return cmp.Or(cmp.Compare(b.Steps, a.Steps), cmp.Compare(a.Name, b.Name)) })
	return rules
}

func (t *tally) varying() (names []string) {
	values := map[string]int{}
	for i, name := range t.reads {
		if values[name] = t.values[i]; t.values[i] > 1 {
			names = append(names, name)
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(values[b], values[a]) })
	return names
}

func (t *tally) members() map[string][]string {
	bySet := map[string][]string{}
	for _, m := range slices.SortedFunc(maps.Keys(t.conflicts), func(a, b member) int {
		return cmp.Or(cmp.Compare(t.conflicts[b], t.conflicts[a]), cmp.Compare(a.text, b.text))
	}) {
		bySet[m.set] = append(bySet[m.set], m.text)
	}
	return bySet
}
