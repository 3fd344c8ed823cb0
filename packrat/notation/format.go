package notation

import (
	"errors"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Format lays out a grammar in vpeg's notation, as "vpeg fmt" does. It changes
// only white space, and the result is UTF-8 with no byte-order mark. The
// grammar need not compile, but its syntax must be sound. If it is not, the
// error is a [*packrat.GrammarError], which names the file.
func Format(file, src string) (string, error) {
	src = syntax.Decode(src)
	g, errs := syntax.Parse(src, syntax.DefaultLimits)
	if len(errs) > 0 {
		invalid, locate := &packrat.GrammarError{}, packrat.Locator(file, src)
		for _, err := range errs {
			at := locate(err.Span.Start)
			excerpt := source.Excerpt(src, at.Offset, at.Line)
			invalid.Problems = append(invalid.Problems, packrat.Problem{Position: at, End: err.Span.End, Message: err.Message, Excerpt: excerpt})
		}
		return "", invalid
	}
	out := layOut(split(classify(src, g), g))
	if first, _, _ := strings.Cut(src, "\n"); strings.HasSuffix(first, "\r") {
		out = strings.ReplaceAll(out, "\n", "\r\n")
	}
	// The result may replace the author's only copy.
	if again, errs := syntax.Parse(out, syntax.DefaultLimits); len(errs) > 0 || !sameGrammar(g, again) {
		return "", errors.New("cannot lay the grammar out without changing its meaning or exceeding its size limit")
	}
	return out, nil
}

func sameGrammar(a, b *syntax.Grammar) bool {
	return slices.EqualFunc(a.Rules, b.Rules, func(a, b *syntax.Rule) bool {
		return a.Name == b.Name && a.Display == b.Display && a.Muted == b.Muted && a.Override == b.Override &&
			slices.Equal(a.Params, b.Params) && syntax.Equal(a.Body, b.Body)
	}) && slices.EqualFunc(a.Imports, b.Imports, func(a, b syntax.Import) bool {
		return a.Path == b.Path && slices.EqualFunc(a.Names, b.Names, syntax.Equal)
	})
}
