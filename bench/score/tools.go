package main

import (
	"encoding/json"
	"errors"
	"io"
	"os/exec"
	"strings"

	"github.com/vpeg/vpeg/bench/internal/corpus"
)

// A tool is a language's own compiler.
type tool struct {
	command []string
	// Python stays running, since it is asked about every slip.
	server  *exec.Cmd
	texts   io.WriteCloser
	answers *json.Decoder
}

const pythonServer = `
import ast, json, sys
for text in sys.stdin:
    try:
        ast.parse(json.loads(text))
        answer = {}
    except SyntaxError as e:
        answer = {"Line": e.lineno, "Message": f"{e.lineno}:{e.offset}: {e.msg}"}
    print(json.dumps(answer), flush=True)
`

func ownTool(family string) *tool {
	switch family {
	case "python":
		return &tool{server: exec.Command(corpus.PythonPath, "-I", "-W", "ignore", "-c", pythonServer)}
	case "lua":
		return &tool{command: []string{"luac", "-p", "-"}}
	case "c":
		return &tool{command: []string{"gcc", "-w", "-fsyntax-only", "-fmax-errors=1", "-fdiagnostics-plain-output", "-xc", "-"}}
	}
	return &tool{}
}

// check returns the tool's first complaint about a text, and for Python its line.
func (t *tool) check(text string) (line int, message string, err error) {
	if t.server != nil {
		return t.ask(text)
	}
	if t.command == nil {
		return 0, "", nil
	}
	cmd := exec.Command(t.command[0], t.command[1:]...)
	cmd.Stdin = strings.NewReader(text)
	out, err := cmd.CombinedOutput()
	if errors.As(err, new(*exec.ExitError)) {
		err = nil
	}
	for _, message := range strings.Split(string(out), "\n") {
		if strings.Contains(message, "error") || strings.HasPrefix(message, "luac") {
			return 0, message, err
		}
	}
	return 0, "", err
}

func (t *tool) ask(text string) (line int, message string, err error) {
	if t.texts == nil {
		if err := t.start(); err != nil {
			return 0, "", err
		}
	}
	var answer struct {
		Line    int
		Message string
	}
	if err = json.NewEncoder(t.texts).Encode(text); err == nil {
		err = t.answers.Decode(&answer)
	}
	return answer.Line, answer.Message, err
}

func (t *tool) start() (err error) {
	out, err := t.server.StdoutPipe()
	if err != nil {
		return err
	}
	t.answers = json.NewDecoder(out)
	if t.texts, err = t.server.StdinPipe(); err != nil {
		return err
	}
	return t.server.Start()
}

func (t *tool) close() {
	if t.texts != nil {
		_ = t.texts.Close()
		_ = t.server.Wait() // its answers were read
	}
}
