package play

import (
	"cmp"
	"embed"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/recipes"
	"github.com/vpeg/vpeg/packrat/grammars"
)

// examples has an input for each ready grammar, and the grammars that only the playground shows.
//
//go:embed examples
var examples embed.FS

const byteOrderMark = "\uFEFF"

// document is an entry in the page's menu.
type document struct {
	source
	ID          string `json:"id"`
	Group       string `json:"group"`
	Title       string `json:"title"`
	Input       string `json:"input"`
	GrammarName string `json:"grammarName,omitempty"`
	InputName   string `json:"inputName,omitempty"`
}

// documents returns the menu. The page opens with its first entry.
func documents(start Document) (all []document) {
	if start != (Document{}) {
		all = append(all, given(start))
	}
	const group = "Start here"
	all = append(all,
		document{source: source{Grammar: example("tour.peg")}, ID: "tour", Group: group, Title: "State and memoization", Input: example("tour.txt")},
		document{source: source{example("fences.pest"), true}, ID: "pest", Group: group, Title: "A pest grammar", Input: example("fences.txt")},
		document{ID: "blank", Group: group, Title: "A blank page"},
	)
	for _, r := range recipes.All() {
		all = append(all, document{source: source{Grammar: r.Grammar}, ID: "recipe-" + r.Name, Group: "Cookbook", Title: r.Title, Input: r.Input})
	}
	for _, name := range grammars.Names() {
		grammar, _ := grammars.Source(name) // fails only on other names
		all = append(all, document{source: source{Grammar: grammar}, ID: name, Group: "Ready grammars", Title: name, Input: example(name + ".txt")})
	}
	return all
}

func given(start Document) document {
	if start.InputName == "" && start.Input == "" && slices.Contains(grammars.Names(), start.GrammarName) {
		start.Input = example(start.GrammarName + ".txt")
	}
	return document{
		source: source{strings.TrimPrefix(start.Grammar, byteOrderMark), start.Pest},
		ID:     "given", Group: "Command line", Title: cmp.Or(start.GrammarName, "Your grammar"),
		Input: start.Input, GrammarName: start.GrammarName, InputName: start.InputName,
	}
}

// example returns a file, or nothing if there is none. A test checks that none is missing.
func example(name string) string {
	text, _ := examples.ReadFile("examples/" + name)
	return string(text)
}
