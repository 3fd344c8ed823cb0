package notation

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// indent is how far a body, or the inside of a bracket, stands in if it begins on
// a new line. A bar, like an arrow that begins a line, hangs half as far.
const indent, hang = 4, 2

// A line is laid out but for the alignment of its comment.
type line struct{ code, comment string }

func width(text string) int {
	return utf8.RuneCountInString(text[strings.LastIndexByte(text, '\n')+1:])
}

func layOut(words []*word) string {
	statements := statementsOf(words)
	var lines []line
	for i, column := range arrowColumns(statements) {
		if statements[i][0].breaks > 1 && i > 0 {
			lines = append(lines, line{})
		}
		lines = append(lines, printStatement(statements[i], column).lines...)
	}
	var out strings.Builder
	for len(lines) > 0 {
		run, column := alignedComments(lines)
		for _, l := range lines[:run] {
			if out.WriteString(l.code); l.comment != "" {
				out.WriteString(strings.Repeat(" ", column-width(l.code)+hang) + l.comment)
			}
			out.WriteByte('\n')
		}
		lines = lines[run:]
	}
	return out.String()
}

// statementsOf splits the words into rules, imports, and the lines of comment between them.
func statementsOf(words []*word) (statements [][]*word) {
	end, within := len(words), false // within: more of the statement follows
	for i := len(words) - 1; i >= 0; i-- {
		w := words[i]
		if w.Kind != Comment {
			within = w.role != first
		}
		if i == 0 || !within && w.breaks > 0 {
			statements, end = append(statements, words[i:end]), i
		}
	}
	slices.Reverse(statements)
	return statements
}

// A level is a rule's body, or the inside of a bracket.
type level struct {
	// text is the column of its operands, or 0 until its first one decides.
	text int
	// closer is the column of a closing bracket that begins a line, and margin
	// that of the operands on the line where the level began.
	closer, margin int
}

// A printer lays out one statement.
type printer struct {
	lines          []line
	code           strings.Builder
	column, margin int
	levels         []level
	// arrow is the column of an arrow on the first line with a body after it, or 0.
	arrow, widest int
}

// printStatement lays out a statement, with its arrow no farther left than a column.
func printStatement(words []*word, arrowColumn int) *printer {
	p := &printer{levels: []level{{text: indent}}}
	comment := ""
	for i, w := range words {
		endsLine := i+1 == len(words) || words[i+1].breaks > 0
		switch {
		case i == 0:
		case w.breaks > 0:
			p.endLine(comment)
			if comment = ""; w.breaks > 1 {
				p.endLine("")
			}
			p.indent(w)
		case w.Kind == Comment && endsLine && words[i-1].Kind != Comment && !strings.Contains(w.text, "\n"):
			comment = w.text
			continue
		case w.spaced:
			p.write(" ")
		}
		if w.role == arrow && w.text != ":" && p.lines == nil && !onlyCommentsFollow(words[i+1:]) {
			p.arrow = p.column
			p.write(strings.Repeat(" ", max(arrowColumn-p.column, 0)))
		}
		p.word(w)
	}
	p.endLine(comment)
	return p
}

func onlyCommentsFollow(words []*word) bool {
	for _, w := range words {
		if w.breaks > 0 {
			break
		} else if w.Kind != Comment {
			return false
		}
	}
	return true
}

func (p *printer) write(text string) {
	if p.code.WriteString(text); strings.Contains(text, "\n") {
		p.column = 0
	}
	p.column += width(text)
	p.widest = max(p.widest, p.column)
}

func (p *printer) endLine(comment string) {
	p.lines, p.column = append(p.lines, line{p.code.String(), comment}), 0
	p.code.Reset()
}

// indent begins the line of a word. A comment stands where the code after it does.
func (p *printer) indent(w *word) {
	top := &p.levels[len(p.levels)-1]
	if top.text == 0 {
		top.text, top.closer = top.margin+indent, top.margin
	}
	next := cmp.Or(w.code, w)
	column := top.text
	switch p.margin = top.text; {
	case next.role == arrow:
		column, p.margin = hang, hang+width(next.text)+1
	case next.role == bar:
		column = max(top.text-hang, 1)
	case next == w && next.role == closer:
		column, p.margin = top.closer, top.closer
	}
	p.write(strings.Repeat(" ", column))
}

func (p *printer) word(w *word) {
	if top := &p.levels[len(p.levels)-1]; top.text == 0 && w.Kind != Comment {
		if top.text = p.column; w.role == bar {
			top.text += hang
		}
	}
	switch w.role {
	case arrow:
		p.levels[0] = level{}
	case opener:
		p.levels = append(p.levels, level{closer: p.column, margin: p.margin})
	case closer:
		p.levels = p.levels[:len(p.levels)-1]
	}
	p.write(w.text)
}
