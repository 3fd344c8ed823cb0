package main

import (
	"fmt"
	"strings"
	"time"
	"unicode/utf8"
)

const (
	patience = time.Second // how long a run may take before it shows progress
	refresh  = time.Second / 5
)

// A meter shows the progress of a run, as a line on a terminal.
type meter struct {
	*console
	began time.Time
	shown int // the width of the line
}

func (c *console) newMeter() *meter { return &meter{console: c, began: time.Now()} }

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
