package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

const testdata = "../../testdata"

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"vpeg": main})
}

func TestScripts(t *testing.T) {
	data, err := filepath.Abs(testdata)
	require.NoError(t, err)
	testscript.Run(t, testscript.Params{
		Dir:                filepath.Join(testdata, "cli"),
		RequireUniqueNames: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("TESTDATA", data)
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": statusInScript, "write": writeInScript, "isjson": isJSONInScript, "list": listInScript,
		},
	})
}

// status N PROGRAM ARGS… runs a program, which must exit with status N.
func statusInScript(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] || strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
		ts.Fatalf("exit status %d; want %s, and no stack trace", got, args[0])
	}
}

// write FILE [COUNT] TEXT… writes texts, each with Go's escapes and perhaps repeated.
func writeInScript(ts *testscript.TestScript, _ bool, args []string) {
	var data strings.Builder
	times := 1
	for _, arg := range args[1:] {
		if n, err := strconv.Atoi(arg); err == nil {
			times = n
			continue
		}
		text, err := strconv.Unquote(`"` + strings.ReplaceAll(arg, `"`, `\"`) + `"`)
		ts.Check(err)
		data.WriteString(strings.Repeat(text, times))
		times = 1
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(data.String()), 0o666))
}

// list DIR prints the mode and name of each file in a directory.
func listInScript(ts *testscript.TestScript, _ bool, args []string) {
	entries, err := os.ReadDir(ts.MkAbs(args[0]))
	ts.Check(err)
	for _, entry := range entries {
		info, err := entry.Info()
		ts.Check(err)
		_, err = fmt.Fprintln(ts.Stdout(), info.Mode(), entry.Name())
		ts.Check(err)
	}
}

// isjson requires that standard output is one JSON value.
func isJSONInScript(ts *testscript.TestScript, _ bool, _ []string) {
	if out := ts.ReadFile("stdout"); !json.Valid([]byte(out)) || strings.ToValidUTF8(out, "") != out {
		ts.Fatalf("standard output is not JSON")
	}
}
