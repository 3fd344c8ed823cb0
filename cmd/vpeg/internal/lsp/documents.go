package lsp

import "github.com/vpeg/vpeg/packrat"

type document struct {
	*text
	uri, path, language string
	version             int
	// stale is set if its diagnostics are out of date.
	stale bool
}

var notices = map[string]func(*server, *document, *params){
	"textDocument/didOpen":   (*server).open,
	"textDocument/didChange": (*server).change,
	"textDocument/didClose":  (*server).close,
	"textDocument/didSave":   func(s *server, _ *document, _ *params) { s.poll() },
}

func (s *server) open(old *document, p *params) {
	if old != nil {
		s.close(old, p)
	}
	item := p.TextDocument
	d := &document{newText(item.Text), item.URI, pathOf(item.URI), item.LanguageID, item.Version, true}
	s.documents[d.uri] = d
	s.service.edited(d, packrat.Edit{})
}

func (s *server) change(d *document, p *params) {
	d.version, d.stale = p.TextDocument.Version, true
	for _, change := range p.ContentChanges {
		start, end := 0, len(d.src)
		if r := change.Range; r != nil {
			start = d.offset(r.Start)
			end = max(d.offset(r.End), start)
		}
		old, src := d.src, d.src[:start]+change.Text+d.src[end:]
		edit := packrat.Edit{Start: start, OldEnd: end, NewEnd: start + len(change.Text)}
		if change.Range == nil {
			edit = difference(old, src)
		}
		d.text = newText(src)
		s.service.edited(d, edit)
	}
}

// difference returns the edit between the common start and end of two texts.
func difference(old, src string) packrat.Edit {
	e := packrat.Edit{OldEnd: len(old), NewEnd: len(src)}
	for e.Start < min(e.OldEnd, e.NewEnd) && old[e.Start] == src[e.Start] {
		e.Start++
	}
	for e.Start < min(e.OldEnd, e.NewEnd) && old[e.OldEnd-1] == src[e.NewEnd-1] {
		e.OldEnd, e.NewEnd = e.OldEnd-1, e.NewEnd-1
	}
	return e
}

func (s *server) close(d *document, _ *params) {
	delete(s.documents, d.uri)
	s.service.edited(d, packrat.Edit{})
	s.notify("textDocument/publishDiagnostics", publication{URI: d.uri, Diagnostics: []diagnostic{}})
}
