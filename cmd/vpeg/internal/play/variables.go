package play

import (
	"cmp"
	"fmt"
	"iter"
	"strconv"

	"github.com/vpeg/vpeg/state"
)

const (
	mostValues     = 100 // shown of a set or the stack
	mostCharacters = 200 // shown of a text
	stackName      = "stack"
)

// variable is a part of the state, named as in a grammar.
type variable struct {
	Kind   string   `json:"kind"`
	Name   string   `json:"name"`
	Values []string `json:"values"`
	Total  int      `json:"total"` // also counts the values that were left out
}

// variables lists the state: backrefs, sets, the bools that are on, and the stack from its top.
func variables(s state.State) (all []variable) {
	for name, text := range s.Backrefs() {
		all = append(all, variable{"backref", backrefName(name), []string{quote(text)}, 1})
	}
	for name, set := range s.Sets() {
		all = append(all, collection("set", "#~"+name, set.All()))
	}
	for name := range s.Bools() {
		all = append(all, variable{"bool", "#?" + name, []string{"on"}, 1})
	}
	if stack := collection("stack", stackName, s.Stack()); stack.Total > 0 {
		all = append(all, stack)
	}
	return all
}

func collection(kind, name string, texts iter.Seq[string]) variable {
	v := variable{Kind: kind, Name: name}
	for text := range texts {
		if v.Total++; v.Total <= mostValues {
			v.Values = append(v.Values, quote(text))
		}
	}
	return v
}

func backrefName(name string) string { return `#\` + cmp.Or(name, "¹") }

func quote(text string) string {
	if start := fmt.Sprintf("%.*s", mostCharacters, text); len(start) < len(text) {
		return strconv.Quote(start) + "…"
	}
	return strconv.Quote(text)
}
