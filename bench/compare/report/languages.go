package main

import (
	"math"
	"slices"
)

const (
	ordinary   = "Ordinary/grammar="
	treeSitter = "TreeSitter/grammar="
	besidePest = "Pest/grammar="
)

// A target is a ratio that whole languages are meant to reach.
type target struct {
	work, beside string
	ratio, goal  float64
}

func targets(r *results) []target {
	var speedups []float64
	mean := 0.0
	for _, grammar := range r.after(besidePest) {
		speedups = append(speedups, r.get(besidePest+grammar, "speedup"))
	}
	for _, speedup := range speedups {
		mean += math.Log(speedup) / float64(len(speedups))
	}
	return []target{
		{"`script-first.peg`, a first attempt at a small language", "the first release", r.get(ordinary+"script-first.peg", "speedup"), 4},
		{"`python`", "tree-sitter", r.get(treeSitter+"python", "speedup"), 4},
		{"`python`", "`ast.parse`", r.ratio(python, "Parse-MB/s", "ast.parse-MB/s"), 5},
		{"`c`", "tree-sitter", r.get(treeSitter+"c", "speedup"), 3},
		{"`.pest` grammars, the worst", "pest", slices.Min(append(speedups, math.Inf(1))), 1.3},
		{"`.pest` grammars, the geometric mean", "pest", math.Exp(mean), 3},
	}
}

func languagesTable(r *results) table {
	t := table{{"`Parse` with", "Beside", "Times faster"}}
	for _, target := range targets(r) {
		t.add(target.work, target.beside, times(target.ratio))
	}
	return t
}

// besideTable has a row for each grammar of a benchmark that reports a speedup.
func besideTable(prefix, base string, name func(grammar string) string) func(*results) table {
	return func(r *results) table {
		t := table{{"Grammar", "`Parse`, MB/s", base + ", MB/s", "Times faster"}}
		for _, grammar := range r.after(prefix) {
			t.add(slices.Concat([]string{name(grammar)}, r.figures(prefix+grammar, "MB/s", "base-MB/s"),
				[]string{times(r.get(prefix+grammar, "speedup"))})...)
		}
		return t
	}
}

func pestName(job string) string {
	return map[string]string{
		"script": "`script-ladder.pest`", "query": "`query.pest`", "lua": "`lua.pest`, on Nmap's library",
		"meta": "pest's grammar of grammars", "calc": "pest's calculator", "lists": "pest's indented lists",
	}[job]
}

func startTable(r *results) table {
	python, json := r.get("Start", "ns/op"), r.get("Start", "base-ns/op")
	return table{{"`vpeg parse python`, ms", "`vpeg parse json`, ms", "Time taken"}, {figure(python / 1e6), figure(json / 1e6), times(python / json)}}
}

func walkTable(r *results) table {
	return table{{"`Parse`", "and `Walk`", "and `All`", "and `Fold`"}, r.figures("Walk", "Parse-MB/s", "Walk-MB/s", "All-MB/s", "Fold-MB/s")}
}
