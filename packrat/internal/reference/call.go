package reference

import (
	"fmt"
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// wrap puts the nodes of a match under a new one.
func wrap(name string, hidden bool, from point, m *result) *result {
	if m == nil || hidden {
		return m
	}
	return &result{m.point, []*node{{name, from.pos, m.pos, m.nodes}}}
}

// call finds left recursion as it happens: a rule is already under way at this
// position. A body that never used its seed would only repeat itself.
func (r *interpreter) call(rule *syntax.Rule, args []*syntax.Expr, at point) *result {
	key := rule.Name + fmt.Sprintf("%q", args)
	for active := r.calls; active != nil && active.entry.pos == at.pos; active = active.caller {
		r.burn(1)
		if active.key == key {
			if active.seedUsed = true; active.seed == nil {
				return nil
			}
			seed := *active.seed
			seed.state.Bools = at.state.Bools // no match changes them
			return &seed
		}
	}
	body := Substitute(rule.Body, rule.Params, args, r.burn)
	this := &Call{rule: rule, key: key, entry: at, caller: r.calls}
	r.calls = this
	defer func() { r.calls = this.caller }()
	for {
		m := wrap(rule.Title, rule.Hidden, at, r.match(body, at))
		if !this.seedUsed {
			return m
		}
		if m == nil || this.seed != nil && m.pos <= this.seed.pos {
			return this.seed
		}
		r.burn(len(m.nodes))
		this.seed = m
	}
}

// Substitute writes a template's arguments out in e.
func Substitute(e *syntax.Expr, params []string, args []*syntax.Expr, burn func(int)) *syntax.Expr {
	if len(params) == 0 {
		return e
	}
	burn(1)
	if i := slices.Index(params, e.Name); i >= 0 && e.Op == syntax.OpCall {
		burn(len(args[i].String()))
		return args[i]
	}
	out := *e
	out.Sub = nil
	if v := e.Variable(); v.Name != "" && slices.Contains(params, v.String()) {
		out.Name = args[slices.Index(params, v.String())].Name
	}
	for _, sub := range e.Sub {
		out.Sub = append(out.Sub, Substitute(sub, params, args, burn))
	}
	return &out
}
