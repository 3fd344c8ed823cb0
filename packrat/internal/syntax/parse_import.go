package syntax

const (
	importDirective   = "%import"
	overrideDirective = "%override"
	// Super is the Name of the call that stands for the body that an override replaces.
	Super = "%super"
)

var directives = []string{importDirective, overrideDirective, Super}

// Import is an %import.
type Import struct {
	Path string
	Span Span // of the path
	// Names are the rules asked for, each an OpCall. If there are none, all are.
	Names []*Expr
}

func (p *parser) atDirective() bool { return p.at(importDirective) || p.at(overrideDirective) }

func (p *parser) importStatement() {
	const usage = `an import is written %import "file.peg" or %import Name, Other from "file.peg"`
	directive := p.next()
	var names []*Expr
	for more := p.tok.kind == tokenName; more; more = p.accept(",") {
		if p.tok.kind != tokenName || p.atHead() {
			p.Failf(directive.Span, "%s", usage)
		}
		name := p.next()
		names = append(names, p.node(name.Start, Expr{Op: OpCall, Name: name.text}))
	}
	if names != nil && !p.accept("from") || p.tok.kind != tokenLiteral {
		if p.tok.kind == tokenUnclosed {
			p.failUnclosed(p.tok)
		}
		p.Failf(directive.Span, "%s", usage)
	}
	path := p.next()
	p.imports = append(p.imports, Import{Path: p.plainText(path), Span: path.Span, Names: names})
	p.accept(";")
}

func (p *parser) override() {
	directive := p.next()
	ahead := p.scanner
	if _, ok := ahead.scanHead(); !ok {
		p.Failf(directive.Span, "%%override stands before a whole rule, as in %%override Item <- 'nil' / %%super")
	}
	p.rule(true)
}

func (p *parser) super() *Expr {
	tok := p.next()
	if !p.rules[len(p.rules)-1].Override {
		p.Failf(tok.Span, "%%super can only stand in an %%override, where it is the body that was replaced")
	}
	return p.node(tok.Start, Expr{Op: OpCall, Name: Super})
}
