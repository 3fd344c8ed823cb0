package packrat

import (
	"fmt"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/diagnose"
	"github.com/vpeg/vpeg/packrat/internal/source"
)

// SyntaxError reports that the input does not match. It points at the farthest
// place where anything failed. Its texts are worded for people, and are short
// and free of control characters whatever the input.
type SyntaxError struct {
	File                 string
	Offset, Line, Column int
	// Found is what stands there, such as `"span"` or `end of input`.
	Found string
	// Expected is what could have stood there, such as `a number` or
	// `")" (to close "(" at 3:2)`. First comes what the message lists, and then what
	// it sums up or leaves out, such as each operator. It has no repeats and is never empty.
	Expected []string
	// Reasons is what the state had against the input, such as `"y" is not in vars`.
	Reasons []string
	// Excerpt is two lines: the line of the input, and a caret under the place.
	Excerpt string
	// Related is the other places that the message cites, such as an open bracket.
	Related []Related
	// Rule and RuleOffset are the call that the message is mostly about, and where
	// it began. Rule is empty if the start rule matched and left some input over.
	Rule       string
	RuleOffset int
	// Incomplete is set if the parse looked at the end of the input, so that more input
	// might have made it match. A prompt can then ask for another line.
	Incomplete bool

	message string
}

// Related is a place that has a bearing on a [SyntaxError].
type Related struct {
	Position
	// Message says what stands there, such as `"(" is opened here`.
	Message string
	// Excerpt is as in a SyntaxError.
	Excerpt string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("%s: %s", Position{e.File, e.Offset, e.Line, e.Column}, e.Message())
}

// Message says what is wrong, without the place.
func (e *SyntaxError) Message() string {
	if e.message != "" {
		return e.message
	}
	// Some other package made e.
	text := fmt.Sprintf("expected %s, found %s", enumerate(e.Expected, "or"), e.Found)
	if len(e.Reasons) > 0 {
		text += ": " + strings.Join(e.Reasons, "; ")
	}
	return text
}

// MapPositions has a [SyntaxError] report each place as f gives it, in its fields and
// in its message. That suits an input that was made from other files, as a C
// preprocessor's output is. f should leave the offset alone.
func MapPositions(f func(Position) Position) Option {
	return func(c *config) { c.mapPosition = f }
}

// places tells the user's places from the offsets in a text that was parsed.
type places func(offset int) (at Position, excerpt string)

func (c *config) placesIn(input string) places {
	index := c.linesOf(input)
	return func(offset int) (Position, string) {
		at := locate(index, c.name, offset)
		if c.mapPosition != nil {
			at = c.mapPosition(at)
		}
		return at, index.Origin.Excerpt(input, offset, at.Line)
	}
}

func newSyntaxError(report *diagnose.Report, place places) *SyntaxError {
	at, excerpt := place(report.Pos)
	account := report.Words(func(offset int) string {
		cited, _ := place(offset)
		if cited.File == at.File {
			cited.File = ""
		}
		return source.Plain(cited.String())
	})
	e := &SyntaxError{
		File: at.File, Offset: at.Offset, Line: at.Line, Column: at.Column, Excerpt: excerpt,
		Found: account.Found, Expected: account.Expected, Reasons: account.Reasons, message: account.Message,
	}
	for _, related := range account.Related {
		at, excerpt := place(related.Offset)
		e.Related = append(e.Related, Related{at, related.Note, excerpt})
	}
	if call := account.Call; call.Expr != nil {
		began, _ := place(call.Start)
		e.Rule, e.RuleOffset = call.Expr.Rule.Title, began.Offset
	}
	return e
}
