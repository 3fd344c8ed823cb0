package lsp

import (
	"errors"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/notation"
)

func symbols(s *source, _ *params) (any, error) {
	const function = 12
	found := []object{}
	for _, st := range s.statements {
		if st.name >= 0 && !st.isImport {
			found = append(found, object{
				"name": s.word(st.name), "kind": function, "range": s.span(s.extent(st)), "selectionRange": s.spanOf(st.name),
			})
		}
	}
	return found, nil
}

// tokenTypes is indexed by notation.Kind, and ends with the type of parameters.
var tokenTypes = []string{
	"operator", "comment", "keyword", "string", "regexp", "number", "namespace",
	"function", "property", "variable", "enum", "enumMember", "macro", "parameter",
}

var legend = object{"tokenTypes": tokenTypes, "tokenModifiers": []string{"declaration"}}

func semanticTokens(s *source, _ *params) (any, error) {
	data, last := []int{}, position{}
	for _, t := range s.tokens {
		kind, modifiers := int(t.Kind), 0
		if t.Parameter {
			kind = len(tokenTypes) - 1
		}
		if t.Defines {
			modifiers = 1
		}
		for line := s.line(t.Start); line <= s.line(t.End-1); line++ { // a token may not span lines
			part := s.span(max(t.Start, s.starts[line]), min(t.End, s.lineEnd(line)))
			if part.Start == part.End {
				continue
			}
			if line > last.Line {
				last.Character = 0
			}
			data = append(data, line-last.Line, part.Start.Character-last.Character, part.End.Character-part.Start.Character, kind, modifiers)
			last = part.Start
		}
	}
	return object{"data": data}, nil
}

// format has no edits for a grammar with bad syntax, as the diagnostics say why.
func format(s *source, _ *params) (any, error) {
	edits := []textEdit{}
	if s.pest {
		return edits, nil
	}
	formatted, err := notation.Format(s.path, s.src)
	if errors.As(err, new(*packrat.GrammarError)) {
		return edits, nil
	} else if err != nil {
		return nil, err
	}
	// An edit for each gap between tokens leaves the cursor and the marks where they were.
	tokens := notation.Tokens(formatted)
	if len(tokens) != len(s.tokens) {
		return append(edits, textEdit{s.span(0, len(s.src)), formatted}), nil
	}
	from, to := 0, 0
	for i := 0; i <= len(tokens); i++ {
		old, now := notation.Token{Start: len(s.src), End: len(s.src)}, notation.Token{Start: len(formatted), End: len(formatted)}
		if i < len(tokens) {
			old, now = s.tokens[i], tokens[i]
		}
		if s.src[old.Start:old.End] != formatted[now.Start:now.End] {
			continue // it is replaced with the gaps around it
		}
		if s.src[from:old.Start] != formatted[to:now.Start] {
			edits = append(edits, textEdit{s.span(from, old.Start), formatted[to:now.Start]})
		}
		from, to = old.End, now.End
	}
	return edits, nil
}
