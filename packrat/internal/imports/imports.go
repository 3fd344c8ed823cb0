// Package imports reads the files of a grammar, and joins them into one.
//
// The files' texts stand one after another in the grammar's Source, so that a
// span is still two numbers, and no later stage knows of files.
package imports

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"sort"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// File is one of the files of a grammar.
type File struct {
	Name string
	Src  string // decoded
	Base int    // the offset of Src in the grammar's Source
}

// Files are in the order of their Base. The first is the one that was compiled.
type Files []File

// At returns the file that holds an offset of the grammar's Source.
func (files Files) At(offset int) File {
	return files[sort.Search(len(files), func(i int) bool { return files[i].Base > offset })-1]
}

// An Opener opens a file, whose name has slashes.
type Opener func(name string) (io.ReadCloser, error)

// Sources say where imports come from. Any field may be left out.
type Sources struct {
	Root    string // the path of the first file, if that is not its Name
	Open    Opener // for a path, joined to the directory of the importing file
	Library fs.FS  // for a bare name, with ".peg" added
}

// mostFiles bounds the depth of the search, and its quadratic parts.
const mostFiles = 1000

// Load is syntax.Parse for a grammar that may import others. After a file that
// could not be read, the grammar has no rules, as any name may have been its.
func Load(root File, from Sources, limits syntax.Limits) (*syntax.Grammar, Files, []syntax.Error) {
	l := &loader{Report: syntax.NewReport(root.Src, limits), Sources: from, limit: limits.Size, size: len(root.Src)}
	g := l.ParseFrom(root.Src, 0)
	if len(g.Imports) == 0 && !slices.ContainsFunc(g.Rules, func(r *syntax.Rule) bool { return r.Override }) {
		return g, Files{root}, l.Errors()
	}
	l.text.WriteString(root.Src)
	l.follow(l.add(place{name: clean(cmp.Or(from.Root, root.Name))}, root, g))
	whole := &syntax.Grammar{}
	if !l.incomplete && !l.Halted() {
		l.Try(func() { whole = l.link() })
	}
	return whole, l.files, l.Errors()
}

type loader struct {
	*syntax.Report
	Sources
	limit, size int // in bytes
	text        strings.Builder
	files       Files
	units       []*unit // as files
	finished    []*unit // each after those that it imports
	incomplete  bool
	guesses     int
}

// A place tells files apart.
type place struct {
	name      string
	inLibrary bool
}

// A unit is a file as it was read.
type unit struct {
	*syntax.Grammar
	place
	title    string      // its name in messages
	info     fs.FileInfo // if known
	imported []*unit     // as Imports
	open     bool        // its imports are being followed

	visible  map[string]*syntax.Rule
	joins    []*unit // those that import all of it
	reported map[string]bool
}

func (l *loader) add(at place, file File, g *syntax.Grammar) *unit {
	u := &unit{Grammar: g, place: at, title: file.Name}
	l.files, l.units = append(l.files, file), append(l.units, u)
	return u
}

func (l *loader) follow(u *unit) {
	u.open = true
	for _, imp := range u.Imports {
		if l.Halted() {
			return
		}
		target, err := l.find(u, imp)
		if err != nil {
			l.incomplete = true
			l.Errorf(imp.Span, "cannot import \"%s\": %s", syntax.Excerpt(imp.Path), err)
		}
		u.imported = append(u.imported, target)
	}
	u.open, l.finished = false, append(l.finished, u)
}

// find returns the file that an import names, which it reads if that is new.
func (l *loader) find(from *unit, imp syntax.Import) (*unit, error) {
	at, open, err := l.locate(from.place, imp.Path)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(l.units, func(u *unit) bool { return u.place == at }); i >= 0 {
		return l.again(l.units[i])
	}
	if len(l.units) == mostFiles {
		return nil, fmt.Errorf("a grammar can have at most %d files", mostFiles)
	}
	file, err := open(at.name)
	if err != nil {
		return nil, l.explain(at, err)
	}
	defer file.Close()
	var info fs.FileInfo
	if f, ok := file.(fs.File); ok {
		info, _ = f.Stat() // it serves only to see through links
	}
	if i := slices.IndexFunc(l.units, func(u *unit) bool { return os.SameFile(u.info, info) }); i >= 0 {
		return l.again(l.units[i])
	}
	src, err := ReadAtMost(file, l.limit-l.size)
	if err != nil {
		return nil, l.explain(at, err)
	}
	if l.size += len(src); l.size <= l.limit {
		decoded := syntax.Decode(src)
		l.size, src = l.size+max(len(decoded)-len(src), 0), decoded
	}
	if l.CheckSize(imp.Span, l.size); l.Halted() {
		return nil, nil
	}
	l.text.WriteString("\n") // so that the end of each file is a place in it
	base := l.text.Len()
	l.text.WriteString(src)
	u := l.add(at, File{at.name, src, base}, l.ParseFrom(l.text.String(), base))
	u.info = info
	l.follow(u)
	return u, nil
}

// again returns a file that has been reached before, unless it closes a cycle.
func (l *loader) again(u *unit) (*unit, error) {
	if !u.open {
		return u, nil
	}
	var names []string
	for _, on := range l.units[slices.Index(l.units, u):] {
		if on.open {
			names = append(names, syntax.Excerpt(on.title))
		}
	}
	const ends = 3
	if names = append(names, names[0]); len(names) > 2*ends+1 {
		names = slices.Replace(names, ends, len(names)-ends, "…")
	}
	return nil, fmt.Errorf("the files import each other (%s)", strings.Join(names, " → "))
}

// ReadAtMost reads a file that may have no end. One byte more than the limit
// shows that it is too large.
func ReadAtMost(r io.Reader, limit int) (string, error) {
	most := max(int64(limit), 0)
	src, err := io.ReadAll(io.LimitReader(r, max(most+1, most)))
	return string(src), err
}
