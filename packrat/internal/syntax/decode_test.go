package syntax

import (
	"encoding/binary"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func encodeUTF16(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestDecode(t *testing.T) {
	for _, clean := range []string{"S=.", "S ← '😀' 一\r\n一 <- 'é'\n", "S <- '\x00'"} {
		for _, saved := range []string{clean, byteOrderMark + clean} {
			assert.Equal(t, clean, Decode(saved))
			assert.Equal(t, clean, Decode(encodeUTF16(saved, binary.LittleEndian)))
			assert.Equal(t, clean, Decode(encodeUTF16(saved, binary.BigEndian)))
		}
	}
	assert.Equal(t, "A <- B\nB <- .\n", Decode("A <- B\rB <- .\r"))
}

func TestDamagedUTF16IsAnError(t *testing.T) {
	start := encodeUTF16(byteOrderMark+"S <- '", binary.BigEndian)
	for _, rest := range []string{"\xD8\x00\x00'", "\x00'\x00"} {
		_, errs := Parse(Decode(start+rest), DefaultLimits)
		require.Len(t, errs, 1)
		assert.Equal(t, invalidUTF8, errs[0].Message)
	}
}
