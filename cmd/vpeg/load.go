package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

// loadGrammar compiles a GRAMMAR operand. A ready grammar's name hides a file of
// that name, so that "json" means the same in every directory.
func loadGrammar(operand string, limits limitFlags, more ...packrat.CompileOption) (*packrat.Grammar, error) {
	options := append(compileOptions(limits), more...)
	if src, err := grammars.Source(operand); err == nil {
		return packrat.Compile(src, append(options, packrat.GrammarName(operand+".peg"))...)
	}
	g, err := packrat.CompileFile(operand, options...)
	return g, explainMissingGrammar(operand, err)
}

func compileOptions(limits limitFlags) []packrat.CompileOption {
	return append(limitOptions(grammarLimits, limits), grammars.Importable())
}

func explainMissingGrammar(operand string, err error) error {
	if !errors.Is(err, fs.ErrNotExist) || filepath.Ext(operand) != "" {
		return err
	}
	for _, extension := range []string{".peg", ".pest"} {
		if _, err := os.Stat(operand + extension); err == nil {
			return fmt.Errorf("there is no grammar %q; did you mean %s?", operand, operand+extension)
		}
	}
	return fmt.Errorf("%q is neither a file nor a ready grammar (%s)%s", operand, strings.Join(grammars.Names(), ", "), didYouMean(operand, grammars.Names()))
}

func ruleNames(g *packrat.Grammar) (names []string) {
	for _, r := range g.Rules() {
		names = append(names, r.Name)
	}
	return names
}
