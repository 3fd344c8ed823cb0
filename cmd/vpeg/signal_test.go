//go:build unix

package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A process is a vpeg that runs while the test talks to it.
type process struct {
	*exec.Cmd
	stdout io.ReadCloser
	stderr strings.Builder
}

func start(t *testing.T, stdin string, args ...string) *process {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	t.Cleanup(cancel)
	p := &process{Cmd: exec.CommandContext(ctx, "vpeg", args...)}
	p.Stdin, p.Stderr = strings.NewReader(stdin), &p.stderr
	var err error
	p.stdout, err = p.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, p.Start())
	return p
}

func (p *process) firstLine(t *testing.T) string {
	line, err := bufio.NewReader(p.stdout).ReadString('\n')
	require.NoError(t, err)
	return line
}

func (p *process) endedBy() os.Signal {
	_ = p.Wait() // the state has the reason
	return p.ProcessState.Sys().(syscall.WaitStatus).Signal()
}

var moreThanAPipeHolds = "[" + strings.Repeat("1,", 100_000) + "1]"

func TestClosedPipeAndCtrlCEndACommandQuietly(t *testing.T) {
	for _, name := range []string{"parse", "trace"} {
		p := start(t, moreThanAPipeHolds, name, "json")
		p.firstLine(t)
		require.NoError(t, p.stdout.Close())
		assert.Equal(t, syscall.SIGPIPE, p.endedBy(), name)
		assert.Empty(t, p.stderr.String(), name)

		if signal.Ignored(os.Interrupt) { // as in a shell's background job, and children inherit it
			continue
		}
		p = start(t, moreThanAPipeHolds, name, "json")
		p.firstLine(t)
		require.NoError(t, p.Process.Signal(os.Interrupt))
		assert.Equal(t, syscall.SIGINT, p.endedBy(), name)
		assert.Empty(t, p.stderr.String(), name)
	}
}

func TestPlayServesOnLoopbackUntilCtrlC(t *testing.T) {
	p := start(t, "", "play", "-port", "0", "xml", testdata+"/samples/catalog.xml")
	address := regexp.MustCompile(`http://127\.0\.0\.1:(\d+)/`).FindStringSubmatch(p.firstLine(t))
	require.NotNil(t, address)
	response, err := http.Get(address[0])
	require.NoError(t, err)
	response.Body.Close()
	assert.Equal(t, http.StatusOK, response.StatusCode)

	second := start(t, "", "play", "-port", address[1])
	assert.Error(t, second.Wait())
	assert.Contains(t, second.stderr.String(), "give another -port")

	require.NoError(t, p.Process.Signal(os.Interrupt))
	assert.NoError(t, p.Wait())
	assert.Empty(t, p.stderr.String())
}
