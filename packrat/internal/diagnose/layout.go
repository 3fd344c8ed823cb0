package diagnose

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/roles"
)

// When a closer is lost, each later one closes the wrong thing, and the parse fails far
// from the slip. But people indent by what they meant. So the lines before an error
// are searched for the first whose indentation contradicts the pairs, and after
// which the two never agree again.

// A suspect is a place where half of a pair seems to be missing.
type suspect struct {
	at int
	// present is the other half. It has no pair if the parse failed before that.
	present half
	depth   int // of the openers that were open there
	line    int
}

// A block is an opener in a search for suspects.
type block struct {
	half
	line, indent int
	excused      bool // its lines are not indented, or it is a suspect already
}

type layout struct {
	input    string
	lines    []line
	open     []block
	suspects []suspect
}

// firstSuspect searches some lines, of which the last holds the error. A closer can be
// missing only if the parse still has an opener for it, there or farther out.
func firstSuspect(input string, lines []line, isOpen func(closer string, offset int) bool) (s suspect, found bool) {
	l := &layout{input: input, lines: lines}
	for i := range lines {
		if i > 0 {
			l.checkIndentation(i)
		}
		l.pairUp(i)
	}
	for _, s := range l.suspects {
		if !s.present.opens || isOpen(s.present.pair.Close[0], s.present.offset) {
			return s, true
		}
	}
	return l.unopenedBlock()
}

func (l *layout) checkIndentation(i int) {
	this, before := &l.lines[i], &l.lines[i-1]
	if len(l.open) == 0 {
		if this.beginsWithCloser() {
			l.suspectOpener(i)
		}
		return
	}
	top := &l.open[len(l.open)-1]
	switch closes := this.beginsWithCloser(); {
	case top.excused:
	case closes && this.indent == top.indent && this.halves[0].pair.Close[0] == top.pair.Close[0]:
	case closes && this.indent > top.indent:
		l.suspectOpener(i)
	case this.indent > top.indent, this.divides(top.text):
	case top.line == i-1 && !closes && !isParenthesis(top.text) && (before.last == top.text || slices.Contains(dividers, before.last)):
		top.excused = true
	default:
		at := before.end
		if opener := &l.lines[top.line]; top.line < i-1 && (opener.last == top.text || roles.IsWord(top.text)) {
			at += strings.IndexByte(l.input[at:], '\n') + 1 // the closer had a line of its own
		}
		l.suspects, top.excused = append(l.suspects, suspect{at, top.half, len(l.open), i}), true
	}
}

func isParenthesis(opener string) bool { return opener == "(" || opener == "[" }

// suspectOpener looks for where the block began that the first token of a line closes.
func (l *layout) suspectOpener(i int) {
	const longestBlock = 1000
	closer, first := &l.lines[i], i
	// A lost keyword may leave the space after it.
	isHead := func(head *line) bool {
		return head.indent <= closer.indent+1 && (head.indent <= closer.indent || l.lines[i-1].indent > head.indent)
	}
	for first > max(i-longestBlock, 0) && !isHead(&l.lines[first-1]) {
		first--
	}
	if first == 0 || first == i || l.lines[first-1].indent < closer.indent {
		return
	}
	at := l.before(first)
	if roles.IsWord(closer.first) {
		at = l.lines[first-1].start
	}
	l.suspects = append(l.suspects, suspect{at, closer.halves[0], len(l.open), i})
}

// before returns the place for an opener of the block that begins with a line.
func (l *layout) before(first int) int {
	gap := l.input[l.lines[first-1].end:l.lines[first].start]
	if last := strings.LastIndexByte(gap, '\n'); strings.TrimSpace(gap) == "" && strings.Count(gap, "\n") > 1 {
		return l.lines[first-1].end + len(strings.TrimSuffix(gap[:last], "\r"))
	}
	return l.lines[first-1].end
}

func (l *layout) pairUp(i int) {
	this := &l.lines[i]
	indent := this.indent
	for _, h := range this.halves {
		if h.opens {
			l.open = append(l.open, block{half: h, line: i, indent: indent})
			continue
		}
		if len(l.open) == 0 {
			continue
		}
		top := l.open[len(l.open)-1]
		if top.pair.Close[0] != h.pair.Close[0] {
			continue
		}
		// A block that opens after this continues the line on which this pair began.
		l.open, indent = l.open[:len(l.open)-1], min(indent, top.indent)
		agrees := h.offset == this.start && this.indent == top.indent
		l.suspects = slices.DeleteFunc(l.suspects, func(s suspect) bool {
			closedAfterAll := s.present.opens && (len(l.open) == 0 || s.present == top.half && (h.offset != this.start || this.indent > top.indent))
			return closedAfterAll || agrees && top.line < s.line && len(l.open) < s.depth
		})
	}
	const most = 64 // and then the indentation means nothing
	l.suspects = l.suspects[max(len(l.suspects)-most, 0):]
}

// unopenedBlock finds the last lines indented where a value was due, and nothing was opened.
func (l *layout) unopenedBlock() (s suspect, found bool) {
	first := len(l.lines) - 1
	for first > 0 && l.lines[first-1].indent >= l.lines[len(l.lines)-1].indent {
		first--
	}
	if first <= 0 || len(l.open) > 0 && l.open[len(l.open)-1].line >= first-1 {
		return s, false
	}
	head := &l.lines[first-1]
	if l.lines[first].indent-head.indent < 2 {
		return s, false // a lost word leaves the space after it
	}
	afterItem := head.last == "," && head.beginsWithCloser()
	return suspect{at: l.before(first)}, afterItem || head.last == "=" && l.lines[first].last != ";" || head.last == ":" && !roles.IsWord(head.first)
}
