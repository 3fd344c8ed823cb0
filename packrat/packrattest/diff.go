package packrattest

import (
	"fmt"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/vpeg/vpeg/packrat/internal/vtest"
)

// difference words a result that is not as expected.
func difference(want vtest.Expectation, got outcome) string {
	lines := []string{"the result differs (- expected, + got)"}
	if want.Kind == vtest.None {
		lines[0] = "the test has no expectation; update the file to add this one"
	}
	lines = append(lines, diffLines(want.Lines(), got.Lines())...)
	if got.excerpt != "" {
		lines = append(lines, got.excerpt)
	}
	return strings.Join(lines, "\n")
}

// diffLines returns a unified diff without its headers, cut short if it is long.
func diffLines(want, got []string) (lines []string) {
	const mostLines = 59
	const headers = 4 // the command, two names and the first range
	unified := strings.Split(string(diff.Diff("", joinLines(want), "", joinLines(got))), "\n")
	for _, line := range unified[min(headers, len(unified)-1) : len(unified)-1] {
		if line[0] == '@' {
			lines = append(lines, "  …")
		} else {
			lines = append(lines, line[:1]+" "+line[1:])
		}
	}
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-1], fmt.Sprintf("… and %d more lines", len(lines)-mostLines+1))
	}
	return lines
}

func joinLines(lines []string) (text []byte) {
	for _, line := range lines {
		text = append(append(text, line...), '\n')
	}
	return text
}
