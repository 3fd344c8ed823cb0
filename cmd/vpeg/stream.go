package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/decode"
	"github.com/vpeg/vpeg/packrat"
)

// stream is [reader.decode] for an input that is read as it comes.
func (r *reader) stream(name string, from io.Reader) (io.Reader, error) {
	if r.raw {
		return from, nil
	}
	pattern := r.declaration
	if r.encoding != nil {
		pattern = nil
	}
	buffered := bufio.NewReader(from)
	head, err := decode.Head(buffered, pattern)
	switch from = buffered; {
	case errors.Is(err, io.EOF):
		from = strings.NewReader(head) // a terminal would be asked again
	case err != nil:
		return nil, err
	}
	in := input{name: name, text: head, declared: decode.Declared(head, pattern)}
	if in.declared.Unknown {
		return nil, unknownEncoding(in)
	}
	mark, e := decode.Mark(head, cmp.Or(r.encoding, in.declared.Encoding))
	if _, err := io.CopyN(io.Discard, from, int64(mark)); err != nil || e == nil {
		return from, err
	}
	return &decodedStream{decode.Reader(from, e), in.declared, packrat.Position{File: name, Line: 1, Column: 1}}, nil
}

// A decodedStream gives a decoder's error its place.
type decodedStream struct {
	from     io.Reader
	declared decode.Declaration
	end      packrat.Position
}

func (s *decodedStream) Read(p []byte) (int, error) {
	n, err := s.from.Read(p)
	text := p[:n]
	if last := bytes.LastIndexByte(text, '\n'); last >= 0 {
		s.end.Line, s.end.Column, text = s.end.Line+bytes.Count(text, []byte("\n")), 1, text[last+1:]
	}
	for _, b := range text {
		if utf8.RuneStart(b) {
			s.end.Column++
		}
	}
	if s.end.Offset += n; errors.As(err, new(decode.InvalidError)) {
		err = undecodable(err, s.end, s.declared)
	}
	return n, err
}
