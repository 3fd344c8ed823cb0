package lsp

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat"
)

// A Loader compiles a grammar, with some options besides its own.
type Loader func(...packrat.CompileOption) (*packrat.Grammar, error)

type language struct {
	*server
	file    string
	load    Loader
	opts    []packrat.Option
	grammar *packrat.Grammar // the latest that compiled
	trouble error            // with the files as they are, until the user has been told
	files   watch
	parses  map[*document]*parse
}

// A parse is the latest tree of a document, and the edits since.
type parse struct {
	tree  *packrat.Tree // nil if there was an error other than of syntax
	err   error
	edits []packrat.Edit
}

// Language returns the service for the language of a grammar, which is loaded anew when
// its file or one that it imports changes. A grammar with errors may yet be mended, so
// only another failure to load it is an error.
func Language(file string, load Loader, opts ...packrat.Option) (Service, error) {
	l := &language{file: file, load: load, opts: append(opts, packrat.Incremental(), packrat.Recover())}
	if l.reload(); l.trouble != nil && !errors.As(l.trouble, new(*packrat.GrammarError)) {
		return nil, l.trouble
	}
	return l, nil
}

func (l *language) reload() {
	l.files = watch{}
	l.files.add(l.file)
	g, err := l.load(packrat.OpenImports(l.files.open))
	if l.trouble = err; err == nil {
		l.grammar, l.parses = g, map[*document]*parse{}
	}
}

func (l *language) start(s *server) (object, map[string]handler) {
	l.server = s
	return object{"foldingRangeProvider": true, "selectionRangeProvider": true}, map[string]handler{
		"textDocument/foldingRange":   l.folds,
		"textDocument/selectionRange": l.selections,
	}
}

func (l *language) poll() (changed bool) {
	if changed = l.files.changed(); changed {
		l.reload()
	}
	if l.trouble != nil {
		first, _, _ := strings.Cut(l.trouble.Error(), "\n")
		l.notify("window/showMessage", object{"type": severityError, "message": "vpeg cannot load the grammar: " + first})
		l.trouble = nil
		return false
	}
	return changed
}

func (l *language) edited(d *document, edit packrat.Edit) {
	if l.documents[d.uri] != d {
		delete(l.parses, d)
	} else if p := l.parses[d]; p != nil {
		p.edits = append(p.edits, edit)
	}
}

func (l *language) parse(d *document) *parse {
	p := l.parses[d]
	switch {
	case l.grammar == nil:
		return &parse{}
	case p == nil || p.tree == nil && p.edits != nil:
		p = &parse{}
		p.tree, p.err = l.grammar.Parse(d.src, l.opts...)
	case p.edits != nil:
		p.tree, p.err = p.tree.Reparse(d.src, p.edits...)
	}
	l.parses[d], p.edits = p, nil
	return p
}

func (l *language) diagnose(d *document) (found []diagnostic) {
	p := l.parse(d)
	errs := p.tree.Errors()
	if p.tree == nil && p.err != nil {
		var first *packrat.SyntaxError
		if errors.As(p.err, &first) {
			errs = append(errs, first)
		}
		stop, limit := diagnostic{Severity: severityWarning, Source: "vpeg", Message: p.err.Error()}, (*packrat.LimitError)(nil)
		if errors.As(p.err, &limit) {
			stop.Range, stop.Message = d.wordAt(limit.Offset), "not checked to the end: "+limit.Message
		}
		found = append(found, stop)
	}
	for _, e := range errs {
		next := diagnostic{Range: d.wordAt(e.Offset), Severity: severityError, Source: "vpeg", Message: e.Message()}
		for _, r := range e.Related {
			next.Related = append(next.Related, related{location{d.uri, d.wordAt(r.Offset)}, r.Message})
		}
		found = append(found, next)
	}
	return found
}

// wordAt returns the word that starts at an offset, or else the character.
func (t *text) wordAt(offset int) span {
	rest := t.src[offset:max(t.lineEnd(t.line(offset)), offset)]
	after := strings.TrimLeftFunc(rest, func(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) })
	_, size := utf8.DecodeRuneInString(rest)
	return t.span(offset, offset+max(len(rest)-len(after), size))
}

// ink returns the span of a node without the white space at its ends.
func ink(n packrat.Node) (start, end int) {
	text := strings.TrimLeft(n.Text(), " \t\r\n")
	start = n.End() - len(text)
	return start, start + len(strings.TrimRight(text, " \t\r\n"))
}

type fold struct {
	StartLine int `json:"startLine"`
	EndLine   int `json:"endLine"`
	start     int
}

// folds has one fold for each line on which a node of several lines starts. It is
// that of the first such node or, of those that start together, the innermost.
func (l *language) folds(d *document, _ *params) (any, error) {
	folds := []fold{}
	if tree := l.parse(d).tree; tree != nil {
		tree.Root().Walk(func(n packrat.Node) bool {
			start, end := ink(n)
			f, last := fold{d.line(start), d.line(end), start}, len(folds)-1
			switch {
			case f.StartLine == f.EndLine:
				return false
			case n == tree.Root() || n.Name() == packrat.ErrorNode || d.isColumn(n, start):
			case last < 0 || folds[last].StartLine != f.StartLine:
				folds = append(folds, f)
			case folds[last].start == start:
				folds[last] = f
			}
			return true
		})
	}
	return folds, nil
}

// isColumn reports whether a node is only its children one under another, as the
// statements of an indented block are. It has no line of its own to fold into.
func (t *text) isColumn(n packrat.Node, start int) bool {
	var starts []int
	for child := range n.Children() {
		if from, to := ink(child); from < to {
			starts = append(starts[:min(len(starts), 1)], from)
		}
	}
	column := func(offset int) int { return offset - t.starts[t.line(offset)] }
	return len(starts) == 2 && starts[0] == start && column(starts[1]) == column(start)
}

type selection struct {
	Range  span       `json:"range"`
	Parent *selection `json:"parent,omitempty"`
}

func (l *language) selections(d *document, p *params) (any, error) {
	const deepest = 100 // the reply nests, and clients read it by recursion
	tree, all := l.parse(d).tree, []*selection{}
	for _, at := range p.Positions {
		offset := d.offset(at)
		var spans []span
		if tree != nil {
			for n, ok := tree.NodeAt(offset), true; ok && len(spans) < deepest; n, ok = n.Parent() {
				if start, end := ink(n); start <= offset && offset <= end {
					spans = slices.Compact(append(spans, d.span(start, end)))
				}
			}
		}
		var inner *selection
		for _, s := range slices.Backward(slices.Compact(append(spans, d.span(0, len(d.src))))) {
			inner = &selection{s, inner}
		}
		all = append(all, inner)
	}
	return all, nil
}
