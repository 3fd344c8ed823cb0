package syntax

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const byteOrderMark = "\uFEFF"

// Decode turns a grammar file, as an editor may have saved it, into UTF-8. It
// drops a byte-order mark, decodes UTF-16, and turns carriage returns into line
// feeds if they are the only line ends. What cannot be decoded comes out as
// invalid UTF-8, which the readers report at its place.
func Decode(src string) string {
	if order := utf16Order(src); order != nil {
		src = decodeUTF16([]byte(src), order)
	}
	src = strings.TrimPrefix(src, byteOrderMark)
	if !strings.Contains(src, "\n") {
		src = strings.ReplaceAll(src, "\r", "\n")
	}
	return src
}

// utf16Order returns the byte order of src, or nil if it is not UTF-16. Much of
// any grammar is ASCII, which in UTF-16 has a zero byte always on the same side.
func utf16Order(src string) binary.ByteOrder {
	var zeros [2]int
	for i := range len(src) {
		if src[i] == 0 {
			zeros[i%2]++
		}
	}
	evident := func(side int) bool { return zeros[side] > len(src)/8 && zeros[side] > 4*zeros[1-side] }
	switch {
	case strings.HasPrefix(src, "\xFF\xFE"):
		return binary.LittleEndian
	case strings.HasPrefix(src, "\xFE\xFF"), evident(0):
		return binary.BigEndian
	case evident(1):
		return binary.LittleEndian
	}
	return nil
}

func decodeUTF16(src []byte, order binary.ByteOrder) string {
	const invalid = 0xFF
	text := make([]byte, 0, len(src)/2)
	for ; len(src) >= 2; src = src[2:] {
		c := rune(order.Uint16(src))
		if utf16.IsSurrogate(c) && len(src) >= 4 {
			if pair := utf16.DecodeRune(c, rune(order.Uint16(src[2:]))); pair != utf8.RuneError {
				c, src = pair, src[2:]
			}
		}
		if utf16.IsSurrogate(c) {
			text = append(text, invalid)
		} else {
			text = utf8.AppendRune(text, c)
		}
	}
	if len(src) > 0 {
		text = append(text, invalid)
	}
	return string(text)
}
