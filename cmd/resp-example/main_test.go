package main

import (
	"context"
	"io"
	"net"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/testdata/need"
)

func start(t *testing.T) *net.TCPAddr {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { listener.Close() })
	go func() { _ = serve(listener) }()
	return listener.Addr().(*net.TCPAddr)
}

// redis-cli sends nothing more until it has its answer, so a record that waited would hang it.
func TestAnswersRedisCLI(t *testing.T) {
	program, port := need.Tool(t, "redis-cli"), strconv.Itoa(start(t).Port)
	cli := func(stdin string, args ...string) string {
		ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
		defer cancel()
		cmd := exec.CommandContext(ctx, program, append([]string{"-h", "127.0.0.1", "-p", port}, args...)...)
		cmd.Stdin = strings.NewReader(stdin)
		out, err := cmd.Output()
		require.NoError(t, err)
		return string(out)
	}
	binary := strings.Repeat("\r\n$3\r\n\x00\xff\xc3", 20_000)
	assert.Equal(t, "PONG\n", cli("", "ping"))
	assert.Equal(t, "OK\n", cli(binary, "-x", "set", "blob"))
	assert.Equal(t, binary+"\n", cli("", "get", "blob"))
	assert.Equal(t, "OK\né\n\n", cli("set a é\nget a\nget b\n"))
}

func TestAnswersABadRequestWithItsPlace(t *testing.T) {
	conn, err := net.DialTCP("tcp", nil, start(t))
	require.NoError(t, err)
	defer conn.Close()
	require.NoError(t, conn.SetDeadline(time.Now().Add(time.Minute)))
	_, err = io.WriteString(conn, "*1\r\n$4\r\nPING\r\n*1\r\n$x\r\n")
	require.NoError(t, err)
	reply, err := io.ReadAll(conn)
	require.NoError(t, err)
	assert.Regexp(t, `^\+PONG\r\n-ERR 5:2: .*"x".*\r\n$`, string(reply))
}
