package main

const keyPress = "KeyPress/key="

var keyLabels = map[string]string{
	"letter": "a letter", "bracket": "a `(` that is not closed", "quote": "a `\"` that is not closed",
	"letter-in-broken": "a letter, with an error elsewhere",
}

func serverTable(r *results) table {
	t := table{{"Key", "Median, ms", "95th percentile, ms"}}
	for _, key := range r.after(keyPress) {
		t.add(keyLabels[key], figure(r.get(keyPress+key, "ns/op")/1e6), figure(r.get(keyPress+key, "p95-ns/op")/1e6))
	}
	return t
}
