package grammars_test

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/testdata/need"
)

// startRedis starts a server on a loopback port, and connects once it says that it has the port.
func startRedis(t *testing.T) net.Conn {
	program := need.Tool(t, "redis-server")
	free, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	address := free.Addr().(*net.TCPAddr)
	require.NoError(t, free.Close())

	server := exec.Command(program, "--bind", "127.0.0.1", "--port", strconv.Itoa(address.Port),
		"--dir", t.TempDir(), "--save", "", "--enable-debug-command", "local")
	log, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Kill()
		_ = server.Wait()
	})
	for lines := bufio.NewScanner(log); !strings.Contains(lines.Text(), "Ready to accept connections"); {
		require.True(t, lines.Scan(), "redis-server did not start")
	}
	conn, err := net.Dial("tcp", address.String())
	require.NoError(t, err)
	t.Cleanup(func() { conn.Close() })
	require.NoError(t, conn.SetDeadline(time.Now().Add(time.Minute)))
	return conn
}

// outline writes a node with the texts of its leaves.
func outline(n packrat.Node) string {
	var parts []string
	for child := range n.Children() {
		parts = append(parts, outline(child))
	}
	if parts == nil {
		parts = []string{n.Text()}
	}
	return n.Name() + "(" + strings.Join(parts, " ") + ")"
}

func TestRESPReadsTheRepliesOfRedis(t *testing.T) {
	binary := []byte("\r\n$1\r\né")
	for b := range 256 {
		binary = append(binary, byte(b))
	}
	value, words := string(binary)+"\xC3", strings.Fields
	exchanges := []struct {
		command []string
		reply   string // or its start, if it ends in "…"
	}{
		{[]string{"SET", "a", value}, "SimpleString(OK)"},
		{[]string{"SET", "b", ""}, "SimpleString(OK)"},
		{words("MGET a b c"), "Array(BulkString(" + value + ") BulkString() Null())"},
		{words("DECRBY n 7"), "Integer(-7)"},
		{words("INCR a"), "SimpleError(ERR …"},
		{words("KEYS z*"), "Array(*0\r\n)"},
		{words("LPOP c 2"), "Null()"},
		{words("COMMAND"), "Array(Array(BulkString(…"},
		{words("HELLO 3"), "Map(Pair(BulkString(server) BulkString(redis)) …"},
		{words("MGET a c"), "Array(BulkString(" + value + ") Null())"},
		{words("COMMAND DOCS"), "Map(Pair(BulkString(…"},
		{words("ZINCRBY z -inf a"), "Double(-inf)"},
		{words("ZINCRBY z 1e100 b"), "Double(1e+100)"},
		{words("DEBUG PROTOCOL bignum"), "BigNumber(1234567…"},
		{words("DEBUG PROTOCOL set"), "Set(Integer(0) Integer(1) Integer(2))"},
		{words("DEBUG PROTOCOL false"), "Boolean(f)"},
		{words("DEBUG PROTOCOL attrib"), "Attributed(Pair(BulkString(key-popularity) Array(BulkString(key:123) Integer(90))) BulkString(…"},
		{words("INFO server"), "VerbatimString(txt:# Server\r\n…"},
		{words("SUBSCRIBE news"), "Push(BulkString(subscribe) BulkString(news) Integer(1))"},
		{words("QUIT"), "SimpleString(OK)"},
	}
	conn := startRedis(t)
	var requests strings.Builder
	for _, e := range exchanges {
		fmt.Fprintf(&requests, "*%d\r\n", len(e.command))
		for _, word := range e.command {
			fmt.Fprintf(&requests, "$%d\r\n%s\r\n", len(word), word)
		}
	}
	_, err := io.WriteString(conn, requests.String())
	require.NoError(t, err)
	received, err := io.ReadAll(conn)
	require.NoError(t, err)

	g, rest := load(t, "resp"), string(received)
	assert.Nil(t, mismatch(t, g, rest))
	for _, e := range exchanges {
		tree, err := g.Parse(rest, packrat.StartAt("Value"), packrat.Prefix())
		require.NoError(t, err, e.command)
		got, want := outline(tree.Root()), "Value("+e.reply+")"
		if start, _, isStart := strings.Cut(want, "…"); isStart {
			got, want = got[:min(len(got), len(start))], start
		}
		assert.Equal(t, want, got, e.command)
		rest = rest[tree.Root().End():]
	}
	assert.Empty(t, rest)
}

func TestRESPFailsAtOnceOnALengthWithNoData(t *testing.T) {
	for _, text := range []string{"$4294967296\r\n", "*4294967296\r\n", "%4294967296\r\n", "$" + strings.Repeat("9", 30) + "\r\n"} {
		_, err := load(t, "resp").Parse(text, packrat.MaxSteps(1000), packrat.MaxMemory(1<<16))
		var syntax *packrat.SyntaxError
		if assert.ErrorAs(t, err, &syntax, text) {
			assert.Equal(t, len(text), syntax.Offset, text)
		}
	}
}

func TestRESPSkipsAStringWhole(t *testing.T) {
	steps := func(size int) int64 {
		var stats packrat.Stats
		_, err := load(t, "resp").Parse(fmt.Sprintf("$%07d\r\n%s\r\n", size, strings.Repeat("\xFF", size)), packrat.Statistics(&stats))
		require.NoError(t, err)
		return stats.Steps
	}
	assert.Equal(t, steps(1), steps(1_000_000))
}
