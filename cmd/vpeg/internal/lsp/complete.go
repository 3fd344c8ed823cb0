package lsp

import (
	"strings"

	"github.com/vpeg/vpeg/packrat/notation"
)

// The protocol's kinds of completion item.
const itemFunction, itemVariable, itemKeyword = 3, 6, 14

var (
	transforms = strings.Fields("lower upper trim reverse mirror replace length columns hex be le")
	keywords   = strings.Fields("bind match binde exists scope isolate ahead each above below where PUSH PEEK POP DROP")
	pestWords  = strings.Fields(`ANY SOI EOI NEWLINE PUSH PUSH_LITERAL PEEK PEEK_ALL POP POP_ALL DROP ASCII ASCII_DIGIT
		ASCII_NONZERO_DIGIT ASCII_BIN_DIGIT ASCII_OCT_DIGIT ASCII_HEX_DIGIT ASCII_ALPHA ASCII_ALPHA_LOWER ASCII_ALPHA_UPPER
		ASCII_ALPHANUMERIC LETTER NUMBER WHITE_SPACE XID_START XID_CONTINUE`)
)

type completion struct {
	Label  string `json:"label"`
	Kind   int    `json:"kind"`
	Detail string `json:"detail,omitempty"`
}

// complete types a letter at the position, and offers the names of the kind that it would be part of.
func (w *workspace) complete(s *source, p *params) (any, error) {
	offset := s.offset(p.Position)
	trial := newSource(newText(s.src[:offset]+"x"+s.src[offset:]), s.path, s.uri, s.pest)
	typed := mention{trial, trial.tokenAt(offset + 1)}
	items, offered := []completion{}, map[string]bool{}
	if typed.index < 0 || typed.token().Kind < notation.Rule {
		return items, nil
	}
	offer := func(kind int, detail string, names ...string) {
		for _, name := range names {
			if !offered[name] {
				offered[name], items = true, append(items, completion{name, kind, detail})
			}
		}
	}
	kind := typed.token().Kind
	for i := typed.statement().first; i < typed.index; i++ {
		if t := trial.tokens[i]; t.Parameter && t.Kind == kind {
			offer(itemVariable, "parameter", trial.word(i))
		}
	}
	for _, file := range w.closure(s) {
		for i, t := range file.tokens {
			switch {
			case t.Kind != kind || t.Parameter || kind == notation.Label || file == s && t.Start <= offset && offset <= t.End:
			case kind != notation.Rule:
				offer(itemVariable, "", file.word(i))
			case t.Defines && w.visible(s, file.word(i), map[*source]bool{}) == file:
				st := mention{file, i}.statement()
				offer(itemFunction, strings.TrimSpace(file.head(st)+"  "+strings.ReplaceAll(file.comment(st), "\n", " ")), file.word(i))
			}
		}
	}
	switch {
	case kind == notation.Function && trial.word(typed.index-1) != "(":
		offer(itemFunction, "", transforms...)
	case kind == notation.Rule && s.pest:
		offer(itemKeyword, "", pestWords...)
	case kind == notation.Rule:
		offer(itemKeyword, "", keywords...)
	}
	return items, nil
}
