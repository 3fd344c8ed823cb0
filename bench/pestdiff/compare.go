package main

import (
	"fmt"
	"slices"
)

// A difference is a case, in a group of its own, on which the engines disagree.
type difference struct {
	group
	pest, vpeg string
}

func (d difference) String() string {
	c := d.Cases[0]
	return fmt.Sprintf("%s\nrule %s, input %q\npest: %s\nvpeg: %s\n", d.Grammar, c.Rule, c.Input, d.pest, d.vpeg)
}

// A tally counts cases by their outcome.
type tally map[string]int

const (
	sameTree    = "same: tree"
	unexplained = "different, unexplained"
)

// compare runs the groups in both engines, and returns the differences that no
// known fault of pest explains.
func compare(h harness, groups []group, counts tally) ([]difference, error) {
	theirs, err := h.run(groups, nil)
	if err != nil {
		return nil, err
	}
	var differences []difference
	for n, g := range groups {
		for i, ours := range runVpeg(g) {
			if outcome, ok := settle(theirs[n][i], ours); ok {
				counts[outcome]++
			} else {
				differences = append(differences, difference{group{g.Grammar, g.Cases[i : i+1]}, theirs[n][i], ours})
			}
		}
	}
	for n := 1; n <= len(faults) && len(differences) > 0; n++ {
		if differences, err = explain(h, faults[:n], differences, counts); err != nil {
			return nil, err
		}
	}
	counts[unexplained] += len(differences)
	return differences, nil
}

// settle names the outcome of a case, unless it is a difference.
func settle(theirs, ours string) (outcome string, ok bool) {
	switch {
	case theirs == panicked:
		return "not compared: pest panics on an empty stack", true
	case theirs == invalid && ours != invalid:
		return "not compared: only pest refuses the grammar", true
	case theirs != ours:
		return "", false
	case ours == noMatch || ours == invalid:
		return "same: " + ours, true
	}
	return sameTree, true
}

// explain counts the differences that go once the faults are mended, as due to
// the last of them, and returns the rest.
func explain(h harness, mended []fault, differences []difference, counts tally) (rest []difference, err error) {
	var groups []group
	for i, d := range differences {
		if i == 0 || d.Grammar != differences[i-1].Grammar {
			groups = append(groups, group{Grammar: d.Grammar})
		}
		last := &groups[len(groups)-1]
		last.Cases = append(last.Cases, d.Cases...)
	}
	theirs, err := h.run(groups, mended)
	if err != nil {
		return nil, err
	}
	for i, result := range slices.Concat(theirs...) {
		switch result {
		case differences[i].vpeg:
			counts["different, pest's fault: "+mended[len(mended)-1].name]++
		case panicked:
			counts["not compared: pest panics on an empty stack once it is mended"]++
		default:
			rest = append(rest, differences[i])
		}
	}
	return rest, nil
}
