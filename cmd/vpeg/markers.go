package main

import (
	"regexp"
	"sort"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/vpeg/vpeg/packrat"
)

// markerPattern is a line that a C preprocessor leaves to say where the next one came
// from: # 12 "file.h" 3, or #line 12.
var markerPattern = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*(?:line[ \t]+)?(\d{1,9})\b(?:[ \t]+("(?:[^"\\\n]|\\.)*"))?`)

// A marker says that the lines after line came from a file, and were shift lines farther on there.
type marker struct {
	line, shift int
	file        string
}

// origins returns a function that gives the place in the original files of one in a
// preprocessed input. The input is searched only if that is called.
func origins(in input) func(packrat.Position) packrat.Position {
	markers := sync.OnceValue(func() []marker { return findMarkers(in) })
	return func(at packrat.Position) packrat.Position {
		all := markers()
		if i := sort.Search(len(all), func(i int) bool { return all[i].line >= at.Line }); i > 0 {
			at.File, at.Line = all[i-1].file, max(at.Line+all[i-1].shift, 1)
		}
		return at
	}
}

func findMarkers(in input) (markers []marker) {
	line, counted, file := 1, 0, in.name
	for _, match := range markerPattern.FindAllStringSubmatchIndex(in.text, -1) {
		line, counted = line+strings.Count(in.text[counted:match[0]], "\n"), match[0]
		next, _ := strconv.Atoi(in.text[match[2]:match[3]]) // the pattern has bounded it
		if match[4] >= 0 {
			// The name goes to a terminal, so one with control characters stays as it is written.
			quoted := in.text[match[4]:match[5]]
			if file, _ = strconv.Unquote(quoted); file == "" || strings.ContainsFunc(file, unicode.IsControl) {
				file = strconv.Quote(quoted[1 : len(quoted)-1])
			}
		}
		markers = append(markers, marker{line, next - line - 1, file})
	}
	return markers
}
