package main

import (
	"fmt"
	"iter"
	"runtime"
	"strings"
	"time"
)

// inOrder works on several files at once, and yields the results in the order of
// the files. It keeps only a few files ahead, since a result may hold a tree.
func inOrder[T any](c *console, files []string, work func(file string) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		workers := make(chan struct{}, runtime.GOMAXPROCS(0))
		results := make([]chan T, len(files))
		meter := progress{console: c, total: len(files), due: time.Now().Add(patience)}
		started := 0
		for done, file := range files {
			for ; started < min(done+2*cap(workers), len(files)); started++ {
				result, next := make(chan T, 1), files[started]
				results[started] = result
				go func() {
					workers <- struct{}{}
					defer func() { <-workers }()
					result <- work(next)
				}()
			}
			if !yield(await(&meter, results[done], done, file)) {
				return
			}
		}
	}
}

// patience is how long a run may take before it shows progress.
const patience = time.Second

// progress is a line on a terminal that counts the files that are done.
type progress struct {
	*console
	total int
	due   time.Time
}

// await shows progress while it waits for a result, and wipes it before it returns.
func await[T any](p *progress, result <-chan T, done int, file string) T {
	if !p.watched || file == "-" { // someone may be typing
		return <-result
	}
	select {
	case r := <-result:
		return r
	case <-time.After(time.Until(p.due)):
	}
	line := fmt.Sprintf("%d of %s done", done, count(p.total, "file"))
	fmt.Fprint(p.err, line)
	defer fmt.Fprintf(p.err, "\r%s\r", strings.Repeat(" ", len(line)))
	return <-result
}
