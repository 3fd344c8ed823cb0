package imports

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/spelling"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// link joins the files. The rules that the first can see keep their names, and all
// others get names that no grammar can spell.
func (l *loader) link() *syntax.Grammar {
	for _, u := range l.finished {
		l.declare(u)
	}
	whole := &syntax.Grammar{Source: l.text.String()}
	root, byTitle := l.units[0], map[string]*syntax.Rule{}
	for i, u := range l.units {
		whole.Misread = append(whole.Misread, u.Misread...)
		for _, r := range u.Rules {
			if u != root {
				r.File = u.title
			}
			if r.Override {
				continue
			}
			// A rule that its file defines twice keeps both, for package check to find.
			if root.visible[r.Title] != u.visible[r.Title] {
				r.Name, r.Derived = fmt.Sprintf("%s@%d", r.Title, i), true
			}
			whole.Rules, byTitle[r.Title] = append(whole.Rules, r), r
		}
	}
	for _, u := range l.finished {
		l.resolveCalls(u, byTitle)
	}
	for _, u := range l.finished {
		l.applyOverrides(u)
	}
	if i := slices.Index(whole.Rules, l.startOf(root)); i > 0 {
		whole.Rules = slices.Concat(whole.Rules[i:i+1], whole.Rules[:i], whole.Rules[i+1:])
	}
	return whole
}

// startOf returns the first rule without parameters that a file has or else imports, or nil.
func (l *loader) startOf(root *unit) *syntax.Rule {
	starts := map[*unit]*syntax.Rule{}
	for _, u := range l.finished {
		candidates := slices.Clone(u.Rules)
		for i, imp := range u.Imports {
			if imp.Names == nil {
				candidates = append(candidates, starts[u.imported[i]])
			}
			for _, name := range imp.Names {
				candidates = append(candidates, u.visible[name.Name])
			}
		}
		if i := slices.IndexFunc(candidates, func(r *syntax.Rule) bool { return r != nil && !r.Override && len(r.Params) == 0 }); i >= 0 {
			starts[u] = candidates[i]
		}
	}
	return starts[root]
}

// declare finds the rules that a file can name: those it imports, and its own.
func (l *loader) declare(u *unit) {
	u.visible = map[string]*syntax.Rule{}
	for i, imp := range u.Imports {
		from := u.imported[i]
		if imp.Names == nil && !slices.Contains(from.joins, u) {
			from.joins = append(from.joins, u)
			l.Count(imp.Span, len(from.visible))
			for _, name := range slices.Sorted(maps.Keys(from.visible)) {
				l.admit(u, from.visible[name], imp.Span)
			}
		}
		for _, name := range imp.Names {
			if r := from.visible[name.Name]; r != nil {
				l.admit(u, r, name.Span)
				continue
			}
			l.Errorf(name.Span, "%s has no rule %s%s", syntax.Excerpt(from.title), syntax.Excerpt(name.Name), l.suggest(name.Name, from))
			u.lacks(name.Name)
		}
	}
	imported := maps.Clone(u.visible)
	for _, r := range u.Rules {
		if old := imported[r.Title]; old != nil && !r.Override {
			l.Errorf(r.Span, "rule %s is already defined in %s; to replace it, write %%override before it", syntax.Excerpt(r.Title), l.fileOf(old))
		} else if old == nil && r.Override {
			l.Errorf(r.Span, "there is no imported rule %s to override%s", syntax.Excerpt(r.Title), l.suggestImport(r.Title, u, imported))
			u.lacks(r.Title)
		}
		if !r.Override {
			u.visible[r.Title] = r
		}
	}
}

func (l *loader) admit(u *unit, r *syntax.Rule, at syntax.Span) {
	if other := u.visible[r.Title]; other != nil && other != r {
		l.Errorf(at, "rule %s is defined in both %s and %s; import only the names that you need, with %%import Name from", syntax.Excerpt(r.Title), l.fileOf(other), l.fileOf(r))
		return
	}
	u.visible[r.Title] = r
}

// lacks notes a name that has been reported, so that its calls are not.
func (u *unit) lacks(name string) {
	if u.reported == nil {
		u.reported = map[string]bool{}
	}
	u.reported[name] = true
}

func (l *loader) fileOf(r *syntax.Rule) string { return syntax.Excerpt(l.files.At(r.Span.Start).Name) }

// mostGuesses bounds the searches for a name like another.
const mostGuesses = 10

func (l *loader) suggest(name string, among *unit) string {
	if l.guesses++; l.guesses <= mostGuesses {
		if guess := spelling.Nearest(name, maps.Keys(among.visible)); guess != "" {
			return "; did you mean " + guess + "?"
		}
	}
	return ""
}

func (l *loader) suggestImport(name string, u *unit, imported map[string]*syntax.Rule) string {
	if i := slices.IndexFunc(u.imported, func(from *unit) bool { return from.visible[name] != nil }); i >= 0 {
		return "; add it to the names that are imported from " + syntax.Excerpt(u.imported[i].title)
	}
	return l.suggest(name, &unit{visible: imported})
}

// resolveCalls gives each call the Name of the rule that it means. It leaves a name
// that no file has for package check to report.
func (l *loader) resolveCalls(u *unit, byTitle map[string]*syntax.Rule) {
	// A file that is imported whole can call the rules of the grammar that it joins.
	around := []*unit{u}
	for i, seen := 0, map[*unit]bool{}; i < len(around); i++ {
		for _, outer := range around[i].joins {
			if !seen[outer] {
				seen[outer], around = true, append(around, outer)
			}
		}
	}
	for _, r := range u.Rules {
		isParam := map[string]bool{}
		for _, name := range r.Params {
			isParam[name] = true
		}
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if name := syntax.StackOperator(e.Op); name != "" && u.visible[name] != nil {
				e.Op, e.Name = syntax.OpCall, name // an imported rule hides the operator, as one of the file's own does
			}
			if e.Op != syntax.OpCall || isParam[e.Name] {
				return
			}
			if i := slices.IndexFunc(around, func(u *unit) bool { return u.visible[e.Name] != nil }); i >= 0 {
				e.Name = around[i].visible[e.Name].Name
			} else if private := byTitle[e.Name]; private != nil || u.reported[e.Name] {
				if !u.reported[e.Name] {
					l.Errorf(e.Span, "undefined rule %s; %s has one, which this file does not import", syntax.Excerpt(e.Name), l.fileOf(private))
				}
				*e = syntax.Expr{Op: syntax.OpChoice, Span: e.Span}
			}
		})
	}
}

// applyOverrides changes the imported rules in place, so that every call sees it.
func (l *loader) applyOverrides(u *unit) {
	done := map[*syntax.Rule]bool{}
	for _, r := range u.Rules {
		old := u.visible[r.Title]
		switch {
		case !r.Override || u.reported[r.Title]:
		case done[old]:
			l.Errorf(r.Span, "rule %s is already overridden in this file", syntax.Excerpt(r.Title))
		case !slices.Equal(r.Params, old.Params) && len(old.Params) == 0:
			l.Errorf(r.Span, "the imported rule %s is not a template", syntax.Excerpt(r.Title))
		case !slices.Equal(r.Params, old.Params):
			l.Errorf(r.Span, "an override keeps the parameters of its template: write %s<%s>", syntax.Excerpt(r.Title), syntax.Excerpt(strings.Join(old.Params, ", ")))
		default:
			done[old] = true
			old.Body, old.Span, old.File = l.expandSuper(r.Body, old.Body), r.Span, r.File
			l.CheckNesting(old.Body)
			if r.Display != "" || r.Muted {
				old.Display, old.Muted = r.Display, r.Muted
			}
		}
	}
}

// expandSuper returns a copy of e, with a copy of old for each %super. A choice within
// a choice joins it, as the usual left recursion needs if it is to become a loop.
func (l *loader) expandSuper(e, old *syntax.Expr) *syntax.Expr {
	if isSuper(e) {
		return l.expandSuper(old, nil)
	}
	out := l.New(*e)
	out.Sub = nil
	for _, sub := range e.Sub {
		copied := l.expandSuper(sub, old)
		if isSuper(sub) && e.Op == syntax.OpChoice && copied.Op == syntax.OpChoice {
			out.Sub = append(out.Sub, copied.Sub...)
		} else {
			out.Sub = append(out.Sub, copied)
		}
	}
	return out
}

func isSuper(e *syntax.Expr) bool { return e.Op == syntax.OpCall && e.Name == syntax.Super }
