package check

import (
	"iter"
	"strconv"
)

// The transforms here give a number in decimal, or the empty text.

const tabStop = 8

func columns(text string) string {
	width := int64(0)
	for _, c := range text {
		if width++; c == '\t' {
			width += -width & (tabStop - 1)
		}
	}
	return strconv.FormatInt(width, 10)
}

func hex(text string) string {
	n, err := strconv.ParseUint(text, 16, 64)
	if err != nil {
		return ""
	}
	return strconv.FormatUint(n, 10)
}

// unsigned reads 1 to 8 bytes, of which order yields the most significant first.
func unsigned(text string, order func([]byte) iter.Seq2[int, byte]) string {
	if len(text) < 1 || len(text) > 8 {
		return ""
	}
	var n uint64
	for _, b := range order([]byte(text)) {
		n = n<<8 | uint64(b)
	}
	return strconv.FormatUint(n, 10)
}
