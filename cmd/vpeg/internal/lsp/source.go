package lsp

import (
	"sort"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat/notation"
)

// A source is one file of a grammar, read as far as its tokens.
type source struct {
	*text
	// path is its file, or the URI of a document that has none. A ready grammar has no URI.
	path, uri  string
	pest       bool
	tokens     []notation.Token
	statements []statement
	rules      map[string]int // the statement that defines each, overrides aside
}

// A statement is a rule or an import. Its numbers index the source's tokens.
type statement struct {
	first, end int
	// name is the rule's name or the import's path, or -1 if that is missing.
	name     int
	isImport bool
}

func newSource(t *text, path, uri string, pest bool) *source {
	s := &source{text: t, path: path, uri: uri, pest: pest, rules: map[string]int{}}
	s.tokens = s.tokenize(t.src)
	for i, token := range s.tokens {
		word, last := s.word(i), len(s.statements)-1
		isHead := token.Kind == notation.Rule && token.Defines && !token.Parameter
		switch {
		case token.Kind == notation.Comment:
			continue
		case word == "%import" || word == "%override":
			s.statements = append(s.statements, statement{first: i, name: -1, isImport: word == "%import"})
		case token.Kind == notation.Path, isHead && last >= 0 && s.word(s.statements[last].end-1) == "%override":
			s.statements[last].name = i
		case isHead:
			if _, twice := s.rules[word]; !twice {
				s.rules[word] = last + 1
			}
			s.statements = append(s.statements, statement{first: i, name: i})
		case last < 0:
			s.statements = append(s.statements, statement{first: i, name: -1})
		}
		s.statements[len(s.statements)-1].end = i + 1
	}
	return s
}

func (s *source) tokenize(src string) []notation.Token {
	if s.pest {
		return notation.PestTokens(src)
	}
	return notation.Tokens(src)
}

func (s *source) word(token int) string { return s.src[s.tokens[token].Start:s.tokens[token].End] }

func (s *source) spanOf(token int) span { return s.span(s.tokens[token].Start, s.tokens[token].End) }

func (s *source) extent(st statement) (start, end int) {
	return s.tokens[st.first].Start, s.tokens[st.end-1].End
}

// tokenAt returns the token at an offset, or -1. Between two it prefers a name,
// and a sigil stands for the name after it.
func (s *source) tokenAt(offset int) int {
	i := sort.Search(len(s.tokens), func(i int) bool { return s.tokens[i].End >= offset })
	if i == len(s.tokens) || s.tokens[i].Start > offset {
		return -1
	}
	for next := i + 1; next < len(s.tokens) && s.tokens[i].Kind < notation.Path; i, next = next, next+1 {
		isSigil := s.tokens[next].Kind >= notation.Backref && s.tokens[next].Kind <= notation.Bool && s.word(i) != "("
		if !isSigil && s.tokens[next].Start != offset {
			break
		}
	}
	return i
}

// statementAt returns the last statement that starts by an offset, or else the first.
func (s *source) statementAt(offset int) int {
	return max(sort.Search(len(s.statements), func(i int) bool { return s.tokens[s.statements[i].first].Start > offset })-1, 0)
}

// head returns a rule's name with its parameters.
func (s *source) head(st statement) string {
	last := st.name
	if last+1 < st.end && s.word(last+1) == "<" {
		for last+1 < st.end && s.word(last) != ">" {
			last++
		}
	}
	return s.src[s.tokens[st.name].Start:s.tokens[last].End]
}

// target returns the path of an import, and the names that it asks for.
func (s *source) target(st statement) (path string, names []string) {
	for i := st.first; i < st.name; i++ {
		if s.tokens[i].Kind == notation.Rule {
			names = append(names, s.word(i))
		}
	}
	path = strings.Trim(s.word(st.name), `"'`)
	if unescaped, err := strconv.Unquote(`"` + path + `"`); err == nil {
		path = unescaped
	}
	return path, names
}

// comment returns what is said on the lines just above a statement, and at its end.
func (s *source) comment(st statement) string {
	isComment := func(i int) bool { return i >= 0 && i < len(s.tokens) && s.tokens[i].Kind == notation.Comment }
	linesBefore := func(i int) int { return s.line(s.tokens[i].Start) - s.line(s.tokens[i-1].End) }
	first := st.first
	for isComment(first-1) && linesBefore(first) <= 1 && (first == 1 || linesBefore(first-1) > 0) {
		first--
	}
	var lines []string
	add := func(i int) {
		for _, line := range strings.Split(strings.TrimSuffix(s.word(i), "*/"), "\n") {
			lines = append(lines, strings.TrimSpace(strings.TrimLeft(line, "/*#! \t")))
		}
	}
	for i := first; i < st.first; i++ {
		add(i)
	}
	if isComment(st.end) && linesBefore(st.end) == 0 {
		add(st.end)
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
