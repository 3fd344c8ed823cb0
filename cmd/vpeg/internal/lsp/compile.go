package lsp

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/notation"
)

const byteOrderMark = "\uFEFF"

// A compilation is what the compiler makes of a source and its imports.
type compilation struct {
	errors []packrat.Problem
	// grammar has stand-ins for the statements that are broken. It is nil if that did not help.
	grammar *packrat.Grammar
	broken  map[int]bool
}

func (w *workspace) compile(s *source) *compilation {
	if c := w.compiled[s]; c != nil {
		return c
	}
	const rounds = 4 // to leave out an import breaks the rules that needed it, and so on
	c, compile := &compilation{broken: map[int]bool{}}, packrat.Compile
	if w.compiled[s] = c; s.pest {
		compile = packrat.CompilePest
	}
	opts := append(slices.Clip(w.opts), packrat.GrammarName(s.path), packrat.OpenImports(w.open))
	for round := range rounds {
		var err error
		var invalid *packrat.GrammarError
		if c.grammar, err = compile(s.without(c.broken), opts...); !errors.As(err, &invalid) {
			break
		}
		if round == 0 {
			c.errors = invalid.Problems
		}
		known := len(c.broken)
		for _, p := range invalid.Problems {
			if p.File == s.path && len(s.statements) > 0 {
				c.broken[s.statementAt(p.Offset)] = true
			}
		}
		if len(c.broken) == known {
			break
		}
	}
	return c
}

// without returns the text with some statements blanked out, and stand-ins for their
// rules at its end. All else keeps its offset, so a byte-order mark becomes blanks too.
func (s *source) without(broken map[int]bool) string {
	src := []byte(s.src)
	if strings.HasPrefix(s.src, byteOrderMark) {
		copy(src, "   ")
	}
	for i, st := range s.statements {
		if !broken[i] {
			continue
		}
		start, end := s.extent(st)
		copy(src[start:], strings.Repeat(" ", end-start))
		if st.name != st.first || s.rules[s.word(st.name)] != i {
			continue
		}
		if s.pest {
			src = append(src, "\n"+s.word(st.name)+` = { "\u{10FFFF}" }`...)
		} else {
			src = append(src, "\n"+s.head(st)+` <- '\u{10FFFF}'`...)
		}
	}
	return string(src)
}

func (w *workspace) diagnose(d *document) (found []diagnostic) {
	s := w.sourceOf(d)
	c := w.compile(s)
	for _, p := range c.errors {
		found = append(found, w.describe(s, p, severityError))
	}
	if c.grammar == nil {
		return found
	}
	// What a broken rule mentions only seems to be unused, unread or unwritten.
	mentioned := map[string]bool{}
	for i := range c.broken {
		for token := s.statements[i].first; token < s.statements[i].end; token++ {
			mentioned[s.word(token)] = mentioned[s.word(token)] || s.tokens[token].Kind >= notation.Rule
		}
	}
	for _, p := range c.grammar.Warnings() {
		if p.File != s.path || p.Offset >= len(s.src) {
			continue
		}
		words := strings.FieldsFunc(s.src[p.Offset:min(p.End, len(s.src))], func(c rune) bool { return c != '_' && !unicode.In(c, unicode.L, unicode.N, unicode.M) })
		if !slices.ContainsFunc(words, func(word string) bool { return mentioned[word] }) {
			found = append(found, w.describe(s, p, severityWarning))
		}
	}
	return found
}

// describe puts a problem of another file at the import that leads to it.
func (w *workspace) describe(s *source, p packrat.Problem, severity int) diagnostic {
	d := diagnostic{Severity: severity, Source: "vpeg", Message: p.Message}
	if p.File == s.path {
		d.Range = s.span(p.Offset, p.End)
		return d
	}
	d.Message = filepath.Base(p.File) + strings.TrimPrefix(p.String(), p.File)
	for _, imported := range w.imports(s) {
		for _, other := range w.closure(imported.source) {
			if other.path == filepath.Clean(p.File) {
				if d.Range = s.spanOf(imported.by.name); other.uri != "" {
					d.Related = []related{{location{other.uri, other.span(p.Offset, p.End)}, p.Message}}
				}
				return d
			}
		}
	}
	return d
}
