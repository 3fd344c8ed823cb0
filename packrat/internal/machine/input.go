package machine

import (
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/analysis"
)

// need reports whether the input has so many bytes, and reads on if it must. While the
// input is open, whatever would look at its end must come here first.
func (m *machine) need(end int) bool {
	for m.open && end > len(m.input) {
		if m.More != nil {
			if longer, ok := m.More(&m.Limits); ok {
				m.input = longer
				continue
			}
		}
		m.open, m.sawEnd = false, true
	}
	return end <= len(m.input)
}

// lookedTo returns an offset that the run has not looked at, nor beyond, given m.looked. The end
// of the input counts as a byte. It holds as long as whatever looks on from the position, by
// more than a character, or moves it back, calls look.
func (m *machine) lookedTo(looked int) int { return max(looked, m.pos) + utf8.UTFMax }

func (m *machine) look(pos int) { m.looked = max(m.looked, pos) }

// peek returns the byte at pos, or analysis.End.
func peek(input string, pos int) int {
	if uint(pos) < uint(len(input)) {
		return int(input[pos])
	}
	return analysis.End
}

func (m *machine) nextByte() int {
	m.need(m.pos + 1)
	return peek(m.input, m.pos)
}

// character decodes the character at pos. Its size is 0 at the end of the input.
func (m *machine) character(pos int) (c rune, size int) {
	for m.open && !utf8.FullRuneInString(m.input[pos:]) {
		m.need(len(m.input) + 1)
	}
	return utf8.DecodeRuneInString(m.input[pos:])
}

// consume matches a text that came from the state.
func (m *machine) consume(text string) bool {
	if !m.open && len(text) > len(m.input)-m.pos {
		m.look(len(m.input))
		return false
	}
	end := m.pos + m.shared(m.input[m.pos:], text)
	for end == len(m.input) && end-m.pos < len(text) && m.need(end+1) {
		end += m.shared(m.input[end:], text[end-m.pos:])
	}
	if end-m.pos < len(text) {
		m.look(end)
		return false
	}
	m.pos = end
	return true
}

// shared returns how many bytes two texts begin with alike, and charges for those.
func (m *machine) shared(a, b string) (n int) {
	const chunk = 64
	size := min(len(a), len(b))
	for size-n > chunk && a[n:n+chunk] == b[n:n+chunk] {
		n += chunk
	}
	if a[n:size] == b[n:size] {
		n = size
	}
	for n < size && a[n] == b[n] {
		n++
	}
	m.Spend(n)
	return n
}
