package grammars_test

import (
	"fmt"
	"maps"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

// pythonSpans prints the name and the byte span of each node of ast that is
// named in its arguments.
const pythonSpans = `
import ast, itertools, sys, warnings
warnings.simplefilter("ignore")
source = sys.stdin.buffer.read()
starts = [0, 0, *itertools.accumulate(map(len, source.splitlines(True)))]
todo = [ast.parse(source.decode())]
for n in todo:
    todo += ast.iter_child_nodes(n)
    if type(n).__name__ in sys.argv:
        print(type(n).__name__, starts[n.lineno] + n.col_offset, starts[n.end_lineno] + n.end_col_offset)
`

// pythonKinds gives ast's names for the nodes that both trees have.
var pythonKinds = map[string]string{
	"Binary": "BinOp", "Unary": "UnaryOp", "Comparison": "Compare", "Conditional": "IfExp", "Lambda": "Lambda",
	"Call": "Call", "Subscript": "Subscript", "Await": "Await", "NamedExpression": "NamedExpr", "Dict": "Dict", "Set": "Set",
	"Assignment": "Assign", "AugmentedAssignment": "AugAssign", "AnnotatedAssignment": "AnnAssign", "Return": "Return",
	"ExpressionStatement": "Expr", "If": "If", "While": "While", "Match": "Match", "Field": "FormattedValue",
	"TypeAlias": "TypeAlias", "TypeVar": "TypeVar", "TypeVarTuple": "TypeVarTuple", "ParamSpec": "ParamSpec",
	"Complex": "BinOp", "Negative": "UnaryOp", // in patterns
}

func pythonTreeSpans(root packrat.Node) (spans []string) {
	add := func(kind string, start, end int) { spans = append(spans, fmt.Sprint(kind, " ", start, end)) }
	root.Walk(func(n packrat.Node) bool {
		// To ast, "and" and "or" are not binary, and an "elif" is an "if" within an "else".
		operator, _ := n.Child("Operator")
		if kind := pythonKinds[n.Name()]; kind != "" && operator.Text() != "and" && operator.Text() != "or" {
			add(kind, n.Start(), n.End())
		}
		for elif := range n.ChildrenNamed("Elif") {
			add("If", elif.Start(), n.End())
		}
		return true
	})
	return slices.Sorted(slices.Values(spans))
}

func TestPythonNodesSpanWhatThoseOfASTDo(t *testing.T) {
	program, _ := needPython(t)
	g, compared := load(t, "python"), 0
	arguments := slices.AppendSeq([]string{"-I", "-c", pythonSpans}, maps.Values(pythonKinds))
	pythonLibrary(t, 15, func(path, text string) {
		text = strings.TrimPrefix(text, "\uFEFF")
		tree, err := g.Parse(text)
		if err != nil {
			return // TestPythonStandardLibrary judges the verdicts
		}
		cmd := exec.Command(program, arguments...)
		cmd.Stdin = strings.NewReader(text)
		out, err := cmd.Output()
		require.NoError(t, err, path)
		want := strings.FieldsFunc(string(out), func(c rune) bool { return c == '\n' || c == '\r' })
		assert.Equal(t, slices.Sorted(slices.Values(want)), pythonTreeSpans(tree.Root()), path)
		compared += len(want)
	})
	t.Logf("%d nodes", compared)
	require.Greater(t, compared, 1000)
}
