package compare

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
)

// json.Unmarshal and typed.peg fill the same structs.
type (
	orders []struct {
		ID       int     `json:"id" peg:"id,last"`
		Created  string  `json:"created" peg:"created,last"`
		Paid     bool    `json:"paid" peg:"paid"`
		Coupon   *string `json:"coupon" peg:"coupon,last"`
		Customer struct {
			Name    string `json:"name" peg:"name,last"`
			URL     string `json:"url" peg:"url,last"`
			Balance int    `json:"balance" peg:"balance,last"`
		} `json:"customer" peg:"Customer,last"`
		Tags  []string `json:"tags,omitempty" peg:"tag"`
		Items []struct {
			SKU   string  `json:"sku" peg:"sku,last"`
			Title string  `json:"title" peg:"title,last"`
			Count int     `json:"count" peg:"count,last"`
			Price float64 `json:"price" peg:"price,last"`
		} `json:"items" peg:"Item"`
		Note string `json:"note" peg:"note,last"`
	}
	posts []struct {
		ID    int    `json:"id" peg:"id,last"`
		Title string `json:"title" peg:"title,last"`
		Body  string `json:"body" peg:"body,last"`
	}
	features []struct {
		Type       string `json:"type" peg:"type,last"`
		Properties struct {
			Area float64 `json:"area" peg:"area,last"`
		} `json:"properties" peg:"Properties,last"`
		Geometry struct {
			Type        string        `json:"type" peg:"type,last"`
			Coordinates [][][]float64 `json:"coordinates" peg:"Ring"`
		} `json:"geometry" peg:"Geometry,last"`
	}
)

// The ready grammar fills these, whatever the document.
type (
	value  any
	object []struct {
		Name  string `peg:"#1"`
		Value value  `peg:"#2"`
	}
	array []value
	null  struct{}
)

var unquoted = packrat.Convert(func(n packrat.Node) (string, error) {
	quoted := n.Text()
	plain, rest, escaped := strings.Cut(quoted[1:len(quoted)-1], `\`)
	if !escaped {
		return plain, nil
	}
	var text strings.Builder
	text.Grow(len(quoted))
	for text.WriteString(plain); escaped; text.WriteString(plain) {
		c, _, after, err := strconv.UnquoteChar(quoted[len(quoted)-len(rest)-2:len(quoted)-1], '"')
		if err != nil { // \/ and surrogate pairs are not in Go
			var whole string
			err = json.Unmarshal([]byte(quoted), &whole)
			return whole, err
		}
		text.WriteRune(c)
		plain, rest, escaped = strings.Cut(after, `\`)
	}
	return text.String(), nil
})

// A filler reads a document into Go values.
type filler func(input string) (any, error)

func decoding[T any](t testing.TB, g *packrat.Grammar, start string, opts ...packrat.DecoderOption) filler {
	d, err := packrat.NewDecoder[T](g, append(opts, unquoted)...)
	require.NoError(t, err)
	return func(input string) (any, error) {
		tree, err := g.Parse(input, packrat.StartAt(start))
		if err != nil {
			return nil, err
		}
		return d.Decode(tree.Root())
	}
}

// A schema is the types of one kind of document.
type schema struct {
	decode filler
	empty  func() any
}

func schemaOf[T any](t testing.TB, start string) schema {
	g, err := packrat.CompileFile("typed.peg")
	require.NoError(t, err)
	return schema{decoding[T](t, g, start), func() any { return new(T) }}
}

func schemas(t testing.TB) map[string]schema {
	forOrders := schemaOf[orders](t, "Orders")
	return map[string]schema{
		"compact": forOrders, "indented": forOrders,
		"text": schemaOf[posts](t, "Posts"), "numbers": schemaOf[features](t, "Features"),
	}
}

func anyJSON(t testing.TB) filler {
	return decoding[value](t, load(t, "json"), "JSON", packrat.Union[value](object{}, array{}, null{}),
		packrat.Member[value]("", "String"), packrat.Member[value](0.0, "Number"), packrat.Member[value](false, "True", "False"))
}

func (o object) MarshalJSON() ([]byte, error) {
	members := map[string]value{}
	for _, member := range o {
		members[member.Name] = member.Value
	}
	return json.Marshal(members)
}

func (a array) MarshalJSON() ([]byte, error) { return json.Marshal(append([]value{}, a...)) }

func (null) MarshalJSON() ([]byte, error) { return []byte("null"), nil }

func TestTypedValuesAgree(t *testing.T) {
	marshal := func(v any, err error) string {
		require.NoError(t, err)
		data, err := json.Marshal(v)
		require.NoError(t, err)
		return string(data)
	}
	for _, document := range workload.JSON {
		input, s := document.Generate(20_000), schemas(t)[document.Kind]
		want := s.empty()
		assert.Equal(t, marshal(want, json.Unmarshal([]byte(input), want)), marshal(s.decode(input)), document.Kind)
		assert.JSONEq(t, input, marshal(anyJSON(t)(input)), document.Kind)
	}
}

func BenchmarkTyped(b *testing.B) {
	for _, document := range workload.JSON {
		b.Run("input="+document.Kind, func(b *testing.B) {
			input, s := document.Generate(workload.Size), schemas(b)[document.Kind]
			data := []byte(input)
			filling := func(fill filler) timing.Work {
				return timing.Call(func() error {
					_, err := fill(input)
					return err
				})
			}
			timing.Race(b, len(input), []timing.Entrant{
				{Name: "vpeg", Work: filling(s.decode)},
				{Name: "standard", Work: timing.Call(func() error { return json.Unmarshal(data, s.empty()) })},
				{Name: "vpeg.any", Work: filling(anyJSON(b))},
				{Name: "standard.any", Work: timing.Call(workload.Unmarshal(input))},
				{Name: "participle", Work: timing.Call(func() error { return participleJSON(input) })},
			})
		})
	}
}
