package play

import (
	"fmt"
	"time"
)

// limits bound what one request can make the server do. They are lower than the
// library's, because the next keystroke should not have to wait.
type limits struct {
	grammarBytes, inputBytes int
	expansion                int // expressions that templates expand to
	steps, memory            int64
	nodes                    int           // sent to the page
	events, states           int           // kept of a trace
	workers                  int           // requests at work at once
	time, transfer           time.Duration // to work on a request; to read it, or to write its reply
}

var defaultLimits = limits{
	grammarBytes: 256 << 10,
	inputBytes:   1 << 20,
	expansion:    100_000,
	steps:        100_000_000,
	memory:       512 << 20,
	nodes:        500_000,
	events:       4_000_000,
	states:       200_000,
	workers:      4,
	time:         time.Minute,
	transfer:     30 * time.Second,
}

// requestBytes leaves room for JSON to spell each byte of the texts as \u0000.
func (l limits) requestBytes() int64 { return 6*int64(l.grammarBytes+l.inputBytes) + 4<<10 }

func (l limits) admit(grammar, input string) error {
	const tooLarge = "the %s has %d bytes, and the playground takes at most %d"
	switch {
	case len(grammar) > l.grammarBytes:
		return fmt.Errorf(tooLarge, "grammar", len(grammar), l.grammarBytes)
	case len(input) > l.inputBytes:
		return fmt.Errorf(tooLarge, "input", len(input), l.inputBytes)
	}
	return nil
}
