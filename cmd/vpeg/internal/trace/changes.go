package trace

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/state"
)

// changes words how two states differ, with a line for each variable.
func changes(old, now state.State) []string {
	if old.Hash() == now.Hash() {
		return nil
	}
	return slices.Concat(backrefChanges(old, now), setChanges(old, now), boolChanges(old, now), stackChanges(old, now))
}

func backrefChanges(old, now state.State) (lines []string) {
	for _, name := range names(old.Backrefs(), now.Backrefs()) {
		before, wasBound := old.Backref(name)
		if text, bound := now.Backref(name); !bound {
			lines = append(lines, `#\`+name+" is unbound")
		} else if !wasBound || text != before {
			lines = append(lines, `#\`+name+" = "+render.Quote(text))
		}
	}
	return lines
}

func setChanges(old, now state.State) (lines []string) {
	for _, name := range names(old.Sets(), now.Sets()) {
		before, after := old.Set(name), now.Set(name)
		if before.Hash() == after.Hash() {
			continue
		}
		if removed := without(before, after); removed != nil {
			lines = append(lines, "#~"+name+" -= "+quoteAll(removed))
		}
		if added := without(after, before); added != nil {
			lines = append(lines, "#~"+name+" += "+quoteAll(added))
		}
	}
	return lines
}

func boolChanges(old, now state.State) (lines []string) {
	for name := range old.Bools() {
		if !now.Bool(name) {
			lines = append(lines, "#?"+name+" is off")
		}
	}
	for name := range now.Bools() {
		if !old.Bool(name) {
			lines = append(lines, "#?"+name+" is on")
		}
	}
	return lines
}

func stackChanges(old, now state.State) (lines []string) {
	popped, pushed := slices.Collect(old.Stack()), slices.Collect(now.Stack()) // top first
	for len(popped) > 0 && len(pushed) > 0 && popped[len(popped)-1] == pushed[len(pushed)-1] {
		popped, pushed = popped[:len(popped)-1], pushed[:len(pushed)-1]
	}
	if len(popped) > 0 {
		lines = append(lines, "pop "+quoteAll(popped))
	}
	if slices.Reverse(pushed); len(pushed) > 0 {
		lines = append(lines, "push "+quoteAll(pushed))
	}
	return lines
}

// names returns the keys that are in either sequence, sorted.
func names[V any](a, b iter.Seq2[string, V]) (all []string) {
	for _, variables := range []iter.Seq2[string, V]{a, b} {
		for name := range variables {
			all = append(all, name)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func without(set, other state.Set) (members []string) {
	for member := range set.All() {
		if !other.Has(member) {
			members = append(members, member)
		}
	}
	return members
}

func quoteAll(texts []string) string {
	const most = 8
	var quoted []string
	for _, text := range texts[:min(len(texts), most)] {
		quoted = append(quoted, render.Quote(text))
	}
	if len(texts) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(texts)-most))
	}
	return strings.Join(quoted, ", ")
}
