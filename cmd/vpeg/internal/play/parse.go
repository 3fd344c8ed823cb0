package play

import (
	"context"
	"errors"
	"strings"

	"github.com/vpeg/vpeg/packrat"
)

// outcome is the reply to a parse. page/api.js describes this and the other
// replies. Offsets are in bytes.
type outcome struct {
	Compiled bool      `json:"compiled"`
	Grammar  []problem `json:"grammar,omitempty"`
	Input    []problem `json:"input,omitempty"`
	Rules    []string  `json:"rules,omitempty"`
	Tree     *tree     `json:"tree,omitempty"`
	Steps    int64     `json:"steps"`
	Entries  int64     `json:"entries"`
	Hits     int64     `json:"hits"`
}

type problem struct {
	Severity string `json:"severity"`
	Start    int    `json:"start"`
	End      int    `json:"end"`
	Message  string `json:"message"`
	// Pest is set if the remedy is to choose pest's notation.
	Pest bool `json:"pest,omitempty"`
	// Elsewhere is the place of a problem that is in an imported file, and has no offsets.
	Elsewhere string    `json:"elsewhere,omitempty"`
	Related   []problem `json:"related,omitempty"`
}

// tree is flat, so that its depth costs no stack on either side.
type tree struct {
	Names []string `json:"names"`
	// Nodes has four numbers for each, parents first: name, start, end and depth.
	Nodes []int `json:"nodes"`
	// Total also counts the nodes that were left out.
	Total int `json:"total"`
	// Missing says what each node that was assumed stands for, by its number.
	Missing map[int]string `json:"missing,omitempty"`
}

const mostProblems = 100

func (s *server) parse(ctx context.Context, j job) (outcome, error) {
	c, options, err := s.prepare(j)
	if invalid := (*packrat.GrammarError)(nil); errors.As(err, &invalid) {
		return outcome{Grammar: s.grammarProblems("error", invalid.Problems, j.Grammar)}, nil
	} else if err != nil {
		return outcome{}, err
	}
	if j.Recover {
		options = append(options, packrat.Recover())
	}
	var stats packrat.Stats
	parsed, err := c.grammar.Parse(j.Input, append(options, packrat.Context(ctx), packrat.Statistics(&stats))...)
	o := outcome{
		Compiled: true,
		Grammar:  s.grammarProblems("warning", c.warnings, j.Grammar),
		Steps:    stats.Steps, Entries: stats.MemoEntries, Hits: stats.MemoHits,
	}
	for _, rule := range c.grammar.Rules() {
		o.Rules = append(o.Rules, rule.Name)
	}
	if parsed == nil {
		o.Input = []problem{inputProblem(err)}
		return o, nil
	}
	for _, e := range parsed.Errors() {
		o.Input = append(o.Input, inputProblem(e))
	}
	o.Tree = flatten(parsed, s.limits.nodes)
	return o, nil
}

func (s *server) grammarProblems(severity string, found []packrat.Problem, grammar string) (problems []problem) {
	// The compiler's offsets leave out a byte-order mark, and the page's do not.
	mark := len(grammar) - len(strings.TrimPrefix(grammar, byteOrderMark))
	for _, p := range found[:min(len(found), mostProblems)] {
		shown := problem{Severity: severity, Start: mark + p.Offset, End: mark + p.End, Message: p.Message}
		if p.File != s.start.GrammarName {
			shown.Start, shown.End, shown.Elsewhere = 0, 0, p.Position.String()
		}
		// The library's advice is for those who call it.
		switch {
		case p.Limit != nil:
			shown.Message = p.Limit.Message
		case strings.Contains(p.Message, "CompilePest"):
			shown.Message, shown.Pest = "this looks like pest's notation; choose pest in the menu above.", true
		}
		problems = append(problems, shown)
	}
	return problems
}

func inputProblem(err error) problem {
	var syntax *packrat.SyntaxError
	var limit *packrat.LimitError
	switch {
	case errors.As(err, &syntax):
		p := problem{Severity: "error", Start: syntax.Offset, End: syntax.Offset, Message: syntax.Message()}
		for _, r := range syntax.Related {
			p.Related = append(p.Related, problem{Severity: "related", Start: r.Offset, End: r.Offset, Message: r.Message})
		}
		return p
	case errors.As(err, &limit):
		return problem{Severity: "limit", Start: limit.Offset, End: limit.Offset, Message: limit.Message}
	}
	return problem{Severity: "option", Message: err.Error()}
}

func flatten(parsed *packrat.Tree, most int) *tree {
	t := &tree{Total: parsed.Len(), Nodes: make([]int, 0, 4*min(parsed.Len(), most))}
	var names numbering
	for node, depth := range parsed.Root().All() {
		if len(t.Nodes) == 4*most {
			break
		}
		if what := node.Missing(); what != "" {
			if t.Missing == nil {
				t.Missing = map[int]string{}
			}
			t.Missing[len(t.Nodes)/4] = what
		}
		t.Nodes = append(t.Nodes, names.number(node.Name()), node.Start(), node.End(), depth)
	}
	t.Names = names.names
	return t
}

// numbering gives each name a number, counting from 0.
type numbering struct {
	names   []string
	numbers map[string]int
}

func (n *numbering) number(name string) int {
	number, seen := n.numbers[name]
	if !seen {
		if n.numbers == nil {
			n.numbers = map[string]int{}
		}
		number = len(n.names)
		n.numbers[name], n.names = number, append(n.names, name)
	}
	return number
}
