package syntax

import (
	"fmt"
	"strings"
)

// level is how tightly a form binds.
type level uint8

const (
	levelChoice level = iota
	levelSequence
	levelPrefix
	levelSuffix
)

// String returns e in vpeg's notation, which Parse reads back as the same tree.
// What only pest can write comes out in pest's notation.
func (e *Expr) String() string {
	var p printer
	p.expr(e, levelChoice)
	return p.String()
}

type printer struct{ strings.Builder }

func (e *Expr) level() level {
	switch e.Op {
	case OpChoice:
		return levelChoice
	case OpSequence:
		if e.Message == "" {
			return levelSequence
		}
	case OpAnd, OpNot, OpLabel, OpAppend, OpAdd, OpRemove, OpExists:
		return levelPrefix
	case OpBind:
		if e.Name != MarkName {
			return levelPrefix
		}
	}
	return levelSuffix
}

// expr prints e, in parentheses if it binds more loosely than least.
func (p *printer) expr(e *Expr, least level) {
	if e.Op == OpKeep {
		e = e.Sub[0]
	}
	if e.level() < least {
		p.enclosed("(", e)
		return
	}
	switch e.Op {
	case OpChoice:
		p.list(e.Sub, " / ", levelSequence, "!''")
	case OpSequence:
		if e.Message != "" {
			p.suffixed(e, "^"+quote(e.Message, '"'))
		} else {
			p.list(e.Sub, " ", levelPrefix, "''")
		}
	case OpCounted:
		p.counted(e)
	case OpAhead:
		p.enclosed("ahead(", e.Sub[0])
	case OpLocal:
		p.local(e)
	case OpRepeat:
		p.repeat(e)
	case OpAnd:
		p.prefixed("&", e)
	case OpNot:
		p.prefixed("!", e)
	case OpLabel:
		p.prefixed(e.Name+":", e)
	case OpCall:
		p.call(e)
	case OpBind, OpAppend, OpMatch, OpAbove, OpBelow, OpWhere, OpEach, OpAdd, OpRemove, OpExists, OpFlag, OpScope, OpIsolate, OpPush:
		p.stateForm(e)
	default:
		p.WriteString(e.leaf())
	}
}

func (p *printer) list(items []*Expr, separator string, least level, empty string) {
	if len(items) == 0 {
		p.WriteString(empty)
	}
	for i, item := range items {
		if i > 0 {
			p.WriteString(separator)
		}
		p.expr(item, least)
	}
}

func (p *printer) enclosed(opener string, e *Expr) {
	p.WriteString(opener)
	p.expr(e, levelChoice)
	p.WriteString(")")
}

func (p *printer) prefixed(prefix string, e *Expr) {
	p.WriteString(prefix)
	p.expr(e.Sub[0], levelPrefix)
}

func (p *printer) suffixed(e *Expr, suffix string) {
	if e.Sub[0].Op == OpLongest && suffix == "?" { // or it would read as a test
		p.enclosed("(", e.Sub[0])
	} else {
		p.expr(e.Sub[0], levelSuffix)
	}
	p.WriteString(suffix)
}

func (p *printer) repeat(e *Expr) {
	switch {
	case e.Min == 0 && e.Max == Unbounded:
		p.suffixed(e, "*")
	case e.Min == 1 && e.Max == Unbounded:
		p.suffixed(e, "+")
	case e.Min == 0 && e.Max == 1:
		p.suffixed(e, "?")
	case e.Min == e.Max:
		p.suffixed(e, fmt.Sprintf("{%d}", e.Min))
	case e.Max == Unbounded:
		p.suffixed(e, fmt.Sprintf("{%d,}", e.Min))
	default:
		p.suffixed(e, fmt.Sprintf("{%d,%d}", e.Min, e.Max))
	}
}

func (p *printer) counted(e *Expr) {
	var bounds []string
	for _, bound := range e.Sub[1:] {
		if bound.Op == OpConstant {
			bounds = append(bounds, bound.Text)
		} else {
			bounds = append(bounds, bound.leaf())
		}
	}
	if e.Max == Unbounded {
		bounds = append(bounds, "")
	}
	p.suffixed(e, "{"+strings.Join(bounds, ",")+"}")
}

// local prints e, and those like it straight within it, as one list.
func (p *printer) local(e *Expr) {
	opener, empties := "scope(", e.On
	if empties {
		opener = "isolate("
	}
	p.WriteString(opener)
	for ; e.Op == OpLocal && e.On == empties; e = e.Sub[0] {
		p.WriteString(e.Variable().String() + ", ")
	}
	p.enclosed("", e)
}

func (p *printer) call(e *Expr) {
	if e.Rule != nil {
		p.WriteString(e.Rule.Title)
	} else {
		p.WriteString(e.Name)
	}
	if len(e.Sub) > 0 {
		p.WriteString("<")
		p.list(e.Sub, ", ", levelChoice, "")
		p.WriteString(">")
	}
}

// stateForm prints an operation on state that has an operand.
func (p *printer) stateForm(e *Expr) {
	switch operand := e.Sub[0]; {
	case e.Op == OpBind && e.Name == MarkName:
		p.suffixed(e, "¹")
	case e.Op == OpMatch && e.Name == MarkName:
		p.suffixed(e, "²")
	case e.Op == OpBind:
		p.prefixed(`#\`+e.variable()+"=", e)
	case e.Op == OpAppend:
		p.prefixed(`#\`+e.variable()+"+=", e)
	case keywords[e.Op] != "":
		p.enclosed(keywords[e.Op]+"("+e.variable()+", ", operand)
	case e.Op == OpAdd:
		p.prefixed("#~"+e.variable()+"+=", e)
	case e.Op == OpRemove:
		p.prefixed("#~"+e.variable()+"-=", e)
	case e.Op == OpExists:
		p.prefixed("#~"+e.variable()+"?", e)
	case e.Op == OpFlag && e.On:
		p.enclosed("#?"+e.Name+"+(", operand)
	case e.Op == OpFlag:
		p.enclosed("#?"+e.Name+"-(", operand)
	case e.Op == OpScope && e.Kinds == Backref:
		p.enclosed(`#\(`, operand)
	case e.Op == OpScope && e.Kinds == Set:
		p.enclosed("#~(", operand)
	case e.Op == OpScope:
		p.enclosed("scope(", operand)
	case e.Op == OpIsolate:
		p.enclosed("isolate(", operand)
	default:
		p.enclosed("PUSH(", operand)
	}
}
