package compare

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v4"

	"github.com/vpeg/vpeg/bench/internal/corpus"
	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
)

// yamlV4 decodes each document of a stream to a Node.
func yamlV4(input string) (documents []*yaml.Node, err error) {
	for decoder := yaml.NewDecoder(strings.NewReader(input)); ; {
		node := new(yaml.Node)
		if err := decoder.Decode(node); errors.Is(err, io.EOF) {
			return documents, nil
		} else if err != nil {
			return nil, err
		}
		documents = append(documents, node)
	}
}

type yamlInput struct {
	kind  string
	files corpus.Corpus
}

// generatedYAML is the JSON records as they are, and as yaml v4 writes them in block style.
func generatedYAML(t testing.TB, size int) []yamlInput {
	flow := workload.JSON[0].Generate(size)
	var records any
	require.NoError(t, yaml.Unmarshal([]byte(flow), &records))
	block, err := yaml.Marshal(records)
	require.NoError(t, err)
	return []yamlInput{{"block", corpus.Corpus{{Text: string(block)}}}, {"flow", corpus.Corpus{{Text: flow}}}}
}

func TestYAMLTreesHaveTheSameNodes(t *testing.T) {
	var count func(nodes []*yaml.Node) int
	count = func(nodes []*yaml.Node) (n int) {
		for _, node := range nodes {
			n += 1 + count(node.Content)
		}
		return n
	}
	for _, input := range generatedYAML(t, 20_000) {
		documents, err := yamlV4(input.files[0].Text)
		require.NoError(t, err)
		tree, err := load(t, "yaml").Parse(input.files[0].Text)
		require.NoError(t, err)
		ours := 0
		for n := range tree.Root().All() {
			if n.Name() != "Stream" && n.Name() != "Pair" {
				ours++
			}
		}
		assert.Equal(t, count(documents), ours, input.kind)
	}
}

func BenchmarkYAML(b *testing.B) {
	engines := []engine{parser("vpeg", load(b, "yaml")), inGo("v4", func(input string) error {
		_, err := yamlV4(input)
		return err
	})}
	for _, input := range append(generatedYAML(b, workload.Size),
		yamlInput{"settings", corpus.Read(b, "ansible-core", "/usr/lib/python3/dist-packages/ansible/config/*.yml")},
		yamlInput{"plugins", corpus.Read(b, "ansible-core", "/usr/lib/python3/dist-packages/ansible/plugins/*/*.yml")},
		yamlInput{"locales", corpus.Read(b, "ruby-faker", "/usr/share/rubygems-integration/all/gems/faker-*/lib/locales/*.yml")},
	) {
		b.Run("input="+input.kind, func(b *testing.B) {
			// A few real files are not YAML 1.2, which only vpeg minds.
			files := slices.DeleteFunc(slices.Clone(input.files), func(file corpus.File) bool {
				_, err := engines[0].on(file.Text)()
				return err != nil
			})
			require.Greater(b, len(files), len(input.files)*9/10)
			var entrants []timing.Entrant
			for _, e := range engines {
				entrants = append(entrants, timing.Entrant{Name: e.name, Work: files.Each(e.on)})
			}
			timing.Race(b, files.Size(), entrants)
			b.ReportMetric(float64(len(files)), "files")
			b.ReportMetric(float64(files.Size()), "bytes")
		})
	}
}
