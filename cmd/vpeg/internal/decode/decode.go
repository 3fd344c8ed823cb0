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

func cutMark(data string) (rest string, e encoding.Encoding, found bool) {
	for _, mark := range marks {
		if rest, ok := strings.CutPrefix(data, mark.bytes); ok {
			return rest, mark.encoding, true
		}
	}
	return data, nil, false
}

// Text decodes data as its byte-order mark says, or else from e. If e is nil too,
// data is left as it is. With an error comes the text before the fault.
func Text(data string, e encoding.Encoding) (string, error) {
	if rest, marked, ok := cutMark(data); ok {
		data, e = rest, marked
	}
	if e == nil {
		return data, nil
	}
	var text strings.Builder
	text.Grow(len(data))
	_, err := io.Copy(&text, transform.NewReader(strings.NewReader(data), strictly(e)))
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
