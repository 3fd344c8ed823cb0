// Package recipes holds the grammars of docs/cookbook.md, each with its input.
package recipes

import "embed"

// Recipe is a section of the cookbook.
type Recipe struct {
	Name    string // short, and safe in a file name or URL
	Title   string // the section's heading
	Grammar string
	Input   string // a text that Grammar matches
}

//go:embed *.peg *.txt
var files embed.FS

// All returns the recipes in the cookbook's order.
func All() []Recipe {
	return []Recipe{
		load("tags", "Matching tags"),
		load("names", "Declared names"),
		load("forward", "Names used before they are declared"),
		load("unique-keys", "Unique keys, shared anchors"),
		load("raw-strings", "Raw strings"),
		load("heredocs", "Heredocs"),
		load("heredoc-queue", "Several heredocs on a line"),
		load("interpolation", "Interpolation"),
		load("indentation", "Indentation"),
		load("tabs", "Tabs in indentation"),
		load("compact", "Blocks that begin within a line"),
		load("line-prefixes", "Nested line prefixes"),
		load("flags", "Flags instead of duplicate rules"),
		load("ignore-case", "Case-insensitive names"),
		load("operators", "User-defined operators"),
		load("lengths", "Lengths and binary data"),
		load("jsonc", "JSON with comments"),
		load("calculator", "A calculator"),
	}
}

func load(name, title string) Recipe {
	return Recipe{Name: name, Title: title, Grammar: read(name + ".peg"), Input: read(name + ".txt")}
}

func read(name string) string {
	text, err := files.ReadFile(name)
	if err != nil {
		panic(err) // All names a file that was not embedded
	}
	return string(text)
}
