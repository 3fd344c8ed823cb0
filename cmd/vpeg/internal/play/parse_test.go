package play

import (
	"io/fs"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat/grammars"
)

func TestEachExampleParses(t *testing.T) {
	c := newClient(t, defaultLimits)
	seen := map[string]bool{}
	for _, d := range documents(Document{}) {
		assert.False(t, seen[d.ID], "two examples are called %s", d.ID)
		if seen[d.ID] = true; d.ID == "blank" {
			continue
		}
		j := job{source: d.source, Input: d.Input, Memo: "auto"}
		got := c.parse(j)
		assert.NotEmpty(t, d.Input, "examples/%s.txt", d.ID)
		assert.Empty(t, got.Grammar, d.ID)
		assert.Empty(t, got.Input, d.ID)
		last := c.step(j, 0, move{To: "over"})
		assert.Equal(t, []any{"match", last.Total - 1}, []any{last.Event.Kind, last.Event.Index}, d.ID)
	}
}

func TestEachExampleInputIsUsed(t *testing.T) {
	inputs, err := fs.Glob(examples, "examples/*.txt")
	require.NoError(t, err)
	for i, input := range inputs {
		inputs[i] = strings.TrimSuffix(path.Base(input), ".txt")
	}
	assert.ElementsMatch(t, append(grammars.Names(), "tour", "fences"), inputs)
}

func TestGivenDocumentComesFirst(t *testing.T) {
	first := documents(Document{GrammarName: "g.pest", Grammar: "\uFEFFa = { ANY }", Input: "x", Pest: true})[0]
	assert.Equal(t, "g.pest", first.Title)
	assert.Equal(t, source{"a = { ANY }", true}, first.source)

	assert.Contains(t, documents(Document{GrammarName: "json"})[0].Input, "Tromsø", "a ready grammar brings its own input")
	assert.Empty(t, documents(Document{GrammarName: "json", InputName: "empty.json"})[0].Input)
}

func TestTreeIsFlatAndBounded(t *testing.T) {
	j := newJob(tags, "<a>é</a>")
	assert.Equal(t, &tree{[]string{"Element", "Name", "Text"}, []int{0, 0, 9, 0, 1, 1, 2, 1, 2, 3, 5, 1}, 3, nil}, newClient(t, defaultLimits).parse(j).Tree)

	l := defaultLimits
	l.nodes = 1
	assert.Equal(t, &tree{[]string{"Element"}, []int{0, 0, 9, 0}, 3, nil}, newClient(t, l).parse(j).Tree)
}

func TestProblems(t *testing.T) {
	c := newClient(t, defaultLimits)
	place := func(problems []problem) problem {
		require.Len(t, problems, 1)
		return problem{Severity: problems[0].Severity, Start: problems[0].Start, End: problems[0].End}
	}
	assert.Equal(t, problem{Severity: "error", Start: 5, End: 8}, place(c.parse(newJob("A <- Two", "")).Grammar))
	assert.Equal(t, problem{Severity: "error", Start: 8, End: 11}, place(c.parse(newJob("\uFEFFA <- Two", "")).Grammar))
	assert.Equal(t, problem{Severity: "warning", Start: 8, End: 9}, place(c.parse(newJob("A <- .; B <- .", "x")).Grammar))
	assert.Equal(t, []problem{{Severity: "error", Start: 1, End: 1, Message: `expected "b", found "c"`}}, c.parse(newJob("A <- 'a' 'b'", "ac")).Input)

	j := newJob(tags, "ab!")
	j.Rule = "Gone"
	assert.Equal(t, problem{Severity: "option"}, place(c.parse(j).Input))
	j.Rule, j.Prefix = "Name", true
	assert.Equal(t, []int{0, 0, 2, 0}, c.parse(j).Tree.Nodes)
}

func TestRecoveryIsOnRequest(t *testing.T) {
	c := newClient(t, defaultLimits)
	j := newJob("S <- Call*; Call <- '(' Name ')' ';'; Name <- [a-z]+", "(a;(b);(c);(d)%;")
	plain := c.parse(j)
	assert.Nil(t, plain.Tree)
	require.Len(t, plain.Input, 1)
	require.Len(t, plain.Input[0].Related, 1)
	assert.Equal(t, 0, plain.Input[0].Related[0].Start)

	j.Recover = true
	recovered := c.parse(j)
	require.Len(t, recovered.Input, 2)
	assert.Equal(t, plain.Input[0], recovered.Input[0])
	assert.Equal(t, 14, recovered.Input[1].Start)
	assert.Equal(t, map[int]string{3: `")"`}, recovered.Tree.Missing)
}
