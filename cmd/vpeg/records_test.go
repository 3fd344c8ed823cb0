package main

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
)

// conversation is an input that comes in pieces, and notes what had been printed before each.
type conversation struct {
	pieces  []string
	printed strings.Builder
	seen    []string
}

func (c *conversation) Read(p []byte) (int, error) {
	if c.seen = append(c.seen, c.printed.String()); len(c.pieces) == 0 {
		return 0, io.EOF
	}
	n := copy(p, c.pieces[0])
	c.pieces = c.pieces[1:]
	return n, nil
}

func TestRecordsArePrintedBeforeMoreIsRead(t *testing.T) {
	for _, flags := range []string{"-format tree", "-format sexp", "-format json", "-encoding latin1", "-declared xml"} {
		talk := &conversation{pieces: []string{"[1]", "[", "2]"}}
		c := &console{in: talk, out: bufio.NewWriter(&talk.printed), err: io.Discard}
		assert.Equal(t, statusOK, c.run(strings.Fields("parse -records -rule Array json "+flags)), flags)
		var numbers []int
		for _, printed := range talk.seen {
			numbers = append(numbers, strings.Count(printed, "Number"))
		}
		assert.Equal(t, []int{0, 1, 1, 2}, numbers, flags)
	}
}

func TestRecordsAreDecodedHoweverTheyAreSplit(t *testing.T) {
	const declaration = `<?xml version="1.0" encoding="sjis"?>`
	for input, want := range map[string]string{
		"\xEF\xBB\xBF<a>é</a>":                    `"é"`,
		"\xFF\xFE<\x00\xE9\x00/\x00>\x00":         `"é"`,
		declaration + "<a>\x93\xFA</a>":           `"日"`,
		declaration + "\n<a>\x93\xFA\xFF</a>":     "<stdin>:2:5: the input is not valid Shift_JIS, which it declares",
		`<?xml version="1.0" encoding="no"?><a/>`: `<stdin>:1:31: there is no encoding "no"`,
		"\xFF": "<stdin>:1:1: expected",
	} {
		for _, from := range []io.Reader{strings.NewReader(input), iotest.OneByteReader(strings.NewReader(input))} {
			var out strings.Builder
			(&console{in: from, out: bufio.NewWriter(&out), err: &out}).run([]string{"parse", "-records", "xml"})
			assert.Contains(t, out.String(), want)
		}
	}
}

func TestRecordsEndWithTheirInputOrOutput(t *testing.T) {
	var errs strings.Builder
	endless := readerFunc(func(p []byte) (int, error) { return copy(p, "1 "), nil })
	full := writerFunc(func([]byte) (int, error) { return 0, syscall.ENOSPC })
	assert.Equal(t, statusTrouble, (&console{in: endless, out: bufio.NewWriter(full), err: &errs}).run([]string{"parse", "-records", "json"}))
	assert.Equal(t, "vpeg: cannot write the output: "+syscall.ENOSPC.Error()+"\n", errs.String())

	errs.Reset()
	broken := io.MultiReader(strings.NewReader("1 2"), iotest.ErrReader(errors.New("unplugged")))
	assert.Equal(t, statusTrouble, (&console{in: broken, out: bufio.NewWriter(&errs), err: &errs}).run([]string{"parse", "-records", "-format", "sexp", "json"}))
	assert.Regexp(t, `^\(\w+ 0 2 \(Number 0 1\)\)\n.*unplugged\n$`, errs.String())
}

type readerFunc func(p []byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestRecordsShowProgress(t *testing.T) {
	var errs strings.Builder
	c := &console{out: bufio.NewWriter(io.Discard), err: &errs, watched: true}
	m := c.newMeter()
	talk := &conversation{pieces: []string{"[1][2]"}}
	c.in = readerFunc(func(p []byte) (int, error) {
		m.began = m.began.Add(-time.Hour)
		return talk.Read(p)
	})
	job := &parseJob{parser: &parser{rule: "Array"}}
	assert.NoError(t, job.load("json"))
	assert.NoError(t, job.streamFile(m, "-", false).err)
	assert.Regexp(t, "^\r2 records in 6 bytes, 1h\\w+\r +\r$", errs.String())
}
