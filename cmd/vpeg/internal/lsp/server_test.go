package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func framed(bodies ...string) string {
	var all strings.Builder
	for _, body := range bodies {
		fmt.Fprintf(&all, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return all.String()
}

// codes returns the id of each reply, with its error code or 0.
func codes(t *testing.T, out io.Reader) (replies []string) {
	for r := bufio.NewReader(out); ; {
		var reply struct {
			ID    json.RawMessage
			Error struct{ Code int }
		}
		if err := (jsonrpc2.VSCodeObjectCodec{}).ReadObject(r, &reply); err != nil {
			require.ErrorIs(t, err, io.EOF)
			return replies
		} else if reply.ID != nil {
			replies = append(replies, fmt.Sprint(string(reply.ID), " ", reply.Error.Code))
		}
	}
}

const initialize = `{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}`

func TestMalformedMessagesAreAnswered(t *testing.T) {
	var out bytes.Buffer
	require.NoError(t, Serve(strings.NewReader(framed(
		`{"id":"early","method":"textDocument/hover"}`, initialize,
		`{"id":2,"method":`, ``, `[]`, `null`, `{"id":3}`, `{"id":4,"method":7}`, `{"id":{},"method":"shutdown"}`,
		`{"id":5,"method":"no/such"}`, `{"method":"no/such"}`, `{"method":"$/cancelRequest"}`,
		`{"id":6,"method":"textDocument/hover","params":{"position":"here"}}`,
		`{"id":7,"method":"textDocument/hover","params":{"textDocument":{"uri":"file:///closed.peg"}}}`,
		`{"method":"textDocument/didChange","params":null}`,
		`{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","text":"A <- B"}}}`,
		`{"method":"textDocument/didChange","params":{"textDocument":{"uri":"untitled:1"},"contentChanges":[
			{"range":{"start":{"line":9,"character":9},"end":{"line":-1,"character":-1}},"text":"!"}]}}`,
		`{"id":8,"method":"textDocument/hover","params":{"textDocument":{"uri":"untitled:1"},"position":{"line":99}}}`,
		`{"id":9,"method":"initialize"}`, `{"id":10,"method":"shutdown"}`, `{"id":11,"method":"shutdown"}`, `{"method":"exit"}`,
	)), &out, Grammars()))
	assert.ElementsMatch(t, []string{
		`"early" -32002`, "1 0", "null -32700", "null -32700", "null -32600", "null -32600", "3 -32600", "4 -32600", "{} -32600",
		"5 -32601", "6 -32602", "7 -32602", "8 0", "9 -32600", "10 0", "11 -32600",
	}, codes(t, &out))
}

func TestTheEndOfTheStream(t *testing.T) {
	for rest, want := range map[string]string{
		"":                                     ErrNoShutdown.Error(),
		framed(`{"method":"exit"}`):            ErrNoShutdown.Error(),
		"hello\r\n\r\n":                        "cannot read a message's header",
		"Content-Length: -1\r\n\r\n":           "no valid Content-Length",
		"content-length: 2000000000\r\n\r\n{}": "unexpected EOF",
	} {
		var out bytes.Buffer
		assert.ErrorContains(t, Serve(strings.NewReader(framed(initialize)+rest), &out, Grammars()), want)
		assert.Equal(t, []string{"1 0"}, codes(t, &out))
	}
}

// A gate is a writer that waits until a reader has come to its end.
type gate struct {
	bytes.Buffer
	open chan struct{}
}

func (g *gate) Write(data []byte) (int, error) {
	<-g.open
	return g.Buffer.Write(data)
}

type opener struct{ *gate }

func (o opener) Read([]byte) (int, error) {
	close(o.open)
	return 0, io.EOF
}

func TestABusyServerSkipsWhatIsCancelledOrOutOfDate(t *testing.T) {
	const symbols = `"method":"textDocument/documentSymbol","params":{"textDocument":{"uri":"untitled:1"}}}`
	const change = `{"method":"textDocument/didChange","params":{"textDocument":{"uri":"untitled:1"},"contentChanges":[{"text":"A <- C"}]}}`
	out := &gate{open: make(chan struct{})}
	in := io.MultiReader(strings.NewReader(framed(
		initialize, `{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","text":"A <- B"}}}`,
		`{"id":2,`+symbols, `{"id":"three",`+symbols, `{"id":4,`+symbols, change, change,
		`{"method":"$/cancelRequest","params":{"id":2}}`, `{"method":"$/cancelRequest","params":{"id":"three"}}`,
		`{"id":5,"method":"shutdown"}`,
	)), opener{out})
	require.NoError(t, Serve(in, out, Grammars()))
	assert.Equal(t, 1, strings.Count(out.String(), "publishDiagnostics"))
	assert.Contains(t, out.String(), "undefined rule C")
	assert.Equal(t, []string{"1 0", "2 -32800", `"three" -32800`, "4 0", "5 0"}, codes(t, &out.Buffer))
}

func TestPositions(t *testing.T) {
	text := newText("a😀é\r\nb\rc\n")
	for offset, at := range map[int]position{0: {0, 0}, 1: {0, 1}, 5: {0, 3}, 7: {0, 4}, 9: {1, 0}, 11: {2, 0}, 13: {3, 0}} {
		assert.Equal(t, at, text.position(offset))
		assert.Equal(t, offset, text.offset(at))
	}
	assert.Equal(t, position{0, 4}, text.position(8), "within a CRLF")
	assert.Equal(t, 1, text.offset(position{0, 2}), "within a surrogate pair")
	assert.Equal(t, 7, text.offset(position{0, 99}))
	assert.Equal(t, "/a b/é#.peg", pathOf(uriOf("/a b/é#.peg")))
}
