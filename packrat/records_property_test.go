package packrat

import (
	"io"
	"math/rand/v2"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vpeg/vpeg/packrat/internal/generate"
	"github.com/vpeg/vpeg/packrat/internal/reference"
)

// splitReader gives a text in reads of a few bytes.
type splitReader struct {
	rest   string
	random *rand.Rand
	most   int
}

func (r *splitReader) Read(p []byte) (int, error) {
	if r.rest == "" {
		return 0, io.EOF
	}
	n := copy(p, r.rest[:min(1+r.random.IntN(r.most), len(r.rest))])
	r.rest = r.rest[n:]
	return n, nil
}

var offsetInTree = regexp.MustCompile(` \d+`)

func shifted(tree string, by int) string {
	return offsetInTree.ReplaceAllStringFunc(tree, func(offset string) string {
		n, _ := strconv.Atoi(offset[1:])
		return " " + strconv.Itoa(n+by)
	})
}

// However the reads are split, each record is the reference's match at the start of the rest.
func TestRecordsAgreeWithReference(t *testing.T) {
	later := 0
	generate.Check(t, 500, func(t *rapid.T) {
		source := generate.Grammars.Draw(t, "grammar")
		g, err := compileGenerated(source)
		if err != nil {
			return
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for _, way := range ways {
			run := generate.Run(random, g.parsed, source.Rules)
			run.Prefix, run.Input = true, run.Input+generate.Run(random, g.parsed, source.Rules).Input
			later += compareRecords(t, g, run, &splitReader{run.Input, random, 1 + 4*random.IntN(2)}, way.opts)
		}
	})
	if !generate.FlagGiven("rapid.checks") {
		assert.Greater(t, later, 1000)
	}
}

// compareRecords returns how many records followed the first.
func compareRecords(t *rapid.T, g *Grammar, run reference.Run, r io.Reader, opts []Option) (later int) {
	offset := 0
	want, abort := reference.Parse(g.parsed, run, generate.Fuel)
	if abort != "" {
		return 0
	}
	for tree, err := range g.Records(r, runOptions(run, opts...)...) {
		if !want.Matched || want.End == 0 {
			var e *SyntaxError
			require.ErrorAs(t, err, &e, "%+v", run)
			require.True(t, want.Matched || e.Offset == offset+want.Failure.Offset, "%+v: %v", run, e)
			return later
		}
		require.NoError(t, err, "%+v", run)
		require.Equal(t, shifted(want.Tree, offset), tree.String(), "%+v", run)
		later += min(offset, 1)
		offset, run.Input, run.Initial = offset+want.End, run.Input[want.End:], want.State
		if want, abort = reference.Parse(g.parsed, run, generate.Fuel); abort != "" {
			return later
		}
	}
	require.Empty(t, run.Input)
	return later
}

// If an error is not Incomplete, no more input can make the text match.
func TestIncompleteAgreesWithReference(t *testing.T) {
	complete := 0
	generate.Check(t, 300, func(t *rapid.T) {
		source := generate.Grammars.Draw(t, "grammar")
		g, err := compileGenerated(source)
		if err != nil {
			return
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 8 {
			run := generate.Run(random, g.parsed, source.Rules)
			whole, abort := reference.Parse(g.parsed, run, generate.Fuel)
			if abort != "" {
				continue
			}
			cut := run.Input[:random.IntN(len(run.Input)+1)]
			if _, err := g.Match(cut, runOptions(run)...); err != nil {
				var e *SyntaxError
				if require.ErrorAs(t, err, &e); !e.Incomplete {
					complete++
					require.False(t, whole.Matched, "%q of %+v", cut, run)
				}
			}
		}
	})
	assert.Positive(t, complete)
}
