package lsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/notation"
)

var variableKinds = map[notation.Kind]string{notation.Backref: "Backref", notation.Set: "Set", notation.Bool: "Bool"}

func (w *workspace) hover(s *source, p *params) (any, error) {
	m, ok := s.nameAt(p.Position)
	var parts []string
	switch {
	case !ok || m.token().Parameter:
	case m.token().Kind == notation.Rule:
		parts = w.aboutRule(m)
	case variableKinds[m.token().Kind] != "":
		parts = w.aboutVariable(m)
	}
	if parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" }); len(parts) == 0 {
		return nil, nil
	}
	return object{"contents": object{"kind": "markdown", "value": strings.Join(parts, "\n\n")}, "range": s.spanOf(m.index)}, nil
}

// listed returns a paragraph of names, or "" if there are none.
func listed(heading string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	return heading + " `" + strings.Join(names, "`, `") + "`"
}

func (w *workspace) aboutRule(m mention) []string {
	name := m.name()
	home := w.home(m.source, name)
	if home == nil {
		return nil
	}
	at := home.rules[name]
	if i := slices.IndexFunc(m.statements, func(st statement) bool { return !st.isImport && st.name > st.first && m.word(st.name) == name }); i >= 0 {
		home, at = m.source, i // an override
	}
	start, end := home.extent(home.statements[at])
	// Four backticks, since constants can make three.
	parts := []string{"````\n" + home.src[start:end] + "\n````", home.comment(home.statements[at])}
	c := w.compile(m.source)
	if c.grammar == nil || home == m.source && c.broken[at] {
		return parts
	}
	rules := c.grammar.Rules()
	i := slices.IndexFunc(rules, func(r packrat.Rule) bool { return r.Name == name })
	if i < 0 {
		return parts // a template that is not used
	}
	state := []string{listed("Reads", rules[i].Reads), listed("Writes", rules[i].Writes)}
	if state[0]+state[1] == "" {
		state[0] = "Reads and writes no state"
	}
	shapes := []string{"Makes no node"}
	for _, shape := range c.grammar.Shapes() {
		if shape.Name == name {
			shapes = nil
		}
		if shape.Name == name || strings.HasPrefix(shape.Name, name+".") {
			heading := "Node `" + shape.Name + "` has"
			shapes = append(shapes, cmp.Or(listed(heading, shape.Children), heading+" no children"))
		}
	}
	return slices.Concat(parts, state, []string{strings.Join(shapes, "  \n")})
}

func (w *workspace) aboutVariable(m mention) []string {
	rules := map[bool][]string{} // by whether they write
	for _, other := range w.mentions(m) {
		if st, writes := other.statement(), other.token().Defines; st.name >= 0 && !slices.Contains(rules[writes], other.word(st.name)) {
			rules[writes] = append(rules[writes], other.word(st.name))
		}
	}
	return []string{listed(variableKinds[m.token().Kind], []string{m.name()}), listed("Written in", rules[true]), listed("Used in", rules[false])}
}
