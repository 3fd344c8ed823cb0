// Peer parses for timing.Process, with the grammar in the file that a job names. The
// benchmarks build it against the released commit.
package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"time"

	"github.com/vpeg/vpeg/packrat"
)

func main() {
	grammars := map[string]*packrat.Grammar{}
	for requests := bufio.NewReader(os.Stdin); ; {
		var file string
		var size int
		if _, err := fmt.Fscanln(requests, &file, &size); err != nil {
			return
		}
		input := make([]byte, size)
		_, err := io.ReadFull(requests, input)
		if err == nil && grammars[file] == nil {
			grammars[file], err = packrat.CompileFile(file)
		}
		if err != nil {
			log.Fatal(err)
		}
		text := string(input)
		runtime.GC()
		start := time.Now()
		_, err = grammars[file].Parse(text)
		fmt.Println(err == nil, time.Since(start).Nanoseconds())
	}
}
