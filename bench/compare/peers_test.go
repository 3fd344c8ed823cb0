package compare

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
)

// A contest is a job that several engines do on the same documents.
type contest struct {
	job       string
	documents []workload.Document
	// inGo are vpeg first, and the other engines that need no process.
	inGo []engine
	// standard is the standard library's nearest equivalent.
	standard func(input string) func() error
}

// participle always builds a tree, and is left out of matching JSON only to save time.
func contests(t testing.TB) []contest {
	json, jsonPest := load(t, "json"), load(t, "json.pest")
	xml, xmlPest := load(t, "xml-classes.peg"), load(t, "xml.pest")
	return []contest{
		{"json-match", workload.JSON, []engine{
			matcher("vpeg", json), matcher("vpeg.pest", jsonPest),
		}, workload.Valid},
		{"json-tree", workload.JSON, []engine{
			parser("vpeg", json), parser("vpeg.pest", jsonPest), inGo("participle", participleJSON),
		}, workload.Unmarshal},
		{"xml-match", workload.XML, []engine{
			matcher("vpeg", xml), matcher("vpeg.pest", xmlPest), inGo("participle", participleXML),
		}, workload.Tokens},
	}
}

func TestEnginesAgree(t *testing.T) {
	for _, c := range contests(t) {
		t.Run(c.job, func(t *testing.T) {
			assertAgree(t, append(c.inGo, foreign(t, c.job)...), append(workload.Damaged(c.documents, 250), ""))
		})
	}
}

func assertAgree(t *testing.T, engines []engine, inputs []string) {
	verdicts := map[bool]int{}
	for _, input := range inputs {
		want := accepts(t, engines[0], input)
		verdicts[want]++
		for _, e := range engines[1:] {
			require.Equal(t, want, accepts(t, e, input), "%s and %s on %q", engines[0].name, e.name, input)
		}
	}
	t.Logf("all accept %d inputs, and reject %d", verdicts[true], verdicts[false])
	assert.Greater(t, min(verdicts[true], verdicts[false]), len(inputs)/10, "both verdicts must be common")
}

func accepts(t *testing.T, e engine, input string) bool {
	_, err := e.on(input)()
	if !errors.Is(err, timing.ErrRejected) {
		require.NoError(t, err)
	}
	return err == nil
}

func BenchmarkPeers(b *testing.B) {
	for _, c := range contests(b) {
		b.Run("job="+c.job, func(b *testing.B) {
			engines := append(append(c.inGo, foreign(b, c.job)...), prepared("standard", c.standard))
			for _, document := range c.documents {
				b.Run("input="+document.Kind, func(b *testing.B) {
					input := document.Generate(workload.Size)
					var entrants []timing.Entrant
					for _, e := range engines {
						entrants = append(entrants, timing.Entrant{Name: e.name, Work: e.on(input)})
					}
					timing.Race(b, len(input), entrants)
				})
			}
		})
	}
}
