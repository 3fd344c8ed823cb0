package decode

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// Lookup finds an encoding by its IANA name, or else by a label that browsers
// know. It takes the other ways that people spell those, too.
func Lookup(name string) (encoding.Encoding, error) {
	names := spellings(name)
	// IANA's come first, since a browser reads latin1 and ascii as windows-1252.
	for _, name := range names {
		for _, mark := range marks {
			if name == mark.name && mark.encoding != nil {
				return mark.encoding, nil
			}
		}
		if e, _ := ianaindex.IANA.Encoding(name); e != nil {
			return e, nil
		}
	}
	for _, name := range names {
		if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
			return e, nil
		}
	}
	return nil, errors.New("no such encoding; some are utf-16le, latin1, windows-1252, shift_jis and gbk")
}

var (
	// Python and Emacs add to a name whether there is a mark, and how lines end.
	remark     = regexp.MustCompile(`[-_](sig|bom|unix|dos|mac)$`)
	separators = strings.NewReplacer("-", "", "_", "", " ", "")
	// respellings turn a name with no separators into one that may be registered.
	respellings = []struct {
		from *regexp.Regexp
		to   string
	}{
		{regexp.MustCompile(`^(?:cp|ms|windows)932$`), "shift_jis"},
		{regexp.MustCompile(`^(?:cp|ms|windows)949$|^uhc$`), "euc-kr"},
		{regexp.MustCompile(`^(?:cp|ms|windows)950$`), "big5"},
		{regexp.MustCompile(`^(?:cp|win|windows)(\d+)$`), "windows-$1"},
		{regexp.MustCompile(`^cp(\d+)$`), "ibm00$1"},
		{regexp.MustCompile(`^(?:iso)?8859(\d+)$`), "iso-8859-$1"},
		{regexp.MustCompile(`^iso(latin\d+)$`), "$1"},
		{regexp.MustCompile(`^latin9$`), "iso-8859-15"},
		{regexp.MustCompile(`^(?:us)?ascii$`), "us-ascii"},
		{regexp.MustCompile(`^shiftjis$`), "shift_jis"},
		{regexp.MustCompile(`^macroman$`), "macintosh"},
		{regexp.MustCompile(`^maccyrillic$`), "x-mac-cyrillic"},
		{regexp.MustCompile(`^iso2022jp$`), "iso-2022-jp"},
		{regexp.MustCompile(`^(utf|euc|koi8|tis)(.+)$`), "$1-$2"},
	}
)

func spellings(name string) []string {
	name = remark.ReplaceAllString(strings.ToLower(name), "")
	bare := separators.Replace(name)
	names := []string{name, strings.ReplaceAll(name, "_", "-"), bare}
	for _, r := range respellings {
		if r.from.MatchString(bare) {
			names = append(names, r.from.ReplaceAllString(bare, r.to))
		}
	}
	return names
}

func nameOf(e encoding.Encoding) string {
	if name, err := ianaindex.MIME.Name(e); err == nil && name != "" {
		return name
	}
	return fmt.Sprint(e)
}
