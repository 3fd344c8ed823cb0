//go:build unix

package play

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/testdata/need"
)

// patience bounds every wait. Only a test that is going to fail waits so long.
const patience = 2 * time.Minute

// chromium speaks the DevTools protocol over two pipes: JSON, with a zero byte
// after each message. It is for one goroutine at a time.
type chromium struct {
	process           *exec.Cmd
	profile           string
	commands, replies *os.File
	reader            *bufio.Reader
	lastID            int
	onEvent           func(method string, params json.RawMessage)
}

var (
	browser      *chromium
	startBrowser = sync.OnceValue(func() (err error) {
		browser, err = startChromium(chromiumPath())
		return err
	})
)

func TestMain(m *testing.M) {
	m.Run()
	if browser != nil {
		browser.close()
	}
}

func chromiumPath() string {
	for _, name := range []string{os.Getenv("VPEG_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

func sharedBrowser(t *testing.T) *chromium {
	t.Helper()
	if chromiumPath() == "" {
		need.Missing(t, "Chromium (on PATH, or named by VPEG_CHROMIUM)")
	}
	require.NoError(t, startBrowser())
	return browser
}

func startChromium(path string) (*chromium, error) {
	profile, errProfile := os.MkdirTemp("", "vpeg-chromium")
	theirInput, commands, errInput := os.Pipe()
	replies, theirOutput, errOutput := os.Pipe()
	if err := errors.Join(errProfile, errInput, errOutput); err != nil {
		return nil, err
	}
	defer theirInput.Close()
	defer theirOutput.Close()
	process := exec.Command(path, "--headless", "--remote-debugging-pipe", "--user-data-dir="+profile,
		"--disable-gpu", "--disable-quic", "--disable-dev-shm-usage", "--no-first-run", "--no-startup-window",
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-extensions",
		"--disable-smooth-scrolling", "--disable-lcd-text", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
	if os.Geteuid() == 0 {
		process.Args = append(process.Args, "--no-sandbox") // as root it does not start otherwise
	}
	process.ExtraFiles = []*os.File{theirInput, theirOutput}
	process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := process.Start(); err != nil {
		return nil, err
	}
	return &chromium{process: process, profile: profile, commands: commands, replies: replies, reader: bufio.NewReader(replies)}, nil
}

func (c *chromium) close() {
	_ = syscall.Kill(-c.process.Process.Pid, syscall.SIGKILL) // its whole group
	_ = c.process.Wait()
	_ = os.RemoveAll(c.profile)
}

type params = map[string]any

// call sends a command to a tab, or to the browser if tab is empty, and waits for its result.
func (c *chromium) call(tab, method string, arguments params, result any) error {
	c.lastID++
	command := params{"id": c.lastID, "method": method, "params": arguments}
	if tab != "" {
		command["sessionId"] = tab
	}
	message, err := json.Marshal(command)
	if err != nil {
		return err
	}
	if _, err := c.commands.Write(append(message, 0)); err != nil {
		return err
	}
	reply, err := c.await(c.lastID)
	if err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	if result == nil {
		return nil
	}
	return json.Unmarshal(reply, result)
}

func (c *chromium) await(id int) (json.RawMessage, error) {
	if err := c.replies.SetReadDeadline(time.Now().Add(patience)); err != nil {
		return nil, err
	}
	for {
		raw, err := c.reader.ReadBytes(0)
		if err != nil {
			return nil, err
		}
		var message struct {
			ID             int
			Method         string
			Params, Result json.RawMessage
			Error          *struct{ Message string }
		}
		switch err := json.Unmarshal(raw[:len(raw)-1], &message); {
		case err != nil:
			return nil, err
		case message.ID == id && message.Error != nil:
			return nil, errors.New(message.Error.Message)
		case message.ID == id:
			return message.Result, nil
		case message.Method != "" && c.onEvent != nil:
			c.onEvent(message.Method, message.Params)
		}
	}
}
