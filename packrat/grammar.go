package packrat

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"
	"sync"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/imports"
	"github.com/vpeg/vpeg/packrat/internal/pest"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Grammar is a compiled grammar. It is safe for concurrent use.
type Grammar struct {
	files           imports.Files
	parsed, checked *syntax.Grammar
	starts          map[string]*syntax.Rule
	// programs holds a *lazyProgram for each variant.
	programs sync.Map
	// lexicons holds a *repair.Lexicon for each start rule that has recovered.
	lexicons sync.Map
	// markings holds a func() *kept.Grammar for each marking.
	markings sync.Map
}

// Compile compiles a grammar in vpeg's notation. src may have a byte-order
// mark, or be UTF-16. The error is a [*GrammarError]. It reads no file, so an
// %import needs [ImportLibrary] or [OpenImports].
func Compile(src string, opts ...CompileOption) (*Grammar, error) {
	return build(imports.Load, src, opts)
}

// CompilePest is [Compile] for a grammar in the notation of pest 2.
func CompilePest(src string, opts ...CompileOption) (*Grammar, error) {
	return build(func(root imports.File, _ imports.Sources, limits syntax.Limits) (*syntax.Grammar, imports.Files, []syntax.Error) {
		g, errs := pest.Parse(root.Src, limits)
		return g, imports.Files{root}, errs
	}, src, opts)
}

// MustCompile is [Compile] for a grammar that is known to be valid. It panics
// on an error.
func MustCompile(src string, opts ...CompileOption) *Grammar {
	g, err := Compile(src, opts...)
	if err != nil {
		panic(fmt.Errorf("packrat.MustCompile: %w", err))
	}
	return g
}

// CompileFile compiles a file: with [CompilePest] if its name ends in ".pest",
// and otherwise with [Compile]. It follows imports, and errors name the file.
func CompileFile(name string, opts ...CompileOption) (*Grammar, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	return compileOpened(file, name, imports.OpenFile, opts)
}

// CompileFS is [CompileFile] for a file in fsys. Imports cannot leave fsys.
func CompileFS(fsys fs.FS, name string, opts ...CompileOption) (*Grammar, error) {
	file, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	return compileOpened(file, name, imports.Within(fsys), opts)
}

func compileOpened(file fs.File, name string, open imports.Opener, opts []CompileOption) (*Grammar, error) {
	defer file.Close()
	opts = append([]CompileOption{GrammarName(name), func(c *compileConfig) { c.imports.Root, c.imports.Open = name, open }}, opts...)
	src, err := imports.ReadAtMost(file, newCompileConfig(opts).limits.Size)
	if err != nil {
		return nil, err
	}
	if strings.EqualFold(path.Ext(name), ".pest") {
		return CompilePest(src, opts...)
	}
	return Compile(src, opts...)
}

type reader func(imports.File, imports.Sources, syntax.Limits) (*syntax.Grammar, imports.Files, []syntax.Error)

func build(read reader, src string, opts []CompileOption) (*Grammar, error) {
	config := newCompileConfig(opts)
	if len(src) <= config.limits.Size {
		src = syntax.Decode(src)
	}
	g := &Grammar{starts: map[string]*syntax.Rule{}}
	var errs []syntax.Error
	g.parsed, g.files, errs = read(imports.File{Name: config.name, Src: src}, config.imports, config.limits)
	if len(g.parsed.Rules) > 0 || len(errs) == 0 {
		var more []syntax.Error
		g.checked, more = check.Check(g.parsed, &config.functions, config.limits)
		errs = check.Sorted(append(errs, more...))
	}
	if len(errs) > 0 {
		return nil, g.newGrammarError(errs, config.limits)
	}
	for _, r := range g.checked.Rules {
		if !r.Derived {
			g.starts[r.Title] = r
		}
	}
	return g, nil
}
