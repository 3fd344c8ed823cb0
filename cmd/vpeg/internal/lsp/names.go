package lsp

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/notation"
)

// A mention is a token of a source.
type mention struct {
	*source
	index int
}

func (m mention) token() notation.Token { return m.tokens[m.index] }

func (m mention) name() string { return m.word(m.index) }

func (m mention) statement() statement { return m.statements[m.statementAt(m.token().Start)] }

// nameAt returns the name at a position, if there is one.
func (s *source) nameAt(p position) (mention, bool) {
	m := mention{s, s.tokenAt(s.offset(p))}
	return m, m.index >= 0 && m.token().Kind >= notation.Rule
}

// like returns the tokens in a range that have m's kind and a name.
func (m mention) like(name string, in *source, first, end int) (found []mention) {
	for i := first; i < end; i++ {
		if t := in.tokens[i]; t.Kind == m.token().Kind && t.Parameter == m.token().Parameter && in.word(i) == name {
			found = append(found, mention{in, i})
		}
	}
	return found
}

// visible returns the source that defines a rule which s can call by its own imports, or nil.
func (w *workspace) visible(s *source, name string, seen map[*source]bool) *source {
	if _, ok := s.rules[name]; ok {
		return s
	}
	seen[s] = true
	for _, imported := range w.imports(s) {
		if !seen[imported.source] && imported.admits(name) {
			if home := w.visible(imported.source, name, seen); home != nil {
				return home
			}
		}
	}
	return nil
}

// home is visible, but also asks the files that import s whole, whose rules it can call too.
func (w *workspace) home(s *source, name string) *source {
	if home := w.visible(s, name, map[*source]bool{}); home != nil {
		return home
	}
	all := w.everything(s)
	for joined := []*source{s}; len(joined) > 0; joined = joined[1:] {
		if home := w.visible(joined[0], name, map[*source]bool{}); home != nil {
			return home
		}
		inner := joined[0]
		all = slices.DeleteFunc(all, func(outer *source) bool {
			joins := slices.ContainsFunc(w.imports(outer), func(i importing) bool { return i.source == inner && i.names == nil })
			if joins {
				joined = append(joined, outer)
			}
			return joins
		})
	}
	return nil
}

// mentions returns all the tokens that mean what m does, in any file.
func (w *workspace) mentions(m mention) (found []mention) {
	name, t := m.name(), m.token()
	if t.Parameter || t.Kind == notation.Label {
		return m.like(name, m.source, m.statement().first, m.statement().end)
	}
	all, in := w.everything(m.source), map[*source][]mention{}
	for _, s := range all {
		in[s] = m.like(name, s, 0, len(s.tokens))
	}
	shared := map[*source]bool{m.source: true}
	if t.Kind != notation.Rule {
		w.share(all, shared, func(s *source) bool { return in[s] != nil })
	} else if home := w.home(m.source, name); home != nil {
		for _, s := range all {
			shared[s] = in[s] != nil && w.home(s, name) == home
		}
	}
	for _, s := range all {
		if shared[s] {
			found = append(found, in[s]...)
		}
	}
	return found
}

// share adds each file that uses a variable, and is in one grammar with a file that shares it.
func (w *workspace) share(all []*source, shared map[*source]bool, uses func(*source) bool) {
	for grew := true; grew; {
		grew = false
		for _, root := range all {
			if files := w.closure(root); slices.ContainsFunc(files, func(s *source) bool { return shared[s] }) {
				for _, s := range files {
					if !shared[s] && uses(s) {
						shared[s], grew = true, true
					}
				}
			}
		}
	}
}

// locations leaves out what is in a ready grammar, which has no file.
func locations(mentions []mention, keep func(mention) bool) []location {
	found := []location{}
	for _, m := range mentions {
		if m.uri != "" && keep(m) {
			found = append(found, location{m.uri, m.spanOf(m.index)})
		}
	}
	return found
}

func (w *workspace) definition(s *source, p *params) (any, error) {
	m, ok := s.nameAt(p.Position)
	if ok {
		// Grammars that merely import the same file have their own overrides and writes.
		files := w.closure(s)
		all := w.mentions(m)
		if near := locations(all, func(m mention) bool { return m.token().Defines && slices.Contains(files, m.source) }); len(near) > 0 {
			return near, nil
		}
		return locations(all, func(m mention) bool { return m.token().Defines }), nil
	}
	for _, imported := range w.imports(s) {
		if imported.by.name == m.index && imported.uri != "" {
			return []location{{URI: imported.uri}}, nil
		}
	}
	return nil, nil
}

func (w *workspace) references(s *source, p *params) (any, error) {
	m, ok := s.nameAt(p.Position)
	if !ok {
		return nil, nil
	}
	return locations(w.mentions(m), func(m mention) bool {
		return p.Context.IncludeDeclaration || !m.token().Defines || m.token().Kind != notation.Rule
	}), nil
}

// renamed returns what a rename at a position would change.
func (w *workspace) renamed(s *source, at position) (mention, []mention, error) {
	m, ok := s.nameAt(at)
	if !ok || m.token().Kind == notation.Function {
		return m, nil, errors.New("only a rule, a parameter, a label or a variable can be renamed")
	}
	all := w.mentions(m)
	if i := slices.IndexFunc(all, func(m mention) bool { return m.uri == "" }); i >= 0 {
		return m, nil, fmt.Errorf("%s is part of the ready grammar %s", m.name(), all[i].path)
	}
	return m, all, nil
}

func (w *workspace) prepareRename(s *source, p *params) (any, error) {
	m, _, err := w.renamed(s, p.Position)
	if err != nil {
		return nil, err
	}
	return s.spanOf(m.index), nil
}

func (w *workspace) rename(s *source, p *params) (any, error) {
	m, all, err := w.renamed(s, p.Position)
	if err != nil {
		return nil, err
	}
	name, changes := p.NewName, map[string][]textEdit{}
	if m.name()[0] == '#' && !strings.HasPrefix(name, "#") { // one of pest's tags
		name = "#" + name
	}
	bySource := map[*source][]mention{}
	for _, m := range all {
		bySource[m.source] = append(bySource[m.source], m)
		changes[m.uri] = append(changes[m.uri], textEdit{m.spanOf(m.index), name})
	}
	for in, mentions := range bySource {
		if !in.readsAlike(mentions, name) {
			return nil, fmt.Errorf("%q cannot be a name here", name)
		}
		if name != m.name() && w.isTaken(mentions[0], name) {
			return nil, fmt.Errorf("%s is already in use", name)
		}
	}
	return object{"changes": changes}, nil
}

// readsAlike reports whether every token keeps its part if some are given another name.
func (s *source) readsAlike(mentions []mention, name string) bool {
	var src strings.Builder
	end := 0
	for _, m := range mentions {
		src.WriteString(s.src[end:m.token().Start] + name)
		end = m.token().End
	}
	return strings.TrimSpace(name) == name && slices.EqualFunc(s.tokens, s.tokenize(src.String()+s.src[end:]), func(a, b notation.Token) bool {
		return a.Kind == b.Kind && a.Defines == b.Defines && a.Parameter == b.Parameter
	})
}

// isTaken reports whether a new name for m would join it with something else.
func (w *workspace) isTaken(m mention, name string) bool {
	switch t := m.token(); {
	case t.Parameter || t.Kind == notation.Label:
		return m.like(name, m.source, m.statement().first, m.statement().end) != nil
	case t.Kind == notation.Rule:
		return w.home(m.source, name) != nil
	}
	return slices.ContainsFunc(w.everything(m.source), func(root *source) bool {
		files := w.closure(root)
		return slices.Contains(files, m.source) &&
			slices.ContainsFunc(files, func(s *source) bool { return m.like(name, s, 0, len(s.tokens)) != nil })
	})
}
