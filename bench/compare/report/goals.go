package main

import (
	"fmt"
	"math"
)

// noise is the ratio up to which two times count as the same.
const noise = 1.25

// missedGoals says where the times fall short of what vpeg is meant to do. The tests
// cannot, because times depend on the machine.
func missedGoals(r *results) (missed []string) {
	atLeast := func(what string, got, goal float64) {
		if got > 0 && got < goal { // a result that is missing counts as 0
			missed = append(missed, fmt.Sprintf("%s is %s, and should be at least %g", what, figure(got), goal))
		}
	}
	atMost := func(what string, got, goal float64) {
		if got > goal && !math.IsInf(got, 0) {
			missed = append(missed, fmt.Sprintf("%s is %s, and should be at most %g", what, figure(got), goal))
		}
	}
	for _, h := range headlines {
		least, _ := h.speedups(r)
		atLeast("the least speedup of "+h.benchmark, least, h.goal)
	}
	for _, t := range targets(r) {
		atLeast("the speedup of "+t.work+" over "+t.beside, t.ratio, t.goal)
	}
	atMost("the start of python over that of json", r.ratio("Start", "ns/op", "base-ns/op"), 2.5)
	for _, input := range r.after("Peers/job=json-tree/input=") {
		speedup := r.ratio("Peers/job=json-tree/input="+input, "vpeg.pest-MB/s", "pest-MB/s")
		atLeast("the speedup of json.pest over pest on "+input, speedup, 1)
	}
	for _, input := range r.after(typed) {
		atLeast("the speedup of decoding over json.Unmarshal on "+input, r.ratio(typed+input, "vpeg-MB/s", "standard-MB/s"), 1)
		atLeast("the speedup of decoding over participle on "+input, r.ratio(typed+input, "vpeg-MB/s", "participle-MB/s"), 20)
	}
	for _, input := range r.after(yaml) {
		atLeast("yaml's speedup over yaml v4 on "+input, r.ratio(yaml+input, "vpeg-MB/s", "v4-MB/s"), 2)
	}
	reparseGoals(r, atLeast, atMost)
	for _, grammar := range r.after(recovery) {
		for _, damage := range damages {
			cost, _ := r.lookup(recovery+grammar, damage.name+"-parses")
			atMost("the cost of recovery from "+damage.name+" in "+grammar, cost, damage.goal)
		}
	}
	for _, key := range r.after(keyPress) {
		atMost("the time in ms to the diagnostics for the key "+key, r.get(keyPress+key, "ns/op")/1e6, 10)
	}
	for _, name := range r.names {
		for _, peer := range []string{"LPeg", "pest", "participle"} {
			if speed, ok := r.lookup(name, peer+"-MB/s"); ok {
				atLeast("the speedup over "+peer+" in "+name, r.get(name, "vpeg-MB/s")/speed, 1)
			}
		}
		if growth, ok := r.lookup(name, "growth"); ok {
			atMost("the growth of "+name, growth, 3)
		}
		if _, isScale := r.lookup(name, "base-B/byte"); isScale {
			atMost("the growth of "+name, r.ratio(name, "base-MB/s", "MB/s"), noise)
		}
	}
	for _, row := range setRows {
		atMost("the time of "+row.name+" over its base", r.ratio(row.name, "ns/op", "base-ns/op"), row.goal)
	}
	atMost("the time in ms to compile the stateless raw string", r.get("RawCompile/way=stateless", "ns/op")/1e6, 100)
	return missed
}
