package lsp

import (
	"cmp"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

// A workspace is the service for grammars.
type workspace struct {
	*server
	opts []packrat.CompileOption
	// These last until a document or a file changes.
	files    watch
	sources  map[string]*source // by path; nil if it cannot be read
	compiled map[*source]*compilation
}

// Grammars returns the service for grammars in either notation.
func Grammars(opts ...packrat.CompileOption) Service {
	w := &workspace{opts: opts}
	w.forget()
	return w
}

func (w *workspace) forget() {
	w.files, w.sources, w.compiled = watch{}, map[string]*source{}, map[*source]*compilation{}
}

func (w *workspace) start(s *server) (object, map[string]handler) {
	w.server = s
	capabilities := object{
		"definitionProvider": true, "referencesProvider": true, "renameProvider": object{"prepareProvider": true},
		"documentSymbolProvider": true, "hoverProvider": true, "documentFormattingProvider": true,
		"completionProvider":     object{"triggerCharacters": []string{`\`, "~", "?", "@", "{"}},
		"semanticTokensProvider": object{"legend": legend, "full": true},
	}
	requests := map[string]handler{}
	for method, handle := range map[string]func(*source, *params) (any, error){
		"definition": w.definition, "references": w.references, "prepareRename": w.prepareRename, "rename": w.rename,
		"hover": w.hover, "completion": w.complete,
		"documentSymbol": symbols, "semanticTokens/full": semanticTokens, "formatting": format,
	} {
		requests["textDocument/"+method] = func(d *document, p *params) (any, error) {
			s.poll()
			return handle(w.sourceOf(d), p)
		}
	}
	return capabilities, requests
}

func (w *workspace) poll() bool {
	changed := w.files.changed()
	if changed {
		w.forget()
	}
	return changed
}

func (w *workspace) edited(*document, packrat.Edit) {
	// Those that import nothing keep their diagnostics, and depend on no file.
	w.forget()
	for _, d := range w.documents {
		d.stale = d.stale || strings.Contains(d.src, "%import")
	}
}

func isPest(path string) bool { return strings.EqualFold(filepath.Ext(path), ".pest") }

func (w *workspace) sourceOf(d *document) *source {
	path := cmp.Or(d.path, d.uri)
	if s := w.sources[path]; s == nil || s.text != d.text {
		w.sources[path] = newSource(d.text, path, d.uri, isPest(path) || d.language == "pest")
	}
	return w.sources[path]
}

func (w *workspace) documentAt(path string) *document {
	for _, d := range w.documents {
		if d.path == path {
			return d
		}
	}
	return nil
}

// open prefers the editor's text of a file, which may not have been saved.
func (w *workspace) open(path string) (io.ReadCloser, error) {
	if d := w.documentAt(filepath.Clean(path)); d != nil {
		return io.NopCloser(strings.NewReader(d.src)), nil
	}
	return w.files.open(path)
}

// file returns the source at a path, or nil.
func (w *workspace) file(path string) *source {
	const largest = 1 << 20 // as the compiler's default
	if d := w.documentAt(path); d != nil {
		return w.sourceOf(d)
	}
	s, known := w.sources[path]
	if !known {
		if file, err := w.files.open(path); err == nil {
			defer file.Close()
			if src, err := io.ReadAll(io.LimitReader(file, largest+1)); err == nil && len(src) <= largest {
				s = newSource(newText(strings.TrimPrefix(string(src), byteOrderMark)), path, uriOf(path), isPest(path))
			}
		}
		w.sources[path] = s
	}
	return s
}

// An importing is an import that leads somewhere.
type importing struct {
	*source
	by    statement
	names []string // nil for all
}

func (i importing) admits(name string) bool { return i.names == nil || slices.Contains(i.names, name) }

func (w *workspace) imports(s *source) (found []importing) {
	for _, st := range s.statements {
		if !st.isImport || st.name < 0 {
			continue
		}
		path, names := s.target(st)
		var target *source
		if src, err := grammars.Source(path); err == nil {
			if path += ".peg"; w.sources[path] == nil {
				w.sources[path] = newSource(newText(src), path, "", false)
			}
			target = w.sources[path]
		} else if filepath.IsAbs(path) {
			target = w.file(filepath.Clean(path))
		} else {
			target = w.file(filepath.Join(filepath.Dir(s.path), path))
		}
		if target != nil {
			found = append(found, importing{target, st, names})
		}
	}
	return found
}

// closure returns some sources, and then all that they import.
func (w *workspace) closure(sources ...*source) (all []*source) {
	seen := map[*source]bool{nil: true}
	for i := 0; i < len(sources); i++ {
		if s := sources[i]; !seen[s] {
			seen[s], all = true, append(all, s)
			for _, imported := range w.imports(s) {
				sources = append(slices.Clip(sources), imported.source)
			}
		}
	}
	return all
}

// everything returns s, and the grammars that may import it: those that are open, and
// those below the workspace's root or, if there is none, beside s.
func (w *workspace) everything(s *source) []*source {
	const mostEntries = 50_000
	sources := []*source{s}
	if s.pest {
		return sources
	}
	for _, uri := range slices.Sorted(maps.Keys(w.documents)) {
		sources = append(sources, w.sourceOf(w.documents[uri]))
	}
	root, entries := cmp.Or(w.root, filepath.Dir(s.path)), 0
	if filepath.IsAbs(root) {
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error { // it returns no error
			switch entries++; {
			case entries > mostEntries:
				return fs.SkipAll
			case err != nil:
			case entry.IsDir() && path != root && (entry.Name()[0] == '.' || entry.Name() == "node_modules"):
				return fs.SkipDir
			case filepath.Ext(path) == ".peg":
				sources = append(sources, w.file(path))
			}
			return nil
		})
	}
	return w.closure(sources...)
}
