package play

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

// imports holds the files that the grammar on the command line imports, as they
// were at the start. Nothing that the page sends makes the server read a file.
type imports map[string]imported

type imported struct {
	data []byte
	info fs.FileInfo
	err  error
}

var errNotImported = errors.New("the playground has only the ready grammars, and the files that the grammar on its command line imported when it started")

func readImports(start Document, l limits) imports {
	files := imports{}
	if !start.Pest {
		// Its errors are for the page to show.
		_, _ = packrat.Compile(start.Grammar, compileOptions(start, l, func(name string) (io.ReadCloser, error) {
			files[name] = readImport(filepath.FromSlash(name), l.grammarBytes)
			return files.open(name)
		})...)
	}
	return files
}

func readImport(name string, most int) imported {
	info, err := os.Stat(name)
	switch {
	case err != nil:
		return imported{err: err}
	case !info.Mode().IsRegular():
		return imported{err: errors.New("it is not a regular file")}
	case info.Size() > int64(most):
		return imported{err: errors.New("it is too large for the playground")}
	}
	data, err := os.ReadFile(name)
	return imported{data, info, err}
}

func (files imports) open(name string) (io.ReadCloser, error) {
	file, ok := files[name]
	if !ok {
		return nil, errNotImported
	}
	return openedImport{io.NopCloser(bytes.NewReader(file.data)), file.info}, file.err
}

// openedImport is an [fs.File], so that the compiler can tell two links to one file.
type openedImport struct {
	io.ReadCloser
	info fs.FileInfo
}

func (f openedImport) Stat() (fs.FileInfo, error) { return f.info, nil }

func compileOptions(start Document, l limits, open func(string) (io.ReadCloser, error)) []packrat.CompileOption {
	return []packrat.CompileOption{
		packrat.MaxExpansion(l.expansion), packrat.GrammarName(start.GrammarName), grammars.Importable(), packrat.OpenImports(open),
	}
}
