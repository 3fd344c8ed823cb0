package slips

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/bench/internal/corpus"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

//go:embed grammars
var untuned embed.FS

// A Language is a grammar, and files to try it on.
type Language struct {
	// Name is that of a ready grammar, or else of a file.
	Name string
	// Family is "python", "lua", "c", "json", "script" or "query".
	Family string
	// Function is the name of the nodes of function definitions, if there are any.
	Function string

	read  func() (corpus.Corpus, error)
	lexer lexer
}

// Languages lists them. The last three have generated files.
func Languages() []Language {
	python := newLexer(`#[^\n]*|\\\n`, `[rRbBfFuU]{0,2}(?:"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|`+quoted+`)`)
	lua := newLexer(`--(?:`+longLua+`|[^\n]*)`, longLua+`|`+quoted)
	lua.openers, lua.closers = "function if do repeat", "end until"
	c := newLexer(cComments+`|#(?:\\\n|[^\n])*`, quoted)
	return []Language{
		{"python", "python", "Function", corpus.LoadPython, python},
		{"lua", "lua", "Function", corpus.LoadLua, lua},
		{"c", "c", "Function", corpus.LoadC, c},
		{"json", "json", "", func() (corpus.Corpus, error) { return corpus.Load("iso-codes", "/usr/share/iso-codes/json/*.json") }, c},
		{"lua.pest", "lua", "function", corpus.LoadLua, lua},
		{"lua-plain.peg", "lua", "Function", corpus.LoadLua, lua},
		{"c-plain.peg", "c", "Function", unprocessedC, c},
		{"script-first.peg", "script", "Function", generated(workload.Script), c},
		{"script-tokens.peg", "script", "Definition", generated(workload.Script), c},
		{"query.pest", "query", "", generated(workload.Queries), newLexer(`--[^\n]*`, `'[^']*'|<>`)},
	}
}

// Grammar compiles the language's.
func (l Language) Grammar() (*packrat.Grammar, error) {
	switch {
	case !strings.Contains(l.Name, "."):
		return grammars.Load(l.Name)
	case l.Family == "script" || l.Family == "query":
		return workload.Grammar(l.Name)
	}
	return packrat.CompileFS(untuned, "grammars/"+l.Name)
}

// Files returns those of the language that g accepts, and that have at most so many bytes.
func (l Language) Files(g *packrat.Grammar, largest int) (files []File, err error) {
	all, err := l.read()
	if err != nil {
		return nil, err
	}
	for _, f := range all {
		if len(f.Text) > largest {
			continue
		}
		if _, err := g.Match(f.Text); err != nil {
			continue
		}
		tokens := l.lexer.tokens(f.Text)
		if l.Name == "c" {
			tokens = tokens[len(tokens)*2/3:] // the rest is mostly the system's headers
		}
		files = append(files, File{f, tokens})
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("%s accepts none of its %d files", l.Name, len(all))
	}
	return files, nil
}

func generated(generate func(size int) string) func() (corpus.Corpus, error) {
	return func() (corpus.Corpus, error) { return corpus.Corpus{{Path: "generated", Text: generate(20_000)}}, nil }
}

// unprocessedC is zlib's examples, without the functions whose macros make them no C.
func unprocessedC() (corpus.Corpus, error) {
	g, err := Language{Name: "c-plain.peg"}.Grammar()
	if err != nil {
		return nil, err
	}
	files, err := corpus.Load("zlib1g-dev", "/usr/share/doc/zlib1g-dev/examples/*.c")
	for i, f := range files {
		files[i].Text = strings.Join(slices.DeleteFunc(strings.SplitAfter(f.Text, "\n}\n"), func(part string) bool {
			_, err := g.Match(part)
			return err != nil
		}), "")
	}
	return files, err
}
