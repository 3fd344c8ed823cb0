package lsp

import (
	"errors"
	"io"
	"os"
)

// A watch knows how some files were when they were read. It asks the file system,
// since a grammar is often saved from a window that this server does not serve.
type watch map[string]os.FileInfo // nil for a file that was missing

func (w watch) add(path string) { w[path], _ = os.Stat(path) }

// open refuses a pipe or a device, which could keep the server waiting for ever.
func (w watch) open(path string) (io.ReadCloser, error) {
	if w.add(path); w[path] != nil && !w[path].Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return os.Open(path)
}

func (w watch) changed() bool {
	for path, was := range w {
		is, _ := os.Stat(path)
		if (is == nil) != (was == nil) || is != nil && (!is.ModTime().Equal(was.ModTime()) || is.Size() != was.Size()) {
			return true
		}
	}
	return false
}
