package lsp

import (
	"context"
	"encoding/json"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

// A client is an editor with a directory of its own. Files go by their names in that.
type client struct {
	testing.TB
	conn    *jsonrpc2.Conn
	dir     string
	texts   map[string]*text
	notices chan *jsonrpc2.Request
}

func newClient(t testing.TB, files map[string]string) *client {
	c := &client{TB: t, dir: t.TempDir(), texts: map[string]*text{}, notices: make(chan *jsonrpc2.Request, 10_000)}
	for name, src := range files {
		c.save(name, src)
	}
	return c
}

func (c *client) Handle(_ context.Context, _ *jsonrpc2.Conn, req *jsonrpc2.Request) { c.notices <- req }

func (c *client) connect(service Service) *client {
	near, far := net.Pipe()
	served := make(chan error)
	go func() { served <- Serve(far, far, service) }()
	c.conn = jsonrpc2.NewConn(context.Background(), jsonrpc2.NewBufferedStream(near, jsonrpc2.VSCodeObjectCodec{}), c)
	require.NoError(c, c.conn.Call(context.Background(), "initialize", object{"rootUri": uriOf(c.dir)}, nil))
	c.Cleanup(func() {
		require.NoError(c, c.conn.Call(context.Background(), "shutdown", nil, nil))
		require.NoError(c, c.conn.Notify(context.Background(), "exit", nil))
		require.NoError(c, <-served)
		c.conn.Close()
	})
	return c
}

func grammarClient(t testing.TB, files map[string]string) *client {
	return newClient(t, files).connect(Grammars(grammars.Importable()))
}

// languageClient is served the language of its file g.peg.
func languageClient(t testing.TB, files map[string]string, opts ...packrat.Option) *client {
	c := newClient(t, files)
	file := filepath.Join(c.dir, "g.peg")
	service, err := Language(file, func(opts ...packrat.CompileOption) (*packrat.Grammar, error) {
		return packrat.CompileFile(file, append(opts, grammars.Importable())...)
	}, opts...)
	require.NoError(t, err)
	return c.connect(service)
}

func (c *client) save(name, src string) {
	require.NoError(c, os.MkdirAll(filepath.Dir(filepath.Join(c.dir, name)), 0o777))
	require.NoError(c, os.WriteFile(filepath.Join(c.dir, name), []byte(src), 0o666))
	c.texts[name] = newText(src)
}

func (c *client) uri(name string) string { return uriOf(filepath.Join(c.dir, name)) }

func (c *client) name(uri string) string { return strings.TrimPrefix(uri, uriOf(c.dir)+"/") }

func (c *client) send(method string, params object) {
	require.NoError(c, c.conn.Notify(context.Background(), "textDocument/"+method, params))
}

// open opens a file, and returns its diagnostics.
func (c *client) open(name string) []diagnostic {
	c.send("didOpen", object{"textDocument": object{"uri": c.uri(name), "text": c.texts[name].src}})
	return c.diagnostics(name)
}

func (c *client) change(name string, changes ...contentChange) []diagnostic {
	c.send("didChange", object{"textDocument": object{"uri": c.uri(name), "version": 1}, "contentChanges": changes})
	return c.diagnostics(name)
}

// replace edits the first place that has the old text, and returns the diagnostics.
func (c *client) replace(name, old, with string) []diagnostic {
	t := c.texts[name]
	start := strings.Index(t.src, old)
	at := t.span(start, start+len(old))
	c.texts[name] = newText(strings.Replace(t.src, old, with, 1))
	return c.change(name, contentChange{&at, with})
}

func (c *client) await(method string, params any) {
	for limit := time.After(time.Minute); ; {
		select {
		case notice := <-c.notices:
			if notice.Method == method {
				require.NoError(c, json.Unmarshal(*notice.Params, params))
				return
			}
		case <-limit:
			c.Fatal("the server sent no ", method)
		}
	}
}

func (c *client) diagnostics(name string) []diagnostic {
	for {
		var p publication
		if c.await("textDocument/publishDiagnostics", &p); p.URI == c.uri(name) {
			return p.Diagnostics
		}
	}
}

// ask makes a request at the ‸ in a part of a file.
func (c *client) ask(method, name, marked string, more object, result any) error {
	before, after, _ := strings.Cut(marked, "‸")
	start := strings.Index(c.texts[name].src, before+after)
	require.GreaterOrEqual(c, start, 0, marked)
	at := c.texts[name].position(start + len(before))
	params := object{"textDocument": object{"uri": c.uri(name)}, "position": at, "positions": []position{at}}
	for key, value := range more {
		params[key] = value
	}
	return c.conn.Call(context.Background(), "textDocument/"+method, params, result)
}

func ask[T any](c *client, method, name, marked string) (result T) {
	require.NoError(c, c.ask(method, name, marked, object{"context": object{"includeDeclaration": true}}, &result))
	return result
}

func (c *client) covered(name string, s span) string {
	t := c.texts[name]
	return t.src[t.offset(s.Start):t.offset(s.End)]
}

// said returns each diagnostic as the text that it covers, and its message.
func (c *client) said(name string, found []diagnostic) (lines []string) {
	for _, d := range found {
		lines = append(lines, "«"+c.covered(name, d.Range)+"» "+d.Message)
	}
	return lines
}

func (c *client) applied(name string, edits []textEdit) string {
	t, src := c.texts[name], c.texts[name].src
	for _, e := range slices.Backward(edits) {
		src = src[:t.offset(e.Range.Start)] + e.NewText + src[t.offset(e.Range.End):]
	}
	return src
}
