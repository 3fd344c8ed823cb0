// Package decode turns files, as people save them, into UTF-8.
package decode

import (
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// The mark of UTF-32LE begins with that of UTF-16LE, so it stands first.
var marks = []struct {
	bytes, name string
	encoding    encoding.Encoding // nil for UTF-8
}{
	{"\xEF\xBB\xBF", "utf-8", nil},
	{"\xFF\xFE\x00\x00", "utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", "utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xFF\xFE", "utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xFE\xFF", "utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// Mark returns the length of the byte-order mark of data, or 0, and the encoding
// of the rest: that of the mark, or else e.
func Mark(data string, e encoding.Encoding) (int, encoding.Encoding) {
	for _, mark := range marks {
		if strings.HasPrefix(data, mark.bytes) {
			return len(mark.bytes), mark.encoding
		}
	}
	return 0, e
}

// Reader decodes a stream. It fails with an [InvalidError] at the first bad byte.
func Reader(r io.Reader, e encoding.Encoding) io.Reader { return transform.NewReader(r, strictly(e)) }

// Text decodes data as its byte-order mark says, or else from e. If e is nil too,
// data is left as it is. With an error comes the text before the fault.
func Text(data string, e encoding.Encoding) (string, error) {
	mark, e := Mark(data, e)
	if data = data[mark:]; e == nil {
		return data, nil
	}
	var text strings.Builder
	text.Grow(len(data))
	_, err := io.Copy(&text, Reader(strings.NewReader(data), e))
	return text.String(), err
}

// FirstInvalid returns the offset of the first byte that is not UTF-8, or -1.
func FirstInvalid(text string) int {
	if utf8.ValidString(text) {
		return -1
	}
	for at := 0; ; {
		c, size := utf8.DecodeRuneInString(text[at:])
		if c == utf8.RuneError && size == 1 {
			return at
		}
		at += size
	}
}
