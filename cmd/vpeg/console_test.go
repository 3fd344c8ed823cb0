package main

import (
	"bufio"
	"flag"
	"io"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
)

type writerFunc func(p []byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestColourOnlyOnATerminalThatWantsIt(t *testing.T) {
	t.Setenv("WT_SESSION", "1")
	for _, c := range []struct {
		terminal       bool
		noColour, term string
		want           bool
	}{{true, "", "xterm", true}, {false, "", "xterm", false}, {true, "1", "xterm", false}, {true, "", "dumb", false}} {
		t.Setenv("NO_COLOR", c.noColour)
		t.Setenv("TERM", c.term)
		assert.Equal(t, c.want, styleFor(c.terminal).Colour, "%+v", c)
	}
}

func TestEachStreamHasItsOwnStyle(t *testing.T) {
	var out, errs strings.Builder
	c := &console{in: strings.NewReader("[x"), out: bufio.NewWriter(&out), err: &errs, errStyle: render.Style{Colour: true}}
	assert.Equal(t, statusMismatch, c.run([]string{"trace", "json"}))
	assert.Contains(t, errs.String(), "\x1b[31m^\x1b[0m")
	assert.Contains(t, out.String(), "Array 1:1 failed")
	assert.NotContains(t, out.String(), "\x1b")
}

func TestOutputThatCannotBeWritten(t *testing.T) {
	for _, name := range []string{"parse", "trace", "grammars"} {
		var errs strings.Builder
		full := writerFunc(func([]byte) (int, error) { return 0, syscall.ENOSPC })
		c := &console{in: strings.NewReader("[1]"), out: bufio.NewWriterSize(full, 16), err: &errs}
		assert.Equal(t, statusTrouble, c.run([]string{name, "json"}), name)
		assert.Equal(t, "vpeg: cannot write the output: "+syscall.ENOSPC.Error()+"\n", errs.String(), name)
	}
}

func TestFilesRunAtOnceAndEndInOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	var files []string
	for i := range 100 {
		files = append(files, strconv.Itoa(i))
	}
	secondIsDone := make(chan struct{})
	results := inOrder(&console{}, files, func(file string, _ *gauge) string {
		switch file {
		case "0":
			<-secondIsDone
		case "1":
			close(secondIsDone)
		}
		return file
	})
	assert.Equal(t, files, slices.Collect(results))
}

func TestProgressIsShownAndWiped(t *testing.T) {
	var shown []string
	result := make(chan int, 2)
	c := &console{watched: true, err: writerFunc(func(p []byte) (int, error) {
		if shown = append(shown, string(p)); len(shown) == 2 {
			result <- 7
		}
		return len(p), nil
	})}
	progress := func() string { return []string{"a long line", "short"}[len(shown)] }
	assert.Equal(t, 7, await(&meter{console: c, began: time.Now().Add(-time.Hour)}, result, "-", progress))
	assert.Regexp(t, `^\ra long line, 1h0m\d+s\|\rshort, 1h0m\d+s {5,6}\|\r {19,20}\r$`, strings.Join(shown, "|"))

	shown = nil
	result <- 8
	assert.Equal(t, 8, await(&meter{console: c, began: time.Now().Add(time.Hour)}, result, "a.json", progress))
	assert.Empty(t, shown, "a short run shows none")
}

func TestGaugeFollowsAParse(t *testing.T) {
	var g gauge
	assert.Equal(t, "working", g.String())
	in := input{text: strings.Repeat("(a)", 100_000) + "!" + strings.Repeat(" ", 280_000)}
	_, err := packrat.MustCompile("S <- P*; P <- '(' (P / 'a') ')'").Parse(in.text, g.of(in))
	require.Error(t, err)
	assert.Regexp(t, `^(49|5[01])% of 0.6 MB$`, g.String())
}

func TestEveryCommandExplainsItself(t *testing.T) {
	for _, cmd := range commands() {
		var out strings.Builder
		c := &console{out: bufio.NewWriter(&out), err: io.Discard}
		require.Equal(t, statusOK, c.run([]string{cmd.name, "-h"}), cmd.name)
		assert.Regexp(t, `(?s)^Usage: vpeg `+cmd.name+`.*\nExample:\n.*vpeg `+cmd.name, out.String())
		flags := newFlagSet(cmd.name)
		cmd.define(flags)
		flags.VisitAll(func(f *flag.Flag) { assert.Contains(t, out.String(), "\n  -"+f.Name+" ") })
	}
}

func TestAmounts(t *testing.T) {
	for text, want := range map[string]int64{"1": 1, "010": 10, "2k": 2 << 10, "3M": 3 << 20, "8G": 8 << 30} {
		got, err := parseAmount(text)
		assert.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "0", "-1", "M", "1MM", "1.5G", "1T", "9000000000G"} {
		_, err := parseAmount(text)
		assert.Error(t, err, text)
	}
}
