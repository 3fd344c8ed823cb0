package bench

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/workload"
)

// A style that checked less than the others would look faster than it is.

func TestJSONStylesAgreeWithValid(t *testing.T) {
	assertStylesAgree(t, jsonStyles, workload.JSON, func(input string) bool { return json.Valid([]byte(input)) })
}

func TestXMLStylesAgree(t *testing.T) {
	first := load(t, xmlStyles[0])
	assertStylesAgree(t, xmlStyles[1:], workload.XML, func(input string) bool {
		_, err := first.Match(input)
		return err == nil
	})
}

func assertStylesAgree(t *testing.T, styles []string, documents []workload.Document, valid func(string) bool) {
	inputs := workload.Damaged(documents, 300)
	for _, style := range styles {
		t.Run(style, func(t *testing.T) {
			g := load(t, style)
			verdicts := map[bool]int{}
			for _, input := range inputs {
				_, err := g.Match(input)
				require.Equal(t, valid(input), err == nil, "%q: %v", input, err)
				verdicts[err == nil]++
			}
			assert.Greater(t, min(verdicts[true], verdicts[false]), len(inputs)/10, "both verdicts must be common")
		})
	}
}
