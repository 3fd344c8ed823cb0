package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/testdata/need"
)

// TestNeovim runs the scripts of testdata/neovim, with the set-up that the manual gives.
func TestNeovim(t *testing.T) {
	nvim := need.Tool(t, "nvim")
	setUp := regexp.MustCompile("(?ms)^```lua\n(.*?)^```").FindStringSubmatch(readPage(t, "docs/editors.md"))
	require.NotNil(t, setUp)
	scripts, err := filepath.Abs(filepath.Join(testdata, "neovim"))
	require.NoError(t, err)
	for _, mode := range []string{"grammars", "language"} {
		t.Run(mode, func(t *testing.T) {
			dir := t.TempDir()
			require.NoError(t, os.WriteFile(filepath.Join(dir, "init.lua"), []byte(setUp[1]), 0o666))
			ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
			defer cancel()
			run := fmt.Sprintf("lua dofile([[%s/client.lua]]).run(dofile([[%[1]s/%s.lua]]))", scripts, mode)
			editor := exec.CommandContext(ctx, nvim, "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", run, "-c", "cquit")
			editor.Dir, editor.Env = dir, os.Environ()
			for _, kind := range []string{"CONFIG", "CACHE", "DATA", "STATE"} {
				editor.Env = append(editor.Env, "XDG_"+kind+"_HOME="+dir)
			}
			out, err := editor.CombinedOutput()
			require.NoError(t, err, "%s", out)
			require.Contains(t, string(out), "passed")
		})
	}
}
