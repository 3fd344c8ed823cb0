package packrat

import (
	"fmt"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Position is a place in a text.
type Position struct {
	File                 string // may be empty
	Offset, Line, Column int
}

// String returns "file:line:column", or "line:column" if there is no file.
func (p Position) String() string {
	if p.File == "" {
		return fmt.Sprintf("%d:%d", p.Line, p.Column)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

func locate(index *source.Index, file string, offset int) Position {
	line, column := index.Locate(offset)
	return shift(Position{file, offset, line, column}, index.Origin)
}

// shift turns a place in a text into one in the stream that it is part of.
func shift(p Position, o source.Origin) Position {
	if p.Line == 1 {
		p.Column += o.Columns
	}
	p.Offset, p.Line = p.Offset+o.Offset, p.Line+o.Lines
	return p
}

// Problem is an error or a warning about a grammar. Offsets refer to the source
// of its File, as UTF-8 with no byte-order mark.
type Problem struct {
	Position
	// End is the offset at which the part in question ends.
	End     int
	Message string
	// Excerpt is two lines: the line of the grammar, and a caret under the place.
	Excerpt string
	// Limit is set if the problem is that the grammar exceeds a limit.
	Limit *LimitError
	// Misread marks a warning that the grammar means something other than it appears
	// to, which may be why an input fails.
	Misread bool
}

// String returns "file:line:column: message".
func (p Problem) String() string { return fmt.Sprintf("%s: %s", p.Position, p.Message) }

// GrammarError reports all that is wrong with a grammar.
type GrammarError struct {
	// Problems are in source order. There is at least one.
	Problems []Problem
}

// Error returns a line for each problem.
func (e *GrammarError) Error() string {
	lines := make([]string, len(e.Problems))
	for i, p := range e.Problems {
		lines[i] = p.String()
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns a [*LimitError] for the first limit that the grammar exceeds, or nil.
func (e *GrammarError) Unwrap() error {
	for _, p := range e.Problems {
		if p.Limit != nil {
			return p.Limit
		}
	}
	return nil
}

func (g *Grammar) newGrammarError(errs []syntax.Error, limits syntax.Limits) *GrammarError {
	const mostProblems = 100
	if len(errs) > mostProblems {
		errs = append(errs[:mostProblems], syntax.Error{Span: errs[mostProblems].Span, Message: "too many errors"})
	}
	e := &GrammarError{Problems: g.problems(errs)}
	for i, err := range errs {
		if p := &e.Problems[i]; err.Limit != 0 {
			name, most := grammarLimit(err.Limit, limits)
			p.Limit = newLimitError(name, int64(most), p.Position, p.Message)
			p.Message += remedy(name)
		}
	}
	return e
}

func (g *Grammar) problems(errs []syntax.Error) (problems []Problem) {
	indexes := map[int]*source.Index{}
	for _, err := range errs {
		file := g.files.At(err.Span.Start)
		if indexes[file.Base] == nil {
			indexes[file.Base] = source.NewIndex(file.Src)
		}
		at := locate(indexes[file.Base], file.Name, err.Span.Start-file.Base)
		problems = append(problems, Problem{Position: at, End: err.Span.End - file.Base, Message: err.Message, Excerpt: source.Excerpt(file.Src, at.Offset, at.Line)})
	}
	return problems
}
