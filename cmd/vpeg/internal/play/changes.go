package play

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/state"
)

const (
	mostListed = 3 // of the texts that one change adds or removes
	// largestCompared keeps a page of events cheap when each changes a huge set.
	largestCompared = 1000
)

// change is what happened to a variable between two events.
type change struct {
	Name string `json:"name"`
	What string `json:"what"`
}

func changes(before, after state.State) []change {
	return slices.Concat(backrefChanges(before, after), setChanges(before, after), boolChanges(before, after), stackChanges(before, after))
}

func backrefChanges(before, after state.State) (all []change) {
	for name, text := range after.Backrefs() {
		if old, bound := before.Backref(name); !bound || old != text {
			all = append(all, change{backrefName(name), "= " + quote(text)})
		}
	}
	for name := range before.Backrefs() {
		if _, bound := after.Backref(name); !bound {
			all = append(all, change{backrefName(name), "unbound"})
		}
	}
	return all
}

func setChanges(before, after state.State) (all []change) {
	for name, set := range after.Sets() {
		if old := before.Set(name); old.Hash() != set.Hash() {
			all = append(all, change{"#~" + name, setChange(old, set)})
		}
	}
	for name := range before.Sets() {
		if after.Set(name).Len() == 0 {
			all = append(all, change{"#~" + name, "emptied"})
		}
	}
	return all
}

func setChange(before, after state.Set) string {
	if max(before.Len(), after.Len()) > largestCompared {
		return fmt.Sprintf("has %d members", after.Len())
	}
	added := slices.DeleteFunc(slices.Collect(after.All()), before.Has)
	removed := slices.DeleteFunc(slices.Collect(before.All()), after.Has)
	return strings.TrimSpace(list("+=", added) + list("-=", removed))
}

func boolChanges(before, after state.State) (all []change) {
	for name := range after.Bools() {
		if !before.Bool(name) {
			all = append(all, change{"#?" + name, "on"})
		}
	}
	for name := range before.Bools() {
		if !after.Bool(name) {
			all = append(all, change{"#?" + name, "off"})
		}
	}
	return all
}

func stackChanges(before, after state.State) []change {
	popped, pushed := slices.Collect(before.Stack()), slices.Collect(after.Stack())
	for len(popped) > 0 && len(pushed) > 0 && popped[len(popped)-1] == pushed[len(pushed)-1] {
		popped, pushed = popped[:len(popped)-1], pushed[:len(pushed)-1]
	}
	if len(popped)+len(pushed) == 0 {
		return nil
	}
	slices.Reverse(pushed)
	return []change{{stackName, strings.TrimSpace(list("pop", popped) + list("push", pushed))}}
}

// list writes a verb and its texts, with a space before them, or nothing if there are none.
func list(verb string, texts []string) string {
	if len(texts) == 0 {
		return ""
	}
	words := " " + verb
	for _, text := range texts[:min(len(texts), mostListed)] {
		words += " " + quote(text)
	}
	if len(texts) > mostListed {
		words += fmt.Sprintf(" and %d more", len(texts)-mostListed)
	}
	return words
}
