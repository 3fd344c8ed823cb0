package bench

import (
	"fmt"
	"testing"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

// One language in several ordinary styles. A name with no extension is a ready grammar.
var (
	jsonStyles = []string{"json", "json-classes.peg", "json-predicates.peg", "json-helpers.peg", "json.pest"}
	xmlStyles  = []string{"xml-classes.peg", "xml-predicates.peg", "xml.pest"}
)

func BenchmarkJSONMatch(b *testing.B) {
	besideStandard(b, jsonStyles, workload.JSON, matching, workload.Valid)
}

func BenchmarkJSONParse(b *testing.B) {
	besideStandard(b, jsonStyles, workload.JSON, parsing, workload.Unmarshal)
}

func BenchmarkXMLMatch(b *testing.B) {
	besideStandard(b, append([]string{"xml"}, xmlStyles...), workload.XML, matching, workload.Tokens)
}

func besideStandard(b *testing.B, styles []string, documents []workload.Document,
	subject func(*packrat.Grammar, string) timing.Work, standard func(string) func() error,
) {
	for _, style := range styles {
		for _, document := range documents {
			b.Run(fmt.Sprintf("grammar=%s/input=%s", style, document.Kind), func(b *testing.B) {
				input := document.Generate(workload.Size)
				timing.Beside(b, len(input), subject(load(b, style), input), timing.Call(standard(input)))
			})
		}
	}
}
