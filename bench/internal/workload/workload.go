// Package workload holds the grammars and generated inputs that the benchmarks share.
// Every input is the same from run to run.
package workload

import (
	"embed"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

//go:embed grammars
var files embed.FS

// Grammar compiles a file in grammars/, or loads the ready grammar of a name that has
// no extension.
func Grammar(name string) (*packrat.Grammar, error) {
	if !strings.Contains(name, ".") {
		return grammars.Load(name)
	}
	return packrat.CompileFS(files, "grammars/"+name)
}

// Word returns the i-th of a, b, … z, aa, ab, …
func Word(i int) string {
	var letters []byte
	for ; i >= 0; i = i/26 - 1 {
		letters = append(letters, byte('a'+i%26))
	}
	slices.Reverse(letters)
	return string(letters)
}

// Repeat returns n copies of pattern, in which @ is a different Word each time.
func Repeat(pattern string, n int) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.ReplaceAll(pattern, "@", Word(i)))
	}
	return text.String()
}
