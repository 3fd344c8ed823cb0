package timing

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"testing"
	"time"
)

// ErrRejected is the error for an input that a Process did not accept.
var ErrRejected = errors.New("the input was rejected")

// Process is a parser in another language, which times itself so that starting it and
// sending it input are not counted.
//
// A request is a line of "JOB LENGTH", and then LENGTH bytes of input. The answer is a
// line of "true" or "false", for whether the input was accepted, and the nanoseconds taken.
type Process struct {
	name     string
	requests io.Writer
	answers  *bufio.Reader
}

// Start starts a program, which is stopped when the test ends.
func Start(t testing.TB, program string, args ...string) *Process {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Stderr = os.Stderr
	requests, inErr := cmd.StdinPipe()
	answers, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := errors.Join(requests.Close(), cmd.Wait()); err != nil {
			t.Errorf("%s: %v", program, err)
		}
	})
	return &Process{program, requests, bufio.NewReader(answers)}
}

// Job is the Work of having the process do a job on an input.
func (p *Process) Job(job, input string) Work {
	return func() (took time.Duration, err error) {
		if _, err := fmt.Fprintf(p.requests, "%s %d\n%s", job, len(input), input); err != nil {
			return 0, fmt.Errorf("asking %s: %w", p.name, err)
		}
		var accepted bool
		if _, err := fmt.Fscanln(p.answers, &accepted, &took); err != nil {
			return 0, fmt.Errorf("reading the answer of %s: %w", p.name, err)
		}
		if !accepted {
			return took, ErrRejected
		}
		return took, nil
	}
}
