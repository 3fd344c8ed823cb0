package main

import (
	"fmt"
	"iter"
	"runtime"
)

// inOrder works on several files at once, and yields the results in the order of
// the files. It keeps only a few files ahead, since a result may hold a tree.
func inOrder[T any](c *console, files []string, work func(file string, g *gauge) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		workers := make(chan struct{}, runtime.GOMAXPROCS(0))
		results := make([]chan T, len(files))
		gauges := make([]gauge, len(files))
		meter := c.newMeter()
		started := 0
		for done, file := range files {
			for ; started < min(done+2*cap(workers), len(files)); started++ {
				result, next, g := make(chan T, 1), files[started], &gauges[started]
				results[started] = result
				go func() {
					workers <- struct{}{}
					defer func() { <-workers }()
					result <- work(next, g)
				}()
			}
			progress := func() string { return fmt.Sprintf("%d of %s done", done, count(len(files), "file")) }
			if len(files) == 1 {
				progress = gauges[0].String
			}
			if !yield(await(meter, results[done], file, progress)) {
				return
			}
		}
	}
}
