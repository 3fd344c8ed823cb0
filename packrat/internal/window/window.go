// Package window holds the part of a stream that has been read and not yet used.
package window

import (
	"io"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/vpeg/vpeg/packrat/internal/source"
)

// Window reads a stream. Bytes that it has read are never written again, so its texts are
// strings that share its buffers, and stay valid.
type Window struct {
	Origin source.Origin
	// Err is why there is nothing more to read. It is io.EOF at the end of the stream.
	Err error

	reader io.Reader
	buffer []byte // from Origin on; reads go to its spare capacity
	size   int    // of the next buffer
}

// A connection that sends little holds little, and a file is read in large pieces.
const (
	firstBuffer   = 4 << 10
	usualBuffer   = 64 << 10
	mostEmptyRead = 100
)

// New returns a window on r that has read nothing.
func New(r io.Reader) *Window { return &Window{reader: r, size: firstBuffer} }

// Text returns what has been read from Origin on.
func (w *Window) Text() string { return unsafe.String(unsafe.SliceData(w.buffer), len(w.buffer)) }

// Fill makes the text longer by what one read gives, or else reports false and sets Err.
func (w *Window) Fill() bool {
	held := len(w.buffer)
	if held == cap(w.buffer) && w.Err == nil {
		// Doubling keeps the copying of a long text linear.
		w.buffer = append(make([]byte, 0, max(w.size, held+held, held+1)), w.buffer...)
		w.size = min(2*w.size, usualBuffer)
	}
	for tries := 0; w.Err == nil && len(w.buffer) == held; tries++ {
		if tries == mostEmptyRead {
			w.Err = io.ErrNoProgress
			break
		}
		var n int
		n, w.Err = w.reader.Read(w.buffer[held:cap(w.buffer)])
		w.buffer = w.buffer[:held+n]
	}
	return len(w.buffer) > held
}

// Advance moves Origin past the first n bytes of the text.
func (w *Window) Advance(n int) {
	used, o := w.Text()[:n], &w.Origin
	if last := strings.LastIndexByte(used, '\n'); last >= 0 {
		o.Lines, o.Columns, used = o.Lines+strings.Count(used, "\n"), 0, used[last+1:]
	}
	o.Offset, o.Columns, w.buffer = o.Offset+n, o.Columns+utf8.RuneCountInString(used), w.buffer[n:]
}
