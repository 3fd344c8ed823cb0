package packrattest

import (
	"path/filepath"
	"slices"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
	"github.com/vpeg/vpeg/packrat/internal/imports"
	"github.com/vpeg/vpeg/packrat/internal/vtest"
)

func (r *fileRun) compile(g *vtest.Grammar) (*packrat.Grammar, error) {
	options := append([]packrat.CompileOption{grammars.Importable()}, r.Compile...)
	switch {
	case g.Pest:
		return packrat.CompilePest(g.Source.String(), append(options, packrat.GrammarName(r.file.Name))...)
	case g.Name == "":
		options = slices.Insert(options, 0, packrat.OpenImports(imports.OpenFile))
		return packrat.Compile(g.Source.String(), append(options, packrat.GrammarName(r.file.Name))...)
	case filepath.IsAbs(g.Name):
		return packrat.CompileFile(g.Name, options...)
	case filepath.Ext(g.Name) != "":
		return packrat.CompileFile(filepath.Join(filepath.Dir(r.file.Name), filepath.FromSlash(g.Name)), options...)
	}
	src, err := grammars.Source(g.Name)
	if err != nil {
		return nil, err
	}
	return packrat.Compile(src, append(options, packrat.GrammarName(g.Name+".peg"))...)
}

// relocate makes the problems of an inline grammar point into the test file.
func (r *fileRun) relocate(invalid *packrat.GrammarError, g *vtest.Grammar) error {
	if g.Name != "" {
		return invalid
	}
	for i, p := range invalid.Problems {
		if p.File != r.file.Name {
			continue // it is in an imported file
		}
		at := g.Source.Locate(vtest.Place{Line: p.Line, Column: p.Column})
		invalid.Problems[i] = packrat.Problem{
			Position: packrat.Position{File: r.file.Name, Line: at.Line, Column: at.Column},
			Message:  p.Message,
		}
	}
	return invalid
}
