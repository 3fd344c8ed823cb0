package imports

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

const extension = ".peg"

func clean(name string) string { return filepath.ToSlash(filepath.Clean(name)) }

// locate says where an import leads, and how to open it.
func (l *loader) locate(from place, target string) (place, Opener, error) {
	isBare := !strings.ContainsAny(target, `./\`)
	joined := clean(target)
	if !path.IsAbs(target) && !filepath.IsAbs(target) {
		joined = clean(filepath.Join(filepath.Dir(from.name), target))
	}
	switch {
	case target == "":
		return place{}, nil, errors.New("the path is empty")
	case isBare && l.Library == nil:
		return place{}, nil, errors.New("a name with no extension is that of a ready grammar, which needs the option grammars.Importable")
	case isBare:
		return place{target + extension, true}, Within(l.Library), nil
	case strings.EqualFold(path.Ext(target), ".pest"):
		return place{}, nil, errors.New("only a grammar in vpeg's notation can be imported")
	case from.inLibrary:
		return place{joined, true}, Within(l.Library), nil
	case l.Open == nil:
		return place{}, nil, errors.New("this grammar was given as text, and Compile reads no file; use CompileFile or CompileFS" + l.readyInstead(joined))
	}
	return place{name: joined}, l.Open, nil
}

// explain words the failure to read a file.
func (l *loader) explain(at place, err error) error {
	var failed *fs.PathError
	switch missing := errors.Is(err, fs.ErrNotExist); {
	case missing && at.inLibrary:
		names, _ := fs.Glob(l.Library, "*"+extension) // the pattern is sound
		return fmt.Errorf("it is none of the ready grammars (%s); for a file, give its extension", strings.ReplaceAll(strings.Join(names, ", "), extension, ""))
	case missing:
		return fmt.Errorf("there is no file %s%s", syntax.Excerpt(at.name), l.readyInstead(at.name))
	case errors.As(err, &failed):
		return failed.Err
	}
	return err
}

// readyInstead returns the end of a message about a file that has the name of a ready grammar.
func (l *loader) readyInstead(name string) string {
	if name = path.Base(name); l.Library != nil {
		if _, err := fs.Stat(l.Library, name); err == nil {
			return fmt.Sprintf("; for the ready grammar, write %q", strings.TrimSuffix(name, extension))
		}
	}
	return ""
}

// Within opens the files of fsys, and no others.
func Within(fsys fs.FS) Opener {
	return func(name string) (io.ReadCloser, error) {
		if !fs.ValidPath(name) {
			return nil, errors.New("the path leads out of the grammar's file system")
		}
		return fsys.Open(name)
	}
}

// OpenFile opens a file of the operating system. It refuses a pipe or a device,
// which could keep it waiting for ever.
func OpenFile(name string) (io.ReadCloser, error) {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return os.Open(name)
}
