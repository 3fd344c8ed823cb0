// Package grammars holds ready grammars: whole languages, each written to be
// read as an example of one use of state. The comment at the top of each says
// what it shows, and what it does not check.
package grammars

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/vpeg/vpeg/packrat"
)

//go:embed *.peg
var files embed.FS

const extension = ".peg"

// compiled has a function for each grammar, which compiles it on first use.
var compiled = sync.OnceValue(func() map[string]func() (*packrat.Grammar, error) {
	all := map[string]func() (*packrat.Grammar, error){}
	entries, _ := files.ReadDir(".") // an embedded directory cannot fail
	for _, entry := range entries {
		all[strings.TrimSuffix(entry.Name(), extension)] = sync.OnceValues(func() (*packrat.Grammar, error) {
			return packrat.CompileFS(files, entry.Name())
		})
	}
	return all
})

// Names returns the names of the ready grammars, sorted.
func Names() []string { return slices.Sorted(maps.Keys(compiled())) }

// Load returns a ready grammar. Each is compiled once. For a name that is not
// among [Names], the error wraps [fs.ErrNotExist].
func Load(name string) (*packrat.Grammar, error) {
	if compile := compiled()[name]; compile != nil {
		return compile()
	}
	return nil, unknownError(name)
}

// Source returns the text of a ready grammar, or the error of [Load].
func Source(name string) (string, error) {
	src, err := files.ReadFile(name + extension)
	if err != nil {
		return "", unknownError(name)
	}
	return string(src), nil
}

// Importable lets a grammar import the ready ones by name, as in %import "json".
func Importable() packrat.CompileOption { return packrat.ImportLibrary(files) }

type unknownError string

func (name unknownError) Error() string {
	message := fmt.Sprintf("no ready grammar is called %q; there are %s", string(name), strings.Join(Names(), ", "))
	if guess := packrat.Suggest(string(name), Names()); guess != "" {
		message += "; did you mean " + guess + "?"
	}
	return message
}

func (unknownError) Unwrap() error { return fs.ErrNotExist }
