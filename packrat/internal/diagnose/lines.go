package diagnose

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/roles"
)

// A line is one that holds more than comments, as far as can be told without parsing it.
type line struct {
	start, end  int // of its tokens
	indent      int
	first, last string
	halves      []half
}

// A half is an opener or a closer.
type half struct {
	text   string
	offset int
	pair   *roles.Pair
	opens  bool
}

// A skimmer splits text roughly into tokens, by the grammar's comments, quotes and pairs.
type skimmer struct {
	input    string
	comments map[string]string // the closer of each
	quotes   string
	halves   map[string]half
	special  [256]bool // first bytes of the comments
}

func (r *Report) newSkimmer() *skimmer {
	s := &skimmer{input: r.input, comments: map[string]string{}, halves: map[string]half{}}
	for _, opener := range r.roles.Comments() {
		s.comments[opener], s.special[opener[0]] = "\n", true
	}
	for _, pair := range r.roles.Pairs() {
		if pair.Stored {
			if pair.Quote {
				s.quotes += `"'`
			}
			continue
		}
		switch open, closer := pair.Open[0], pair.Close[0]; {
		case s.comments[open] != "":
			s.comments[open] = closer
		case pair.Quote && len(closer) == 1 && strings.HasSuffix(open, closer):
			s.quotes += closer
		case roles.IsWord(open) || len(open) == 1 && strings.Contains("([{", open):
			s.halves[open], s.halves[closer] = half{pair: pair, opens: true}, half{pair: pair}
		}
	}
	return s
}

// lines returns those from one offset, which begins a line, to another.
func (s *skimmer) lines(from, to int) (lines []line) {
	lineStart, open := from, false
	for at := from; at < to; {
		switch b := s.input[at]; {
		case b == '\n':
			lineStart, open, at = at+1, false, at+1
			continue
		case b <= ' ':
			at++
			continue
		}
		if size := s.comment(at, to); size > 0 {
			if last := strings.LastIndexByte(s.input[at:at+size], '\n'); last >= 0 {
				lineStart, open = at+last+1, false
			}
			at += size
			continue
		}
		token := s.token(s.input[at:to])
		if !open {
			lines, open = append(lines, line{start: at, indent: width(s.input[lineStart:at]), first: token}), true
		}
		l := &lines[len(lines)-1]
		if h, ok := s.halves[token]; ok && l.last != "." {
			h.text, h.offset = token, at
			l.halves = append(l.halves, h)
		}
		at += len(token)
		l.last, l.end = token, at
	}
	return lines
}

// comment returns the length of the one at an offset, or 0.
func (s *skimmer) comment(at, to int) (size int) {
	if !s.special[s.input[at]] {
		return 0
	}
	text := s.input[at:to]
	for length := min(len("<!--"), len(text)); length > 0; length-- {
		closer := s.comments[text[:length]]
		if closer == "" {
			continue
		}
		if size = strings.Index(text[length:], closer); size < 0 {
			return len(text)
		}
		return length + size + len(strings.TrimSuffix(closer, "\n"))
	}
	return 0
}

func (s *skimmer) token(text string) string {
	if word := firstWord(text); word != "" {
		return word
	}
	if strings.IndexByte(s.quotes, text[0]) >= 0 {
		for i := 1; i < len(text) && text[i] != '\n'; i++ {
			switch text[i] {
			case text[0]:
				return text[:i+1]
			case '\\':
				i++
			}
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return text[:size]
}

// width returns the column at which a line's first token stands, from 0.
func width(before string) (columns int) {
	const tab = 8
	for _, b := range []byte(before[:indentOf(before)]) {
		if columns++; b == '\t' {
			columns = (columns + tab - 1) / tab * tab
		}
	}
	return columns
}

func (l *line) beginsWithCloser() bool {
	return len(l.halves) > 0 && !l.halves[0].opens && l.halves[0].offset == l.start
}

// dividers begin a line that stands level with the opener of its block.
var dividers = []string{"else", "elseif", "elsif", "elif", "then", "do", "when", "rescue", "ensure", "catch"}

// divides reports whether a line may be outdented without leaving a block.
func (l *line) divides(opener string) bool {
	if roles.IsWord(opener) {
		return slices.Contains(dividers, strings.ToLower(l.first))
	}
	return opener == "{" && (l.last == ":" || l.first == "case" || l.first == "default" || l.first == "#")
}
