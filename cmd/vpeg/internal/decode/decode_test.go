package decode

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSpellings(t *testing.T) {
	for want, names := range map[string]string{
		"ISO-8859-1":   "latin1 latin-1 Latin_1 iso8859-1 iso_8859_1 ISO88591 iso-latin-1 latin-1-unix L1",
		"ISO-8859-15":  "latin9 latin-9 iso8859_15",
		"UTF-8":        "utf8 UTF_8 utf-8-sig utf-8-dos",
		"UTF-16LE":     "utf16le utf_16_le UTF-16LE",
		"US-ASCII":     "ascii us_ascii",
		"windows-1252": "cp1252 CP-1252 windows1252 win-1252",
		"Shift_JIS":    "sjis shift-jis shiftjis cp932 MS932",
		"EUC-JP":       "euc_jp eucjp",
		"EUC-KR":       "euc_kr cp949",
		"GBK":          "gbk cp936 gb2312",
		"Big5":         "big5 cp950",
		"KOI8-R":       "koi8_r koi8r",
		"IBM437":       "cp437",
		"IBM00858":     "cp858",
		"macintosh":    "mac_roman mac-roman",
	} {
		for _, name := range strings.Fields(names) {
			if e, err := Lookup(name); assert.NoError(t, err, name) {
				assert.Equal(t, want, nameOf(e), name)
			}
		}
	}
	for _, name := range []string{"", "klingon", "utf-7", "cp9", "replacement"} {
		_, err := Lookup(name)
		assert.Error(t, err, name)
	}
}

func TestTextStopsAtTheFirstBadByte(t *testing.T) {
	for name, bad := range map[string]string{
		"utf-8": "\xE9", "utf-16": "\xDC\x00", "utf-16le": "\x00\xDC", "utf-32be": "\x00\x11\x00\x00", "gb18030": "\xFF",
	} {
		e, err := Lookup(name)
		require.NoError(t, err)
		for _, text := range []string{"a", "\uFFFD", "a\uFFFD\uFFFDé😀\uFFFD", strings.Repeat("日\uFFFDx", 3000)} {
			data, err := e.NewEncoder().String(text)
			require.NoError(t, err)
			got, err := Text(data, e)
			assert.NoError(t, err, name)
			assert.Equal(t, text, got, name)

			got, err = Text(data+bad+string(encodedWithin('\uFFFD', e)), e)
			assert.ErrorContains(t, err, "not valid", name)
			assert.Equal(t, text, got, name)
		}
	}
}
