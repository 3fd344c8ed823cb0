package decode

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

var replacement = []byte(string(utf8.RuneError))

// InvalidError is the name of an encoding that an input has bad bytes for.
type InvalidError string

func (name InvalidError) Error() string { return "the input is not valid " + string(name) }

// strict is a decoder that stops at bad bytes. Those of x/text silently put U+FFFD
// for them, which a text may also hold by right.
type strict struct {
	// ahead decodes. behind follows it in steps, to learn where each U+FFFD came from.
	ahead, behind transform.Transformer
	genuine       []byte // how the encoding spells U+FFFD, if it can
	invalid       error
}

func strictly(e encoding.Encoding) transform.Transformer {
	return strict{e.NewDecoder(), e.NewDecoder(), encodedWithin(utf8.RuneError, e), InvalidError(nameOf(e))}
}

// encodedWithin returns the bytes of a character that is not the first of a text.
func encodedWithin(c rune, e encoding.Encoding) []byte {
	once, errOnce := e.NewEncoder().String(string(c))
	twice, errTwice := e.NewEncoder().String(string(c) + string(c))
	if errors.Join(errOnce, errTwice) != nil {
		return nil
	}
	return []byte(twice[len(once):])
}

func (s strict) Reset() {
	s.ahead.Reset()
	s.behind.Reset()
}

func (s strict) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = s.ahead.Transform(dst, src, atEOF)
	// A decoder stops where its room does, so one that is given the room of a piece
	// of the text tells which bytes that piece took.
	for from, taken, clean := 0, 0, 0; from < written; {
		n := bytes.Index(dst[clean:written], replacement)
		if n < 0 {
			if s.genuine != nil {
				_, _, _ = s.behind.Transform(dst[from:written], src[taken:read], atEOF) // to keep its state
			}
			break
		}
		to := clean + n
		_, n, _ = s.behind.Transform(dst[from:to], src[taken:read], atEOF)
		if taken += n; s.genuine == nil || !bytes.HasPrefix(src[taken:], s.genuine) {
			return to, taken, s.invalid
		}
		from, clean = to, to+len(replacement)
	}
	return written, read, err
}
