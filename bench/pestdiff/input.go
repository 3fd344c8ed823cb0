package main

import (
	"math/rand/v2"
	"slices"
	"strings"
)

const (
	inputsPerRule = 20
	callsPerInput = 8
	longestInput  = 32 // in characters; pest can take exponential time
)

// A sampler writes an input by walking a grammar. It ignores atomicity and
// predicates, so some of its inputs do not match.
type sampler struct {
	*rand.Rand
	gaps      []string
	gapChance float64
	text      string
	stack     []string
	calls     int
}

// cases returns distinct inputs for each rule, and most for the first.
func (g *generator) cases(gaps []string) []testCase {
	var cases []testCase
	for i := range inputsPerRule * (len(g.rules) + 2) {
		n := max(i/inputsPerRule-2, 0)
		s := sampler{Rand: g.Rand, gaps: gaps, gapChance: oneOf(g.Rand, 0, 0.1, 0.3, 0.7)}
		s.gap()
		s.enter(g.rules[n])
		s.text += oneOf(g.Rand, append([]string{"", "", "a"}, gaps...)...)
		if c := (testCase{ruleName(n), s.finish()}); !slices.Contains(cases, c) {
			cases = append(cases, c)
		}
	}
	return cases
}

// finish returns the input, now and then with a character missing.
func (s *sampler) finish() string {
	input := []rune(s.text)
	input = input[:min(len(input), longestInput)]
	if len(input) > 0 && s.IntN(5) == 0 {
		i := s.IntN(len(input))
		input = slices.Delete(input, i, i+1)
	}
	return string(input)
}

func (s *sampler) enter(rule expr) {
	if s.calls++; s.calls <= callsPerInput {
		rule.sample(s)
	}
}

func (s *sampler) gap() {
	if len(s.gaps) > 0 && s.Float64() < s.gapChance {
		s.text += oneOf(s.Rand, s.gaps...)
	}
}

func (s *sampler) spaced(items []expr) {
	for i, item := range items {
		if i > 0 {
			s.gap()
		}
		item.sample(s)
	}
}

func (s *sampler) repeat(e expr, least, most int) {
	if most == unbounded {
		most = least + 2
	}
	s.spaced(slices.Repeat([]expr{e}, least+s.IntN(most-least+1)))
}

func (s *sampler) push(e expr) {
	start := len(s.text)
	e.sample(s)
	s.stack = append(s.stack, s.text[start:])
}

// useStack writes what a built-in rule reads from the stack. For a slice it guesses.
func (s *sampler) useStack(name string) {
	top := max(len(s.stack)-1, 0)
	var read []string
	switch {
	case name == "PEEK" || name == "POP":
		read = s.stack[top:]
	case name == "PEEK_ALL" || name == "POP_ALL":
		read = slices.Clone(s.stack)
		slices.Reverse(read)
	case strings.HasPrefix(name, "PEEK["):
		read = oneOf(s.Rand, s.stack, s.stack[top:], s.stack[:top], nil)
	}
	if len(s.text) < longestInput {
		s.text += strings.Join(read, "")
	}
	switch name {
	case "POP", "DROP":
		s.stack = s.stack[:top]
	case "POP_ALL":
		s.stack = nil
	}
}
