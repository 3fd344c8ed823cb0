package main

const (
	reparse = "Reparse/edit="
	keeping = "Keeping/input="
)

func reparseTable(r *results) table {
	t := table{{"Edit", "Input", "Median, µs", "95th, µs", "tree-sitter, µs", "Its 95th, µs", "Times faster", "A whole parse, µs"}}
	for _, edit := range r.after(reparse) {
		for _, input := range r.after(reparse + edit + "/input=") {
			name := reparse + edit + "/input=" + input
			micros := func(unit string) string { return figure(r.get(name, unit) / 1e3) }
			peer := []string{absent, absent, absent}
			if _, ok := r.lookup(name, "tree-sitter-p50-ns"); ok {
				peer = []string{micros("tree-sitter-p50-ns"), micros("tree-sitter-p95-ns"), times(r.ratio(name, "tree-sitter-p50-ns", "vpeg-p50-ns"))}
			}
			t.add(edit, code(input), micros("vpeg-p50-ns"), micros("vpeg-p95-ns"), peer[0], peer[1], peer[2], micros("whole-ns"))
		}
	}
	return t
}

func keepingTable(r *results) table {
	t := table{{"Input", "`Parse`, ms", "`Incremental`", "An error at the end", "Memory, MB", "tree-sitter, MB"}}
	for _, input := range r.after(keeping) {
		name, peer := keeping+input, absent
		if bytes, ok := r.lookup(name, "tree-sitter-bytes"); ok {
			peer = figure(bytes / 1e6)
		}
		t.add(code(input), figure(r.get(name, "ns/op")/1e6), times(r.ratio(name, "first-ns", "ns/op")), times(r.ratio(name, "error-ns", "ns/op")),
			figure(r.get(name, "vpeg-bytes")/1e6), peer)
	}
	return t
}

func typingTable(r *results) table {
	t := table{{"After", "Memory, MB", "Parsed afresh, MB"}}
	for _, edits := range r.after("Typing/edits=") {
		name := "Typing/edits=" + edits
		t.add(edits+" edits", figure(r.get(name, "edited-bytes")/1e6), figure(r.get(name, "fresh-bytes")/1e6))
	}
	return t
}

func reparseGoals(r *results, atLeast, atMost func(what string, got, goal float64)) {
	for _, edit := range []string{"letter", "slip"} {
		for _, input := range r.after(reparse + edit + "/input=") {
			name, goal := reparse+edit+"/input="+input, 2.0
			if edit == "letter" && input == "python-2MB" {
				goal = 10
			}
			peer, _ := r.lookup(name, "tree-sitter-p50-ns")
			atLeast("the speedup over tree-sitter in "+name, peer/r.get(name, "vpeg-p50-ns"), goal)
		}
	}
	const letter = reparse + "letter/input=python-"
	atMost("the growth of a reparse from 200 KB to 2 MB", r.get(letter+"2MB", "vpeg-p50-ns")/r.get(letter+"200KB", "vpeg-p50-ns"), 2.5)
	atLeast("the speedup of a new typedef over a whole parse", r.ratio(reparse+"typedef/input=c-1MB", "whole-ns", "vpeg-p50-ns"), 10)
	for _, input := range r.after(keeping) {
		name, goal := keeping+input, 2.0
		if input == "json-2MB" {
			goal = 3
		}
		atMost("the cost of an incremental parse of "+input, r.ratio(name, "first-ns", "ns/op"), goal)
		atMost("the cost of an error at the end of "+input, r.ratio(name, "error-ns", "ns/op"), 2.5)
		if peer, ok := r.lookup(name, "tree-sitter-bytes"); ok {
			atMost("the memory for "+input+" over tree-sitter's", r.get(name, "vpeg-bytes")/peer, 1)
		}
	}
}
