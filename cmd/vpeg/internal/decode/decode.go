// Package decode turns files, as people save them, into UTF-8.
package decode

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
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

// Lookup finds an encoding by its IANA name, or else by a label that browsers know.
func Lookup(name string) (encoding.Encoding, error) {
	for _, mark := range marks {
		if strings.EqualFold(name, mark.name) && mark.encoding != nil {
			return mark.encoding, nil
		}
	}
	if e, _ := ianaindex.IANA.Encoding(name); e != nil {
		return e, nil
	}
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return e, nil
	}
	return nil, errors.New("no such encoding; some are utf-16le, latin1, windows-1252, shift_jis and gbk")
}

// Text decodes data as its byte-order mark says, or else from e. If e is nil too,
// data is left as it is. With an error comes the text before the fault.
func Text(data string, e encoding.Encoding) (string, error) {
	for _, mark := range marks {
		if rest, ok := strings.CutPrefix(data, mark.bytes); ok {
			data, e = rest, mark.encoding
			break
		}
	}
	if e == nil {
		return data, nil
	}
	text, err := e.NewDecoder().String(data)
	if err != nil {
		return text, err
	}
	// A decoder silently puts U+FFFD for bad bytes. A real one encodes back to the data.
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
		if again, err := e.NewEncoder().String(text); err != nil || !strings.HasSuffix(again, data) {
			return text[:at], fmt.Errorf("the input is not valid %s", nameOf(e))
		}
	}
	return text, nil
}

func nameOf(e encoding.Encoding) string {
	if name, err := ianaindex.MIME.Name(e); err == nil && name != "" {
		return name
	}
	return fmt.Sprint(e)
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

// GuessUTF16 returns the name of the encoding if text begins like mostly ASCII in
// UTF-16, with zeros on one side of each pair of bytes. Otherwise it returns "".
func GuessUTF16(text string) string {
	text = text[:min(len(text), 1024)]
	var zeros [2]int
	for i := range len(text) {
		if text[i] == 0 {
			zeros[i%2]++
		}
	}
	for side, name := range []string{"utf-16be", "utf-16le"} {
		if zeros[side] > len(text)/4 && zeros[side] > 4*zeros[1-side] {
			return name
		}
	}
	return ""
}
