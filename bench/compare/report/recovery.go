package main

const recovery = "Recovery/grammar="

// damages are the inputs of BenchmarkRecovery, and the most valid parses that each may cost.
var damages = []struct {
	name string
	goal float64
}{{"semicolons", 6}, {"bytes", 20}, {"printable", 20}}

func recoveryTable(r *results) table {
	t := table{{"Grammar", "Valid, ms", "80 semicolons removed", "Its errors", "Random bytes", "Random ASCII"}}
	for _, grammar := range r.after(recovery) {
		name := recovery + grammar
		semicolons, errors := "", ""
		if cost, ok := r.lookup(name, "semicolons-parses"); ok {
			semicolons, errors = times(cost), count(r.get(name, "semicolons-errors"))
		}
		t.add(code(grammar), figure(r.get(name, "ns/op")/1e6), semicolons, errors, times(r.get(name, "bytes-parses")), times(r.get(name, "printable-parses")))
	}
	return t
}
