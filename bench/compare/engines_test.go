package compare

import (
	"errors"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/testdata/need"
)

// An engine does one job on any input. Its work gives timing.ErrRejected for a bad one.
type engine struct {
	name string
	on   func(input string) timing.Work
}

func inGo(name string, parse func(input string) error) engine {
	return prepared(name, func(input string) func() error {
		return func() error { return parse(input) }
	})
}

// prepared is inGo for an engine that converts its input first, which is not timed.
func prepared(name string, prepare func(input string) func() error) engine {
	return engine{name, func(input string) timing.Work {
		parse := prepare(input)
		return timing.Call(func() error {
			if err := parse(); err != nil {
				return errors.Join(timing.ErrRejected, err)
			}
			return nil
		})
	}}
}

func matcher(name string, g *packrat.Grammar) engine {
	return inGo(name, func(input string) error {
		_, err := g.Match(input)
		return err
	})
}

func parser(name string, g *packrat.Grammar, opts ...packrat.Option) engine {
	return inGo(name, func(input string) error {
		_, err := g.Parse(input, opts...)
		return err
	})
}

func load(t testing.TB, name string) *packrat.Grammar {
	t.Helper()
	g, err := workload.Grammar(name)
	require.NoError(t, err)
	return g
}

// foreign returns LPeg and pest, doing a job.
func foreign(t testing.TB, job string) []engine {
	t.Helper()
	doing := func(p *timing.Process) func(string) timing.Work {
		return func(input string) timing.Work { return p.Job(job, input) }
	}
	return []engine{{"LPeg", doing(startLPeg(t))}, {"pest", doing(startPest(t))}}
}

func startLPeg(t testing.TB) *timing.Process {
	t.Helper()
	lua := need.Tool(t, "lua5.4")
	if exec.Command(lua, "-e", "require 'lpeg'").Run() != nil {
		need.Missing(t, "lua-lpeg")
	}
	return timing.Start(t, lua, "lpeg/peer.lua")
}

func startPest(t testing.TB) *timing.Process {
	t.Helper()
	const crates = "/usr/share/cargo/registry"
	if found, _ := filepath.Glob(crates + "/pest_derive-*"); found == nil {
		need.Missing(t, "librust-pest-derive-dev")
	}
	build := exec.Command(need.Tool(t, "cargo"), "build", "--release", "--offline", "--target-dir", "target",
		"--config", `source.crates-io.replace-with="debian"`,
		"--config", "source.debian.directory="+strconv.Quote(crates))
	build.Dir = "pest"
	out, err := build.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return timing.Start(t, "pest/target/release/peer")
}
