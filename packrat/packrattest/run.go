package packrattest

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/internal/vtest"
)

type fileRun struct {
	Runner
	file    *vtest.File
	results []Result
	updates map[*vtest.Test]vtest.Expectation
}

func (r *fileRun) grammar(written *vtest.Grammar) error {
	tests := slices.DeleteFunc(slices.Clone(written.Tests), func(t *vtest.Test) bool { return r.Only != nil && !r.Only.MatchString(t.Name) })
	if len(tests) == 0 {
		return nil
	}
	g, err := r.compile(written)
	var invalid *packrat.GrammarError
	if err != nil && !errors.As(err, &invalid) {
		return fmt.Errorf("%s:%d: %w", r.file.Name, written.Line, err)
	}
	for _, test := range tests {
		var got outcome
		switch {
		case test.Want.Kind == vtest.Invalid:
			got = verdictOnGrammar(invalid, test.Want)
		case invalid != nil:
			return r.relocate(invalid, written)
		default:
			got = r.parse(g, test)
		}
		r.results = append(r.results, r.judge(test, got))
	}
	return nil
}

// An outcome is a test's result in full, or the error that left it with none.
type outcome struct {
	vtest.Expectation
	excerpt string
	err     error
}

func verdictOnGrammar(invalid *packrat.GrammarError, want vtest.Expectation) (got outcome) {
	if invalid == nil {
		return outcome{err: errors.New("the grammar is valid")}
	}
	// Any of the problems may be the one expected. If none is, show the first.
	for _, p := range slices.Backward(invalid.Problems) {
		at := vtest.Place{Line: p.Line, Column: p.Column}
		got = outcome{Expectation: vtest.Expectation{Kind: vtest.Invalid, At: at, Message: p.Message}, excerpt: p.Excerpt}
		if want.MetBy(got.Expectation) {
			break
		}
	}
	return got
}

func (r *fileRun) parse(g *packrat.Grammar, test *vtest.Test) outcome {
	options := slices.Clone(r.Parse)
	if test.Start.Rule != "" {
		options = append(options, packrat.StartAt(test.Start.Rule))
	}
	if test.Start.Prefix {
		options = append(options, packrat.Prefix())
	}
	if test.Start.Recover {
		options = append(options, packrat.Recover())
	}
	if test.Start.Variables != nil {
		if err := checkVariables(g, test.Start.Variables); err != nil {
			return outcome{err: err}
		}
		options = append(options, packrat.InitialState(test.Start.State))
	}
	tree, err := g.Parse(test.Input.String(), options...)
	var mismatch *packrat.SyntaxError
	switch {
	case errors.As(err, &mismatch) && !errors.As(err, new(*packrat.LimitError)):
		got := outcome{Expectation: failure(mismatch), excerpt: mismatch.Excerpt}
		if test.Start.Recover {
			for _, later := range tree.Errors()[1:] {
				got.Later = append(got.Later, failure(later))
			}
			if test.Want.Kind != vtest.Fails || test.Want.Tree != nil {
				got.Tree = flatten(tree, test.Want.Tree.HasSpans())
			}
		}
		return got
	case err != nil:
		return outcome{err: err}
	case test.Want.Kind == vtest.Matches:
		return outcome{Expectation: test.Want}
	}
	return outcome{Expectation: vtest.Expectation{Kind: vtest.HasTree, Tree: flatten(tree, test.Want.Tree.HasSpans())}}
}

func failure(e *packrat.SyntaxError) vtest.Expectation {
	return vtest.Expectation{Kind: vtest.Fails, At: vtest.Place{Line: e.Line, Column: e.Column}, Message: e.Message()}
}

// checkVariables refuses a variable that could make no difference, since that is a slip.
func checkVariables(g *packrat.Grammar, given []string) error {
	var known []string
	for _, r := range g.Rules() {
		known = append(append(known, r.Reads...), r.Writes...)
	}
	for _, variable := range given {
		if !slices.Contains(known, variable) {
			return fmt.Errorf("the grammar takes no variable %s", variable)
		}
	}
	return nil
}

func flatten(tree *packrat.Tree, spans bool) (nodes vtest.Tree) {
	for n, depth := range tree.Root().All() {
		node := vtest.Node{Name: n.Name(), Depth: depth}
		if spans {
			node.Detail = vtest.Span(n.Start(), n.End())
		} else if isLeaf(n) {
			node.Detail = strconv.Quote(n.Text())
		}
		nodes = append(nodes, node)
	}
	return nodes
}

func isLeaf(n packrat.Node) bool {
	for range n.Children() {
		return false
	}
	return true
}

func (r *fileRun) judge(test *vtest.Test, got outcome) Result {
	result := Result{Name: test.Name, Line: test.Line, Err: got.err}
	switch {
	case got.err != nil || test.Want.MetBy(got.Expectation):
	case r.Update:
		if test.Want.Message == "" {
			got.Message = "" // wording may change from one release to the next
		}
		for i := range got.Later {
			if i >= len(test.Want.Later) || test.Want.Later[i].Message == "" {
				got.Later[i].Message = ""
			}
		}
		r.updates[test], result.Updated = got.Expectation, true
		result.Change = strings.Join(diffLines(test.Want.Lines(), got.Lines()), "\n")
	default:
		result.Err = errors.New(difference(test.Want, got))
	}
	return result
}

// replaceFile leaves either the old contents or the new, even if it is cut short.
func replaceFile(name string, data []byte) error {
	name, err := filepath.EvalSymlinks(name)
	if err != nil {
		return err
	}
	info, err := os.Stat(name)
	if err != nil {
		return err
	}
	if info.Mode()&0o200 == 0 { // a rename would not ask
		return &fs.PathError{Op: "update", Path: name, Err: fs.ErrPermission}
	}
	draft, err := os.CreateTemp(filepath.Dir(name), ".vtest-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(data)
	if err := errors.Join(err, draft.Close(), os.Chmod(draft.Name(), info.Mode())); err != nil {
		return err
	}
	return os.Rename(draft.Name(), name)
}
