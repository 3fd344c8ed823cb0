package main

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

//go:embed harness
var harnessFiles embed.FS

// runTimeout ends a run in which pest loops for ever, as it does on an empty PEEK*.
const runTimeout = 2 * time.Minute

// A harness is a Rust crate that runs pest's generated parsers.
type harness struct {
	dir    string // the crate, which is rebuilt for each batch of grammars
	crates string // where cargo finds pest
}

func (h harness) create() error {
	files, err := fs.Sub(harnessFiles, "harness")
	if err != nil {
		return err
	}
	return os.CopyFS(h.dir, files)
}

// run returns the result of pest, with some faults mended, for each case of each group.
func (h harness) run(groups []group, mended []fault) ([][]string, error) {
	if err := h.writeGrammars(groups); err != nil {
		return nil, err
	}
	if err := h.build(mended); err != nil {
		return nil, err
	}
	var questions bytes.Buffer
	count := 0
	for n, g := range groups {
		for _, c := range g.Cases {
			fmt.Fprintf(&questions, "%d %s %x\n", n, c.Rule, c.Input)
			count++
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), runTimeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, filepath.Join(h.dir, "target", "debug", "harness"))
	cmd.Stdin, cmd.Stderr = &questions, os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("running pest's parsers: %w", errors.Join(ctx.Err(), err))
	}
	if answered := bytes.Count(out, []byte("\n")); answered != count {
		return nil, fmt.Errorf("pest answered %d cases of %d", answered, count)
	}
	answers := strings.Split(string(out), "\n")
	results := make([][]string, len(groups))
	for n, g := range groups {
		results[n], answers = answers[:len(g.Cases)], answers[len(g.Cases):]
	}
	return results, nil
}

func (h harness) writeGrammars(groups []group) error {
	dir := filepath.Join(h.dir, "grammars")
	if err := errors.Join(os.RemoveAll(dir), os.Mkdir(dir, 0o777)); err != nil {
		return err
	}
	for n, g := range groups {
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprintf("%d.pest", n)), []byte(g.Grammar), 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (h harness) build(mended []fault) error {
	cmd := exec.Command("cargo", "build", "--offline", "--target-dir", "target",
		"--config", `source.crates-io.replace-with="local"`,
		"--config", fmt.Sprintf("source.local.directory=%q", h.crates))
	cmd.Dir = h.dir
	if len(mended) > 0 {
		if err := mend(filepath.Join(h.dir, "mended"), h.crates, mended); err != nil {
			return err
		}
		cmd.Args = append(cmd.Args, "--config", `patch.crates-io.pest_meta.path="mended"`)
	}
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("building pest's parsers, which needs cargo and librust-pest-derive-dev: %w\n%s", err, out)
	}
	return nil
}
