package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// An expr is a random expression.
type expr struct {
	text string
	// sample writes a text that the expression may well match.
	sample func(*sampler)
	// solid expressions consume something whenever they match.
	solid bool
}

// A generator writes grammars on which pest ends: a loop without bound consumes
// or drops, and a rule calls an earlier one only after "(", of which inputs have few.
type generator struct {
	*rand.Rand
	rules   []expr
	current int // the rule being written; the later ones are finished
}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func randomGroups(seed uint64, count int) []group {
	groups := make([]group, count)
	for n := range groups {
		g := generator{Rand: rand.New(rand.NewPCG(seed, uint64(n)))}
		groups[n] = g.group()
	}
	return groups
}

func ruleName(n int) string { return fmt.Sprintf("r%d", n) }

func (g *generator) group() group {
	g.rules = make([]expr, 2+g.IntN(4))
	var src string
	for g.current = len(g.rules) - 1; g.current >= 0; g.current-- {
		body := g.expr(1 + g.IntN(3))
		if g.current == 0 && g.IntN(2) == 0 { // so that pest has a stack to read
			body = sequence(push(g.terminal()), push(g.expr(0)), body, g.expr(1))
		}
		g.rules[g.current] = body
		src = g.define(ruleName(g.current), body.text) + src
	}
	spacing, gaps := g.spacing()
	return group{src + spacing, g.cases(gaps)}
}

func (g *generator) define(name, body string) string {
	return fmt.Sprintf("%s = %s{ %s }\n", name, oneOf(g.Rand, "", "", "_", "@", "$", "!"), body)
}

// spacing returns rules for white space and comments, and texts that they match.
func (g *generator) spacing() (src string, gaps []string) {
	if g.IntN(5) > 0 {
		src += g.define("WHITESPACE", oneOf(g.Rand, `" "`, `" "`, `" "+`, `" " ~ " "?`, "blank"))
		src += g.define("blank", `" "`)
		gaps = append(gaps, " ", " ", "  ")
	}
	if g.IntN(3) == 0 {
		src += g.define("COMMENT", oneOf(g.Rand, `"#"`, `"#" ~ "!"*`, `"#" ~ remark?`))
		src += g.define("remark", `"!" ~ "!"?`)
		gaps = append(gaps, "#", "#!", " #!! ", "#! !")
	}
	return src, gaps
}

func (g *generator) expr(depth int) expr {
	if depth == 0 {
		return oneOf(g.Rand, g.terminal, g.terminal, g.terminal, g.terminal, g.call, g.call, g.call, g.builtin)()
	}
	a, b := g.expr(depth-1), g.expr(g.IntN(depth))
	switch g.IntN(17) {
	case 0, 1, 2:
		return sequence(a, b)
	case 3:
		return sequence(b, a, g.expr(0))
	case 4, 5:
		return choice(g.solid(a), b)
	case 6:
		return sequence(predicate(oneOf(g.Rand, "&", "!"), b), a)
	case 7:
		return sequence(push(b), a, oneOf(g.Rand, g.builtin(), g.builtin(), g.builtin(), g.drain()))
	case 8:
		return choice(sequence(terminal(`"("`, "("), g.callBack(), b), a)
	case 9:
		return g.optimisable(g.solid(b), a)
	case 10: // a branch that may change the stack and then fail, and a look at what it left
		change := oneOf(g.Rand, builtin("POP_ALL"), builtin("POP"), sequence(repeat(push(a), 0, 1), g.terminal()))
		return sequence(push(g.terminal()), choice(change, b), g.builtin())
	case 11, 12, 13:
		least := oneOf(g.Rand, 0, 0, 1, 1, 2, 3)
		return repeat(g.solid(a), least, unbounded)
	}
	most := oneOf(g.Rand, 1, 1, 2, 3, 4)
	return repeat(a, g.IntN(most+1), most)
}

// optimisable returns one of the shapes that pest's optimiser rewrites.
func (g *generator) optimisable(a, b expr) expr {
	list := sequence(repeat(sequence(a, b), 0, unbounded), a)
	until := repeat(sequence(predicate("!", choice(g.terminal(), g.terminal())), terminal("ANY", "c")), 0, unbounded)
	return oneOf(g.Rand, list, list, until,
		choice(sequence(a, b), a), choice(a, sequence(a, b)), choice(sequence(a, b), sequence(a, g.terminal())))
}

func (g *generator) solid(e expr) expr {
	if e.solid {
		return e
	}
	return oneOf(g.Rand, sequence(e, g.terminal()), sequence(g.terminal(), e))
}

func (g *generator) terminal() expr {
	return oneOf(g.Rand,
		terminal(`"a"`, "a"), terminal(`"b"`, "b"), terminal(`"c"`, "c"), terminal(`"ab"`, "ab"),
		terminal(`","`, ","), terminal(`" "`, " "), terminal(`^"k\u{E9}"`, "ké", "Ké", "KÉ"),
		terminal(`'a'..'c'`, "a", "b", "c"), terminal("ANY", "a", "é", " "),
		terminal("ASCII_DIGIT", "0", "7"), terminal("LETTER", "b", "é"), terminal("NEWLINE", "\n", "\r\n", "\r"))
}

func (g *generator) builtin() expr {
	return builtin(oneOf(g.Rand, "SOI", "EOI", "EOI", `""`, "PEEK", "PEEK", "POP", "POP", "DROP", "DROP", "PEEK_ALL", "POP_ALL",
		"PEEK[..]", "PEEK[1..]", "PEEK[..1]", "PEEK[-1..]", "PEEK[..-1]", "PEEK[1..-1]", "PEEK[-2..2]", "PEEK[2..1]"))
}

// drain returns a loop that ends because the stack does.
func (g *generator) drain() expr {
	drop := builtin("DROP")
	return repeat(oneOf(g.Rand, drop, choice(g.terminal(), drop), sequence(predicate("!", g.expr(0)), drop)), g.IntN(3), unbounded)
}

func builtin(name string) expr {
	return expr{text: name, sample: func(s *sampler) { s.useStack(name) }}
}

func (g *generator) call() expr {
	later := len(g.rules) - g.current - 1
	if later == 0 {
		return g.terminal()
	}
	return g.callOf(g.current + 1 + g.IntN(later))
}

func (g *generator) callBack() expr { return g.callOf(g.IntN(g.current + 1)) }

func (g *generator) callOf(n int) expr {
	return expr{ruleName(n), func(s *sampler) { s.enter(g.rules[n]) }, g.rules[n].solid}
}

func terminal(text string, samples ...string) expr {
	return expr{text, func(s *sampler) { s.text += oneOf(s.Rand, samples...) }, true}
}

func sequence(items ...expr) expr {
	e := expr{sample: func(s *sampler) { s.spaced(items) }}
	var texts []string
	for _, item := range items {
		texts, e.solid = append(texts, item.text), e.solid || item.solid
	}
	e.text = "(" + strings.Join(texts, " ~ ") + ")"
	return e
}

func choice(a, b expr) expr {
	return expr{"(" + a.text + " | " + b.text + ")", func(s *sampler) { oneOf(s.Rand, a, b).sample(s) }, a.solid && b.solid}
}

func predicate(sign string, e expr) expr {
	return expr{text: "(" + sign + e.text + ")", sample: func(*sampler) {}}
}

func push(e expr) expr {
	return expr{"PUSH(" + e.text + ")", func(s *sampler) { s.push(e) }, e.solid}
}

const unbounded = -1

func repeat(e expr, least, most int) expr {
	suffix, isShort := map[[2]int]string{{0, 1}: "?", {0, unbounded}: "*", {1, unbounded}: "+"}[[2]int{least, most}]
	switch {
	case isShort:
	case most == unbounded:
		suffix = fmt.Sprintf("{%d,}", least)
	case least == most:
		suffix = fmt.Sprintf("{%d}", least)
	case least == 0:
		suffix = fmt.Sprintf("{,%d}", most)
	default:
		suffix = fmt.Sprintf("{%d,%d}", least, most)
	}
	return expr{e.text + suffix, func(s *sampler) { s.repeat(e, least, most) }, e.solid && least > 0}
}
