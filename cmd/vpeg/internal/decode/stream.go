package decode

import (
	"bufio"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Head returns the start of a stream, and leaves it to be read. It waits only for
// as much as could still be a byte-order mark, or a declaration for the pattern.
func Head(r *bufio.Reader, pattern *regexp.Regexp) (string, error) {
	p := &peeker{from: r}
	for p.couldBeMark() && p.advance() {
	}
	if p.at = 0; pattern != nil {
		pattern.MatchReader(p)
	}
	head, _ := r.Peek(min(r.Buffered(), headSize))
	return string(head), p.err
}

// A peeker goes through a reader's bytes without taking them.
type peeker struct {
	from *bufio.Reader
	seen []byte
	at   int
	err  error // that the reader gave, which it does only once
}

func (p *peeker) couldBeMark() bool {
	for _, mark := range marks {
		if p.at < len(mark.bytes) && strings.HasPrefix(mark.bytes, string(p.seen)) {
			return true
		}
	}
	return false
}

func (p *peeker) advance() bool {
	if p.at == len(p.seen) && p.err == nil && p.at < min(headSize, p.from.Size()) {
		p.seen, p.err = p.from.Peek(p.at + 1)
	}
	if p.at == len(p.seen) {
		return false
	}
	p.at++
	return true
}

// ReadRune takes each byte for a character, which is enough to tell where a pattern gives up.
func (p *peeker) ReadRune() (c rune, size int, err error) {
	if !p.advance() {
		return utf8.RuneError, 0, io.EOF
	}
	return rune(p.seen[p.at-1]), 1, nil
}
