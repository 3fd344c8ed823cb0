package main

import (
	"fmt"
	"strings"
	"sync/atomic"
	"time"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat"
)

const (
	patience = time.Second // how long a run may take before it shows progress
	refresh  = time.Second / 5
)

// A meter shows the progress of a run, as a line on a terminal.
type meter struct {
	*console
	began time.Time
	next  time.Duration // after began, at which tick shows it
	shown int           // the width of the line
}

func (c *console) newMeter() *meter { return &meter{console: c, began: time.Now(), next: patience} }

// await shows progress while it waits for a result, and wipes it before it returns.
func await[T any](m *meter, result <-chan T, file string, progress func() string) T {
	if !m.watched || file == "-" && m.typed {
		return <-result
	}
	defer m.wipe()
	for wait := max(patience-time.Since(m.began), 0); ; wait = refresh {
		select {
		case r := <-result:
			return r
		case <-time.After(wait):
			m.show(progress())
		}
	}
}

// watch runs one long piece of work.
func watch[T any](c *console, work func() T, progress func() string) T {
	result := make(chan T, 1)
	go func() { result <- work() }()
	return await(c.newMeter(), result, "", progress)
}

// tick shows progress if that is due, for work that does not wait.
func (m *meter) tick(progress func() string) {
	if since := time.Since(m.began); m.watched && since >= m.next {
		m.next = since + refresh
		m.show(progress())
	}
}

func (m *meter) show(progress string) {
	line := fmt.Sprintf("%s, %v", progress, time.Since(m.began).Truncate(time.Second))
	fmt.Fprintf(m.err, "\r%-*s", m.shown, line)
	m.shown = max(m.shown, utf8.RuneCountInString(line))
}

func (m *meter) wipe() {
	if m.shown > 0 {
		fmt.Fprintf(m.err, "\r%s\r", strings.Repeat(" ", m.shown))
		m.shown = 0
	}
}

// A gauge says how far a parse has got, to another goroutine.
type gauge struct{ farthest, size atomic.Int64 }

func (g *gauge) of(in input) packrat.Option {
	g.size.Store(int64(len(in.text)))
	return packrat.Progress(func(offset int) { g.farthest.Store(max(g.farthest.Load(), int64(offset))) })
}

func (g *gauge) String() string {
	if size := g.size.Load(); size > 0 {
		return fmt.Sprintf("%d%% of %s", 100*g.farthest.Load()/size, describeSize(size))
	}
	return "working"
}

func describeSize(bytes int64) string {
	if bytes < 100_000 {
		return count(int(bytes), "byte")
	}
	return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
}
