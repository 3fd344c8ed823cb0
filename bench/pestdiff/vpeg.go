package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/vpeg/vpeg/packrat"
)

// The results that are not pairs. The harness spells them the same way.
const (
	noMatch  = "no match"
	invalid  = "invalid"
	panicked = "panic"
)

const overLimit = "limit reached"

// runVpeg returns vpeg's result for each case of g.
func runVpeg(g group) []string {
	grammar, err := packrat.CompilePest(g.Grammar)
	results, silent := make([]string, len(g.Cases)), silentRules(g.Grammar)
	for i, c := range g.Cases {
		if results[i] = invalid; err == nil {
			results[i] = parseInAllModes(grammar, c, silent[c.Rule])
		}
	}
	return results
}

var silentHead = regexp.MustCompile(`(\w+)\s*=\s*_\s*\{`)

func silentRules(grammar string) map[string]bool {
	silent := map[string]bool{}
	for _, head := range silentHead.FindAllStringSubmatch(grammar, -1) {
		silent[head[1]] = true
	}
	return silent
}

func parseInAllModes(g *packrat.Grammar, c testCase, silent bool) string {
	auto := parse(g, c, silent, packrat.MemoAuto)
	all, off := parse(g, c, silent, packrat.MemoAll), parse(g, c, silent, packrat.MemoOff)
	if all != auto || off != auto && off != overLimit { // with no memo, time can be exponential
		return fmt.Sprintf("the memo modes differ: auto %s, all %s, off %s", auto, all, off)
	}
	return auto
}

// parse prints the pairs that pest should give. Those of a silent rule have no root.
func parse(g *packrat.Grammar, c testCase, silent bool, mode packrat.MemoMode) string {
	tree, err := g.Parse(c.Input, packrat.StartAt(c.Rule), packrat.Prefix(), packrat.Memoize(mode))
	switch {
	case errors.As(err, new(*packrat.SyntaxError)):
		return noMatch
	case errors.As(err, new(*packrat.LimitError)):
		return overLimit
	case err != nil:
		return err.Error()
	case !silent:
		return tree.String()
	}
	var pairs []string
	for child := range tree.Root().Children() {
		pairs = append(pairs, child.String())
	}
	return strings.Join(pairs, " ")
}
