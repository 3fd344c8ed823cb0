package workload

import (
	"fmt"
	"strings"
)

// Script returns a program of a little over size bytes, for the script-* grammars.
func Script(size int) string {
	a := newAuthor()
	return fill(size, "\n", a.function)
}

func (a author) function() string {
	return fmt.Sprintf("// %s\nfn %s(%s) %s\n", a.prose(3, 9), a.name(), a.list(0, 3, ", ", a.name), a.block(0))
}

func (a author) block(depth int) string {
	margin := "\n" + strings.Repeat("  ", depth)
	return "{" + a.list(1, 6-depth, "", func() string { return margin + "  " + a.statement(depth+1) }) + margin + "}"
}

func (a author) statement(depth int) string {
	switch dice := a.IntN(24 - 2*depth); {
	case dice < 4:
		return fmt.Sprintf("let %s = %s;", a.name(), a.expression(3))
	case dice < 8:
		return fmt.Sprintf("%s %s %s;", a.place(2), a.pick("=", "=", "=", "+=", "-="), a.expression(3))
	case dice < 11:
		return a.call(3) + ";"
	case dice < 13:
		return "return " + a.expression(2) + ";"
	case dice < 14:
		return a.pick("break;", "return;") + " /* " + a.prose(1, 5) + " */"
	case depth > 3 || dice < 17:
		return "if " + a.condition(2) + " " + a.block(min(depth, 5))
	case dice < 19:
		return "if " + a.condition(2) + " " + a.block(depth) + " else " + a.block(depth)
	case dice < 20:
		return "while " + a.condition(2) + " " + a.block(depth)
	}
	return fmt.Sprintf("for %s in %s %s", a.name(), a.place(1), a.block(depth))
}

// name is often one that begins like a keyword.
func (a author) name() string {
	return a.pick("i", "n", "x", "key", "item", "index", "total", "result", "left", "first", "format", "width", "buffer",
		"node", "next_token", "lineCount", "table", "self", "errors", "value2")
}

func (a author) place(depth int) string {
	switch dice := a.IntN(8); {
	case depth == 0 || dice < 5:
		return a.name()
	case dice < 7:
		return a.place(depth-1) + "." + a.name()
	}
	return a.place(depth-1) + "[" + a.expression(depth-1) + "]"
}

func (a author) call(depth int) string {
	return a.place(1) + "(" + a.list(0, 3, ", ", func() string { return a.expression(depth - 1) }) + ")"
}

func (a author) condition(depth int) string {
	if depth > 0 && a.IntN(4) == 0 {
		return a.condition(depth-1) + a.pick(" && ", " || ", " && !") + a.condition(depth-1)
	}
	return a.expression(depth/2) + a.pick(" == ", " != ", " < ", " <= ", " > ", " >= ") + a.operand(0)
}

func (a author) expression(depth int) string {
	if depth == 0 || a.IntN(3) > 0 {
		return a.operand(depth)
	}
	return a.operand(depth-1) + a.pick(" + ", " + ", " + ", " - ", " - ", " * ", " * ", " / ", " % ", " & ", " | ", " << ", " ** ") +
		a.expression(depth-1)
}

func (a author) operand(depth int) string {
	switch dice := a.IntN(20); {
	case dice < 4:
		return a.pick("0", "1", "1", "2", "10", "255", "4096", "0.5", "3.14159", "-1")
	case dice < 6:
		return `"` + a.prose(1, 4, `\n`, `\"`) + `"`
	case dice < 7:
		return a.pick("true", "false", "nil")
	case dice < 15 || depth == 0:
		return a.place(depth)
	case dice < 18:
		return a.call(depth)
	case dice < 19:
		return "[" + a.list(0, 4, ", ", func() string { return a.expression(depth - 1) }) + "]"
	}
	return "(" + a.pick("", "", a.condition(0)+" ? 0 : ") + a.expression(depth-1) + ")"
}
