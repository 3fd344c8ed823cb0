package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/decode"
	"github.com/vpeg/vpeg/packrat"
)

const stdinName = "<stdin>"

// An input is a file as the grammar sees it.
type input struct {
	name, text string
	declared   decode.Declaration // if that decided how it was read
}

func (in input) locator() func(offset int) packrat.Position { return packrat.Locator(in.name, in.text) }

// A reader turns FILE operands into inputs.
type reader struct {
	encoding encoding.Encoding // nil if none was given
	// declaration finds the encoding that a file names for itself, if files do.
	declaration *regexp.Regexp
	raw         bool
	limits      limitFlags
}

func (r *reader) define(flags *flag.FlagSet) {
	r.limits = limitFlags{}
	conflict := errors.New("give -raw or -encoding, not both")
	flags.Func("encoding", "decode the input from `NAME`, such as latin1 or shift_jis", func(name string) (err error) {
		if r.raw {
			return conflict
		}
		r.encoding, err = decode.Lookup(name)
		return err
	})
	flags.Func("declared", "obey the encoding that a file declares as in `STYLE`: xml, python or a regular expression", func(style string) (err error) {
		r.declaration, err = declarationPattern(style)
		return err
	})
	flags.BoolFunc("raw", "take the input's bytes as they are, even a byte-order mark", func(value string) (err error) {
		if r.raw, err = strconv.ParseBool(value); r.raw && r.encoding != nil {
			return conflict
		}
		return err
	})
}

// follow takes on the convention of a GRAMMAR operand, unless a flag gave another.
func (r *reader) follow(grammar string) {
	r.declaration = cmp.Or(r.declaration, conventions[grammar].declaration)
	r.raw = r.raw || conventions[grammar].binary && r.encoding == nil
}

// open opens a FILE operand.
func open(operand string, stdin io.Reader) (from io.ReadCloser, name string, err error) {
	if operand != "-" {
		from, err = os.Open(operand)
		return from, operand, err
	}
	if file, ok := stdin.(*os.File); ok {
		return file, stdinName, nil
	}
	return io.NopCloser(stdin), stdinName, nil
}

func (r *reader) read(operand string, stdin io.Reader) (in input, err error) {
	from, name, err := open(operand, stdin)
	if in.name = name; err != nil {
		return in, err
	}
	defer from.Close()
	if in.text, err = r.readAll(in.name, from); err != nil || r.raw {
		return in, err
	}
	return r.decode(in)
}

func (r *reader) decode(in input) (_ input, err error) {
	if r.encoding == nil {
		in.declared = decode.Declared(in.text, r.declaration)
	}
	if in.declared.Unknown && strings.ContainsFunc(in.text, func(c rune) bool { return c > unicode.MaxASCII }) {
		return in, unknownEncoding(in)
	}
	if in.text, err = decode.Text(in.text, cmp.Or(r.encoding, in.declared.Encoding)); err != nil {
		return in, undecodable(err, in.locator()(len(in.text)), in.declared)
	}
	return in, nil
}

func unknownEncoding(in input) error {
	return undecodable(fmt.Errorf("there is no encoding %q", in.declared.Name), in.locator()(in.declared.Offset), in.declared)
}

func undecodable(err error, at packrat.Position, declared decode.Declaration) error {
	if declared.Encoding != nil {
		err = fmt.Errorf("%w, which it declares", err)
	}
	return &placedError{at, fmt.Sprintf("%v; give the right -encoding, or -raw", err)}
}

// readAll stops at the limit, since a stream may have no end.
func (r *reader) readAll(name string, from io.Reader) (string, error) {
	const chunkSize = 1 << 20
	most := min(cmp.Or(r.limits["MaxInputSize"], math.MaxInt32), math.MaxInt32)
	var chunks []string
	// A file is read in one piece. Joining a stream's pieces at the end takes less
	// memory than growing one buffer does.
	for size, next := int64(0), max(fileSize(from), 512)+1; ; next = chunkSize {
		if size > most || fileSize(from) > most {
			return "", inputTooLarge(name, most)
		}
		var chunk strings.Builder
		chunk.Grow(int(min(next, most)))
		n, err := io.CopyN(&chunk, from, next)
		chunks, size = append(chunks, chunk.String()), size+n
		if err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
		if err != nil && size <= most {
			return strings.Join(chunks, ""), nil
		}
	}
}

// fileSize returns 0 for anything but a regular file.
func fileSize(r io.Reader) int64 {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

func inputTooLarge(name string, most int64) error {
	e := &packrat.LimitError{Limit: "MaxInputSize", File: name, Line: 1, Column: 1}
	e.Message = fmt.Sprintf("the input has more than %d bytes", most)
	if most < math.MaxInt32 {
		e.Max = most
	}
	return e
}
