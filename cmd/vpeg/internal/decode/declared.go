package decode

import (
	"regexp"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

// A Declaration is the place where a file names its own encoding.
type Declaration struct {
	Name   string
	Offset int
	// Encoding is nil if the file is to be taken as UTF-8, or if the name is Unknown.
	Encoding encoding.Encoding
	Unknown  bool
}

// headSize is how far into a file its declaration may stand.
const headSize = 4 << 10

// Declared finds the declaration that the first group of a pattern matches. There
// is none in data that has a byte-order mark, which says more.
func Declared(data string, pattern *regexp.Regexp) Declaration {
	if mark, _ := Mark(data, nil); mark > 0 || pattern == nil {
		return Declaration{}
	}
	head := data[:min(len(data), headSize)]
	if d, ok := find(head, pattern); ok {
		e, err := Lookup(d.Name)
		// A name that could be read byte by byte is not in UTF-16, whatever it says.
		if d.Unknown = err != nil; !d.Unknown && e != unicode.UTF8 && !isWide(e) {
			d.Encoding = e
		}
		return d
	}
	for _, mark := range marks[1:] {
		wide, _ := mark.encoding.NewDecoder().String(head)
		if d, ok := find(wide, pattern); ok {
			d.Encoding = mark.encoding
			return d
		}
	}
	return Declaration{}
}

func find(head string, pattern *regexp.Regexp) (d Declaration, ok bool) {
	span := pattern.FindStringSubmatchIndex(head)
	if span == nil || span[2] < 0 {
		return d, false
	}
	return Declaration{Name: head[span[2]:span[3]], Offset: span[2]}, true
}

func isWide(e encoding.Encoding) bool { return len(encodedWithin('a', e)) > 1 }
